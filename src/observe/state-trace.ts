/** `--trace=state`: a line for each bytecode once it is done, with the locals and the operand stack that it leaves. */

import type { ClassFile, Code } from '../classfile/class-file.ts';
import { disassembleInstruction } from '../classfile/disassembler.ts';
import { Frame, NULL, type Ref } from '../heap/layout.ts';
import { sourceName } from '../inspect/frames.ts';
import type { StepListener } from '../interpreter/interpreter.ts';
import type { Body } from '../runtime/code/body.ts';
import { Op } from '../runtime/code/instruction.ts';
import { bytesOfKind } from '../runtime/code/kinds.ts';
import { isInterpreted, type Pc } from '../runtime/protocol.ts';
import { ThreadState } from '../runtime/threads/thread.ts';
import { hasMovedOn, type OpenFrame, OpenFrames } from './open-frames.ts';
import type { TraceLog } from './trace-log.ts';

const MAX_STRING_LENGTH = 24;

interface Note {
  /** By slot. Each is described as it is stored, since the collector does not update one that will not be read again. */
  readonly locals: (string | undefined)[];
  /** The bytecode that is under way. */
  begun: number | undefined;
}

function describeFloat(value: number, isSingle: boolean): string {
  let text = Object.is(value, -0) ? '-0' : String(value);
  for (let digits = 9; isSingle && value !== 0 && digits > 0; digits--) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) text = String(shorter);
  }
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

class StateTrace {
  private readonly frames = new OpenFrames<Note>((frame) => this.finish(frame, () => 'throws'));

  constructor(private readonly log: TraceLog) {
    // The line must come before those of the next thread.
    log.runtime.events.on('threadStopped', ({ state, fp, position, isThrowing }) => {
      if (state === ThreadState.TERMINATED || isThrowing || !isInterpreted(position)) return;
      const body = log.runtime.interpreter.bodyAt(position);
      this.arrive(fp, body, body.indexOf(position));
    });
  }

  step(fp: number, pc: Pc): void {
    const body = this.log.runtime.interpreter.bodyAt(pc);
    const index = body.indexOf(pc);
    const frame = this.arrive(fp, body, index);
    const { note } = frame;
    const { op, kind, isAdded } = body.instructions[index];
    const isNew = hasMovedOn(frame, index);
    frame.index = index;
    if (!note || isAdded || !isNew) return;
    note.begun = index;
    if (op !== Op.RETURN) return;
    const result = (): string => this.describe(this.log.operand(body, index, fp, bytesOfKind(kind) / 4), kind);
    this.finish(frame, () => (kind === 'V' ? 'returns' : `returns ${result()}`));
  }

  /** Ends the bytecode that was under way in the frame, if it has come to the next instruction. */
  private arrive(fp: number, body: Body, index: number): OpenFrame<Note> {
    const frame = this.frames.at(this.log.runtime.scheduler.current, fp, body, index);
    if (!frame.note && body.code && this.log.covers(body.method)) {
      frame.note = { locals: this.describeSlots(fp, body.method.argumentSlots), begun: undefined };
    }
    const { note } = frame;
    if (note?.begun === undefined || !hasMovedOn(frame, index)) return frame;
    const { op, kind, operand } = body.instructions[note.begun];
    if (op === Op.STORE || op === Op.INCREMENT) {
      const slot = (operand < body.header ? operand : operand - Frame.HEADER_BYTES) / 4;
      note.locals[slot] = this.describe(fp + operand, op === Op.STORE ? kind : 'I');
      if (op === Op.STORE && bytesOfKind(kind) === 8) note.locals[slot + 1] = undefined;
    }
    this.finish(frame, () => {
      const locals = note.locals.flatMap((text, slot) => (text === undefined ? [] : `${slot}=${text}`));
      const stack = this.describeSlots(fp + body.stackBase, body.stackBefore(index) as string);
      return `locals [${locals.join(', ')}] stack [${stack.filter((text) => text !== undefined).join(', ')}]`;
    });
    return frame;
  }

  private finish({ body, note }: OpenFrame<Note>, outcome: () => string): void {
    if (note?.begun === undefined) return;
    const { method, code, instructions } = body;
    const text = disassembleInstruction(method.owner.file as ClassFile, code as Code, instructions[note.begun].offset);
    this.log.write(`${method} @${body.sourceOffset(note.begun)}: ${text} => ${outcome()}`);
    note.begun = undefined;
  }

  private describeSlots(start: number, kinds: string): (string | undefined)[] {
    return Array.from(kinds, (kind, slot) => (kind === '-' ? undefined : this.describe(start + 4 * slot, kind)));
  }

  private describe(address: number, kind: string): string {
    const value = this.log.runtime.objects.read(address, kind);
    if (kind === 'A') return this.describeObject(value as Ref);
    if (kind === 'F') return `${describeFloat(value as number, true)}f`;
    return kind === 'D' ? describeFloat(value as number, false) : `${value}${kind === 'J' ? 'L' : ''}`;
  }

  /** It asks for no identity hash, which would change those that the program gets. */
  private describeObject(object: Ref): string {
    const { classes, objects, library } = this.log.runtime;
    if (object === NULL) return 'null';
    const klass = classes.of(object);
    if (klass.component) return sourceName(klass).replace('[]', `[${objects.length(object)}]`);
    const units = klass.name === 'java/lang/String' ? objects.getRef(object, klass.field('value').offset) : NULL;
    // A character takes up to two of the array's elements.
    if (units === NULL || objects.length(units) > 2 * MAX_STRING_LENGTH) return klass.javaName;
    const text = library.readString(object);
    return text.length > MAX_STRING_LENGTH ? klass.javaName : JSON.stringify(text);
  }
}

export function traceState(log: TraceLog): StepListener {
  const trace = new StateTrace(log);
  return (fp, pc) => trace.step(fp, pc);
}
