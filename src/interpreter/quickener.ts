/**
 * Fills in the interpreter's code as it is reached, a run of instructions at a time. A run ends at a jump, and before
 * an instruction whose resolution a program could notice, since that must wait until the instruction's turn.
 */

import { InstructionLayout, MethodLayout } from '../heap/layout.ts';
import { ClassState, type Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { fallsThrough, jumps, Op } from '../runtime/code/instruction.ts';
import { Head, Row } from '../runtime/code/rows.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Linked } from '../runtime/linking/linked.ts';
import type { Accessors } from './accessors.ts';
import { BodyIndex } from './body-index.ts';
import type { Encoder } from './encoding.ts';
import type { Fuser } from './fuser.ts';

type Parts = 'memory' | 'metadata' | 'methods' | 'linker' | 'initialiser';

export class Quickener {
  private readonly index = new BodyIndex();
  private last: Body | undefined;
  /** Instructions that use a class which the current thread is still initialising. */
  private provisional: { readonly body: Body; readonly index: number; readonly uses: Klass }[] = [];

  constructor(
    private readonly runtime: Pick<InterpreterEnv, Parts>,
    private readonly encoder: Encoder,
    private readonly fuser: Fuser | undefined,
    private readonly accessors: Accessors | undefined,
  ) {}

  install(method: Method): Body {
    const { methods, metadata, memory } = this.runtime;
    const body = methods.bodyOf(method);
    if (body.address === 0) {
      body.address = metadata.allocate(body.length * InstructionLayout.SIZE, method.owner.arena);
      this.index.add(body);
      memory.i32[(method.address + MethodLayout.CODE) >> 2] = body.address;
      this.encoder.write(body, 0);
    }
    return body;
  }

  bodyAt(pc: number): Body {
    const { last } = this;
    if (last && pc >= last.address && pc < last.pcOf(last.length)) return last;
    this.last = this.index.at(pc);
    return this.last;
  }

  /** Fills in the instruction at `pc`, which is about to run, and those after it. May throw `Retry`. */
  link(pc: number): void {
    const { linker, initialiser } = this.runtime;
    const body = this.bodyAt(pc);
    const first = body.indexOf(pc);
    // It has run even if it throws here, or compiled code would leave it to the interpreter for ever.
    body.setExecuted(first);
    let op: Op = body.read(first, Row.HEAD) & Head.OP;
    let linked = op === Op.SYMBOLIC ? linker.resolve(body, first) : undefined;
    if (linked?.uses) initialiser.require(linked.uses);
    let end = first;
    do {
      this.write(body, end++, linked);
      if (!fallsThrough(op) || jumps(op) || body.tokenAt(end) !== 0) break;
      op = body.read(end, Row.HEAD) & Head.OP;
      linked = op === Op.SYMBOLIC ? this.unnoticed(body, end) : undefined;
    } while (op !== Op.SYMBOLIC || linked);
    this.fuser?.fuse(body, first, end);
  }

  quicken(body: Body, index: number, linked: Linked | undefined): void {
    this.write(body, index, linked);
    this.fuser?.fuse(body, index, index + 1);
  }

  /** Takes back what only the current thread may run. */
  forgetProvisional(): void {
    for (const { body, index, uses } of this.provisional) {
      if (uses.state !== ClassState.INITIALISED) this.forgetToken(body, index);
    }
    this.provisional = [];
  }

  forgetToken(body: Body, index: number): void {
    const { i32, u16 } = this.runtime.memory;
    i32[body.rows + index * Row.WORDS + Row.HEAD] &= Head.ALL_BUT_TOKEN;
    u16[(body.pcOf(index) + InstructionLayout.TOKEN) >> 1] = 0;
    this.fuser?.fuse(body, index, index + 1);
  }

  forgetUnloaded(): void {
    this.index.removeUnloaded();
    this.last = undefined;
    this.provisional = this.provisional.filter(({ body }) => !body.method.owner.arena?.isDead);
  }

  forgetUninitialised(): void {
    for (const body of this.index.bodies) {
      for (let index = 0; index < body.length; index++) {
        if (body.tokenAt(index) === 0 || (body.read(index, Row.HEAD) & Head.OP) !== Op.SYMBOLIC) continue;
        const uses = this.runtime.linker.resolveAhead(body, index)?.uses;
        if (uses) this.provisional.push({ body, index, uses });
      }
    }
    this.forgetProvisional();
  }

  /** Resolves an instruction before its turn, if that loads and initialises nothing. */
  private unnoticed(body: Body, index: number): Linked | undefined {
    const { linker, initialiser } = this.runtime;
    const linked = linker.isAtHand(body, index) ? linker.resolveAhead(body, index) : undefined;
    return !linked?.uses || initialiser.isUsable(linked.uses) ? linked : undefined;
  }

  private write(body: Body, index: number, linked: Linked | undefined): void {
    this.encoder.write(body, index, linked);
    if (!linked) return;
    const { uses } = linked;
    if (uses && uses.state !== ClassState.INITIALISED) this.provisional.push({ body, index, uses });
    this.accessors?.linked(body, index, linked);
  }
}
