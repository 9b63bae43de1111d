/** Writes a template while a method is compiled. Its parameters are the nodes that its code asks for. */

import { CodeWriter } from '../../../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../../../src/wasm/opcodes.ts';
import { typeOf } from '../../../code/function-writer.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { PATCH_LENGTH, Patch, type Template } from '../../../templates/template.ts';
import { type Node, NodeOp } from '../../graph/ir.ts';
import { type Code, joined } from './simd.ts';

/** The second argument of a patch, while the number of parameters is not known. */
const [PARAMETER, LOCAL] = [0, 1];
const scratch = new CodeWriter();

export function encoded(write: (out: CodeWriter) => void): Code {
  scratch.length = 0;
  write(scratch);
  return Array.from(scratch.bytes);
}

export function int(value: number): Code {
  return value >= 0 && value < 0x40 ? [Wasm.I32_CONST, value] : encoded((out) => out.i32(value));
}

export function get(local: number): Code {
  return [Patch.GET, local, LOCAL];
}

export function set(local: number, value: Code): Code {
  return value.concat(Patch.SET, local, LOCAL);
}

export function scalar(opcode: Wasm, ...operands: Code[]): Code {
  return joined(...operands, [opcode]);
}

export class TemplateWriter {
  readonly inputs: Node[] = [];
  readonly locals: ValueType[] = [];

  valueOf(node: Node): Code {
    if (node.op === NodeOp.CONST && node.kind === 'I') return int(node.operand);
    if (!this.inputs.includes(node)) this.inputs.push(node);
    return [Patch.GET, this.inputs.indexOf(node), PARAMETER];
  }

  newLocal(type = ValueType.I32): number {
    return this.locals.push(type) - 1;
  }

  finish(name: string, body: Code): Template {
    const params = this.inputs.map(({ kind }) => typeOf(kind));
    const code = body.slice();
    for (let at = 0; at < code.length; at += code[at] < Patch.GET ? 1 : PATCH_LENGTH) {
      if (code[at] >= Patch.GET && code[at + 2] === LOCAL) code[at + 1] += params.length;
    }
    const reads = params.map(() => Number.POSITIVE_INFINITY);
    return { ...templateNamed('nop'), name, effect: 'writes', params, reads, locals: this.locals, code };
  }

  /**
   * A template that gives what the last one left in a local. All templates share their locals, so it must come next,
   * or after others that have none.
   */
  reader(name: string, local: number): Template {
    const { locals } = this;
    return { ...templateNamed('nop'), name, effect: 'reads', results: [locals[local]], locals, code: get(local) };
  }
}
