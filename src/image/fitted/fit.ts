/**
 * Generates an interpreter for one program (Badea et al.). Its superoperators are the program's own hot sequences, as long
 * as whole loops, and it has no handler for an instruction that the program lacks.
 */

import type { TemplateSet } from '../../../jit/templates/template.ts';
import { MATH_TABLES, TEMPLATE_SET } from '../../interpreter/generated/sources.ts';
import { FIRST_SUPERINSTRUCTION, SUPERINSTRUCTIONS } from '../../interpreter/generated/tokens.ts';
import { chooseSuperinstructions, type Limits } from '../../interpreter/generator/choose.ts';
import { generateInterpreter } from '../../interpreter/generator/module.ts';
import { optimise } from '../../interpreter/generator/optimise.ts';
import { type Run, significant } from '../../interpreter/generator/runs.ts';
import { assignTokens } from '../../interpreter/generator/tokens.ts';
import type { FittedInterpreter } from '../../interpreter/interpreter.ts';
import { prune } from './pruning.ts';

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

/** `used` names the templates of the program's instructions, if those are all known. */
export async function fitInterpreter(runs: readonly Run[], used: ReadonlySet<string> | undefined): Promise<Fit> {
  const set: TemplateSet = JSON.parse(TEMPLATE_SET);
  const profile = { program: '', weight: 1, runs: significant(runs, NEGLIGIBLE) };
  const chosen = chooseSuperinstructions(set.templates, [profile], LIMITS);
  const whole = assignTokens(set, chosen.sequences);
  const pruned = prune(set, whole, used ?? Object.keys(whole.byName));
  const { sequences, byName } = pruned.tokens;
  const tables = Uint8Array.from(pruned.needsMathTables ? JSON.parse(MATH_TABLES) : []);
  const module = await optimise(generateInterpreter(pruned.set, pruned.tokens, 'fitted', tables));
  const { default: general } = await import('../../interpreter/generated/running.wasm');
  return {
    interpreter: {
      module,
      sequences: sequences.slice(FIRST_SUPERINSTRUCTION).map((sequence) => sequence.map(({ name }) => byName[name])),
    },
    handlers: sequences.filter(({ length }) => length === 1).length,
    general: { handlers: FIRST_SUPERINSTRUCTION, sequences: SUPERINSTRUCTIONS.length, bytes: general.length },
  };
}
