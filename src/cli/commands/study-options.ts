/** The options that `bench`, `tune` and `ablate` share, and the plan that follows from them. */
import { delimiter } from 'node:path';
import type { Command } from 'commander';
import type { Shard, Workload } from '../../../bench/results/format.ts';
import type { Plan, Rounds } from '../../../bench/run/plan.ts';
import { findWorkloads, TEST_CHOICES, WORKLOAD_NAMES } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { nodeFiles } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { parseLaunch } from '../../options/parse-launch.ts';
import { invalid, parseInteger } from '../../options/values.ts';
import type { JavaCommandLine } from '../java-command-line.ts';

const DEFAULT_TIMEOUT_SECONDS = 300;
/** Longer than this, and a timer overflows. */
const MAX_SECONDS = 2_000_000;
const SAMPLING = { full: { warmUpMs: 400, samples: 6 }, quick: { warmUpMs: 200, samples: 4 } };

export const ONE_OF_TEST_AND_PROGRAM = '--test chooses among the built-in tests. Give it or a program, not both.';
export const NEEDS_MAIN_CLASS = 'The class path needs a main class after it. Leave it out to run the built-in suite.';

export interface StudyOptions {
  readonly quick?: boolean;
  readonly test?: string[];
  readonly rounds?: number;
  readonly budget?: number;
  readonly warmUp?: number;
  readonly coldOnly?: boolean;
  readonly ignoreOutput?: boolean;
  readonly counters?: boolean;
  readonly timeout: number;
  readonly shard?: Shard;
  readonly resume?: boolean;
  readonly json?: string;
  readonly csv?: string;
  readonly html?: string;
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
  return command
    .option('--json <file>', 'write the results, which report can merge and redraw')
    .option('--csv <file>', 'write a row for each cell')
    .option('--html <file>', 'write a page with charts, which needs no network');
}

export function defineWarming(command: Command): Command {
  return command
    .option('--warm-up <ms>', 'warm each process for at least this long', wholeNumber('--warm-up', 0, 600_000))
    .option('--cold-only', 'measure no warmed times');
}

export function defineStudy(command: Command): Command {
  command
    .usage('[options] [VM options] [<main class> | -jar <app.jar>] [args]')
    .option('--quick', 'take under half a minute, with fewer tests and rounds')
    .option('--test <names>', `with no program, run only these: ${TEST_CHOICES.join(', ')}`, addToList)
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

function chooseWorkloads(tests: readonly string[] | undefined, java: JavaCommandLine, defaults: Defaults): Workload[] {
  if (java.program.length === 0) return findWorkloads(tests ?? defaults.tests);
  if (tests) throw new InputError(ONE_OF_TEST_AND_PROGRAM);
  const { options, mainClass, args } = parseLaunch([...java.options, ...java.program], createNodeHost());
  if (options.image !== undefined)
    throw new InputError('An image cannot be compared across modes and VMs. Give the program that it was made from.');
  if (!mainClass) throw new InputError(NEEDS_MAIN_CLASS);
  if (java.program[0] === mainClass && WORKLOAD_NAMES.includes(mainClass) && !nodeFiles.kind(`${mainClass}.class`)) {
    throw new InputError(
      `${mainClass} is a built-in test. Write --test=${mainClass}, or give -cp for a class of your own.`,
    );
  }
  const classPath = options.classPath.join(delimiter);
  return [{ kind: 'program', name: mainClass, options: [], classPath, mainClass, args: [...args] }];
}

export function planStudy(
  options: StudyOptions,
  java: JavaCommandLine,
  byPace: { readonly full: Defaults; readonly quick: Defaults },
): Omit<Plan, 'command' | 'modes'> {
  const pace = options.quick ? 'quick' : 'full';
  const defaults = byPace[pace];
  const { coldOnly = false, ignoreOutput = false, counters = false, warmUp = SAMPLING[pace].warmUpMs } = options;
  return {
    workloads: chooseWorkloads(options.test, java, defaults),
    settings: { warmUpMs: warmUp, samples: SAMPLING[pace].samples, coldOnly, ignoreOutput, counters },
    rounds: {
      min: options.rounds ?? defaults.rounds.min,
      // Whoever gives a budget means it to be used.
      max: options.rounds ?? (options.budget === undefined ? defaults.rounds.max : 100),
      budgetMs: options.budget === undefined ? defaults.rounds.budgetMs : options.budget * 1000,
    },
    timeoutMs: options.timeout * 1000,
    shard: options.shard,
    curves: options.json !== undefined || options.html !== undefined,
  };
}
