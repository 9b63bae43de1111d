/**
 * Generates an interpreter for one program (Badea et al.). Its superoperators are the program's own hot sequences, as long
 * as whole loops, and it has no handler for an instruction that the program lacks.
 */

import { PATCH_LENGTH, Patch, type Template, type TemplateSet } from '../../../jit/templates/template.ts';
import { MathTable } from '../../heap/layout.ts';
import { MATH_TABLES, TEMPLATE_SET } from '../../interpreter/generated/sources.ts';
import { FIRST_SUPERINSTRUCTION, SUPERINSTRUCTIONS } from '../../interpreter/generated/tokens.ts';
import { chooseSuperinstructions, type Limits } from '../../interpreter/generator/choose.ts';
import { generateInterpreter } from '../../interpreter/generator/module.ts';
import { optimise } from '../../interpreter/generator/optimise.ts';
import { type Run, significant } from '../../interpreter/generator/runs.ts';
import { assignTokens, isInstruction } from '../../interpreter/generator/tokens.ts';
import type { FittedInterpreter } from '../../interpreter/interpreter.ts';
import { Wasm } from '../../wasm/opcodes.ts';

export interface Fit {
  readonly interpreter: FittedInterpreter;
  /** How many plain instructions it has. */
  readonly handlers: number;
  readonly general: { readonly handlers: number; readonly sequences: number; readonly bytes: number };
}

const LIMITS: Limits = {
  count: 400,
  // This holds the body of most loops.
  longest: 32,
  witnesses: 1,
  // With every plain handler too, the module stays smaller than the general one.
  size: 45_000,
};
/** The share of the instructions below which a run is not worth a handler. */
const NEGLIGIBLE = 1e-4;

function calledBy({ code, guards }: Template, set: TemplateSet): Template[] {
  const called = guards.map(({ template }) => template);
  for (let at = 0; at < code.length; at += code[at] < Patch.GET ? 1 : PATCH_LENGTH) {
    const callee = code[at] === Patch.CALL || code[at] === Patch.TAIL_CALL ? set.functions[code[at + 1]] : undefined;
    if (callee?.home === 'core') called.push(set.templates[callee.name]);
  }
  return called;
}

/** These templates, and all that they call. */
function closureOf(templates: readonly Template[], set: TemplateSet): Set<Template> {
  const closure = new Set(templates);
  for (const template of closure) for (const callee of calledBy(template, set)) closure.add(callee);
  return closure;
}

/** An address in the tables takes three bytes. Other code that looks like one only costs their room. */
function mayReadMathTables({ code }: Template): boolean {
  return code.some((low, at) => {
    const [middle, high] = [code[at + 1], code[at + 2]];
    const address = (low & 0x7f) | ((middle & 0x7f) << 7) | (high << 14);
    return (low & middle & 0x80) !== 0 && address >= MathTable.START && address < MathTable.END;
  });
}

/** `used` names the templates of the program's instructions, if those are all known. */
export async function fitInterpreter(runs: readonly Run[], used: ReadonlySet<string> | undefined): Promise<Fit> {
  const set: TemplateSet = JSON.parse(TEMPLATE_SET);
  const profile = { program: '', weight: 1, runs: significant(runs, NEGLIGIBLE) };
  const chosen = chooseSuperinstructions(set.templates, [profile], LIMITS);
  const { sequences, byName } = assignTokens(set, chosen.sequences);

  // The VM's own code, such as a call of a native, needs the jumps and the moves.
  const usedTokens = new Set([...(used ?? Object.keys(byName))].map((name) => byName[name]));
  const isPresent = ({ name, engines }: Template): boolean => engines === 'interpreter' || usedTokens.has(byName[name]);
  const all = Object.values(set.templates);
  const instructions = all.filter(isInstruction);
  // A function goes if only absent instructions call it. The compilers may call any other.
  const ofInstructions = closureOf(instructions, set);
  const others = all.filter((it) => it.role !== 'part' && !ofInstructions.has(it));
  const needed = closureOf([...instructions.filter(isPresent), ...others], set);
  const isDropped = (template: Template): boolean =>
    template.role === 'called' && template.engines === 'all' && !needed.has(template);
  const templates = Object.fromEntries(
    all.map((it) => [it.name, isDropped(it) ? { ...it, code: [Wasm.UNREACHABLE], locals: [], hints: [] } : it]),
  );

  const present = sequences.map((sequence) => (sequence.length > 1 || isPresent(sequence[0]) ? sequence : []));
  const tables = Uint8Array.from([...needed].some(mayReadMathTables) ? JSON.parse(MATH_TABLES) : []);
  const module = await optimise(
    generateInterpreter({ ...set, templates }, { sequences: present, byName }, 'fitted', tables),
  );
  const { default: general } = await import('../../interpreter/generated/running.wasm');
  return {
    interpreter: {
      module,
      sequences: sequences.slice(FIRST_SUPERINSTRUCTION).map((sequence) => sequence.map(({ name }) => byName[name])),
    },
    handlers: present.filter(({ length }) => length === 1).length,
    general: { handlers: FIRST_SUPERINSTRUCTION, sequences: SUPERINSTRUCTIONS.length, bytes: general.length },
  };
}
