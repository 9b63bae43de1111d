/**
 * Fills in the interpreter's code as it is reached, a run of instructions at a time. A run ends at a jump, and before
 * an instruction that still has to be resolved, since resolution must wait until that instruction's turn.
 */

import { InstructionLayout, MethodLayout } from '../heap/layout.ts';
import { ClassState } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { type Instruction, Op } from '../runtime/code/instruction.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Accessors } from './accessors.ts';
import type { Encoder } from './encoding.ts';
import type { Fuser } from './fuser.ts';
import { TOKENS } from './generated/tokens.ts';

type Parts = 'memory' | 'metadata' | 'methods' | 'linker' | 'initialiser';

export class Quickener {
  /** In the order of their addresses. */
  private readonly bodies: Body[] = [];
  /** Their addresses, so that a search need not decode the bodies of a snapshot. */
  private readonly starts: number[] = [];
  private last: Body | undefined;
  /** Instructions that use a class which the current thread is still initialising. */
  private provisional: { readonly body: Body; readonly index: number }[] = [];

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
      body.address = metadata.allocate(body.instructions.length * InstructionLayout.SIZE);
      this.bodies.push(body);
      this.starts.push(body.address);
      memory.i32[(method.address + MethodLayout.CODE) >> 2] = body.address;
      this.write(body, 0);
    }
    return body;
  }

  bodyAt(pc: number): Body {
    const { bodies, last } = this;
    if (last && pc >= last.address && pc < last.pcOf(last.instructions.length)) return last;
    let low = 0;
    for (let high = bodies.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= pc) low = middle;
      else high = middle - 1;
    }
    this.last = bodies[low];
    return this.last;
  }

  /** Fills in the instruction at `pc`, which is about to run, and those after it. May throw `Retry`. */
  link(pc: number): void {
    const { linker, initialiser } = this.runtime;
    const body = this.bodyAt(pc);
    const { instructions } = body;
    const first = body.indexOf(pc);
    if (instructions[first].op === Op.SYMBOLIC) {
      // It has run even if it throws here, or compiled code would leave it to the interpreter for ever.
      instructions[first].executed = true;
      const { uses } = linker.link(body, instructions[first]);
      if (uses) initialiser.require(uses);
      if (uses && uses.state !== ClassState.INITIALISED) this.provisional.push({ body, index: first });
      this.accessors?.linked(body, first);
    }
    let end = first;
    do this.write(body, end++);
    while (this.runsOn(instructions[end - 1]) && instructions[end].op !== Op.SYMBOLIC && this.isBlank(body, end));
    this.fuser?.fuse(body, first, end);
  }

  /** Takes back what only the current thread may run. */
  forgetProvisional(): void {
    for (const { body, index } of this.provisional) {
      const instruction = body.instructions[index];
      if (instruction.linked?.uses?.state === ClassState.INITIALISED) continue;
      instruction.token = 0;
      this.runtime.memory.u16[(body.pcOf(index) + InstructionLayout.TOKEN) >> 1] = 0;
      this.fuser?.fuse(body, index, index + 1);
    }
    this.provisional = [];
  }

  forgetUninitialised(): void {
    for (const body of this.bodies) {
      body.instructions.forEach(({ linked }, index) => {
        if (linked?.uses) this.provisional.push({ body, index });
      });
    }
    this.forgetProvisional();
  }

  private runsOn(instruction: Instruction): boolean {
    return instruction.fallsThrough && !instruction.jumps;
  }

  private isBlank(body: Body, index: number): boolean {
    return body.instructions[index].token === 0;
  }

  private write(body: Body, index: number): void {
    const { i16, i32 } = this.runtime.memory;
    const instruction = body.instructions[index];
    const [template, operand, extra = 0] = this.encoder.encode(body, instruction);
    const pc = body.pcOf(index);
    instruction.token = TOKENS[template];
    instruction.executed = true;
    if (!instruction.token) throw new Error(`the interpreter has no template ${template}`);
    i16[(pc + InstructionLayout.TOKEN) >> 1] = instruction.token;
    i16[(pc + InstructionLayout.EXTRA) >> 1] = extra;
    i32[(pc + InstructionLayout.OPERAND) >> 2] = operand;
  }
}
