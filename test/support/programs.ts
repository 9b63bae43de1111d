/** Reads the test programs of `test/java/<topic>` and the headers that say how to run them. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROJECT } from './cache.ts';
import { OLDEST_RELEASE } from './jdk.ts';

/** Every key of a header. docs/testing.md says what each means. */
const KEYS = [
  'options',
  'cortado',
  'hotspot',
  'javac',
  'args',
  'stress-args',
  'stdin',
  'release',
  'library',
  'compare',
  'expect',
  'delete',
  'driver',
  'quick',
] as const;

export type Header = { readonly [Key in (typeof KEYS)[number]]?: string };

/** Contents by relative path. */
export type Files<Content> = Readonly<Record<string, Content>>;

export interface Program {
  /** `topic/Name` */
  readonly id: string;
  readonly mainClass: string;
  readonly header: Header;
  readonly release: number;
  /** Class files that javac cannot make, by internal name. The sources can refer to them. */
  readonly built: Files<Uint8Array>;
  /** Other files for the class path. */
  readonly resources: Files<string>;
  /** Sources that are compiled in turn, each set over the classes of the one before. */
  readonly passes: readonly Files<string>[];
}

const JAVA_TESTS = join(PROJECT, 'test', 'java');
const SUM = readFileSync(join(PROJECT, 'test', 'support', 'Sum.java'), 'utf8');

export function words(value: string | undefined): string[] {
  return value?.split(/\s+/).filter(Boolean) ?? [];
}

function parseHeader(id: string, source: string): Header {
  const comment = /^(?:\/\/.*\r?\n)*/.exec(source)?.[0] ?? '';
  const entries = [...comment.matchAll(/^\/\/ ([a-z-]+): (.*?)\r?$/gm)].map(([, key, value]) => [key, value]);
  const unknown = entries.find(([key]) => !KEYS.some((known) => known === key));
  if (unknown) throw new Error(`${id} has the header key "${unknown[0]}"; the keys are ${KEYS.join(', ')}.`);
  return Object.fromEntries(entries);
}

export function defineProgram(
  id: string,
  source: string,
  extras: { built?: Files<Uint8Array>; with?: Files<string>; later?: Files<string>; resources?: Files<string> } = {},
): Program {
  const mainClass = id.slice(id.lastIndexOf('/') + 1);
  const header = parseHeader(id, source);
  const first = { [`${mainClass}.java`]: source, ...(/\bSum\./.test(source) && { 'Sum.java': SUM }), ...extras.with };
  return {
    id,
    mainClass,
    header,
    release: Number(header.release ?? OLDEST_RELEASE),
    built: extras.built ?? {},
    resources: extras.resources ?? {},
    passes: extras.later ? [first, extras.later] : [first],
  };
}

function filesUnder(folder: string): Files<string> | undefined {
  if (!existsSync(folder)) return undefined;
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

async function defaultExport<T>(file: string): Promise<T | undefined> {
  return existsSync(file) ? (await import(pathToFileURL(file).href)).default : undefined;
}

export async function loadProgram(id: string): Promise<Program> {
  const base = join(JAVA_TESTS, id);
  const source = (await defaultExport<string>(`${base}.java.ts`)) ?? readFileSync(`${base}.java`, 'utf8');
  return defineProgram(id, source, {
    built: await defaultExport(`${base}.classes.ts`),
    with: filesUnder(join(base, 'with')),
    later: filesUnder(join(base, 'later')),
    resources: filesUnder(join(base, 'resources')),
  });
}

/** The programs that `names` select, each being a topic, a program's name or `topic/Name`; or all of them. */
export function loadPrograms(names: readonly string[] = []): Promise<Program[]> {
  const ids = readdirSync(JAVA_TESTS)
    .filter((topic) => statSync(join(JAVA_TESTS, topic)).isDirectory())
    .flatMap((topic) => readdirSync(join(JAVA_TESTS, topic)).map((file) => `${topic}/${file}`))
    .flatMap((file) => /^(.+)\.java(?:\.ts)?$/.exec(file)?.[1] ?? [])
    .sort();
  const selects = (name: string, id: string) => id === name || id.split('/').includes(name);
  const unknown = names.find((name) => !ids.some((id) => selects(name, id)));
  if (unknown !== undefined) throw new Error(`test/java has no topic or program called ${unknown}.`);
  return Promise.all(
    ids.filter((id) => names.length === 0 || names.some((name) => selects(name, id))).map(loadProgram),
  );
}
