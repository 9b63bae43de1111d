/** Copies into a template the parts that it uses, and marks what an engine must patch. */

import { type CalledFunction, Patch } from '../../jit/templates/template.ts';
import { type ValueType, Wasm } from '../wasm/opcodes.ts';
import type { Declared } from './template-properties.ts';
import type { WasmFunction, WasmInstruction } from './wasm-decoder.ts';

/** Stands for `offset={operand}` until the code is decoded. */
export const OPERAND_OFFSET = 0x7fff_fff0;
const REGISTERS = ['pc', 'sp', 'fp'];

/** One instruction, as bytes and patches. */
export type Item = readonly number[];

export interface Callee extends Pick<CalledFunction, 'name' | 'home'> {
  /** Whether a call counts as a write, whatever its home suggests. */
  readonly onlyWrites: boolean;
}

/** All the templates, as wabt assembled them. */
export interface Source {
  readonly functions: readonly WasmFunction[];
  readonly names: readonly string[];
  readonly globals: readonly string[];
  /** The functions that are called and not copied. */
  readonly called: readonly Callee[];
  readonly declared: ReadonlyMap<string, Declared>;
}

/** Whether the item only pushes a value that cannot change while a template runs, so it may be repeated. */
function isAtom([first]: Item): boolean {
  return [Patch.GET, Patch.OPERAND, Patch.EXTRA, Wasm.I32_CONST, Wasm.I64_CONST].includes(first);
}

/** Makes one template, with the code of the templates that it calls copied in. */
class Flattener {
  readonly items: Item[] = [];
  readonly locals: ValueType[] = [];
  readonly guards: { readonly name: string; readonly args: readonly number[] }[] = [];
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly name: string,
    private readonly paramCount: number,
  ) {}

  /** `params` holds the code that pushes each parameter. */
  copy({ locals, code }: WasmFunction, params: readonly Item[], isOutermost: boolean): void {
    const variables = [...params, ...locals.map((type) => [Patch.GET, this.newLocal(type), 0])];
    for (const instruction of code) {
      const { opcode, immediate, bytes } = instruction;
      if (opcode === Wasm.LOCAL_GET) this.items.push(variables[immediate]);
      else if (opcode === Wasm.LOCAL_SET || opcode === Wasm.LOCAL_TEE) {
        if (immediate < params.length) this.refuse('assigns to a parameter');
        this.items.push([opcode === Wasm.LOCAL_SET ? Patch.SET : Patch.TEE, variables[immediate][1], 0]);
      } else if (opcode === Wasm.GLOBAL_GET || opcode === Wasm.GLOBAL_SET) this.accessGlobal(instruction);
      else if (opcode === Wasm.CALL) this.call(immediate);
      else if (opcode === Wasm.RETURN_CALL) {
        this.items.push([Patch.TAIL_CALL, this.calleeNumber(this.source.names[immediate]), 0]);
      } else if (opcode >= Wasm.I32_LOAD && opcode <= Wasm.I64_STORE32 && immediate === OPERAND_OFFSET) {
        this.items.push([opcode, bytes[1], Patch.OFFSET, 0, 0]);
      } else {
        const isCalled = isOutermost && this.source.declared.get(this.name)?.role === 'called';
        if (opcode === Wasm.RETURN && !isCalled) this.refuse('uses `return`');
        if (opcode >= Wasm.BLOCK && opcode <= Wasm.IF) this.depth++;
        if (opcode === Wasm.END) this.depth--;
        this.items.push(bytes);
      }
    }
  }

  private accessGlobal({ opcode, immediate }: WasmInstruction): void {
    const name = this.source.globals[immediate];
    if (name === 'operand' || name === 'extra')
      this.items.push([name === 'operand' ? Patch.OPERAND : Patch.EXTRA, 0, 0]);
    else
      this.items.push([
        opcode === Wasm.GLOBAL_GET ? Patch.GET_REGISTER : Patch.SET_REGISTER,
        REGISTERS.indexOf(name),
        0,
      ]);
  }

  private call(index: number): void {
    const { names, functions, called, declared } = this.source;
    const name = names[index];
    const callee = functions[index];
    const number = this.calleeNumber(name);
    if (name === 'fail_if') return;
    const last = this.items.at(-1);
    if (name === 'exit' && last?.[0] === Patch.CALL) this.items.splice(-1, 1, [Patch.TAIL_CALL, last[1], 0]);
    else if (name === 'displace') this.items.push([Patch.DISPLACE, 0, 0]);
    else if (declared.get(name)?.guard) {
      const args = this.items.splice(0);
      if (args.length !== callee.params.length || args.some(([kind]) => kind !== Patch.GET)) {
        this.refuse('must call its guards first, and on its parameters');
      }
      this.guards.push({ name, args: args.map((item) => item[1]) });
    } else if (number >= 0) {
      this.items.push([called[number].home === 'safepoint' ? Patch.SAFEPOINT : Patch.CALL, number, this.depth]);
    } else this.copy(callee, this.bindArguments(callee), false);
  }

  private calleeNumber(name: string): number {
    return this.source.called.findIndex((callee) => callee.name === name);
  }

  private bindArguments({ params }: WasmFunction): Item[] {
    const bound: Item[] = [];
    const stores: Item[] = [];
    for (const type of params.toReversed()) {
      const last = this.items.at(-1);
      if (stores.length === 0 && last && isAtom(last)) bound.unshift(this.items.pop() as Item);
      else {
        const local = this.newLocal(type);
        stores.push([Patch.SET, local, 0]);
        bound.unshift([Patch.GET, local, 0]);
      }
    }
    this.items.push(...stores);
    return bound;
  }

  private newLocal(type: ValueType): number {
    return this.paramCount + this.locals.push(type) - 1;
  }

  private refuse(fault: string): never {
    throw new Error(`The template $${this.name} ${fault}.`);
  }
}

export function flatten(source: Source, name: string): Pick<Flattener, 'items' | 'locals' | 'guards'> {
  const definition = source.functions[source.names.indexOf(name)];
  const flattener = new Flattener(source, name, definition.params.length);
  const params = definition.params.map((_, index) => [Patch.GET, index, 0]);
  flattener.copy(definition, params, true);
  return flattener;
}
