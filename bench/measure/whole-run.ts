/** Times a process from its start to its exit. */
import { createHash } from 'node:crypto';
import { SUITE_JAR } from '../package-file.ts';
import type { Workload } from '../results/format.ts';
import { CellFailure, Guest, type Instruments, type Trial } from './guest.ts';
import { COLD_ITERATIONS, harnessCommand } from './suite-test.ts';

const STDOUT_KEPT = 32 * 1024 * 1024;

export interface WholeRun {
  readonly ms: number;
  /** The SHA-256 of standard output. */
  readonly digest: string;
  /** Undefined if there was too much to keep. */
  readonly stdout: Buffer | undefined;
  readonly stderr: string;
}

export async function runToEnd(trial: Trial, command: readonly string[], instruments: Instruments): Promise<WholeRun> {
  const guest = new Guest(trial, command, instruments);
  const hash = createHash('sha256');
  const chunks: Buffer[] = [];
  let length = 0;
  guest.child.stdin.end();
  guest.child.stdout.on('data', (chunk: Buffer) => {
    hash.update(chunk);
    length += chunk.length;
    if (length <= STDOUT_KEPT) chunks.push(chunk);
  });
  const ms = await guest.ended;
  const stdout = length <= STDOUT_KEPT ? Buffer.concat(chunks) : undefined;
  return { ms, digest: hash.digest('hex'), stdout, stderr: guest.stderr };
}

/** The first run on a library fills Cortado's caches and the system's, which must not count against the first cell. */
export async function prime(trial: Trial): Promise<void> {
  try {
    await runToEnd(trial, ['-cp', SUITE_JAR, 'suite.MainLoop', '1'], {});
  } catch (error) {
    // The measured run will fail too, and say why.
    if (!(error instanceof CellFailure)) throw error;
  }
}

function coldCommand(workload: Workload): string[] {
  if (workload.kind === 'test') return harnessCommand(`--iterations=${COLD_ITERATIONS}`, workload.name);
  return ['-cp', workload.classPath ?? SUITE_JAR, workload.mainClass, ...workload.args];
}

/** Runs a program once, or a test for a fixed number of iterations. `output` is what all modes must agree on. */
export async function runCold(trial: Trial, instruments: Instruments): Promise<WholeRun & { output: string }> {
  const run = await runToEnd(trial, coldCommand(trial.workload), instruments);
  if (trial.workload.kind === 'program') return { ...run, output: run.digest };
  const checksum = /^-?\d+$/m.exec(run.stdout?.toString() ?? '');
  if (!checksum) throw new CellFailure('wrong output', 'the harness printed no checksum');
  return { ...run, output: checksum[0] };
}
