/** Assembles jit/templates/*.wat with wabt, and turns each function into a `Template`. */

import { readdirSync, readFileSync } from 'node:fs';
import loadWabt from 'wabt';
import {
  EFFECTS,
  type Effect,
  PATCH_LENGTH,
  Patch,
  type Template,
  type TemplateSet,
} from '../../jit/templates/template.ts';
import * as layout from '../heap/layout.ts';
import { GUARDS } from '../runtime/guards.ts';
import { Wasm } from '../wasm/opcodes.ts';
import { MATH_CONSTANTS } from './math-tables.ts';
import { type Callee, flatten, type Item, OPERAND_OFFSET, type Source } from './template-flattener.ts';
import { type Declared, declarationsIn, withoutDeclarations } from './template-properties.ts';
import { decodeFunctions } from './wasm-decoder.ts';
import { fillInNumbers } from './wat-numbers.ts';

const FOLDER = new URL('../../jit/templates/', import.meta.url);
const IMPORTS = 'imports.wat';
const FEATURES = { tail_call: true, simd: true };
const numbered = (names: readonly string[]): object => Object.fromEntries(names.map((name, at) => [name, at]));
const NUMBERS: Record<string, unknown> = { ...layout, Guard: numbered(GUARDS), Math: MATH_CONSTANTS };
const LAST_SATURATING_CONVERSION = 7;
const SIMD_STORES = [11, 88, 89, 90, 91];
const [PURE, READS, WRITES, COLLECTS] = EFFECTS.keys();
/** By the module that `imports.wat` takes a function from. */
const HOMES: Readonly<Record<string, Callee['home']>> = {
  host: 'host',
  clock: 'host',
  safepoint: 'safepoint',
  poll: 'safepoint',
};

/** The least effect that the code can declare. */
function effectOf(items: readonly Item[], source: Source): Effect {
  const ranks = items.map(([kind, first]) => {
    const isCall = kind === Patch.CALL || kind === Patch.SAFEPOINT;
    if (isCall && source.called[first].onlyWrites) return WRITES;
    if (kind === Patch.SAFEPOINT) return COLLECTS;
    if (kind === Patch.CALL && source.called[first].home === 'core') {
      const { name } = source.called[first];
      // A called function that declares itself pure is taken at its word, so it may read tables that never change.
      if (source.declared.get(name)?.effect === 'pure') return PURE;
      return EFFECTS.indexOf(effectOf(flatten(source, name).items, source));
    }
    if (kind === Wasm.MISC_PREFIX) return first > LAST_SATURATING_CONVERSION ? WRITES : PURE;
    if (kind === Wasm.SIMD_PREFIX) return SIMD_STORES.includes(first) ? WRITES : READS;
    if (kind < Wasm.I32_LOAD || kind > Wasm.I64_STORE32) return PURE;
    return kind < Wasm.I32_STORE ? READS : WRITES;
  });
  return EFFECTS[Math.max(PURE, ...ranks)];
}

export function isForJit({ role, engines }: Pick<Template, 'role' | 'engines'>): boolean {
  return role === 'operation' && engines !== 'interpreter';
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
    const isSlow = kind === Patch.SAFEPOINT || (kind === Patch.CALL && called[first].home === 'host');
    const innermost = open.findLast(({ isIf }) => isIf);
    if (isSlow && innermost) hints.add(innermost.hint);
    offset += item.length;
  }
  return [...hints].sort((a, b) => a - b);
}

function makeTemplate(source: Source, name: string): Template {
  const declared = source.declared.get(name) as Declared;
  const { params, results } = source.functions[source.names.indexOf(name)];
  const { items, locals, guards } = flatten(source, name);
  const effect = isForJit(declared) ? effectOf(items, source) : 'collects';
  if (isForJit(declared) && declared.effect !== effect) {
    throw new Error(`The template $${name} must declare that it is ${effect}, not ${declared.effect ?? 'nothing'}.`);
  }
  // The runtime knows no templates, so its table of intrinsics has only the name to go by.
  if (declared.isAttempt !== name.startsWith('try_')) {
    throw new Error(`The template $${name} must be named try_… if, and only if, it is an attempt.`);
  }
  return {
    ...declared,
    effect,
    name,
    params,
    results,
    locals,
    guards: guards.map((guard) => ({ template: makeTemplate(source, guard.name), args: guard.args })),
    code: items.flat(),
    hints: hintsFor(items, source),
    reads: params.map((_, index) => items.filter(([kind, first]) => kind === Patch.GET && first === index).length),
    hasSafepoint: items.some(([kind]) => kind === Patch.SAFEPOINT),
  };
}

function readTemplateFiles(): string[] {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith('.wat') && file !== IMPORTS);
  return [IMPORTS, ...files.sort()].map((file) => readFileSync(new URL(file, FOLDER), 'utf8'));
}

/** `more` is the text of one more file. */
export async function assembleTemplates(more = ''): Promise<TemplateSet> {
  const [imports, ...texts] = [...readTemplateFiles(), more];
  const text = fillInNumbers(
    withoutDeclarations([imports, ...texts].join('\n')).replaceAll('{operand}', String(OPERAND_OFFSET)),
    NUMBERS,
  );
  const parsed = (await loadWabt()).parseWat('templates', text, FEATURES);
  parsed.resolveNames();
  (parsed.validate as (features: object) => void)(FEATURES);

  const declared = new Map(texts.flatMap(declarationsIn));
  const imported = [...imports.matchAll(/^\(import "(\w+)" .* \(func \$(\w+)/gm)].map(
    ([, module, name]): Callee => ({
      name,
      home: HOMES[module] ?? 'engine',
      onlyWrites: module === 'poll' || module === 'clock',
    }),
  );
  const core = [...declared.keys()].filter((name) => declared.get(name)?.role === 'called');
  const source: Source = {
    functions: decodeFunctions(parsed.toBinary({}).buffer),
    names: [...imported.map(({ name }) => name), ...declared.keys()],
    globals: [...imports.matchAll(/^\(import .* \(global \$(\w+)/gm)].map(([, name]) => name),
    called: [...imported, ...core.map((name): Callee => ({ name, home: 'core', onlyWrites: false }))],
    declared,
  };
  const templates = [...declared.keys()].map((name) => makeTemplate(source, name));
  const calledByJit = templates.filter(isForJit).flatMap(callsOf);
  return {
    templates: Object.fromEntries(templates.map((template) => [template.name, template])),
    functions: source.called.map(({ name, home }, index) => {
      const { params, results } = source.functions[source.names.indexOf(name)];
      const isForJit = calledByJit.includes(index) || declared.get(name)?.engines === 'compilers';
      return { name, params, results, home, isForJit };
    }),
  };
}
