/** The shape of the source tree: imports point one way, and the core runs anywhere. */
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cache.ts';

/** What may use Node. Everything else is the core. */
const FOR_NODE = /^(bench|src\/(build|cli))\/|^src\/(host\/node-|api\/node\.ts)/;

const sources = ['src', 'jit', 'bench']
  .flatMap((root) => readdirSync(join(PROJECT, root), { recursive: true }).map((name) => join(root, name)))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, text: readFileSync(join(PROJECT, path), 'utf8') }));

/** Those of types count too. */
const imports = sources.flatMap(({ path, text }) =>
  [...text.matchAll(/(?:\bfrom |^import |\bimport\()'([^']+)'/gm)].map(([, name]) => ({
    from: path,
    to: name.startsWith('.') ? join(dirname(path), name) : name,
  })),
);

/** `src/runtime`, `jit` and so on. The templates are a leaf that both engines use. */
const folderOf = (path) => /^(src\/[^/]+|jit\/templates|jit|bench)(?=\/)/.exec(path)?.[0];

function cyclesOf(edges) {
  const cycles = [];
  const finished = new Set();
  const visit = (folder, trail) => {
    for (const edge of finished.has(folder) ? [] : (edges.get(folder)?.values() ?? [])) {
      const longer = [...trail, edge];
      const start = longer.findIndex(({ from }) => folderOf(from) === folderOf(edge.to));
      if (start < 0) visit(folderOf(edge.to), longer);
      else cycles.push(longer.slice(start).map(({ from, to }) => `${from} imports ${to}`));
    }
    finished.add(folder);
  };
  for (const folder of edges.keys()) visit(folder, []);
  return cycles;
}

function edgesOf(all) {
  const edges = new Map();
  for (const edge of all) {
    const [from, to] = [folderOf(edge.from), folderOf(edge.to)];
    if (to && from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, edge));
  }
  return edges;
}

test('no folders import one another in a cycle', () => {
  expect(cyclesOf(edgesOf(imports))).toEqual([]);
  expect(cyclesOf(edgesOf([...imports, { from: 'src/heap/heap.ts', to: 'src/vm/vm.ts' }]))).not.toEqual([]);
});

test('the runtime does not import an engine', () => {
  const isEngine = (path) => /^(jit|src\/interpreter)\//.test(path);
  expect(imports.filter(({ from, to }) => from.startsWith('src/runtime/') && isEngine(to))).toEqual([]);
});

test('the core uses nothing of Node', () => {
  const inCore = imports.filter(({ from }) => !FOR_NODE.test(from));
  expect(inCore.length).toBeGreaterThan(1000);
  expect(inCore.filter(({ to }) => isBuiltin(to) || FOR_NODE.test(to))).toEqual([]);
  const usesGlobals = ({ text }) =>
    /(?<![.\w])(process\.[a-z]\w|Buffer\.(from|alloc|concat)|setImmediate\(|__dirname)/.test(text);
  expect(
    sources.filter((source) => !FOR_NODE.test(source.path) && usesGlobals(source)).map(({ path }) => path),
  ).toEqual([]);
});
