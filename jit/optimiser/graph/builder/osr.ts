/**
 * On-stack replacement: code that takes over a running frame in the middle of its method. It reads the live values from
 * the interpreter's frame, as a call's code reads its arguments.
 *
 * Entering in the middle of nested loops would give them a second way in. So the rest of the current trip of each loop
 * around the entry gets a copy of its own, and the loops keep their heads and their nesting.
 */

import type { Body } from '../../../../src/runtime/code/body.ts';
import { Op } from '../../../../src/runtime/code/instruction.ts';
import type { Failures } from '../../../policy/failing-guards.ts';
import { Loops } from '../../../policy/tuning.ts';
import { type Flow, type FlowLoop, flowOf, flowThrough, type Versioning } from './flow.ts';

/** Whether the argument at a frame offset is certain to be what the caller passed, wherever the method is entered. */
export function isUntouched({ instructions }: Body, offset: number): boolean {
  return !instructions.some(({ op, operand }) => op === Op.STORE && operand === offset);
}

export function flowFrom(body: Body, failures: Failures | undefined, entry: number): Flow {
  const { order } = flowOf(body, failures);
  const blocks = new Map(order.map((block) => [block.start, block]));
  const around: FlowLoop[] = [];
  const home = order.find(({ start, end }) => start <= entry && entry < end);
  for (let loop = home?.loop; loop && around.length <= Loops.MAX_PEELED; loop = loop.parent) around.unshift(loop);
  const next: Versioning = (version, index) => {
    const block = index === entry ? home : blocks.get(index);
    let peeled = 0;
    while (block && peeled < version && around[peeled].contains(block) && around[peeled].head.start !== index) peeled++;
    return peeled;
  };
  return flowThrough({ instructions: body.instructions, failures }, entry, next(around.length, entry), next);
}
