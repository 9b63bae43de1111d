/** Writes the interpreter's code for one token: one template, or several in a row for a superinstruction. */

import { copyTemplate } from '../../../jit/templates/copy.ts';
import {
  type CalledFunction,
  Patch,
  patchesOf,
  type Template,
  type TemplateSet,
} from '../../../jit/templates/template.ts';
import { InstructionLayout } from '../../heap/layout.ts';
import { GUARDS, type GuardKind } from '../../runtime/guards.ts';
import type { CodeWriter } from '../../wasm/code-writer.ts';
import { bytesOfType, ValueType, Wasm } from '../../wasm/opcodes.ts';

/** The registers are the first three locals of whatever function a handler is in. */
export const [PC, SP, FP] = [0, 1, 2];

/** What differs between the two dispatch styles. */
export interface Surroundings {
  readonly set: TemplateSet;
  readonly out: CodeWriter;
  functionIndex(name: string): number;
  newLocal(type: ValueType): number;
  /** `depth` is how many blocks the handler has open. */
  next(depth: number): void;
  /** Goes to the threaded handler of the token on Wasm's stack. */
  runAs(): void;
}

interface StackValue {
  readonly local: number;
  readonly type: ValueType;
}

/** Code that pushes one value. */
type Push = () => void;

export class HandlerWriter {
  private readonly out: CodeWriter;
  /** Values that the sequence has pushed, and that are not in the frame. */
  private pending: StackValue[] = [];
  /** How far the real stack pointer is from the register's value, and the current instruction from the pc. */
  private spShift = 0;
  private pcShift = 0;

  constructor(private readonly around: Surroundings) {
    this.out = around.out;
  }

  /** Only the last template may jump, and only the first may have a safepoint, unless the last `jumps`. */
  write(sequence: readonly Template[]): void {
    const { out } = this;
    for (const template of sequence) {
      const isControl = template.role === 'jumps';
      const args = this.takeArguments(template);
      if (isControl) this.settle();
      this.checkGuards(template, args);
      this.copy(template, args, 0);
      if (isControl) {
        this.around.next(0);
        return;
      }
      this.pending.push(...template.results.map((type) => ({ local: this.around.newLocal(type), type })));
      for (const { local } of this.pending.slice(this.pending.length - template.results.length).reverse())
        out.set(local);
      if (template.branch) {
        const condition = this.pending.pop() as StackValue;
        this.settleStack();
        out.get(condition.local).open(Wasm.IF);
        this.operand();
        out.set(PC);
        this.around.next(1);
        out.end();
      }
      this.pcShift += InstructionLayout.SIZE;
    }
    this.settle();
    this.around.next(0);
  }

  /** Copies a template that takes no part in the operand stack. */
  copy(template: Template, args: readonly Push[], depth: number): void {
    const { out, around } = this;
    const locals = template.locals.map((type) => around.newLocal(type));
    const operand = this.hole(template, [Patch.OPERAND, Patch.DISPLACE], () => this.operand());
    const extra = this.hole(template, [Patch.EXTRA], () => this.extra());
    copyTemplate(template, out, {
      patch: (kind, first, second) => {
        const local = locals[first - args.length];
        if (kind === Patch.GET && first < args.length) args[first]();
        else if (kind <= Patch.TEE) out.op(Wasm.LOCAL_GET + kind - Patch.GET, local);
        else if (kind === Patch.OPERAND) operand();
        else if (kind === Patch.EXTRA) extra();
        else if (kind === Patch.OFFSET) out.unsigned(0);
        else if (kind === Patch.DISPLACE) operand().byte(Wasm.I32_ADD);
        else if (kind === Patch.GET_REGISTER) out.get(first);
        else if (kind === Patch.SET_REGISTER) out.set(first);
        else if (kind === Patch.TAIL_CALL)
          out.op(Wasm.RETURN_CALL, around.functionIndex(around.set.functions[first].name));
        else this.call(around.set.functions[first], depth + second);
      },
    });
  }

