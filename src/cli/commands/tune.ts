/** `cortado tune` */
import { type Command, Option } from 'commander';
import { jitOptionsOfKind, jitReference } from '../../../bench/modes.ts';
import { conduct } from '../../../bench/run/conduct.ts';
import type { Plan } from '../../../bench/run/plan.ts';
import { type Axis, gridPoints, modeAt, parseAxis } from '../../../bench/tune/grid.ts';
import { tune } from '../../../bench/tune/tune.ts';
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { defineStudy, planStudy, type StudyOptions } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

const DEFAULTS = {
  full: { tests: HARNESS_TESTS, rounds: { min: 2, max: 10, budgetMs: 180_000 } },
  quick: { tests: ['Loop', 'Richards', 'DeltaBlue'], rounds: { min: 1, max: 4, budgetMs: 20_000 } },
};

const GRID_HELP = `
A list holds numbers and ranges: 1,40,5000 or 1..10000 (5 steps of equal ratio) or 1..10000:9.
With no list at all, tune searches count and bcount by itself, within the budget.`;

/** An option for each numeric row of the JIT's table, and the axis that it gave, in the order of the table. */
const axisOptions = jitOptionsOfKind('number').map(([name, spec]) =>
  new Option(`--${name} <list>`, `${spec.help} (now ${spec.default})`).argParser((text) => parseAxis(name, text, spec)),
);

function axesOf(command: Command): Axis[] {
  return axisOptions.flatMap((option): Axis[] => command.getOptionValue(option.attributeName()) ?? []);
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    for (const option of axisOptions) command.addOption(option);
    defineStudy(command).addHelpText('after', GRID_HELP);
  },

  async run(command, java) {
    const options = command.opts<StudyOptions>();
    const axes = axesOf(command);
    const searches = axes.length === 0;
    if (searches && options.shard) {
      throw new InputError(
        'A search cannot be split, since each step depends on the last. Give --shard a grid, such as --count=1..10000.',
      );
    }
    const reference = jitReference(java.options);
    const modes = [reference, ...(searches ? [] : gridPoints(axes)).map((point) => modeAt(point, reference))];
    const plan: Plan = {
      ...planStudy({ ...options, coldOnly: true }, java, DEFAULTS),
      command: 'tune',
      modes,
      searches,
    };
    return conduct(plan, tune, options, options.resume === true);
  },
};
