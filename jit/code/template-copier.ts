/** Copies a template into the function that is being written, and patches its holes. Both compilers end in this. */

import { Wasm } from '../../src/wasm/opcodes.ts';
import { calledName } from '../templates/catalogue.ts';
import { type Helper, helperFor } from '../templates/helpers.ts';
import { PATCH_LENGTH, Patch, type Template } from '../templates/template.ts';
import { type Compilation, Use } from './compilation.ts';
import type { FunctionWriter } from './function-writer.ts';

export abstract class TemplateCopier<Writer extends FunctionWriter> {
  private readonly sharesHelpers: boolean;

  constructor(
    protected readonly compilation: Compilation,
    protected readonly writer: Writer,
  ) {
    this.sharesHelpers = compilation.options.shape === 'small';
  }

  /** Pushes one of the template's arguments. `isOnlyRead` says that the template reads it just this once. */
  protected abstract argument(index: number, isOnlyRead: boolean): void;

  /** Calls the runtime, whose own arguments are on Wasm's stack, and leaves compiled code if that says so. */
  protected abstract safepoint(callee: string): void;

  /** The template's guards are the caller's business. */
  protected copy(template: Template, operand: number, extra: number): void {
    const helper = this.sharesHelpers ? helperFor(template) : undefined;
    if (helper) {
      this.callHelper(template, helper, operand, extra);
      return;
    }
    const { writer } = this;
    const { out } = writer;
    const { code, hints, reads } = template;
    for (let at = 0, hint = 0; at < code.length; ) {
      if (hint < hints.length && hints[hint] >> 1 === at) writer.hint((hints[hint++] & 1) === 1);
      const item = code[at];
      if (item < Patch.GET) {
        out.byte(item);
        at++;
        continue;
      }
      const first = code[at + 1];
      if (item === Patch.GET && first < reads.length) this.argument(first, reads[first] === 1);
      else if (item <= Patch.TEE) {
        out.op(Wasm.LOCAL_GET + item - Patch.GET, writer.locals.temporary(template.locals, first - reads.length));
      } else if (item === Patch.OFFSET) out.unsigned(operand);
      else if (item === Patch.OPERAND) out.i32(operand);
      else if (item === Patch.EXTRA) out.i32(extra);
      else if (item === Patch.CALL) writer.call(calledName(first));
      else if (item === Patch.SAFEPOINT) {
        writer.depth += code[at + 2];
        this.safepoint(calledName(first));
        writer.depth -= code[at + 2];
      }
      at += PATCH_LENGTH;
    }
  }

  private callHelper(
    { params }: Template,
    { name, holes, hasSafepoint }: Helper,
    operand: number,
    extra: number,
  ): void {
    const { writer, compilation } = this;
    compilation.applies(Use.helper, '% is a shared helper', name);
    for (let index = 0; index < params.length; index++) this.argument(index, !hasSafepoint);
    for (const hole of holes) writer.out.i32(hole === Patch.EXTRA ? extra : operand);
    if (hasSafepoint) this.safepoint(name);
    else writer.call(name);
  }
}
