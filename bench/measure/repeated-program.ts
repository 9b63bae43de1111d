/** Times a program warm, by having `suite.Repeater` call its main method again and again in one process. */
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { SUITE_JAR } from '../package-file.ts';
import type { Program } from '../results/format.ts';
import { CellFailure, type Instruments, type Trial } from './guest.ts';
import { iterationMs, parseBatch, toSeries, type WarmRun } from './timeline.ts';
import { runToEnd, type WholeRun } from './whole-run.ts';

const MAIN_DESCRIPTOR = '([Ljava/lang/String;)V';
/** A large program is still being compiled after many calls, so its warm-up grows with its cold time. */
const COLD_RUNS_OF_WARM_UP = 6;

const NOT_REPEATABLE = {
  image: 'main cannot be called again in an image',
  MIDlet: 'a MIDlet has no main method to call again',
  module: 'main cannot be called again in a module. Give a class path instead',
  'source file': 'a source file is compiled in each run. Give its class instead',
};

/** Writes the class that makes the call. It is in the main class's package, since that class need not be public. */
function writeCaller(mainClass: string, directory: string): string {
  const target = mainClass.replaceAll('.', '/');
  const name = `${target}$CortadoCaller`;
  const bytes = new ClassBuilder(name, { superName: 'suite/Repeater' })
    .defaultConstructor()
    .method(Access.PUBLIC, 'callMain', MAIN_DESCRIPTOR, (code) =>
      code.op('aload_1').invoke('invokestatic', target, 'main', MAIN_DESCRIPTOR).op('return'),
    )
    .build();
  const path = join(directory, `${name}.class`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return name.replaceAll('/', '.');
}

/**
 * Gives the reason instead, if the program cannot be repeated. `once` is a run of its own, whose output each call must
 * print again.
 */
export async function runRepeated(
  trial: Trial,
  program: Program,
  once: WholeRun,
  instruments: Instruments,
): Promise<WarmRun | string> {
  const form = trial.mode.image === undefined ? program.form : 'image';
  if (form) return NOT_REPEATABLE[form];
  const { samples, ignoreOutput } = trial.settings;
  const warmUpMs = Math.max(
    trial.settings.warmUpMs,
    trial.mode.interprets ? 0 : Math.round(COLD_RUNS_OF_WARM_UP * once.ms),
  );
  const directory = mkdtempSync(join(trial.scratch, 'caller-'));
  const classPath = [program.classPath ?? [], directory, SUITE_JAR].flat().join(delimiter);
  const own = [writeCaller(program.mainClass, directory), String(warmUpMs), String(samples)];
  let run: WholeRun;
  try {
    run = await runToEnd(trial, ['-cp', classPath, 'suite.Repeater', ...own, ...program.args], instruments);
  } catch (error) {
    if (error instanceof CellFailure) return `calling main repeatedly ${error.kind} (${error.message})`;
    throw error;
  }
  const report = /^suite\.Repeater (.*) warm (.*)$/m.exec(run.stderr);
  if (!report) return 'the program calls System.exit, so main cannot be called again';
  const [warming, warm] = report
    .slice(1)
    .map((times) => times.split(' ').map((pair) => parseBatch(...(pair.split(',') as [string, string]), 1)));
  const batches = [...warming, ...warm];
  if (!ignoreOutput) {
    if (!run.stdout || !once.stdout) return 'the program prints too much to compare; see --ignore-output';
    const { length } = once.stdout;
    const same =
      run.stdout.length === length * batches.length && run.stdout.equals(Buffer.alloc(run.stdout.length, once.stdout));
    if (!same) return 'main prints something else when it is called again';
  }
  return { warmMs: warm.map(iterationMs), batches, series: toSeries(batches) };
}
