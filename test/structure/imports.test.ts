/** The shape of the source tree: imports point one way, and the core runs anywhere. */
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cache.ts';

/** What may use Node. Everything else is the core, with the part of the laboratory that the playground shares. */
const FOR_NODE = /^(bench(?!\/scores\/|\/statistics\.ts)|src\/(build|cli))\/|^src\/(host\/node-|api\/node\.ts)/;

/** From the top down. A folder may import those of its own row, without a cycle, and any below. */
const LAYERS = [
  ['src/build'],
  ['src/cli', 'src/playground'],
  ['bench'],
  ['src/api', 'src/observe', 'src/bounds'],
  ['src/tasks'],
  ['src/vm'],
  ['src/debug', 'src/update'],
  ['src/image', 'src/library', 'jit', 'src/interpreter', 'src/midlet', 'src/profile'],
  ['src/inspect'],
  ['src/runtime'],
  ['src/heap', 'src/verifier', 'src/classpath', 'src/options'],
  ['src/classfile', 'src/host', 'src/wasm'],
];

/** The same within the JIT, but that a row's folders may not import each other. `jit` is its loose files. */
const JIT_LAYERS = [
  ['jit'],
  ['jit/micro', 'jit/optimiser', 'jit/listing'],
  ['jit/transfer'],
  ['jit/code'],
  ['jit/policy'],
  ['jit/templates'],
];

/**
 * One recursive data structure: a class has methods, a method has instructions, and an instruction names classes and
 * methods. These files may name each other's types, and no others may form a cycle.
 */
const CLASS_MODEL = [
  ...['classes/arena', 'classes/klass', 'classes/loader', 'classes/method', 'linking/linked'],
  ...['code/body', 'code/instruction', 'code/liveness', 'code/stack-shapes'],
].map((name) => `src/runtime/${name}.ts`);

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

/** The imports that go up the layers, or involve a folder that is in none. */
function upwards(all, layers, folderOf, { maySideStep }) {
  const depthOf = (folder) => layers.findIndex((layer) => layer.includes(folder));
  return all.flatMap(({ from, to }) => {
    const [source, target] = [folderOf(from), folderOf(to)];
    if (!source || !target || source === target) return [];
    const isAllowed = depthOf(source) >= 0 && depthOf(target) >= depthOf(source) + (maySideStep ? 0 : 1);
    return isAllowed ? [] : `${from} imports ${to}`;
  });
}

test('imports point down the layers', () => {
  const check = (all) =>
    upwards(all, LAYERS, (path) => /^(src\/[^/]+|jit|bench)(?=\/)/.exec(path)?.[0], { maySideStep: true });
  expect(check(imports)).toEqual([]);
  expect(check([{ from: 'src/runtime/objects.ts', to: 'src/interpreter/fuser.ts' }])).toHaveLength(1);
  expect(check([{ from: 'src/unplaced/file.ts', to: 'src/host/host.ts' }])).toHaveLength(1);
});

test('within the JIT too, where neither compiler imports the other', () => {
  const check = (all) =>
    upwards(all, JIT_LAYERS, (path) => /^jit(\/[^/]+)?(?=\/)/.exec(path)?.[0], { maySideStep: false });
  expect(check(imports)).toEqual([]);
  expect(check([{ from: 'jit/micro/micro.ts', to: 'jit/optimiser/optimiser.ts' }])).toHaveLength(1);
});

test('files form no cycle, even with their types, but for the class model', () => {
  const fileOf = (path) => (CLASS_MODEL.includes(path) ? 'the class model' : path);
  expect(cyclesOf(imports, fileOf)).toEqual([]);
  const back = { from: 'src/runtime/classes/klass.ts', to: 'src/runtime/objects.ts', isOfTypes: true };
  expect(cyclesOf([...imports, back], fileOf)).not.toEqual([]);
});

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

test('neither its own parts, a library nor an engine sees the whole runtime', () => {
  const isPart = (path) => /^(jit|src\/(runtime|library|interpreter))\//.test(path);
  const importers = imports.filter(({ to }) => to === 'src/runtime/runtime.ts').map(({ from }) => from);
  expect(importers).toContain('src/vm/assembly.ts');
  expect(importers.filter(isPart)).toEqual([]);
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
