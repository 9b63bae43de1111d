/**
 * Makes the interpreter call the debugger at chosen instructions, by writing the token of `do_trap` over theirs. A method
 * that has a trap is kept from the JIT, so everything else still runs at full speed.
 */

import { InstructionLayout, MethodLayout } from '../../heap/layout.ts';
import { FIRST_SUPERINSTRUCTION, SUPERINSTRUCTIONS, TOKENS } from '../../interpreter/generated/tokens.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Body } from '../../runtime/code/body.ts';
import type { Trapper } from '../../runtime/engines.ts';
import { type Pc, UNWIND } from '../../runtime/protocol.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const TRAP = TOKENS.do_trap;
const LONGEST = Math.max(...SUPERINSTRUCTIONS.map(({ length }) => length));

export interface TrapClient {
  /** The instructions of a body that must trap. */
  trapsIn(body: Body): readonly number[];
  /** The running thread is at one. If it is not `isLinked`, it will come back once it is. False stops the thread there. */
  trapped(body: Body, index: number, isLinked: boolean): boolean;
}

export class Traps implements Trapper {
  private readonly laid = new Set<Body>();
  /** The client's answers, until the next `renew`. */
  private wanted = new WeakMap<Body, readonly number[]>();

  constructor(
    private readonly runtime: Pick<Runtime, 'memory' | 'methods' | 'interpreter' | 'compiler' | 'events'>,
    private readonly client: TrapClient,
  ) {
    runtime.interpreter.setTrapper(this);
    runtime.events.on('classUnloaded', (klass) => {
      for (const body of this.laid) if (body.method.owner === klass) this.laid.delete(body);
    });
  }

  readonly withholds = ({ body }: Method): boolean => body !== undefined && this.wantedIn(body).length > 0;

  isAt(pc: Pc): boolean {
    return this.runtime.memory.u16[(pc + InstructionLayout.TOKEN) >> 1] === TRAP;
  }

  /** Asks the client about every method again. There must be no compiled frames. */
  renew(): void {
    const { memory, methods, compiler } = this.runtime;
    for (const body of this.laid) {
      for (const index of this.wantedIn(body)) memory.u16[tokenWord(body, index)] = body.tokenAt(index);
    }
    this.laid.clear();
    this.wanted = new WeakMap();
    methods.all.forEach(({ body }) => {
      if (body?.address) this.rewritten(body);
    });
    compiler?.withdraw(this.withholds, 'a debugger wants to stop in it');
  }

  rewritten(body?: Body): void {
    if (!body) for (const each of this.laid) this.lay(each);
    else if (this.wantedIn(body).length > 0) this.lay(body);
  }

  trapped(pc: Pc): number {
    const body = this.runtime.interpreter.bodyAt(pc);
    const index = body.indexOf(pc);
    const token = body.tokenAt(index);
    return this.client.trapped(body, index, token !== TOKENS.do_link) ? token : UNWIND;
  }

  private wantedIn(body: Body): readonly number[] {
    let indices = this.wanted.get(body);
    if (!indices) {
      indices = this.client.trapsIn(body);
      this.wanted.set(body, indices);
    }
    return indices;
  }

  private lay(body: Body): void {
    const { u16, i32 } = this.runtime.memory;
    this.laid.add(body);
    // Calls would read a getter's field themselves.
    i32[(body.method.address + MethodLayout.GETTER_OFFSET) >> 2] = 0;
    for (const index of this.wantedIn(body)) {
      u16[tokenWord(body, index)] = TRAP;
      // No superinstruction may run past a trap.
      for (let first = Math.max(0, index - LONGEST + 1); first < index; first++) {
        const sequence = SUPERINSTRUCTIONS[u16[tokenWord(body, first)] - FIRST_SUPERINSTRUCTION];
        if (sequence && first + sequence.length > index) u16[tokenWord(body, first)] = sequence[0];
      }
    }
  }
}

/** Where the token is that the interpreter dispatches on, as an index of 16-bit words. */
function tokenWord(body: Body, index: number): number {
  return (body.pcOf(index) + InstructionLayout.TOKEN) >> 1;
}