  /** The engine cannot tell that no store changes an instruction, so a hole with several uses is loaded once, here. */
  private hole(template: Template, kinds: readonly Patch[], load: () => CodeWriter): () => CodeWriter {
    if (patchesOf(template).filter((kind) => kinds.includes(kind)).length < 2) return load;
    const local = this.around.newLocal(ValueType.I32);
    load().set(local);
    return () => this.out.get(local);
  }

  private call({ name, home }: CalledFunction, depth: number): void {
    const { out, around } = this;
    const { templates } = around.set;
    if (name === 'next') around.next(depth);
    else if (name === 'run_as') around.runAs();
    else if (name === 'exit') out.byte(Wasm.RETURN);
    else if (home === 'safepoint') {
      if (this.pcShift !== 0 || this.pending.length > 0)
        throw new Error(`A superinstruction has ${name} in its middle.`);
      this.copy(templates.save, [], depth);
      out.get(FP).get(PC).op(Wasm.CALL, around.functionIndex(name));
      this.copy(templates.after_safepoint, [], depth);
    } else out.op(Wasm.CALL, around.functionIndex(name));
  }

  private operand(): CodeWriter {
    return this.out.get(PC).load(ValueType.I32, this.pcShift + InstructionLayout.OPERAND);
  }

  private extra(): CodeWriter {
    return this.out.get(PC).access(Wasm.I32_LOAD16_S, this.pcShift + InstructionLayout.EXTRA);
  }

  private takeArguments({ params }: Template): Push[] {
    const { out } = this;
    const args: Push[] = [];
    for (const type of params.toReversed()) {
      // A shuffle takes a long or a double as its two slots.
      if (this.pending.length > 0 && bytesOfType((this.pending.at(-1) as StackValue).type) !== bytesOfType(type)) {
        this.storePending();
      }
      let value = this.pending.pop();
      if (!value) {
        value = { local: this.around.newLocal(type), type };
        this.spShift -= bytesOfType(type);
        this.stackAddress().load(type, Math.max(0, this.spShift)).set(value.local);
      }
      const { local, type: held } = value;
      args.unshift(() => out.get(local).reinterpret(held, type));
    }
    return args;
  }

  /** Pushes the base of an access at the real stack pointer. An access's own offset cannot be negative. */
  private stackAddress(): CodeWriter {
    return this.spShift < 0 ? this.out.get(SP).i32(this.spShift).byte(Wasm.I32_ADD) : this.out.get(SP);
  }

  private checkGuards({ guards }: Template, args: readonly Push[]): void {
    const { out } = this;
    const { templates } = this.around.set;
    for (const guard of guards) {
      const check = guard.template;
      const checked = guard.args.map((index) => args[index]);
      const shown = (index: number): Push =>
        check.params[index] === ValueType.I32 ? checked[index] : () => out.i32(0);
      const kind = (): CodeWriter => out.i32(GUARDS.indexOf(check.guard as GuardKind));
      const position = (): CodeWriter => out.get(PC).i32(this.pcShift).byte(Wasm.I32_ADD);
      this.copy(check, checked, 0);
      out.open(Wasm.IF);
      this.copy(templates.guard_failed, [kind, shown(0), shown(1), position], 1);
      out.end();
    }
  }

  private storePending(): void {
    for (const { local, type } of this.pending) {
      this.stackAddress().get(local).store(type, Math.max(0, this.spShift));
      this.spShift += bytesOfType(type);
    }
    this.pending = [];
  }

  private settleStack(): void {
    this.storePending();
    if (this.spShift !== 0) this.out.get(SP).i32(this.spShift).byte(Wasm.I32_ADD).set(SP);
    this.spShift = 0;
  }

  /** Brings the frame and the registers up to date. */
  private settle(): void {
    this.settleStack();
    if (this.pcShift !== 0) this.out.get(PC).i32(this.pcShift).byte(Wasm.I32_ADD).set(PC);
    this.pcShift = 0;
  }
}
