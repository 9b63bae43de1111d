/**
 * The interpreter tells the runtime of a method or a loop when its countdown runs out. In a snapshot each has a short
 * one, so that code which runs a few times is never decoded on the host's side.
 */

import { InstructionLayout, MethodLayout } from '../../heap/layout.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { type Instruction, Op } from '../../runtime/code/instruction.ts';
import { Head, Row } from '../../runtime/code/rows.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { SavedType, SavedTypes } from './saved-types.ts';

export const SAVED_COUNTDOWN = 64;

type Parts = Pick<Runtime, 'methods' | 'memory'>;

function restartMethod(method: Method, countdown: number): void {
  method.calls = 0;
  method.countdown = countdown;
}

/** Visits whatever has a countdown, with the address of that. A loop also has one in its row: what it was set to. */
function eachCountdown(
  { methods }: Parts,
  visitMethod: (method: Method, address: number) => void,
  visitLoop: (edge: Instruction | undefined, address: number, rowAddress: number) => void,
): void {
  for (const method of methods.all) {
    const { body } = method;
    if (!body?.address) continue;
    visitMethod(method, method.address + MethodLayout.COUNTDOWN);
    for (let index = 0; index < body.length; index++) {
      if ((body.read(index, Row.HEAD) & Head.OP) !== Op.BACK_EDGE || body.tokenAt(index) === 0) continue;
      const rowAddress = 4 * (body.rows + index * Row.WORDS + Row.EXTRA);
      visitLoop(body.objects?.[index], body.pcOf(index) + InstructionLayout.EXTRA, rowAddress);
    }
  }
}

function restartLoop(edge: Instruction, countdown: number): void {
  edge.trips = 0;
  edge.extra = countdown;
}

/** Forgets the calls and trips so far. */
export function restartCountdowns(runtime: Parts, countdown: number): void {
  const { i32, i16 } = runtime.memory;
  eachCountdown(
    runtime,
    (method, address) => {
      restartMethod(method, countdown);
      i32[address >> 2] = countdown;
    },
    (edge, address, rowAddress) => {
      if (edge) restartLoop(edge, countdown);
      i16[address >> 1] = countdown;
      i32[rowAddress >> 2] = countdown;
    },
  );
}

/** The address of every 16 bits that belong to a countdown, for `expireCountdowns`. */
export function listCountdowns(runtime: Parts): Uint8Array {
  const addresses: number[] = [];
  eachCountdown(
    runtime,
    (_, address) => addresses.push(address, address + 2),
    (_, address, rowAddress) => addresses.push(address, rowAddress),
  );
  return new Uint8Array(Uint32Array.from(addresses).buffer);
}

function afterRestoring<T extends object>(type: SavedType<T>, step: (object: T) => void): SavedType<T> {
  return {
    prototype: type.prototype,
    restore(object) {
      type.restore?.(object);
      step(object);
    },
  };
}

/**
 * Restarts a snapshot's countdowns from 0 without decoding its code, which would take longer than all the rest of the
 * start. Memory changes now, and each host object when it is decoded as one of the types that this gives.
 */
export function expireCountdowns({ memory }: Parts, list: Uint8Array, types: SavedTypes): SavedTypes {
  for (const address of new Uint32Array(new Uint8Array(list).buffer)) memory.i16[address >> 1] = 0;
  return {
    ...types,
    Method: afterRestoring<Method>(types.Method, (method) => restartMethod(method, 0)),
    Instruction: afterRestoring<Instruction>(types.Instruction, (edge) => {
      if (edge.op === Op.BACK_EDGE) restartLoop(edge, 0);
    }),
  };
}
