/** The values of one Java frame, the compiled method's or an inlined one's, while its bytecode is translated. */

import type { Body } from '../../../../src/runtime/code/body.ts';
import { NO_HANDLER } from '../../../../src/runtime/code/instruction.ts';
import type { Kind } from '../../../../src/runtime/code/kinds.ts';
import type { Local } from '../../../../src/runtime/code/liveness.ts';
import type { SiteFrame } from '../../../../src/runtime/engines.ts';
import type { Compilation } from '../../../code/compilation.ts';
import type { ExitReason } from '../../../code/sites.ts';
import type { Failure, Failures } from '../../../policy/failing-guards.ts';
import { Exit, NO_NODES, type Node, type Scope, State } from '../ir.ts';
import type { Assembler, Path, Slots } from './assembler.ts';
import type { FlowBlock } from './flow.ts';

/** Where a frame's control goes: see `Walker`. */
export interface Course {
  /** The block being translated. */
  readonly block: FlowBlock;
  /** Whether nothing of the frame is left to translate after it. */
  readonly isAtEnd: boolean;
  /** Ends the current block with a jump to the block that starts at an instruction. */
  jump(index: number): void;
  send(path: Path, index: number): void;
  /** Sends a path to a later block, past others that are no loop's head. */
  sendTo(path: Path, target: FlowBlock): void;
}

/** One call instruction. */
export class Invocation {
  /**
   * The paths by which it returns, each with any result in its first slot. One more way back may run straight on, in
   * the block that is being filled, with `value`.
   */
  returns: Path[] | undefined = undefined;
  value: Node | undefined = undefined;
  /** The share of the calls that go to the target which is being compiled. */
  share = 1;

  constructor(
    readonly frame: Frame,
    readonly args: Node[],
    readonly result: Kind,
  ) {}

  addReturn(path: Path): void {
    if (this.returns) this.returns.push(path);
    else this.returns = [path];
  }
}

export class Frame {
  slots: Slots;
  /** The offset of the first free slot of the operand stack. */
  top: number;
  /** The instruction being translated. */
  index = 0;
  walker!: Course;
  readonly scope: Scope;
  readonly depth: number;
  /** Stopped at the call, with the arguments popped. */
  readonly caller: Frame | undefined;
  /** Whether instructions that have never run are left to the interpreter. */
  readonly prunes: boolean;
  readonly failures: Failures | undefined;
  private readonly outerCatcher: Frame | undefined;
  private callerState: State | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    readonly body: Body,
    /** The call that it is inlined at. */
    readonly invocation: Invocation | undefined,
  ) {
    const caller = invocation?.frame;
    this.slots = new Array(body.frameBytes >> 2);
    this.top = body.stackBase;
    this.caller = caller;
    this.scope = { id: code.graph.scopes.length, body, offset: caller ? caller.end : 0, caller: caller?.at() };
    this.depth = caller ? caller.depth + 1 : 0;
    this.prunes = compilation.prunes && body.instructions[1].executed;
    this.failures = compilation.policy.failingGuards.of(body);
    this.outerCatcher = caller?.catcher;
  }

  /** Where the operand stack ends in the compiled frame. */
  get end(): number {
    return this.scope.offset + this.top;
  }

  at(): SiteFrame {
    const { body, offset, caller } = this.scope;
    return { body, index: this.index, offset, caller };
  }

  isCold(index: number): boolean {
    return this.prunes && !this.body.instructions[index].executed;
  }

  /** Whether the current instruction keeps failing in that way. */
  hasFailed(failure: Failure): boolean {
    return this.failures?.get(this.index)?.includes(failure) === true;
  }

  push(value: Node): void {
    this.slots[this.top >> 2] = value;
    if (value.isWide) {
      this.slots[(this.top >> 2) + 1] = undefined;
      this.top += 8;
    } else this.top += 4;
  }

  /** The values in the top `count` slots, deepest first. */
  peek(count: number): Node[] {
    if (count === 0) return NO_NODES;
    const { slots } = this;
    const end = this.top >> 2;
    const first = slots[end - count] as Node;
    let slot = end - count + (first.isWide ? 2 : 1);
    if (slot === end) return [first];
    const second = slots[slot] as Node;
    slot += second.isWide ? 2 : 1;
    const values = [first, second];
    while (slot < end) {
      const value = slots[slot] as Node;
      values.push(value);
      slot += value.isWide ? 2 : 1;
    }
    return values;
  }

  pop(kind: Kind): Node {
    this.top -= kind === 'J' || kind === 'D' ? 8 : 4;
    return this.slots[this.top >> 2] as Node;
  }

  drop(slots: number): void {
    this.top -= 4 * slots;
  }

  /** The locals that are live before an instruction, and its operand stack. */
  liveSlots(index: number): readonly Local[] {
    const { body } = this;
    const locals = body.liveness.liveBefore(index);
    const stack = body.stackBefore(index) as string;
    if (stack.length === 0) return locals;
    const live = locals.slice();
    for (let slot = 0; slot < stack.length; slot++) {
      if (stack[slot] !== '-') live.push({ offset: body.stackBase + 4 * slot, kind: stack[slot] as Kind });
    }
    return live;
  }

  /** This frame as it stands, were it at `index`, and the frames that it is inlined into. */
  state(index = this.index): State {
    const { body, slots, top, code } = this;
    const locals = body.liveness.liveBefore(index);
    const values = new Array<Node>(locals.length);
    for (let at = 0; at < locals.length; at++) values[at] = code.valueFor(slots, locals[at].offset, locals[at].kind);
    if (top > body.stackBase) {
      const stack = body.stackBefore(index) as string;
      for (let slot = 0, offset = body.stackBase; offset < top; slot++, offset += 4) {
        if (stack[slot] !== '-') values.push(code.valueFor(slots, offset, stack[slot] as Kind));
      }
    }
    this.compilation.spend(values.length);
    this.callerState ??= this.caller?.state();
    return new State(this.scope, index, locals, values, this.callerState);
  }

  exit(reason: ExitReason, index = this.index): Exit {
    return Exit.to(this.state(index), reason);
  }

  /** An exit that makes the current call again, although its arguments have been popped. */
  exitToCall(reason: ExitReason): Exit {
    const { pops } = this.body.instructions[this.index];
    this.drop(-pops);
    const exit = this.exit(reason);
    this.drop(pops);
    return exit;
  }

  /** For a path of its own. */
  copySlots(): Slots {
    this.compilation.spend(this.slots.length >> 2);
    return this.slots.slice();
  }

  get handler(): number {
    return this.body.instructions[this.index].handler;
  }

  /** The innermost frame, from this one out, that has a handler for what is thrown here. */
  get catcher(): Frame | undefined {
    return this.handler === NO_HANDLER ? this.outerCatcher : this;
  }
}
