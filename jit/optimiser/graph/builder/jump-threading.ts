/**
 * Jump threading. Java has no instruction for a boolean: it branches, pushes 0 or 1, and later branches on that. A path
 * that carries such a constant is sent straight to where the later branch, or an inlined method's return, would take it.
 */

import { Op } from '../../../../src/runtime/code/instruction.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { NodeOp } from '../ir.ts';
import type { Path } from './assembler.ts';
import type { Frame } from './frame.ts';

/** The index of the branch or return that next takes the int on top of the stack, or -1. */
function consumerFrom({ body: { instructions }, invocation }: Frame, index: number): number {
  const { op, template, target } = instructions[index];
  if (op === Op.BRANCH) return (template === 'ifeq' || template === 'ifne') && target !== index + 1 ? index : -1;
  const last = template === 'i2z' ? index + 1 : index;
  return invocation && instructions[last].op === Op.RETURN && instructions[last].kind === 'I' ? last : -1;
}

/** `slot` is where each path has the int. If `ownsSlots`, the rest of its slots are the frame's. */
function thread(
  compilation: Compilation,
  frame: Frame,
  index: number,
  paths: readonly Path[],
  slot: number,
  ownsSlots: boolean,
): readonly Path[] {
  const consumer = compilation.options['jump-threading'] ? consumerFrom(frame, index) : -1;
  if (consumer < 0) return paths;
  const { op, template, target } = frame.body.instructions[consumer];
  const rest: Path[] = [];
  for (const path of paths) {
    const value = path.slots[slot];
    if (value?.op !== NodeOp.CONST || value.operand >>> 1 !== 0) {
      rest.push(path);
      continue;
    }
    compilation.applies(Use['jump-threading'], 'a constant boolean goes straight on');
    if (op === Op.RETURN) {
      path.slots = [value];
      frame.invocation?.addReturn(path);
    } else {
      if (!ownsSlots) path.slots = frame.copySlots();
      frame.walker.send(path, (value.operand === 0) === (template === 'ifeq') ? target : consumer + 1);
    }
  }
  return rest;
}

/** For the paths that meet at the frame's instruction. Returns those that must still be joined. */
export function threadAtJoin(compilation: Compilation, frame: Frame, paths: readonly Path[]): readonly Path[] {
  return thread(compilation, frame, frame.index, paths, (frame.top >> 2) - 1, true);
}

/** The same for the paths by which the frame's call of a method returns an int. */
export function threadAfterCall(compilation: Compilation, frame: Frame, paths: readonly Path[]): readonly Path[] {
  const next = frame.index + 1;
  return next < frame.walker.block.end ? thread(compilation, frame, next, paths, 0, false) : paths;
}
