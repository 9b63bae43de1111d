import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { draftFolder, PROJECT } from '../support/cache.ts';

const folder = draftFolder();
const outfile = join(folder, 'inside.cjs');
/** esbuild's own loader would have an `import()` copy each byte as a property. */
const binaries = {
  name: 'binaries',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.(jar|wasm|snapshot)$/ }, ({ path }) => ({
      contents: `import { readFileSync } from 'node:fs'; export default new Uint8Array(readFileSync(${JSON.stringify(path)}));`,
    })),
};
await build({
  entryPoints: [join(PROJECT, 'test/bounds/inside.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'error',
  plugins: [binaries],
});
export const { bounder, measure } = createRequire(import.meta.url)(outfile);
rmSync(folder, { recursive: true });

/** The figures by which a run went over its bound. */
export function excesses(used: Record<string, number>, bound: Record<string, number>): string[] {
  return Object.keys(used).flatMap((key) =>
    used[key] <= bound[key] ? [] : `${bound.method} ${key}: ${used[key]} > ${bound[key]}`,
  );
}
