import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runsOf } from '../../src/image/fitted/frequencies.ts';
import { Instruction, Op } from '../../src/runtime/code/instruction.ts';

/** `enter; head: test the loop; test in its body; one arm; back-edge; return` */
const SHAPE = [[Op.ENTER], [Op.BRANCH, 5], [Op.BRANCH, 4], [Op.INCREMENT], [Op.BACK_EDGE, 1], [Op.RETURN]];
const NAMES = ['do_enter', 'ifeq', 'ifne', 'increment', 'do_back_edge', 'do_return'];
const body = {
  instructions: SHAPE.map(([op, target = 0], index) => Object.assign(new Instruction(index, op, 0, index), { target })),
  sourceOffset: (index) => index,
};
const estimate = (profile) => runsOf(body, NAMES, { reached: [[0, 5]], ...profile });

test("a loop's body runs once a trip, its exit once a call, and a counted branch shares out the rest", () => {
  const property = fc.property(fc.integer({ min: 100, max: 1e4 }), fc.integer({ min: 1, max: 9 }), (calls, tenths) => {
    const trips = 50 * calls;
    const notTaken = (trips * tenths) / 10;
    const branches = [{ at: 2, taken: trips - notTaken, notTaken }];
    const [loop, exit] = estimate({ calls, loops: [{ at: 4, trips }], branches });
    expect([loop.names, exit.names]).toEqual([NAMES.slice(1, 5), ['do_return']]);
    const wanted = [trips + calls, trips, notTaken, trips, calls];
    for (const [at, count] of [...loop.counts, ...exit.counts].entries()) expect(count / wanted[at]).toBeCloseTo(1, 1);
  });
  fc.assert(property, { seed: 2 });
});

test('no sequence goes through code that was not reached', () => {
  const reached = [
    [0, 2],
    [4, 5],
  ];
  const runs = estimate({ calls: 1, loops: [{ at: 4, trips: 10 }], reached });
  expect(runs.map(({ names }) => names)).toEqual([['ifeq', 'ifne'], ['do_back_edge'], ['do_return']]);
});
