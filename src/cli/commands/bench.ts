/** `cortado bench` */
import { findHotSpot, REFERENCE_NAMES } from '../../../bench/hotspot.ts';
import { BUILT_IN_MODES, defaultModes, parseMode, parseVmOptions } from '../../../bench/modes.ts';
import { readBaseline } from '../../../bench/report/baseline.ts';
import { runsOnHotSpot } from '../../../bench/results/pairs.ts';
import { conduct, measureEveryCell } from '../../../bench/run/conduct.ts';
import type { Plan } from '../../../bench/run/plan.ts';
import { CLASSIC_TESTS, WORKLOAD_NAMES } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { defineStudy, defineWarming, planStudy, type StudyOptions, wholeNumber } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

const DEFAULTS = {
  full: { tests: WORKLOAD_NAMES, rounds: { min: 3, max: 10, budgetMs: 125_000 } },
  quick: { tests: CLASSIC_TESTS, rounds: { min: 1, max: 5, budgetMs: 22_000 } },
};

/** With fewer, hardly any change could be told from noise, and the check would always pass. */
const MIN_ROUNDS_FOR_BASELINE = 3;

interface BenchOptions extends StudyOptions {
  readonly mode?: string[];
  readonly hotspot?: string | false;
  readonly baseline?: string;
  readonly compileSpeed?: boolean;
  readonly laterRuns?: boolean;
  readonly tolerance: number;
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    const modeHelp = `a configuration to compare, or one of ${BUILT_IN_MODES.join(', ')}; repeat it; the first is the reference`;
    command
      .option('--mode <name=options>', modeHelp, (text, earlier: string[] = []) => [...earlier, text])
      .option(
        '--hotspot <list>',
        `the references to run, of ${REFERENCE_NAMES.join(', ')} (default: all that are installed)`,
      )
      .option('--no-hotspot', 'run no references')
      .option('--later-runs', 'also time the third run in a row, which has what the first two have learnt')
      .option('--compile-speed', 'also time the JIT itself, warmed; a few seconds more for each cell that compiles')
      .option('--baseline <file>', 'compare with earlier results, and exit with 3 if a time has regressed')
      .option(
        '--tolerance <percent>',
        'the slowdown that --baseline lets pass',
        wholeNumber('--tolerance', 0, 1000),
        5,
      );
    defineStudy(defineWarming(command));
  },

  async run(command, java) {
    const options = command.opts<BenchOptions>();
    const ours = options.mode?.map((text) => parseMode(text, java.options)) ?? defaultModes(java.options);
    const shared = planStudy(options, java, DEFAULTS, ours);
    const isOursAlone = !shared.workloads.some(runsOnHotSpot);
    if (isOursAlone && options.hotspot) throw new InputError('HotSpot runs no images or MIDlets. Leave out --hotspot.');
    const hotSpot =
      options.hotspot === false || isOursAlone ? undefined : findHotSpot(options.hotspot, parseVmOptions(java.options));
    const modes = [...shared.modes, ...(hotSpot?.modes ?? [])];
    const twice = modes.find((mode, index) => modes.findIndex(({ name }) => name === mode.name) < index);
    if (twice) throw new InputError(`Two modes are called ${twice.name}. Give each its own name.`);
    const least = options.baseline === undefined || options.rounds ? shared.rounds.min : MIN_ROUNDS_FOR_BASELINE;
    const rounds = { ...shared.rounds, min: least };
    const { compileSpeed, laterRuns } = options;
    const settings = { ...shared.settings, laterRuns };
    const plan: Plan = { ...shared, command: 'bench', settings, modes, hotSpot, rounds, compileSpeed };
    const baseline =
      options.baseline === undefined ? undefined : readBaseline(options.baseline, options.tolerance / 100, plan);
    return conduct(plan, measureEveryCell, { ...options, baseline }, options.resume === true);
  },
};
