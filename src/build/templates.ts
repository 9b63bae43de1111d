/** Assembles jit/templates/*.wat with wabt, and turns each function into a `Template`. */

import { readdirSync, readFileSync } from 'node:fs';
import loadWabt from 'wabt';
import { type Guard, PATCH_LENGTH, Patch, type Template, type TemplateSet } from '../../jit/templates/template.ts';
import * as layout from '../heap/layout.ts';
import { GUARDS } from '../runtime/guard-failures.ts';
import { MATH_FUNCTIONS } from '../runtime/math-functions.ts';
import { type ValueType, Wasm } from '../wasm/opcodes.ts';
import { decodeFunctions, type WasmFunction, type WasmInstruction } from './wasm-decoder.ts';

const FOLDER = new URL('../../jit/templates/', import.meta.url);
const IMPORTS = 'imports.wat';
/** Stands for `offset={operand}` until the code is decoded. */
const OPERAND_OFFSET = 0x7fff_fff0;
const FEATURES = { tail_call: true, simd: true };
const numbered = (names: readonly string[]): object => Object.fromEntries(names.map((name, at) => [name, at]));
const NUMBERS: Record<string, unknown> = { ...layout, Guard: numbered(GUARDS), Math: numbered(MATH_FUNCTIONS) };
const LAST_SATURATING_CONVERSION = 7;
const REGISTERS = ['pc', 'sp', 'fp'];

/** One instruction, as bytes and patches. */
type Item = readonly number[];

function fillInNumbers(text: string): string {
  return text.replaceAll('{operand}', String(OPERAND_OFFSET)).replace(/\{(\w+)\.(\w+)\}/g, (whole, group, name) => {
    const value = (NUMBERS[group] as Record<string, number> | undefined)?.[name];
    if (value === undefined) throw new Error(`A template names ${whole}, which src/heap/layout.ts does not have.`);
    return String(value);
  });
}

function namesIn(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}

/** Whether the item only pushes a value that cannot change while a template runs, so it may be repeated. */
function isAtom([first]: Item): boolean {
  return [Patch.GET, Patch.OPERAND, Patch.EXTRA, Wasm.I32_CONST, Wasm.I64_CONST].includes(first);
}

