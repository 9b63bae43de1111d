/** Builds `dist/web`: the API for browsers, and the playground, which share their chunks. */
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type Metafile, type Plugin } from 'esbuild';
import { HARNESS_TESTS } from '../../bench/workloads.ts';
import { FOR_NODE } from './command.ts';

const FOLDER = 'dist/web';

/** wabt asks for Node's modules only in Node. */
const neverReached: Plugin = {
  name: 'never-reached',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?(fs|path)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? undefined : { path, namespace: 'absent' },
    );
    onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: '' }));
  },
};

/** The page takes medians from the laboratory's statistics, and needs none of the distributions that those import. */
const unusedDistributions: Plugin = {
  name: 'unused-distributions',
  setup({ onResolve }) {
    onResolve({ filter: /^jstat$/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
  },
};

/** The licences of the packages that the bundles hold code of. */
function notices({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const sections = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `== ${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
  });
  return sections.join('\n');
}

export async function bundleWeb(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      cortado: 'src/api/browser.ts',
      page: 'src/playground/page/page.ts',
      worker: 'src/playground/worker/worker.ts',
      javac: 'src/playground/javac/worker.ts',
      style: 'src/playground/style/style.css',
    },
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    minifyWhitespace: true,
    loader: FOR_NODE.loader,
    define: { BENCHMARKS: JSON.stringify(HARNESS_TESTS) },
    plugins: [neverReached, unusedDistributions],
    metafile: true,
    logLevel: 'warning',
  });
  copyFileSync('src/playground/index.html', `${FOLDER}/index.html`);
  copyFileSync('bench/suite.jar', `${FOLDER}/suite.jar`);
  writeFileSync(`${FOLDER}/third-party-licences.txt`, notices(metafile));
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "module" }\n');
}
