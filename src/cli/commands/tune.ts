/** `cortado tune` */
import { type Command, Option } from 'commander';
import { choicesOf, formatValue, pointOf, SETTINGS, type Spec } from '../../../bench/jit-settings.ts';
import { jitReference } from '../../../bench/modes.ts';
import { conduct } from '../../../bench/run/conduct.ts';
import type { Plan } from '../../../bench/run/plan.ts';
import { type Axis, modeAt, parseAxis, sweptPoints } from '../../../bench/tune/grid.ts';
import { tune } from '../../../bench/tune/tune.ts';
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { parseChoices } from '../../options/values.ts';
import { addToList, defineStudy, planStudy, type StudyOptions, warmUpOption } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

const DEFAULTS = {
  full: { tests: HARNESS_TESTS, rounds: { min: 2, max: 10, budgetMs: 180_000 } },
  quick: { tests: ['Loop', 'Richards', 'DeltaBlue'], rounds: { min: 1, max: 4, budgetMs: 20_000 } },
};

const NAMES = [...SETTINGS.keys()];
const isSwitch = ({ kind }: Spec): boolean => kind === 'optimisation' || kind === 'flag';
const SWITCHES = [...SETTINGS].filter(([, spec]) => isSwitch(spec)).map(([name]) => `--${name}`);

const GRID_HELP = `
A list holds numbers and ranges: 1,40,5000 or 1..10000 (5 steps of equal ratio)
or 1..10000:9. Sizes take k, m or g. These switches take the list on,off:
${SWITCHES.join(' ').replace(/(.{1,77})( |$)/g, '  $1\n')}
With no list at all, tune searches the settings by itself, within the budget.`;

/** An option for each row of the JIT's table that can vary, and the axis that it gave, in the order of the table. */
const axisOptions = [...SETTINGS].map(([name, spec]) => {
  const now = typeof spec.default === 'boolean' ? '' : formatValue(name, spec.default);
  return new Option(`--${name} <list>`, `${spec.help} (${choicesOf(spec)?.join(', ').concat('; ') ?? ''}now ${now})`)
    .argParser((text) => parseAxis(name, text, spec))
    .hideHelp(isSwitch(spec));
});

function axesOf(command: Command): Axis[] {
  return axisOptions.flatMap((option): Axis[] => command.getOptionValue(option.attributeName()) ?? []);
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    for (const option of axisOptions) command.addOption(option);
    command
      .option('--search <names>', 'with no list, search only these settings (default: all)', addToList)
      .addOption(warmUpOption('also warm each setting for this long, to find where it settles and breaks even'));
    defineStudy(command).addHelpText('after', GRID_HELP);
  },

  async run(command, java) {
    const options = command.opts<StudyOptions & { search?: string[] }>();
    const axes = axesOf(command);
    const searches = axes.length === 0;
    if (searches && options.shard) {
      throw new InputError(
        'A search cannot be split, since each step depends on the last. Give --shard a grid, such as --count=1..10000.',
      );
    }
    if (!searches && options.search)
      throw new InputError(`--search chooses the values by itself. Give it or --${axes[0].name}, not both.`);
    const list = (options.search ?? NAMES).join(',');
    const reference = jitReference(java.options);
    const modes = [
      reference,
      ...(searches ? [] : sweptPoints(axes, pointOf(reference))).map((point) => modeAt(point, reference)),
    ];
    const plan: Plan = {
      ...planStudy({ ...options, coldOnly: options.warmUp === undefined }, java, DEFAULTS, modes),
      command: 'tune',
      searched: searches ? parseChoices(`--search=${list}`, list, NAMES) : undefined,
    };
    return conduct(plan, tune, options, options.resume === true);
  },
};
