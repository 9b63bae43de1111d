/** Writes the type declarations of the package's API. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The files that the public types reach. */
const DECLARED = [
  'api/node',
  'api/exports',
  'api/types',
  'api/errors',
  'host/input-error',
  'inspect/cpu-profile',
  'options/jit-options',
  'tasks/result',
];

export function declareTypes(): void {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
  const only = ['--ignoreConfig', '--noResolve', '--noCheck', '--declaration', '--emitDeclarationOnly'];
  const places = ['--rootDir', 'src', '--outDir', 'dist/types', ...DECLARED.map((name) => `src/${name}.ts`)];
  execFileSync(process.execPath, [tsc, ...only, '--target', 'es2022', ...places], { stdio: 'inherit' });
  writeFileSync('dist/types/package.json', '{ "type": "module" }\n');
}
