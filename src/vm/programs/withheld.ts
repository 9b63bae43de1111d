/**
 * A snapshot's classes are not initialised, so an instruction that needs one to be cannot have its token yet. It has its
 * operands, though, and each class has a list in memory of the tokens to write when its initialiser starts.
 */

import { InstructionLayout } from '../../heap/layout.ts';
import { ClassState, type Klass } from '../../runtime/classes/klass.ts';
import type { Pc } from '../../runtime/protocol.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** The words of an entry. A list ends with a `PC` of 0. */
export enum Entry {
  PC,
  TOKEN,
  /** The instruction's row and its new head, or 0 for one that only gains a longer superinstruction. */
  ROW,
  HEAD,
  WORDS,
}

/** By the address of a class, the first word of its list. */
export type Withheld = ReadonlyMap<number, number>;

export function releaseOnInitialising({ memory, events, interpreter, scheduler }: Runtime, withheld: Withheld): void {
  const { i32, u16 } = memory;
  /** The classes that one thread is `initialising`, which no other may use. */
  const provisional = new Set<Klass>();
  let initialising = scheduler.current;
  const firstOf = ({ address }: Klass): number => withheld.get(address) ?? 0;

  function release(klass: Klass): void {
    for (let at = firstOf(klass); i32[at + Entry.PC] !== 0; at += Entry.WORDS) {
      u16[(i32[at + Entry.PC] + InstructionLayout.TOKEN) >> 1] = i32[at + Entry.TOKEN];
      if (i32[at + Entry.ROW] !== 0) i32[i32[at + Entry.ROW]] = i32[at + Entry.HEAD];
    }
  }

  function takeBack(klass: Klass): void {
    for (let at = firstOf(klass); i32[at + Entry.PC] !== 0; at += Entry.WORDS) {
      if (i32[at + Entry.ROW] !== 0) interpreter.forgetToken(i32[at + Entry.PC] as Pc);
    }
  }

  events.on('initialising', (klass) => {
    initialising = scheduler.current;
    provisional.add(klass);
    release(klass);
  });
  events.on('initialised', (klass) => {
    const isReleased = provisional.delete(klass);
    if (klass.state !== ClassState.INITIALISED) takeBack(klass);
    else if (!isReleased) release(klass);
  });
  events.on('threadRunning', (thread) => {
    if (provisional.size === 0 || thread === initialising) return;
    provisional.forEach(takeBack);
    provisional.clear();
  });
}
