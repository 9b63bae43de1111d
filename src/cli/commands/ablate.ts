/** `cortado ablate` */

import { checkMatters, choicesOf, mattersIn, pointOf, SETTINGS } from '../../../bench/jit-settings.ts';
import { cortadoMode, jitReference } from '../../../bench/modes.ts';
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

const NAMES = [...SETTINGS].filter(([, spec]) => choicesOf(spec)).map(([name]) => name);
const OPTIMISATIONS = NAMES.filter((name) => SETTINGS.get(name)?.kind === 'optimisation');

/** A mode for each switch that the reference has on, and for each other value of a choice. */
function ablations(reference: Mode, only: readonly string[] | undefined): Mode[] {
  const present = pointOf(reference);
  const list = (only ?? OPTIMISATIONS.filter((name) => mattersIn(present.tier, name))).join(',');
  const chosen = parseChoices(`--only=${list}`, list, NAMES);
  checkMatters(chosen, [present.tier]);
  const modes = [...SETTINGS]
    .filter(([name]) => chosen.includes(name))
    .flatMap(([name, spec]) =>
      (spec.kind === 'choice' ? spec.choices : ['off'])
        .filter((value) => value !== present[name])
        .map((value) => ({
          ...cortadoMode(`${name}=${value}`, [...reference.options, `-Xjit:${name}=${value}`]),
          counter: spec.kind === 'optimisation' ? spec.counter : undefined,
        })),
    );
  if (modes.length === 0) throw new InputError(`${list} is off already. Turn it on with -Xjit:${chosen[0]}=on.`);
  return modes;
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    command.option(
      '--only <names>',
      `change only these switches and choices (default: every optimisation of the tier): ${NAMES.join(', ')}`,
      addToList,
    );
    defineStudy(defineWarming(command));
  },

  async run(command, java) {
    const options = command.opts<StudyOptions & { only?: string[] }>();
    const reference = jitReference(java.options);
    const modes = [reference, ...ablations(reference, options.only)];
    const plan: Plan = { ...planStudy(options, java, DEFAULTS, modes), command: 'ablate' };
    return conduct(plan, measureEveryCell, options, options.resume === true);
  },
};
