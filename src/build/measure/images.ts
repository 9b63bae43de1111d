/** `npm run measure:images -- [size] [start] [aot] [preinit] [fitted]`: measures the targets for images and for start-up. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testClassPath } from '../../../bench/idioms.ts';
import { withholdVariables } from '../../../bench/option-variables.ts';
import { CORTADO_SCRIPT, packageFile, SUITE_JAR } from '../../../bench/package-file.ts';
import { renderText } from '../../../bench/report/text.ts';
import { mean, median, sum } from '../../../bench/statistics.ts';
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { ClassBuilder } from '../../classfile/builder.ts';
import { Access } from '../../classfile/class-file.ts';

const START_RUNS = 31;
const SECOND_MS = 1000;
const WARM_SECONDS = 2;
const PREINIT_RUNS = 7;
const LEXER_ROUNDS = '200000';
/** The built-in superinstructions were chosen on the suite and the applications, and on none of these. */
const UNSEEN_TESTS = ['Regex', 'Sorting', 'BigDecimals', 'Digests', 'Dates', 'HashMaps'].map((it) => `idioms.${it}`);
const FITTED_MS = 150;
const EMBEDDED = '--library=embedded';

const words = process.argv.slice(2);
/** Tests for `fitted`, such as `idioms.Streams`. */
const namedTests = words.filter((word) => word.includes('.'));

withholdVariables();
const folder = mkdtempSync(join(tmpdir(), 'cortado-images-'));
// Node reads extra certificates as it starts, which would flatter every ratio.
const env = { ...process.env, CORTADO_CACHE: join(folder, 'cache'), NODE_EXTRA_CA_CERTS: undefined };

function node(args: readonly string[], input = ''): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return stdout;
}

const cortado = (...args: string[]): string => node([CORTADO_SCRIPT, ...args]);
const makeImage = (...args: string[]): string => cortado('image', EMBEDDED, '-o', 'app.cimg', ...args);
const harness = (test: string): string[] => [`--keep=suite.${test}Workload`, '-cp', SUITE_JAR, 'suite.Harness'];
const geometricMean = (values: readonly number[]): number => Math.exp(mean(values.map(Math.log)));

function printTable(header: string[], rows: [string, ...number[]][], format: (value: number) => string): void {
  const means = header.slice(1).map((_, column) => geometricMean(rows.map((row) => row[column + 1] as number)));
  const text = ([name, ...values]: [string, ...number[]]): string[] => [name, ...values.map(format)];
  console.log(
    renderText([{ type: 'table', header, rows: rows.map(text), summary: [text(['geometric mean', ...means])] }]),
  );
}

function writeHello(): void {
  const hello = new ClassBuilder('Hello').method(
    Access.PUBLIC | Access.STATIC,
    'main',
    '([Ljava/lang/String;)V',
    (code) =>
      code
        .field('getstatic', 'java/lang/System', 'out', 'Ljava/io/PrintStream;')
        .ldc(code.pool.string('Hello, world'))
        .invoke('invokevirtual', 'java/io/PrintStream', 'println', '(Ljava/lang/String;)V')
        .op('return'),
  );
  writeFileSync(join(folder, 'Hello.class'), hello.build());
}

function size(): void {
  const programs = [...HARNESS_TESTS.map(harness), ['-cp', SUITE_JAR, 'suite.MainLoop']];
  const rows = programs.map((program, index): [string, number, number] => {
    const table = makeImage(...program).replaceAll(',', '');
    const figures = (pattern: RegExp): number[] => (pattern.exec(table) as RegExpExecArray).slice(1).map(Number);
    const [kept, whole] = figures(/take (\d+) bytes.* (\d+) unshrunk/);
    const [portable, classBytes] = [/^portable classes +(\d+)/m, /^total +\d+ +\d+ +(\d+)/m].flatMap(figures);
    return [HARNESS_TESTS[index] ?? 'MainLoop', kept / whole, portable / classBytes];
  });
  const header = ['Share of the unshrunk', 'Memory (target 25%)', 'Portable section (target 35%)'];
  printTable(header, rows, (share) => `${(100 * share).toFixed(1)}%`);
  makeImage('-cp', '.', 'Hello');
  console.log(`Hello world's image: ${statSync(join(folder, 'app.cimg')).size} bytes (target 75 KB)\n`);
}

