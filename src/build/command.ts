/** Bundles into `dist` the command's small entry, the launcher with its assets, and the subcommands with the API. */

import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { FIRST_CHUNK } from '../cli/launcher-scope.ts';
import { writePacks } from './packs.ts';

export const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  loader: { '.jar': 'binary', '.wasm': 'binary', '.snapshot': 'binary' },
  logLevel: 'warning',
};

const SUBCOMMANDS_ENTRY = 'run-subcommand';

/** Leaves binary files out of the script, where they would have to be scanned and decoded at each start. */
const assetsBeside: Plugin = {
  name: 'assets-beside',
  setup({ onLoad }) {
    onLoad({ filter: /\.(jar|wasm|snapshot)$/ }, ({ path }) => {
      copyFileSync(path, `dist/${basename(path)}`);
      return { contents: `export default launcherScope.readAsset(${JSON.stringify(basename(path))});` };
    });
  },
};

const subcommandsApart: Plugin = {
  name: 'subcommands-apart',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(SUBCOMMANDS_ENTRY) }, () => ({
      path: `./${SUBCOMMANDS_ENTRY}.mjs`,
      external: true,
    }));
  },
};

/** A script has a `require` already, and the module that would make one is slow to load. */
const ownRequire = (expression: string): Plugin => ({
  name: 'own-require',
  setup({ onLoad }) {
    onLoad({ filter: /node-builtins\.ts$/ }, () => ({ contents: `export const builtin = ${expression};` }));
  },
});

async function bundleLauncher(): Promise<void> {
  const split = await build({
    ...FOR_NODE,
    entryPoints: [`src/cli/${FIRST_CHUNK}.ts`],
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    write: false,
    metafile: true,
    define: { 'import.meta.url': 'launcherScope.path' },
    plugins: [assetsBeside, ownRequire('launcherScope.require')],
  });
  await writePacks(split);
}

export async function bundleCommand(): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: { [SUBCOMMANDS_ENTRY]: `src/cli/${SUBCOMMANDS_ENTRY}.ts`, api: 'src/api/node.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    format: 'esm',
  });
  await bundleLauncher();
  const outfile = 'dist/cortado.js';
  await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/main.ts'],
    outfile,
    format: 'cjs',
    plugins: [subcommandsApart, ownRequire('require')],
  });
  chmodSync(outfile, 0o755);
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
}
