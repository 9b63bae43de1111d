/** Runs a random program in one configuration, in a worker, and compares it with HotSpot. */
import { differences } from '../support/compare.ts';
import { classesOf } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { type Program, words } from '../support/programs.ts';
import { CORTADO, NODE, runHotSpot } from '../support/vms.ts';
import type { Configuration, Tier } from './configurations.ts';
import type { Job, JobOutcome, Workers } from './workers.ts';

const STDERR_LINES_SHOWN = 8;

/** What the statistics must show, or the run has not tested what it was meant to. */
const EVIDENCE: Record<Tier, (stats: JobOutcome['stats']) => boolean> = {
  interpreter: ({ compilations }) => !compilations,
  micro: ({ compilations, microCompilations }) => microCompilations > 0 && microCompilations === compilations,
  opt: ({ compilations, microCompilations }) => compilations > 2 * microCompilations,
  tiered: ({ microCompilations, promotions }) => microCompilations > 0 && promotions > 0,
};

export function jobFor(program: Program, configuration: Configuration, shared: readonly string[] = []): Job {
  const { options, stress, release } = configuration;
  const home = options.includes('--library=jdk') ? [`--java-home=${requireJdk(release).home}`] : [];
  return {
    classPath: [classesOf(program)],
    options: [...options, ...home, ...shared],
    mainClass: program.mainClass,
    args: configuration.args ?? words(program.header[stress ? 'stress-args' : 'args']),
  };
}

function missingEvidence(tier: Tier, { stats }: JobOutcome): string[] {
  if (EVIDENCE[tier](stats)) return [];
  const counts = ['compilations', 'microCompilations', 'promotions'].map((name) => `${name} is ${stats[name]}`);
  return [`The run was meant for the tier "${tier}", but ${counts.join(', ')}.`];
}

/** A report that ends with the command to repeat the run, or `''` if all is well. `shared` options go to both VMs. */
export async function trial(
  workers: Workers,
  program: Program,
  configuration: Configuration,
  shared: readonly string[] = [],
): Promise<string> {
  const job = jobFor(program, configuration, shared);
  const expected = await runHotSpot(program, { args: job.args, release: configuration.release, options: shared });
  if (expected.exit !== 0) return `The program fails on HotSpot.\n${expected.stderr}`;
  const actual = await workers.run(job);
  const found = differences(program, expected, actual);
  const problems = found.length > 0 ? found : missingEvidence(configuration.tier, actual);
  if (problems.length === 0) return '';
  const stderr = actual.stderr.split('\n').filter(Boolean).slice(0, STDERR_LINES_SHOWN);
  const command = [
    'CORTADO_CHECK=1',
    NODE,
    CORTADO,
    ...job.options,
    '-cp',
    ...job.classPath,
    job.mainClass,
    ...job.args,
  ];
  return [...problems, ...stderr.map((line) => `stderr: ${line}`), command.join(' ')].join('\n');
}
