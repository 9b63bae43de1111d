/**
 * Which callees are copied into their caller. A leaf is short, and has no loop, no handler and no safepoint, nor a call
 * other than of a leaf. So nothing can look at its frame, which is never made. Only a failing guard ends it early.
 */

import { ClassState } from '../../src/runtime/classes/klass.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body, Intrinsic } from '../../src/runtime/code/body.ts';
import { type Instruction, NO_HANDLER, Op } from '../../src/runtime/code/instruction.ts';
import { intrinsicFor } from '../../src/runtime/code/intrinsics.ts';
import type { LinkedCall } from '../../src/runtime/linking/linked.ts';
import type { Compilation } from '../code/compilation.ts';
import { Micro } from '../policy/tuning.ts';
import { templateNamed } from '../templates/catalogue.ts';
import { linkIfAtHand, templateOf } from './linking.ts';

const NO_LEAF = -1;

/** The method that a call runs whatever its receiver is. */
export function fixedTarget({ dispatch, method }: LinkedCall): Method | undefined {
  return dispatch === 'static' || dispatch === 'special' ? method : undefined;
}

export function intrinsicOf({ runtime, options }: Compilation, method: Method): Intrinsic | undefined {
  return options.intrinsics && method.owner.loader === runtime.classes.bootLoader ? intrinsicFor(method) : undefined;
}

/** Such as `Object`'s, whose code is one `return`. */
export function isEmptyConstructor({ options }: Compilation, { name, info, argumentBytes }: Method): boolean {
  return name === '<init>' && info.code?.bytes.length === 1 && argumentBytes === 4 && options['frameless-accessors'];
}

export function isLeaf(compilation: Compilation, method: Method): boolean {
  const { knownLeaves, showsThrows } = compilation.policy;
  if (!compilation.options.inline || !compilation.options['inline-leaves'] || showsThrows) return false;
  if (knownLeaves.has(method.body as Body)) return true;
  if (roomAfter(compilation, method, Micro.LEAF_SIZE) < 0) return false;
  knownLeaves.add(method.body as Body);
  return true;
}

/** What is left of `room` instructions once the method and its callees have taken theirs. */
function roomAfter(compilation: Compilation, { body }: Method, room: number): number {
  if (!body || body.length > room || body.stackBase > 4 * Micro.COPIED_LOCALS) return NO_LEAF;
  if (compilation.policy.isExcluded(body.method)) return NO_LEAF;
  let left = room - body.instructions.length;
  for (const instruction of body.instructions) {
    const { op, handler, template } = instruction;
    if (handler !== NO_HANDLER || op === Op.BACK_EDGE || op === Op.THROW || op === Op.NATIVE) return NO_LEAF;
    if (op === Op.OPERATION && templateNamed(template).hasSafepoint) return NO_LEAF;
    if (op === Op.SYMBOLIC) left = roomAfterSymbolic(compilation, body, instruction, left);
    if (left < 0) return NO_LEAF;
  }
  return left;
}

function roomAfterSymbolic(compilation: Compilation, body: Body, instruction: Instruction, room: number): number {
  const linked = (instruction.linked || instruction.executed) && linkIfAtHand(compilation, body, instruction);
  if (!linked) return NO_LEAF;
  if (linked.uses && !(linked.uses.state === ClassState.INITIALISED && compilation.options['init-elim']))
    return NO_LEAF;
  if (linked.form !== 'call') return templateOf(linked).hasSafepoint ? NO_LEAF : room;
  const target = fixedTarget(linked);
  if (!target) return NO_LEAF;
  const intrinsic = intrinsicOf(compilation, target);
  if (intrinsic) return intrinsic.isComplete && !templateNamed(intrinsic.template).hasSafepoint ? room : NO_LEAF;
  return isEmptyConstructor(compilation, target) ? room : roomAfter(compilation, target, room);
}
