/** `cortado ablate` */
import { cortadoMode, jitOptionsOfKind, jitReference, parseVmOptions } from '../../../bench/modes.ts';
import type { Mode } from '../../../bench/results/format.ts';
import { conduct, measureEveryCell } from '../../../bench/run/conduct.ts';
import type { Plan } from '../../../bench/run/plan.ts';
import { WORKLOAD_NAMES } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { parseChoices } from '../../options/values.ts';
import { addToList, defineStudy, defineWarming, planStudy, type StudyOptions } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

const DEFAULTS = {
  full: { tests: WORKLOAD_NAMES, rounds: { min: 3, max: 10, budgetMs: 300_000 } },
  quick: { tests: ['Richards'], rounds: { min: 2, max: 8, budgetMs: 20_000 } },
};

const OPTIMISATIONS = jitOptionsOfKind('optimisation');
const NAMES = OPTIMISATIONS.map(([name]) => name);

/** A mode for each optimisation that the reference has on. */
function ablations(reference: Mode, only: readonly string[]): Mode[] {
  const list = only.join(',');
  const chosen = parseChoices(`--only=${list}`, list, NAMES);
  const jit: Record<string, unknown> = parseVmOptions(reference.options).jit;
  const modes = OPTIMISATIONS.filter(([name]) => jit[name] && chosen.includes(name)).map(([name, { counter }]) => ({
    ...cortadoMode(`${name}=off`, [...reference.options, `-Xjit:${name}=off`]),
    counter,
  }));
  if (modes.length === 0) throw new InputError(`${list} is off already. Turn it on with -Xjit:${chosen[0]}=on.`);
  return modes;
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    command.option('--only <names>', `turn off only these: ${NAMES.join(', ')}`, addToList);
    defineStudy(defineWarming(command));
  },

  async run(command, java) {
    const options = command.opts<StudyOptions & { only?: string[] }>();
    const reference = jitReference(java.options);
    const modes = [reference, ...ablations(reference, options.only ?? NAMES)];
    const plan: Plan = { ...planStudy(options, java, DEFAULTS), command: 'ablate', modes };
    return conduct(plan, measureEveryCell, options, options.resume === true);
  },
};
