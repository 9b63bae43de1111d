/** Bundles the package's API for Node, and writes its type declarations. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { FOR_NODE } from './command.ts';

/** The files that the public types reach. */
const DECLARED = ['api/node', 'api/exports', 'api/types', 'api/errors', 'host/input-error', 'options/jit-options'];

function declareTypes(): void {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
  const only = ['--ignoreConfig', '--noResolve', '--noCheck', '--declaration', '--emitDeclarationOnly'];
  const places = ['--rootDir', 'src', '--outDir', 'dist/api/types', ...DECLARED.map((name) => `src/${name}.ts`)];
  execFileSync(process.execPath, [tsc, ...only, '--target', 'es2022', ...places], { stdio: 'inherit' });
}

export async function bundleApi(): Promise<void> {
  await build({ ...FOR_NODE, entryPoints: ['src/api/node.ts'], outdir: 'dist/api', splitting: true, format: 'esm' });
  writeFileSync('dist/api/package.json', '{ "type": "module" }\n');
  declareTypes();
}
