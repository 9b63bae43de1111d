import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { draftFolder, PROJECT } from '../support/cache.ts';

const folder = draftFolder();
const outfile = join(folder, 'inside.cjs');
buildSync({
  entryPoints: [join(PROJECT, 'test/bounds/inside.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'error',
  loader: { '.jar': 'binary', '.wasm': 'binary', '.snapshot': 'binary' },
});
export const { bounder, measure } = createRequire(import.meta.url)(outfile);
rmSync(folder, { recursive: true });

/** The figures by which a run went over its bound. */
export function excesses(used: Record<string, number>, bound: Record<string, number>): string[] {
  return Object.keys(used).flatMap((key) =>
    used[key] <= bound[key] ? [] : `${bound.method} ${key}: ${used[key]} > ${bound[key]}`,
  );
}
