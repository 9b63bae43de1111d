/** No fault of a compiler hides in a test, and none stops a user's program. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Installer } from '../../jit/code/installer.ts';
import { checkGraph } from '../../jit/optimiser/graph/checker.ts';
import { Graph } from '../../jit/optimiser/graph/graph.ts';
import { Block, End, NodeOp } from '../../jit/optimiser/graph/ir.ts';
import { PASSES } from '../../jit/optimiser/passes/passes.ts';
import { templateNamed } from '../../jit/templates/catalogue.ts';
import { assembleTemplates } from '../../src/build/templates.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { defaultOptions } from '../../src/options/options.ts';
import { bootVm } from '../../src/vm/vm.ts';
import { ModuleWriter } from '../../src/wasm/module-writer.ts';
import { PROJECT } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

const read = (path) => readFileSync(`${PROJECT}/${path}`);

// The VM runs from its source here, with no bundler to turn these into bytes.
vi.mock('../../src/interpreter/generated/running.wasm', () => ({
  default: read('src/interpreter/generated/running.wasm'),
}));
vi.mock('../../src/library/embedded/classes.jar', () => ({ default: read('src/library/embedded/classes.jar') }));

const program = defineProgram(
  'jit/Faulty',
  `public class Faulty {
    static int twice(int x) { return x + x; }
    static int sum;
    // An initialiser's frame returns to the runtime, which shows whether it is still run by its own interpreter.
    static { for (int i = 0; i < 10; i++) sum += twice(i) + 1; }
    public static void main(String[] args) { System.exit(sum); }
  }`,
);

async function run(checksCompiler, settings = {}) {
  await compile([program]);
  const defaults = defaultOptions();
  const jit = { ...defaults.jit, tier: 'opt', count: 2, only: 'Faulty.twice', ...settings };
  const options = { ...defaults, jit, classPath: [classesOf(program)], library: 'embedded', share: false };
  const vm = await bootVm(options, { ...createNodeHost(), checksCompiler }, { countsAll: true });
  const exit = await vm.runMain('Faulty', []);
  return [exit, vm.runtime.compiler.statistics().failedCompilations > 0];
}

afterEach(() => vi.restoreAllMocks());

const FAULTS = {
  'an exception': () =>
    vi.spyOn(PASSES[0], 'run').mockImplementation(() => {
      throw new Error('broken');
    }),
  'invalid Wasm': () => vi.spyOn(ModuleWriter.prototype, 'finish').mockReturnValue(new Uint8Array(8)),
};

describe.each(Object.entries(FAULTS))('%s in a compiler', (_name, inject) => {
  test('leaves the method to a lower tier', async () => {
    inject();
    expect(await run(false)).toEqual([100, true]);
  });

  test('ends a checked run', async () => {
    expect(await run(true)).toEqual([100, false]);
    inject();
    await expect(run(true)).rejects.toThrow(/broken|WebAssembly/);
  });
});

test('a call goes on when the compilation that it asked for evicts its own code', async () => {
  const { compile: compileUnits } = Installer.prototype;
  let evictions = 0;
  vi.spyOn(Installer.prototype, 'compile').mockImplementation(function (units) {
    const own = units[0].tier === 'opt' && evictions === 0 && this.cache.micro(units[0].body);
    if (!own) return compileUnits.call(this, units);
    evictions++;
    return this.drop(own, 'the code cache is full');
  });
  expect([await run(true, { tier: 'tiered', 'opt-count': 6 }), evictions]).toEqual([[100, false], 1]);
});

describe('the checker', () => {
  function graphOf(arrange) {
    const graph = new Graph();
    const block = new Block(undefined, undefined);
    const sum = graph.node(NodeOp.TEMPLATE, 'I', [graph.int(1), graph.int(2)], templateNamed('iadd'));
    const negated = graph.node(NodeOp.TEMPLATE, 'I', [sum], templateNamed('ineg'));
    Object.assign(block, { nodes: [sum, negated], end: End.RETURN, last: graph.node(NodeOp.END, 'V', [negated]) });
    for (const node of [sum, negated, block.last]) node.block = block;
    graph.blocks.push(block);
    graph.scopes.push({ body: { method: 'm' } });
    arrange(block, graph);
    return graph;
  }

  test.each([
    ['which is not defined there', ({ nodes }) => nodes.reverse()],
    ["has inputs that are not its template's", ({ nodes }, graph) => nodes[0].inputs.splice(0, 1, graph.constant('J'))],
    ['has the wrong number of edges', (block) => Object.assign(block, { end: End.BRANCH })],
  ])('finds a fault: %s', (fault, arrange) => {
    const sound = graphOf(() => {});
    expect(() => checkGraph(sound, 'a pass')).not.toThrow();
    expect(() => checkGraph(graphOf(arrange), 'a pass')).toThrow(new RegExp(`^after a pass, .*${fault}`));
  });
});

test.each([
  ['(@is pure) (param $a i32) (result i32) (i32.load (local.get $a))', 'must declare that it is reads, not pure'],
  ['(param $a i32) (result i32) (local.get $a)', 'must declare that it is pure, not nothing'],
  ['(@is pure quick) (param $a i32) (result i32) (local.get $a)', 'declares "quick", which is no property'],
])('the build refuses a template that says %s', async (text, fault) => {
  await expect(assembleTemplates(`(func $innocent ${text})`)).rejects.toThrow(fault);
});

test('dominators are those that a walk up the tree finds', () => {
  const steps = fc.array(fc.oneof({ weight: 4, arbitrary: fc.constant(0) }, fc.nat()), {
    minLength: 1,
    maxLength: 120,
  });
  const property = fc.property(steps, fc.nat(), fc.nat(), (ups, first, second) => {
    const blocks = [new Block(undefined, undefined)];
    for (const up of ups) blocks.push(new Block(blocks.at(-1 - (up % blocks.length)), undefined));
    const above = (block) => (block ? [block, ...above(block.dominator)] : []);
    const [a, b] = [first, second].map((at) => blocks[at % blocks.length]);
    expect(a.dominates(b)).toBe(above(b).includes(a));
    expect(a.commonDominator(b) === above(a).find((block) => above(b).includes(block))).toBe(true);
    const graph = new Graph();
    graph.blocks.push(...blocks);
    graph.numberBlocks();
    expect(blocks.map((block) => block.dominates(b))).toEqual(blocks.map((block) => above(b).includes(block)));
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});
