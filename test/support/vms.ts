/** Runs a compiled test program on Cortado, and on HotSpot for reference. */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, draftFolder, PROJECT, publish } from './cache.ts';
import { classesOf } from './compile.ts';
import { type Jdk, requireJdk } from './jdk.ts';
import { type Outcome, type RunOptions, run } from './process.ts';
import { type Program, words } from './programs.ts';

export interface Launch extends RunOptions {
  /** VM options, after the ones of the program's header. */
  readonly options?: readonly string[];
  /** The program's arguments, instead of the ones of its header. */
  readonly args?: readonly string[];
  /** The least release of the JDK to run it with, if that is later than the program needs. */
  readonly release?: number;
}

export interface CortadoOutcome extends Outcome {
  /** What `--stats` wrote, if the VM got that far. */
  readonly stats: Readonly<Record<string, number>> | undefined;
  /** The command line that repeats the run. */
  readonly command: string;
}

export const NODE = process.env.CORTADO_NODE ?? process.execPath;
export const CORTADO = process.env.CORTADO_JS ?? join(PROJECT, 'dist', 'cortado.js');

/** A JDK's library would follow the locale. */
const IN_UTF_8 = ['-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8', '-Dstderr.encoding=UTF-8'];

/** These make HotSpot start quickly, print UTF-8, and keep the messages and traces of exceptions in hot code. */
export const HOTSPOT_OPTIONS = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-XX:-OmitStackTraceInFastThrow',
  ...IN_UTF_8,
];

function commandLine(program: Program, vm: 'cortado' | 'hotspot', launch: Launch): string[] {
  const { header, mainClass } = program;
  const options = [...words(header.options), ...words(header[vm]), ...(launch.options ?? [])];
  return [...options, '-cp', classesOf(program), mainClass, ...(launch.args ?? words(header.args))];
}

function jdkFor(program: Program, { release = 0 }: Launch): Jdk {
  return requireJdk(Math.max(program.release, release));
}

function inputOf({ header }: Program): string {
  return header.stdin === undefined ? '' : JSON.parse(header.stdin);
}

export async function runCortado(program: Program, launch: Launch): Promise<CortadoOutcome> {
  const { library } = program.header;
  const given = launch.options ?? [];
  const onJdk = library === undefined ? given.includes('--library=jdk') : library === 'jdk';
  const chosen = onJdk ? [`--java-home=${jdkFor(program, launch).home}`, ...IN_UTF_8] : ['--library=embedded'];
  const options = [...chosen, ...given.filter((option) => !option.startsWith('--library='))];
  const args = commandLine(program, 'cortado', { ...launch, options });
  const scratch = draftFolder();
  const file = join(scratch, 'stats.json');
  try {
    const outcome = await run(NODE, [CORTADO, `--stats=${file}`, ...args], {
      stdin: inputOf(program),
      ...launch,
    });
    const stats = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
    return { ...outcome, stats, command: [NODE, CORTADO, ...args].join(' ') };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const references = new Map<string, Promise<Outcome>>();

async function reference(folder: string, produce: () => Promise<Outcome>): Promise<Outcome> {
  if (existsSync(folder)) return JSON.parse(readFileSync(join(folder, 'outcome.json'), 'utf8'));
  const outcome = await produce();
  if (typeof outcome.exit !== 'number') throw new Error(`HotSpot gave no reference: ${outcome.exit}.`);
  const draft = draftFolder();
  writeFileSync(join(draft, 'outcome.json'), JSON.stringify(outcome));
  publish(draft, folder);
  return outcome;
}

/** HotSpot's outcome, from the cache if it has run the same classes in the same way before. */
export function runHotSpot(
  program: Program,
  launch: Pick<Launch, 'options' | 'args' | 'release'> = {},
): Promise<Outcome> {
  const args = [...HOTSPOT_OPTIONS, ...commandLine(program, 'hotspot', launch)];
  const stdin = inputOf(program);
  const { java, version } = jdkFor(program, launch);
  const folder = cacheFolder([java, version, stdin, ...args]);
  const outcome = references.get(folder) ?? reference(folder, () => run(java, args, { stdin }));
  references.set(folder, outcome);
  return outcome;
}
