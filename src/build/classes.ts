/**
 * `npm run build:classes`: compiles the Java that is committed as jars, so that running Cortado needs no JDK.
 * With `--check`, it writes nothing and fails if a jar differs from its sources.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';

/** Other releases of javac order constants differently, so the bytes are reproducible with this one only. */
const JAVAC_RELEASE = 17;

interface Target {
  readonly sources: string;
  readonly jar: string;
  readonly flags: readonly string[];
  /** The jar of an earlier target, which this one is compiled against. */
  readonly uses?: string;
}

const TARGETS: readonly Target[] = [
  {
    sources: 'src/library/embedded/java',
    jar: 'src/library/embedded/classes.jar',
    // The boot path holds no classes, so the library cannot lean on anything that it does not define.
    flags: [
      ...['-source', '8', '-target', '8', '-bootclasspath', 'src/library/embedded/compile-only'],
      ...['-sourcepath', 'src/library/embedded/compile-only', '-implicit:none'],
    ],
  },
  { sources: 'bench/java', jar: 'bench/suite.jar', flags: ['--release', '8'] },
  { sources: 'bench/idioms', jar: 'bench/idioms.jar', flags: ['--release', '17'], uses: 'bench/suite.jar' },
  { sources: 'src/playground/javac/java', jar: 'src/playground/javac/driver.jar', flags: ['--release', '17'] },
];

function findJavac(): string {
  const { JAVA_HOME } = process.env;
  const candidates = JAVA_HOME ? [join(JAVA_HOME, 'bin', 'javac'), 'javac'] : ['javac'];
  const javac = candidates.find((command) =>
    spawnSync(command, ['-version'], { encoding: 'utf8' }).stdout?.startsWith(`javac ${JAVAC_RELEASE}`),
  );
  if (!javac) throw new Error(`The jars are built with JDK ${JAVAC_RELEASE}'s javac. Set JAVA_HOME to that JDK.`);
  return javac;
}

/** Sorted paths below `directory`, with forward slashes. */
function listFiles(directory: string, extension: string): string[] {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(extension))
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
}

function buildJar(javac: string, target: Target): Uint8Array {
  const output = mkdtempSync(join(tmpdir(), 'cortado-classes-'));
  try {
    const sources = listFiles(target.sources, '.java').map((path) => join(target.sources, path));
    const flags = [
      ...target.flags,
      '-J-XX:TieredStopAtLevel=1',
      '-encoding',
      'UTF-8',
      '-proc:none',
      '-cp',
      target.uses ?? output,
    ];
    const { status } = spawnSync(javac, [...flags, '-d', output, ...sources], { stdio: 'inherit' });
    if (status !== 0) throw new Error(`javac could not compile ${target.sources}.`);
    const entries = listFiles(output, '.class').map((path) => [path, readFileSync(join(output, path))]);
    // Stored entries are read in place at start-up. ZIP keeps local time, so this date is the same in every zone.
    return zipSync(Object.fromEntries(entries), { level: 0, mtime: new Date(2000, 0, 1, 12) });
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
}

function update(target: Target, bytes: Uint8Array, checkOnly: boolean): void {
  if (existsSync(target.jar) && readFileSync(target.jar).equals(bytes)) return;
  if (checkOnly) throw new Error(`${target.jar} does not match ${target.sources}. Run \`npm run build:classes\`.`);
  writeFileSync(`${target.jar}.part`, bytes);
  renameSync(`${target.jar}.part`, target.jar);
  console.log(`Wrote ${target.jar} (${bytes.length} bytes).`);
}

try {
  const javac = findJavac();
  for (const target of TARGETS.filter(({ sources }) => existsSync(sources))) {
    update(target, buildJar(javac, target), process.argv.includes('--check'));
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
