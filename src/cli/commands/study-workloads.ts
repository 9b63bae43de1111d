/** The workloads of a study: built-in tests, the program on the command line, or those of a suite file. */
import { basename, delimiter, dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { sharedOptions } from '../../../bench/hotspot.ts';
import { parseVmOptions } from '../../../bench/modes.ts';
import type { Program, Workload } from '../../../bench/results/format.ts';
import { compileScorePattern } from '../../../bench/scores/rule.ts';
import { type Entry, type Field, mistakeAt, parseSuiteFile } from '../../../bench/suite-file.ts';
import { findWorkloads, WORKLOAD_NAMES } from '../../../bench/workloads.ts';
import { InputError } from '../../host/input-error.ts';
import { nodeFiles } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { readFile } from '../../host/read-file.ts';
import { splitArguments } from '../../options/argument-file.ts';
import { findForm } from '../../options/option-forms.ts';
import type { VmOptions } from '../../options/options.ts';
import { parseLaunch } from '../../options/parse-launch.ts';
import { type JavaCommandLine, separateArguments } from '../java-command-line.ts';

export const ONE_OF_TEST_AND_PROGRAM = '--test chooses among the built-in tests. Give it or a program, not both.';
export const NEEDS_MAIN_CLASS = 'The class path needs a main class after it. Leave it out to run the built-in suite.';

export interface WorkloadOptions {
  readonly test?: string[];
  readonly suite?: string;
  readonly score?: string;
  readonly lowerIsBetter?: boolean;
  readonly objective?: string;
}

function formOf({ image, runsMidlet, launch }: VmOptions, mainClass: string): Program['form'] {
  if (image !== undefined) return 'image';
  if (runsMidlet) return 'MIDlet';
  if (launch.kind === 'module') return 'module';
  return launch.kind === 'source' || mainClass.endsWith('.java') ? 'source file' : undefined;
}

function programOf(java: JavaCommandLine): Program {
  const { options, mainClass, args } = parseLaunch([...java.options, ...java.program], createNodeHost());
  if (!mainClass) throw new InputError(NEEDS_MAIN_CLASS);
  const classPath = options.classPath.join(delimiter);
  const launch = java.program.slice(0, java.program.length - args.length);
  const form = formOf(options, mainClass);
  const name = form === 'MIDlet' ? basename(options.classPath[0]) : mainClass;
  return { kind: 'program', name, options: [], classPath, mainClass, args: [...args], launch, form };
}

function ruleOf({ score, lowerIsBetter = false }: WorkloadOptions): Program['score'] {
  if (score === undefined && lowerIsBetter)
    throw new InputError('--lower-is-better turns round the scores of --score=REGEX. The known formats need neither.');
  if (score === undefined) return undefined;
  compileScorePattern(score, `--score=${score}`);
  return { pattern: score, lowerIsBetter };
}

/** The command is read in its own directory, where its jar and its argument files are. */
function commandIn(directory: string, command: string, path: string): Program {
  const home = process.cwd();
  process.chdir(directory);
  try {
    const words = splitArguments(command, path);
    const { own, java } = separateArguments(/^(java|cortado)$/.test(words[0]) ? words.slice(1) : words, new Command());
    // This says what is wrong with an option that nobody knows.
    for (const word of own) findForm(word);
    if (java.program.length === 0) throw new InputError('the command needs a main class, or -jar and a jar.');
    const hotSpotOptions = sharedOptions(parseVmOptions(java.options));
    return { ...programOf(java), options: java.options, hotSpotOptions, directory };
  } finally {
    process.chdir(home);
  }
}

function workloadOf(entry: Entry, path: string, usualRule: Program['score']): Program {
  const read = <Result>({ value, line }: Field, parse: (value: string) => Result): Result => {
    try {
      return parse(value);
    } catch (error) {
      throw error instanceof InputError ? mistakeAt(path, line, error.message) : error;
    }
  };
  const { name, line, command, score, objective, 'lower-is-better': turned } = entry;
  if (!command) throw mistakeAt(path, line, `${name} needs a line such as command = -jar app.jar.`);
  const directory = read(entry.directory ?? { value: '.', line }, (value) => {
    const found = resolve(dirname(path), value);
    if (nodeFiles.kind(found) !== 'directory') throw new InputError(`there is no directory ${found}.`);
    return found;
  });
  if (score) read(score, (value) => compileScorePattern(value, 'the score'));
  const pattern = score?.value ?? usualRule?.pattern;
  const lowerIsBetter = turned
    ? read(turned, (value) => {
        if (pattern === undefined)
          throw new InputError('lower-is-better needs a score. The known formats need neither.');
        if (!/^(yes|no|true|false)$/i.test(value)) throw new InputError('lower-is-better is yes or no.');
        return /^(yes|true)$/i.test(value);
      })
    : !score && usualRule?.lowerIsBetter === true;
  const program = read(command, (value) => commandIn(directory, value, path));
  const rule = pattern === undefined ? undefined : { pattern, lowerIsBetter };
  return { ...program, name, score: rule, objective: objective?.value };
}

function suiteWorkloads(path: string, options: WorkloadOptions): Workload[] {
  if (nodeFiles.kind(path) !== 'file') throw new InputError(`--suite=${path} names no file.`);
  const tests = options.test ? findWorkloads(options.test) : [];
  const rule = ruleOf(options);
  const own = parseSuiteFile(readFile(nodeFiles, path), path).map((entry) => {
    if (!tests.some(({ name }) => name === entry.name)) return workloadOf(entry, path, rule);
    throw mistakeAt(path, entry.line, `--test has a workload called ${entry.name} too. Give this one another name.`);
  });
  return [...tests, ...own];
}

/** `usualTests` run if nothing else is named. */
export function chooseWorkloads(
  options: WorkloadOptions,
  java: JavaCommandLine,
  usualTests: readonly string[],
): Workload[] {
  const hasProgram = java.program.length > 0;
  if (options.suite !== undefined) {
    if (hasProgram) throw new InputError('--suite names the programs. Give it or a program, not both.');
    return suiteWorkloads(options.suite, options);
  }
  const score = ruleOf(options);
  if (!hasProgram) {
    if (score) throw new InputError('--score reads what a program prints. Give one, or --suite.');
    return findWorkloads(options.test ?? usualTests);
  }
  if (options.test) throw new InputError(ONE_OF_TEST_AND_PROGRAM);
  const program = programOf(java);
  const { mainClass } = program;
  if (java.program[0] === mainClass && WORKLOAD_NAMES.includes(mainClass) && !nodeFiles.kind(`${mainClass}.class`)) {
    throw new InputError(
      `${mainClass} is a built-in test. Write --test=${mainClass}, or give -cp for a class of your own.`,
    );
  }
  return [{ ...program, score, objective: options.objective }];
}
