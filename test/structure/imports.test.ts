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

const imports = sources.flatMap(({ path, text }) =>
  [...text.matchAll(/(?:^(?:import|export) (type )?(?:[\w\s{},*]+ from )?|\bimport\()'([^']+)'/gm)].map(
    ([, type, name]) => ({
      from: path,
      to: name.startsWith('.') ? join(dirname(path), name) : name,
      isOfTypes: type !== undefined,
    }),
  ),
);

/** Each cycle among the groups that `groupOf` puts files in, as the imports that make it. */
function cyclesOf(all, groupOf) {
  const edges = new Map();
  for (const edge of all.filter(({ to }) => /^(src|jit|bench)\//.test(to))) {
    const [from, to] = [groupOf(edge.from), groupOf(edge.to)];
    if (from && to && from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, edge));
  }
  const cycles = [];
  const finished = new Set();
  const visit = (group, trail) => {
    for (const edge of finished.has(group) ? [] : (edges.get(group)?.values() ?? [])) {
      const longer = [...trail, edge];
      const start = longer.findIndex(({ from }) => groupOf(from) === groupOf(edge.to));
      if (start < 0) visit(groupOf(edge.to), longer);
      else cycles.push(longer.slice(start).map(({ from, to }) => `${from} imports ${to}`));
    }
    finished.add(group);
  };
  for (const group of edges.keys()) visit(group, []);
  return cycles;
}

test('the main folders form no cycle, even with their types', () => {
  // The templates are a leaf that both engines use.
  const folderOf = (path) => /^(src\/[^/]+|jit\/templates|jit|bench)(?=\/)/.exec(path)?.[0];
  expect(cyclesOf(imports, folderOf)).toEqual([]);
  expect(cyclesOf([...imports, { from: 'src/heap/heap.ts', to: 'src/vm/vm.ts' }], folderOf)).not.toEqual([]);
});

test('the code of files, and of folders that lie side by side, forms no cycle', () => {
  const ofCode = imports.filter(({ isOfTypes }) => !isOfTypes);
  expect(cyclesOf(ofCode, (path) => path)).toEqual([]);
  for (const parent of new Set(sources.map(({ path }) => dirname(dirname(path))))) {
    const childOf = (path) => path.startsWith(`${parent}/`) && /^[^/]+(?=\/)/.exec(path.slice(parent.length + 1))?.[0];
    expect(cyclesOf(ofCode, childOf)).toEqual([]);
  }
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
    /(?<![.\w/])(process\.[a-z]\w|Buffer\.(from|alloc|concat)|setImmediate\(|__dirname)/.test(text);
  expect(
    sources.filter((source) => !FOR_NODE.test(source.path) && usesGlobals(source)).map(({ path }) => path),
  ).toEqual([]);
});
