/** Bundles into `dist` the command's small entry, the launcher with its assets, and the subcommands with the API. */
import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { LAUNCHER_SCRIPT } from '../cli/launcher-scope.ts';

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

async function bundleLauncher(): Promise<void> {
  const { outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/run-launcher.ts'],
    format: 'cjs',
    write: false,
    define: { 'import.meta.url': 'launcherScope.path' },
    plugins: [assetsBeside],
  });
  const code = outputFiles[0].text.replace(/(?<![.\w])import\("/g, 'launcherScope.importPackage("');
  const wrapped = `(function (launcherScope) { "use strict"; const { require } = launcherScope; ${code}})\n`;
  writeFileSync(`dist/${LAUNCHER_SCRIPT}`, wrapped);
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
  await build({ ...FOR_NODE, entryPoints: ['src/cli/main.ts'], outfile, format: 'cjs', plugins: [subcommandsApart] });
  chmodSync(outfile, 0o755);
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
}
