/** `npm run build`: bundles the command into `dist`. */
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { generate } from './generate.ts';

await generate();
rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { cortado: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  loader: { '.jar': 'binary', '.wasm': 'binary' },
  logLevel: 'warning',
});
chmodSync('dist/cortado.js', 0o755);
