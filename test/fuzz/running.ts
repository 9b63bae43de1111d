/** Runs many untrusted programs in each VM process, under `Driver` or `Reflector`. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildZip } from '../classpath/zip-builder.ts';
import { draftFolder, PROJECT } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';
import { modeNamed } from '../support/modes.ts';
import { run } from '../support/process.ts';
import type { Classes } from '../verifier/java-base.ts';

export interface Subject {
  readonly main: string;
  readonly classes: Classes;
}

/** The name of a mode, or this. */
export const HOTSPOT = 'hotspot';
export const FAULT = 'FAULT';

const CORTADO = process.env.CORTADO_JS ?? join(PROJECT, 'dist', 'cortado.js');
/** How long a VM may be silent before it counts as hung. */
const SILENCE_MS = 30_000;

function commandOf(mode: string, patienceMs: number): string[] {
  const limits = ['-Xmx16m', '-Xss256k', `-Dpatience=${patienceMs}`];
  if (mode === HOTSPOT) return [requireJdk().java, '-Xint', '-XX:+UseSerialGC', '-XX:-UsePerfData', ...limits];
  return [process.env.CORTADO_NODE ?? process.execPath, CORTADO, ...modeNamed(mode).options, ...limits];
}

function killWhenSilent(child): void {
  const timer = setTimeout(() => child.kill('SIGKILL'), SILENCE_MS);
  child.stdout.on('data', () => timer.refresh());
  child.on('close', () => clearTimeout(timer));
  child.stdin.end();
}

/** The VM starts again after a program that is endless or brings it down. */
async function runAll(
  jar: string,
  driver: string,
  mains: readonly string[],
  [command, ...options]: string[],
): Promise<string[]> {
  const outcomes: string[] = [];
  while (outcomes.length < mains.length) {
    const names = mains.slice(outcomes.length).map((main) => main.replaceAll('/', '.'));
    const args = [...options, '-cp', jar, driver, ...names];
    const { stdout, stderr, exit } = await run(command, args, { stdin: killWhenSilent, seconds: 3600 });
    const lines = stdout.split(/\r?\n/).filter((line, index) => line.startsWith(`${names[index]} `));
    outcomes.push(...lines.map((line) => line.slice(line.indexOf(' ') + 1)));
    if (exit === 0 && stderr === '' && lines.length > 0) continue;
    const fault = `${FAULT} (${exit === 'signal SIGKILL' ? 'hung' : exit}): ${stderr.slice(0, 600)}`;
    outcomes[Math.min(outcomes.length, mains.length - 1)] = fault;
  }
  return outcomes;
}

export function jarOf(harness: Classes, subjects: readonly Subject[]): Uint8Array {
  const classes = [harness, ...subjects.map((subject) => subject.classes)].flatMap((each) => [...each]);
  return buildZip(Object.fromEntries(classes.map(([name, bytes]) => [`${name}.class`, bytes])));
}

/**
 * For each subject, its outcome by mode: how it ended and its sum, `endless` if it ran for `patienceMs`, or a fault of
 * the VM.
 */
export async function runSubjects(
  harness: Classes,
  subjects: readonly Subject[],
  modes: readonly string[],
  patienceMs = 20_000,
  driver = 'Driver',
): Promise<Record<string, string>[]> {
  const folder = draftFolder();
  try {
    const jar = join(folder, 'subjects.jar');
    writeFileSync(jar, jarOf(harness, subjects));
    const mains = subjects.map(({ main }) => main);
    const columns: string[][] = [];
    for (const mode of modes) columns.push(await runAll(jar, driver, mains, commandOf(mode, patienceMs)));
    return subjects.map((_, row) => Object.fromEntries(modes.map((mode, column) => [mode, columns[column][row]])));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
