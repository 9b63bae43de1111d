/**
 * Where a method's bytecodes are among its lowered instructions. A bytecode's *place* is the instruction in front of which
 * a thread stops for it.
 */

import { Access } from '../../classfile/class-file.ts';
import type { Body } from '../../runtime/code/body.ts';
import { type Instruction, Op } from '../../runtime/code/instruction.ts';

/** A synchronized method loads its lock and unlocks it before each return. A thread stops while it still has the lock. */
const UNLOCKING_INSTRUCTIONS = 2;

const known = new WeakMap<Body, ReadonlyMap<number, Instruction>>();

/** The instruction of each bytecode, by its place, in order. */
export function placesOf(body: Body): ReadonlyMap<number, Instruction> {
  let places = known.get(body);
  if (!places) {
    const unlocking = body.method.access & Access.SYNCHRONIZED ? UNLOCKING_INSTRUCTIONS : 0;
    places = new Map(
      body.instructions.flatMap((instruction, index): [number, Instruction][] =>
        instruction.isAdded ? [] : [[index - (instruction.op === Op.RETURN ? unlocking : 0), instruction]],
      ),
    );
    known.set(body, places);
  }
  return places;
}

/** The body must have bytecode. */
export function firstPlace(body: Body): number {
  return placesOf(body).keys().next().value as number;
}