/** Makes one template, with the code of the templates that it calls copied in. */
class Flattener {
  readonly items: Item[] = [];
  readonly locals: ValueType[] = [];
  readonly guards: Guard[] = [];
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
        this.items.push([Patch.TAIL_CALL, this.source.called.indexOf(this.source.names[immediate]), 0]);
      } else if (opcode >= Wasm.I32_LOAD && opcode <= Wasm.I64_STORE32 && immediate === OPERAND_OFFSET) {
        this.items.push([opcode, bytes[1], Patch.OFFSET, 0, 0]);
      } else {
        if (opcode === Wasm.RETURN && !(isOutermost && this.name.startsWith('core_'))) this.refuse('uses `return`');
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
    const { names, functions, called } = this.source;
    const name = names[index];
    const callee = functions[index];
    if (name === 'fail_if') return;
    const last = this.items.at(-1);
    if (name === 'exit' && last?.[0] === Patch.CALL) this.items.splice(-1, 1, [Patch.TAIL_CALL, last[1], 0]);
    else if (name === 'displace') this.items.push([Patch.DISPLACE, 0, 0]);
    else if (name.startsWith('check_')) {
      const args = this.items.splice(0);
      if (args.length !== callee.params.length || args.some(([kind]) => kind !== Patch.GET)) {
        this.refuse('must call its guards first, and on its parameters');
      }
      this.guards.push({ template: name, args: args.map((item) => item[1]) });
    } else if (called.includes(name)) {
      this.items.push([name.startsWith('runtime_') ? Patch.SAFEPOINT : Patch.CALL, called.indexOf(name), this.depth]);
    } else this.copy(callee, this.bindArguments(callee), false);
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

interface Source {
  readonly functions: readonly WasmFunction[];
  readonly names: readonly string[];
  readonly globals: readonly string[];
  /** The functions that are called and not copied. */
  readonly called: readonly string[];
}

/** Errs on the side of writing, for bulk and vector instructions and for calls of `core_` functions. */
function mayWrite([kind, first]: Item, { called }: Source): boolean {
  if (kind === Patch.CALL) return called[first].startsWith('core_');
  if (kind === Wasm.MISC_PREFIX) return first > LAST_SATURATING_CONVERSION;
  return kind === Wasm.SIMD_PREFIX || (kind >= Wasm.I32_STORE && kind <= Wasm.I64_STORE32);
}

/** The files whose templates only the interpreter uses. */
const INTERPRETER_FILES = ['control', 'calls', 'frame'];
/** What compiled code calls besides the functions that its templates name. */
const PASSAGES = [
  'core_call_interpreted',
  'core_dispatch',
  'core_hold_up',
  'core_leave',
  'core_leave_call',
  'core_fail',
];

export function isForJit({ name, file }: Template): boolean {
  return !INTERPRETER_FILES.includes(file) && !name.startsWith('core_');
}

function callsOf({ code }: Template): number[] {
  const calls: number[] = [];
  for (let at = 0; at < code.length; at += code[at] < Patch.GET ? 1 : PATCH_LENGTH) {
    if (code[at] === Patch.CALL || code[at] === Patch.SAFEPOINT) calls.push(code[at + 1]);
  }
  return calls;
}

/** A slow path is one that calls into TypeScript. */
function hintsFor(items: readonly Item[], { called }: Source): number[] {
  const hints = new Set<number>();
  const open: { readonly hint: number; readonly isIf: boolean }[] = [];
  let offset = 0;
  for (const item of items) {
    const [kind, first] = item;
    if (kind >= Wasm.BLOCK && kind <= Wasm.IF) open.push({ hint: 2 * offset, isIf: kind === Wasm.IF });
    else if (kind === Wasm.ELSE) open.push({ hint: (open.pop()?.hint as number) + 1, isIf: true });
    else if (kind === Wasm.END) open.pop();
    const isSlow = kind === Patch.SAFEPOINT || (kind === Patch.CALL && called[first].startsWith('host_'));
    const innermost = open.findLast(({ isIf }) => isIf);
    if (isSlow && innermost) hints.add(innermost.hint);
    offset += item.length;
  }
  return [...hints].sort((a, b) => a - b);
}

function flatten(source: Source, name: string, file: string): Template {
  const definition = source.functions[source.names.indexOf(name)];
  const { params, results } = definition;
  const flattener = new Flattener(source, name, params.length);
  flattener.copy(
    definition,
    Array.from(params.keys(), (index) => [Patch.GET, index, 0]),
    true,
  );
  const { items, locals, guards } = flattener;
  const hasSafepoint = items.some(([kind]) => kind === Patch.SAFEPOINT);
  const reads = params.map((_, index) => items.filter(([kind, first]) => kind === Patch.GET && first === index).length);
  const writesMemory = items.some((item) => mayWrite(item, source));
  const readsMemory = writesMemory || items.some(([kind]) => kind >= Wasm.I32_LOAD && kind < Wasm.I32_STORE);
  const code = items.flat();
  const hints = hintsFor(items, source);
  return { name, file, params, results, locals, guards, code, hints, reads, hasSafepoint, readsMemory, writesMemory };
}

export async function assembleTemplates(): Promise<TemplateSet> {
  const read = (file: string): string => readFileSync(new URL(file, FOLDER), 'utf8');
  const files = readdirSync(FOLDER)
    .filter((file) => file.endsWith('.wat') && file !== IMPORTS)
    .sort();
  const imports = read(IMPORTS);
  const parsed = (await loadWabt()).parseWat(
    'templates',
    fillInNumbers([imports, ...files.map(read)].join('\n')),
    FEATURES,
  );
  parsed.resolveNames();
  (parsed.validate as (features: object) => void)(FEATURES);

  const defined = files.flatMap((file) => namesIn(read(file), /^\(func \$(\w+)/gm).map((name) => ({ name, file })));
  const imported = namesIn(imports, /^\(import .* \(func \$(\w+)/gm);
  const names = [...imported, ...defined.map(({ name }) => name)];
  const source: Source = {
    functions: decodeFunctions(parsed.toBinary({}).buffer),
    names,
    globals: namesIn(imports, /^\(import .* \(global \$(\w+)/gm),
    called: names.filter((name) => imported.includes(name) || name.startsWith('core_')),
  };
  const templates = defined.map(({ name, file }) => flatten(source, name, file.slice(0, -'.wat'.length)));
  const calledByJit = templates.filter(isForJit).flatMap(callsOf);
  return {
    templates: Object.fromEntries(templates.map((template) => [template.name, template])),
    functions: source.called.map((name, index) => {
      const { params, results } = source.functions[names.indexOf(name)];
      return { name, params, results, isForJit: calledByJit.includes(index) || PASSAGES.includes(name) };
    }),
  };
}
