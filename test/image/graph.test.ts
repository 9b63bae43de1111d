/** The host objects of a snapshot come back as they were. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UnsavableError } from '../../src/image/snapshot/format.ts';
import { GraphReader } from '../../src/image/snapshot/graph-reader.ts';
import { GraphWriter } from '../../src/image/snapshot/graph-writer.ts';

class Node {
  value: unknown;
  links: Node[] = [];

  get degree() {
    return this.links.length;
  }
}

function copy(root, { parts = {}, paths = new Map() } = {}) {
  const written = new GraphWriter({ Node }, paths, undefined).write(root);
  return new GraphReader(JSON.parse(JSON.stringify(written)), written, { Node }, parts, undefined).record(0);
}

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.double(), fc.integer(), fc.bigInt(), fc.boolean(), fc.string({ unit: 'binary' })),
    fc.constantFrom(undefined, null, -0, 0, -1, '\ud800', '"a"', '[I', '\ufeffa'),
    fc.oneof(fc.uint8Array(), fc.uint16Array()),
    fc.sparseArray(tie('value')),
    fc.array(tie('value')).map((items) => new Set(items)),
    fc.array(fc.tuple(fc.string(), tie('value'))).map((pairs) => new Map(pairs)),
    fc.dictionary(fc.constantFrom(...'abcdefghijk'), tie('value'), { noNullPrototype: true }),
  ),
}));

test('plain values', () => {
  fc.assert(
    fc.property(value, (item) => void expect(copy({ item })).toStrictEqual({ item })),
    { seed: 7, numRuns: 300 },
  );
});

test('long lists, and maps with few distinct values', () => {
  const item = fc.oneof(fc.string({ unit: 'binary' }), fc.integer(), fc.constantFrom('\n', '\ud800', '"a"', '[I', ''));
  const shared = [{ a: 1 }, { b: 2 }, -0];
  const property = fc.property(fc.array(fc.tuple(item, fc.nat(2)), { minLength: 16 }), (pairs) => {
    const root = { list: pairs.map(([key]) => key), map: new Map(pairs.map(([key, at]) => [key, shared[at]])) };
    const copied = copy(root);
    expect(copied).toStrictEqual(root);
    expect(new Set(copied.map.values()).size).toBe(new Set(root.map.values()).size);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test('instances keep their identities, through cycles, whichever is used first', () => {
  const shape = fc.array(fc.record({ links: fc.array(fc.nat(30)), value: fc.integer() }), {
    minLength: 1,
    maxLength: 30,
  });
  const property = fc.property(shape, fc.nat(30), (specs, first) => {
    const nodes = specs.map(({ value }) => Object.assign(new Node(), { value }));
    for (const [at, { links }] of specs.entries()) nodes[at].links = links.map((to) => nodes[to % nodes.length]);
    const copies = copy({ nodes }).nodes;
    copies[first % nodes.length].value = 'changed';
    nodes[first % nodes.length].value = 'changed';
    const describe = (all) =>
      all.map((it) => [it instanceof Node, it.degree, it.value, it.links.map((to) => all.indexOf(to))]);
    expect(describe(copies)).toEqual(describe(nodes));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test("an anchor becomes the other VM's object", () => {
  const [theirs, ours] = [{ run() {} }, { run() {} }];
  expect(copy({ theirs }, { parts: { a: { b: ours } }, paths: new Map([[theirs, ['a', 'b']]]) }).theirs).toBe(ours);
});

test.each([() => {}, new Date(), new WeakMap()])('%s is refused', (item) => {
  expect(() => copy({ item })).toThrow(UnsavableError);
});
