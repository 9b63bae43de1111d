/** The options that `bench`, `tune` and `ablate` share, and the plan that follows from them. */
import { type Command, Option } from 'commander';
import { pointOf } from '../../../bench/jit-settings.ts';
import { checkImage, withAbsolutePaths } from '../../../bench/modes.ts';
import { withholdVariables } from '../../../bench/option-variables.ts';
import type { Outputs } from '../../../bench/report/publish.ts';
import { METRICS, type Mode, type Settings, type Shard } from '../../../bench/results/format.ts';
import { pairsOf } from '../../../bench/results/pairs.ts';
import type { Plan, Rounds } from '../../../bench/run/plan.ts';
import { TEST_CHOICES } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { invalid, parseChoice, parseInteger } from '../../options/values.ts';
import type { JavaCommandLine } from '../java-command-line.ts';
import { chooseWorkloads, type WorkloadOptions } from './study-workloads.ts';

export { NEEDS_MAIN_CLASS, ONE_OF_TEST_AND_PROGRAM } from './study-workloads.ts';

const DEFAULT_TIMEOUT_SECONDS = 300;
/** Longer than this, and a timer overflows. */
const MAX_SECONDS = 2_000_000;
const SAMPLING = { full: { warmUpMs: 400, samples: 6 }, quick: { warmUpMs: 200, samples: 4 } };

export type RankingOptions = Pick<Settings, 'metric' | 'objective'>;

export interface StudyOptions extends WorkloadOptions, Omit<Outputs, 'baseline'> {
  readonly metric?: Settings['metric'];
  readonly quick?: boolean;
  readonly rounds?: number;
  readonly budget?: number;
  readonly warmUp?: number;
  readonly coldOnly?: boolean;
  readonly ignoreOutput?: boolean;
  readonly counters?: boolean;
  readonly timeout: number;
  readonly shard?: Shard;
  readonly resume?: boolean;
}

/** What a command does when it is not told otherwise. */
export interface Defaults {
  readonly tests: readonly string[];
  readonly rounds: Rounds;
}

export function wholeNumber(option: string, min: number, max: number): (text: string) => number {
  return (text) => parseInteger(`${option}=${text}`, text, { min, max });
}

function seconds(option: string): (text: string) => number {
  return (text) => {
    if (/^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= MAX_SECONDS) return Number(text);
    throw invalid(`${option}=${text}`, `give a number of seconds, above 0 and up to ${MAX_SECONDS}.`);
  };
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw invalid(`--shard=${text}`, 'give I/N with I from 1 to N, such as 2/4.');
}

export function addToList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',')];
}

export function defineOutputs(command: Command): Command {
  const metricHelp = 'rank by printed score, by wall time or by cpu time (default: score if there is one, else time)';
  return command
    .option('--metric <name>', metricHelp, (text) => parseChoice(`--metric=${text}`, text, METRICS))
    .option('--objective <name>', 'the score to rank by (default: the overall one, else the geometric mean)')
    .option('--json <file>', 'write the results, which report can merge and redraw')
    .option('--csv <file>', 'write a row for each score of each cell')
    .option('--iterations-csv <file>', 'write the time of each iteration')
    .option('--svg <directory>', 'write each chart as an SVG file')
    .option('--html <file>', 'write a page with charts, which needs no network');
}

export function warmUpOption(help: string): Option {
  return new Option('--warm-up <ms>', help).argParser(wholeNumber('--warm-up', 0, 600_000));
}

export function defineWarming(command: Command): Command {
  return command
    .addOption(warmUpOption('warm each process for at least this long'))
    .option('--cold-only', 'measure no warmed times');
}

export function defineStudy(command: Command): Command {
  command
    .usage('[options] [VM options] [<main class> | -jar <app.jar> | <app.jad> | --image=<file>] [args]')
    .option('--quick', 'take under half a minute, with fewer tests and rounds')
    .option('--test <names>', `with no program, run only these: ${TEST_CHOICES.join(', ')}`, addToList)
    .option('--suite <file>', 'run the programs that this file names')
    .option('--score <regex>', 'read scores with this, by its groups (?<value>...) and, if it has one, (?<name>...)')
    .option('--lower-is-better', 'the scores of --score are times or other costs')
    .option('--rounds <n>', 'run each cell this many times, whatever the budget', wholeNumber('--rounds', 1, 1000))
    .option('--budget <seconds>', 'add rounds while they fit in this time', seconds('--budget'))
    .option('--ignore-output', 'let the output of the program differ from run to run')
    .option('--counters', 'also read CPU time, cycles, instructions and interpreted bytecodes')
    .option(
      '--timeout <seconds>',
      'give up on a process after this long',
      seconds('--timeout'),
      DEFAULT_TIMEOUT_SECONDS,
    )
    .option('--shard <i/n>', 'run the i-th of n shares, counting from 1', parseShard)
    .option('--resume', 'go on from an interrupted run of the same command');
  return defineOutputs(command);
}

export function checkRanking({ metric = 'score', objective }: RankingOptions): void {
  if (objective !== undefined && metric !== 'score')
    throw new InputError(`--objective picks a score, but --metric=${metric} ranks by a clock. Give one of them.`);
}

/** `modes` are Cortado's. */
export function planStudy(
  options: StudyOptions,
  java: JavaCommandLine,
  byPace: { readonly full: Defaults; readonly quick: Defaults },
  modes: readonly Mode[],
): Omit<Plan, 'command'> {
  const pace = options.quick ? 'quick' : 'full';
  const defaults = byPace[pace];
  const { ignoreOutput = false, counters = false, warmUp = SAMPLING[pace].warmUpMs, metric } = options;
  checkRanking(options);
  const withheld = withholdVariables();
  const workloads = chooseWorkloads(options, java, defaults.tests);
  for (const pair of pairsOf(workloads, modes)) checkImage(pair);
  // A guest times its own iterations, and only by the wall clock.
  const coldOnly = options.coldOnly === true || metric === 'cpu';
  // A single program carries its own objective, so that `report` can join it with others.
  const objective = java.program.length > 0 ? undefined : options.objective;
  return {
    workloads,
    modes: options.suite === undefined ? [...modes] : modes.map(withAbsolutePaths),
    defaults: pointOf(java),
    suiteFile: options.suite,
    withheld,
    settings: {
      warmUpMs: warmUp,
      samples: SAMPLING[pace].samples,
      coldOnly,
      ignoreOutput,
      counters,
      metric,
      objective,
    },
    rounds: {
      min: options.rounds ?? defaults.rounds.min,
      // Whoever gives a budget means it to be used.
      max: options.rounds ?? (options.budget === undefined ? defaults.rounds.max : 100),
      budgetMs: options.budget === undefined ? defaults.rounds.budgetMs : options.budget * 1000,
    },
    timeoutMs: options.timeout * 1000,
    shard: options.shard,
    curves: [options.json, options.html, options.svg].some((path) => path !== undefined),
  };
}