/** The median milliseconds of each command. They take turns, and a first round fills the cache. */
function timeCommands(commands: readonly (readonly string[])[], runs: number): number[] {
  const timeAll = (): number[] =>
    commands.map((args) => {
      const began = performance.now();
      node(args);
      return performance.now() - began;
    });
  const rounds = Array.from({ length: runs + 1 }, timeAll).slice(1);
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

function start(): void {
  makeImage('-cp', '.', 'Hello');
  const commands: [name: string, args: string[]][] = [
    ['node -e 0', ['-e', '0']],
    ['embedded (target 1.4x)', [CORTADO_SCRIPT, EMBEDDED, 'Hello']],
    ['image', [CORTADO_SCRIPT, '--image=app.cimg']],
    ['JDK, cached (target 2x)', [CORTADO_SCRIPT, '--library=jdk', 'Hello']],
    ['embedded, -Xshare:off', [CORTADO_SCRIPT, '-Xshare:off', EMBEDDED, 'Hello']],
    ['JDK, -Xshare:off', [CORTADO_SCRIPT, '-Xshare:off', '--library=jdk', 'Hello']],
  ];
  const times = timeCommands(
    commands.map(([, args]) => args),
    START_RUNS,
  );
  const rows = commands.map(([name], index) => [
    name,
    times[index].toFixed(1),
    `${(times[index] / times[0]).toFixed(2)}x`,
  ]);
  console.log(renderText([{ type: 'table', header: ['Hello world', 'Median ms', 'Ratio'], rows }]));
}

/** Runs batches of these sizes in one process, and gives the milliseconds of each. */
function timeBatches(launch: readonly string[], test: string, sizes: readonly number[]): number[] {
  const lines = node([CORTADO_SCRIPT, ...launch, '--serve', test], `${sizes.join('\n')}\n`)
    .trim()
    .split('\n');
  return lines.map((line) => line.split(' ').map(Number)).map(([began, ended]) => (ended - began) / 1e6);
}

function aot(): void {
  const plain = [EMBEDDED, '-cp', SUITE_JAR, 'suite.Harness'];
  const rows = HARNESS_TESTS.map((test): [string, ...number[]] => {
    const estimateUs = Number(/: ([\d.]+) us/.exec(cortado(...plain, '--ms=250', test))?.[1]);
    // Twenty batches make a second at the warmed speed.
    const second = new Array<number>(20).fill(Math.ceil((SECOND_MS * 1000) / estimateUs / 20));
    const jit = timeBatches(plain, test, new Array(WARM_SECONDS + 1).fill(second).flat());
    const warmedMs = sum(jit.slice(-second.length));
    const fromImage = (...flags: string[]): number => {
      makeImage('--aot', ...flags, ...harness(test));
      return sum(timeBatches(['--image=app.cimg'], test, second)) / warmedMs;
    };
    cortado('profile', '--save=app.profile', ...plain, `--iterations=${5 * second[0]}`, test);
    return [test, sum(jit.slice(0, second.length)) / warmedMs, fromImage(), fromImage('--profile=app.profile')];
  });
  printTable(
    ['First second / warmed JIT', 'JIT', '--aot (target 1.3x)', 'with --profile'],
    rows,
    (it) => `${it.toFixed(2)}x`,
  );
}

function preinit(): void {
  execFileSync('javac', ['-d', folder, packageFile('src/build/measure/Lexer.java')]);
  const ways = [[], ['--preinit=Lexer', '--whole-heap'], ['--preinit=Lexer']];
  const builds = [...ways, ...ways.slice(1).map((flags) => [...flags, '--aot'])];
  const rows = builds.map((flags) => {
    const began = performance.now();
    makeImage(...flags, '-cp', '.', 'Lexer');
    const buildMs = performance.now() - began;
    const runs = ['1', LEXER_ROUNDS].map((rounds) => [CORTADO_SCRIPT, '--image=app.cimg', rounds]);
    const figures = [statSync(join(folder, 'app.cimg')).size, buildMs, ...timeCommands(runs, PREINIT_RUNS)];
    return [flags.join(' ') || '(none)', ...figures.map((it) => it.toFixed(0))];
  });
  const header = ['A table-driven scanner', 'Bytes', 'Build ms', 'One round, ms', `${LEXER_ROUNDS} rounds, ms`];
  console.log(renderText([{ type: 'table', header, rows }]));
}

function fitted(): void {
  const rows = (namedTests.length > 0 ? namedTests : UNSEEN_TESTS).map((test): [string, number, number] => {
    const program = ['--library=jdk', '-cp', testClassPath(test), 'suite.Harness'];
    const args = [`--ms=${FITTED_MS}`, test];
    cortado('profile', '-Xint', '--save=app.profile', ...program, ...args);
    const report = cortado('image', '-o', 'app.cimg', '--profile=app.profile', `--keep=${test}`, ...program);
    const bytes = (row: string): number =>
      Number(new RegExp(`^${row} +\\d+ +\\d+ +([\\d,]+)`, 'm').exec(report)?.[1].replaceAll(',', ''));
    // Both get the faster style of dispatch, and the best of three runs.
    const time = (...launch: string[]): number =>
      Math.min(
        ...[1, 2, 3].map(() => Number(/: ([\d.]+) us/.exec(cortado('-Xint:dispatch=table', ...launch, ...args))?.[1])),
      );
    return [test, time(...program) / time('--image=app.cimg'), bytes('fitted') / bytes('general')];
  });
  printTable(['Fitted / general interpreter', 'Speed (target 1.2x)', 'Size'], rows, (it) => `${it.toFixed(2)}x`);
}

const MEASUREMENTS: Readonly<Record<string, () => void>> = { size, start, aot, preinit, fitted };
const chosen = words.length > 0 ? words.filter((word) => !namedTests.includes(word)) : Object.keys(MEASUREMENTS);
try {
  const unknown = chosen.find((name) => !Object.hasOwn(MEASUREMENTS, name));
  if (unknown) throw new Error(`${unknown} is none of ${Object.keys(MEASUREMENTS).join(', ')}.`);
  writeHello();
  for (const name of chosen) MEASUREMENTS[name]();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
