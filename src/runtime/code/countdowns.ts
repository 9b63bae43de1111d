/**
 * Calls and back-edges are counted down in the VM's memory, and the runtime hears only when a countdown ends. So a
 * count is what has been settled, in `Method.calls` or `Instruction.trips`, plus what the countdown has used up.
 */

import { InstructionLayout, MethodLayout } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { Method } from '../classes/method.ts';
import type { Body } from './body.ts';

export function callsLeft({ i32 }: Memory, method: Method): number {
  return i32[(method.address + MethodLayout.COUNTDOWN) >> 2];
}

export function callsOf(memory: Memory, method: Method): number {
  return method.calls + method.countdown - callsLeft(memory, method);
}

/** Settles the count, and lets `calls` more pass before the runtime hears of one. */
export function countCallsDown(memory: Memory, method: Method, calls: number): void {
  method.calls = callsOf(memory, method);
  method.countdown = calls;
  memory.i32[(method.address + MethodLayout.COUNTDOWN) >> 2] = calls;
}

/** For the back-edge at `index`. */
export function tripsOf({ i16 }: Memory, body: Body, index: number): number {
  const { trips, extra } = body.instructions[index];
  return body.tokenAt(index) === 0 ? trips : trips + extra - i16[(body.pcOf(index) + InstructionLayout.EXTRA) >> 1];
}

/** The method must have been installed in the interpreter. */
export function countTripsDown(memory: Memory, body: Body, index: number, trips: number): void {
  const edge = body.instructions[index];
  edge.trips = tripsOf(memory, body, index);
  edge.extra = trips;
  memory.i16[(body.pcOf(index) + InstructionLayout.EXTRA) >> 1] = trips;
}
