/** Compiles test programs, each into a cached folder of its own, with one javac process for each JDK. */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder, draftFolder, PROJECT, publish } from './cache.ts';
import { type Jdk, requireJdk } from './jdk.ts';
import { run } from './process.ts';
import { type Program, words } from './programs.ts';

const BATCH_COMPILER = join(PROJECT, 'test', 'support', 'BatchCompiler.java');
const ERRORS = 'errors.txt';

function folderOf(program: Program): string {
  const { home, version } = requireJdk(program.release);
  const files = [program.built, program.resources].flatMap((byName) => Object.entries(byName).flat());
  return cacheFolder([home, version, JSON.stringify(program.passes), ...files]);
}

function write(file: string, content: string | Uint8Array): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

/** Lays a program out in `draft`, and returns the batch compiler's jobs for it. */
function prepare(program: Program, draft: string): string[] {
  const classes = join(draft, 'classes');
  mkdirSync(classes);
  for (const [name, bytes] of Object.entries(program.built)) write(join(classes, `${name}.class`), bytes);
  for (const [name, text] of Object.entries(program.resources)) write(join(classes, name), text);
  const options = ['-encoding', 'UTF-8', '-proc:none', '-cp', classes, '-d', classes, ...words(program.header.javac)];
  return program.passes.map((sources, pass) => {
    const files = Object.entries(sources).map(([name, text]) => write(join(draft, `pass${pass + 1}`, name), text));
    return [join(draft, ERRORS), ...options, ...files].join('\t');
  });
}

async function compileWith(jdk: Jdk, programs: readonly Program[]): Promise<void> {
  const drafts = programs.map((program) => ({ program, draft: draftFolder() }));
  const stdin = drafts.flatMap(({ program, draft }) => prepare(program, draft)).join('\n');
  const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xss16m'];
  const { exit, stderr } = await run(jdk.java, [...quickStart, BATCH_COMPILER], { stdin, seconds: 280 });
  if (exit !== 0) throw new Error(`The compiler of ${jdk.home} failed (${exit}):\n${stderr}`);
  for (const { program, draft } of drafts) {
    for (const name of words(program.header.delete)) rmSync(join(draft, 'classes', `${name}.class`), { force: true });
    publish(draft, folderOf(program));
  }
}

export async function compile(programs: readonly Program[]): Promise<void> {
  const missing = programs.filter((program) => !existsSync(folderOf(program)));
  const jdkOf = (program: Program) => requireJdk(program.release);
  const compileAllFor = (jdk: Jdk) =>
    compileWith(
      jdk,
      missing.filter((program) => jdkOf(program) === jdk),
    );
  await Promise.all([...new Set(missing.map(jdkOf))].map(compileAllFor));
}

/** The class path of a compiled program. A program that javac refused fails here, so that it fails alone. */
export function classesOf(program: Program): string {
  const folder = folderOf(program);
  const errors = join(folder, ERRORS);
  if (existsSync(errors)) throw new Error(`${program.id} does not compile:\n${readFileSync(errors, 'utf8')}`);
  return join(folder, 'classes');
}
