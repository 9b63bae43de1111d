/** `bench`, `tune`, `ablate` and `report`, on the real VM. Nothing here depends on how fast it is. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { currentEnvironment } from '../../bench/results/environment.ts';
import { readResults } from '../../bench/results/file.ts';
import { laboratory } from './laboratory.ts';

const { cortado, start, read, path } = laboratory('bench/fixtures/Work.java');
const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
const studyIn = (name) => readResults(path(name))[0];
const cellsIn = (name) => studyIn(name).parts[0].cells;

const BRIEFLY = '--library=embedded --rounds=1 --warm-up=0';
const ALONE = `bench ${BRIEFLY} --no-hotspot`;

describe('bench', () => {
  test('runs the suite with no Java to be found, and writes every format', () => {
    const files = '--json=suite.json --csv=suite.csv --html=suite.html';
    const { status, stdout } = cortado(
      `bench --quick --rounds=1 --warm-up=0 -Xjit:tier=opt,count=100,bcount=1000 --test=Loop,Logic ${files}`,
      {
        PATH: '',
      },
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Cold: .*\n +interpreter +micro +micro speed-up +JIT +JIT speed-up\n[\s\S]*Warmed: [\s\S]*geometric mean, 2 /,
    );
    expect(stdout).toContain("not comparable with Pendragon's");
    expect(stdout).not.toContain('HotSpot');
    const [interpreted, micro, compiled] = cellsIn('suite.json');
    expect([micro, compiled].map(({ runs }) => runs[0].statistics.microCompilations > 0)).toEqual([true, false]);
    expect(stdout).toMatch(/methods +micro compilations +promotions .*\n.*\nmicro +\d+ +[1-9]\d* +0 /);
    expect(interpreted).toMatchObject({ library: 'embedded', runs: [{ statistics: { compiledMethods: 0 } }] });
    expect(compiled.output).toBe(interpreted.output);
    expect(compiled.runs[0].warmMs.length).toBeGreaterThanOrEqual(4);
    expect(compiled.curve.compilations.some(({ method }) => method.includes('LoopWorkload'))).toBe(true);
    expect(studyIn('suite.json').parts[0].environment.node).toBe(process.versions.node);
    expect(read('suite.csv').trimEnd().split('\n')).toHaveLength(7);
    expect(read('suite.html')).toContain('<svg');
    expect(cortado('report suite.json').stdout).toBe(stdout);
  });

  test("runs a jar beside HotSpot, on the JDK's library", () => {
    const { status, stdout } = cortado('bench --rounds=1 --warm-up=0 --mode JIT --hotspot=c1 -jar app.jar 50000');
    expect(status).toBe(0);
    expect(stdout).toMatch(/JDK \d+ library/);
    expect(stdout).toMatch(/Warmed: Cortado's time over HotSpot's.*\n +JIT \/ C1\n.*\nWork +\?[\d.]+x/);
  });

  // One verdict in twenty is wrong by design.
  test('finds a configuration neither faster nor slower than itself', { retry: 3 }, () => {
    const { stdout } = cortado(`${ALONE} --rounds=3 --cold-only --mode a= --mode b= -jar app.jar 1`);
    expect(stdout).toMatch(/^Cold, b (is no different from a|against a: too few rounds to tell)/m);
  });

  test('fails on output that differs, unless told to ignore it', () => {
    const line = '--cold-only --mode a=-Danswer=1 --mode b=-Danswer=2 -cp classes Work property';
    const { status, stdout } = cortado(`${ALONE} ${line}`);
    expect([status, stdout]).toEqual([2, expect.stringContaining('Work, b: wrong output: the output differs')]);
    expect(cortado(`${ALONE} --ignore-output ${line}`).status).toBe(0);
  });

  test('records a crash, and a cell that passes the time limit', () => {
    const crash = cortado(`${ALONE} --mode JIT -jar app.jar nonsense`);
    expect([crash.status, crash.stdout]).toEqual([
      2,
      expect.stringMatching(/crashed: exit code 1: .*\s+java.lang.Numb/),
    ]);
    expect(cortado(`${ALONE} --mode a=-Dspin=1 --timeout=0.5 --json=late.json -jar app.jar spin`).status).toBe(2);
    expect(cellsIn('late.json')).toMatchObject([{ failure: { kind: 'timed out' } }]);
  });

  test.each([
    ['count', 'main prints something else'],
    ['exit', 'calls System.exit'],
  ])('says why a program that does %s has no warmed time', (how, reason) => {
    const { status, stdout } = cortado(`${ALONE} --mode JIT -jar app.jar ${how}`);
    expect([status, stdout]).toEqual([0, expect.stringContaining(reason)]);
  });

  test('exits with 3 when it has regressed from a baseline', () => {
    const line = `${ALONE} --rounds=3 --cold-only --mode JIT --baseline=old.json -jar app.jar 1000`;
    const old = JSON.parse(readFileSync(fixture('results-v1-unfinished.json'), 'utf8'));
    for (const [coldMs, status] of [
      [1e-9, 3],
      [1e12, 0],
    ]) {
      const [cell] = old.studies[0].parts[0].cells;
      Object.assign(cell, { mode: 'JIT', runs: Array(3).fill({ coldMs, costMs: 1 }) });
      writeFileSync(path('old.json'), JSON.stringify(old));
      expect(cortado(line).status).toBe(status);
    }
  });

  test('reports counters, and the clock that they came from', () => {
    const modes = '--mode interpreter --cold-only --counters --json=counted.json';
    const { stdout } = cortado(`${ALONE} ${modes} -jar app.jar 1000`);
    const [{ interpretedBytecodes, runs }] = cellsIn('counted.json');
    expect(interpretedBytecodes).toBeGreaterThan(25_000);
    const clock = { 'thread-cpu': "the VM's own thread", 'process-cpu': 'the whole process' }[runs[0].counters.clock];
    expect(stdout).toContain(`CPU time is that of ${clock}`);
  });

  test('keeps finished runs at Ctrl-C, and goes on from them', async () => {
    const line = `${ALONE} --rounds=5 --cold-only --mode interpreter --mode JIT --json=cut.json -jar app.jar 1000`;
    const child = start(line);
    await expect.poll(() => existsSync(path('cut.json')), { timeout: 60_000, interval: 10 }).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    const [before] = cellsIn('cut.json');
    expect(cortado(line).stderr).toContain('holds an unfinished run');
    expect(cortado(`${line.replace('bench', 'bench --resume')}1`).stderr).toContain('another program');
    expect(cortado(line.replace('bench', 'bench --resume')).status).toBe(0);
    expect(cellsIn('cut.json').map(({ runs }) => runs.length)).toEqual([5, 5]);
    expect(cellsIn('cut.json')[0].runs[0]).toEqual(before.runs[0]);
  });
});

test('a run that 6bca6a0 left unfinished is resumed', () => {
  const saved = JSON.parse(readFileSync(fixture('results-v1-unfinished.json'), 'utf8'));
  const [part] = saved.studies[0].parts;
  part.environment = currentEnvironment(undefined, []);
  writeFileSync(path('left.json'), JSON.stringify(saved));
  expect(cortado(`${ALONE} --cold-only --resume --json=left.json -jar app.jar 1000`).status).toBe(0);
  expect(cellsIn('left.json')).toMatchObject([{ runs: part.cells[0].runs }, { runs: [{}] }]);
});

test("java's option variables change no mode, and the report says so", () => {
  const variables = { JAVA_TOOL_OPTIONS: '-Xint', JDK_JAVA_OPTIONS: '-Dspin=1', _JAVA_OPTIONS: '-Danswer=42' };
  const line = 'bench --library=embedded --rounds=1 --cold-only --mode a=-Xcomp --hotspot=c1 --json=plain.json';
  const { status, stdout } = cortado(`${line} -jar app.jar property`, { ...process.env, ...variables });
  expect(status).toBe(0);
  expect(stdout).toMatch(/kept from every mode: (?=.*JAVA_TOOL_OPTIONS)(?=.*JDK_JAVA_OPTIONS)(?=.* _JAVA_OPTIONS)/);
  const printedNull = createHash('sha256').update('null\n').digest('hex');
  expect(cellsIn('plain.json').map(({ output }) => output)).toEqual([printedNull, printedNull]);
  expect(cellsIn('plain.json')[0].runs[0].statistics.compiledMethods).toBeGreaterThan(0);
});

test.runIf(process.platform === 'linux').each(['SIGHUP', 'SIGUSR2', 'SIGKILL'])(
  'no child outlives a laboratory that %s ends',
  async (signal) => {
    const lab = start(`${ALONE} --mode a=-Dspin=1 -jar app.jar spin`);
    const proc = (pid, file) => (existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/${file}`, 'latin1') : '');
    const children = () => proc(lab.pid, `task/${lab.pid}/children`).match(/\d+/g) ?? [];
    const isSpinning = () => children().some((pid) => proc(pid, 'cmdline').includes('app.jar'));
    await expect.poll(isSpinning, { timeout: 60_000 }).toBe(true);
    const started = children();
    lab.kill(signal);
    const running = () => started.filter((pid) => proc(pid, 'cmdline') !== '');
    await expect.poll(running, { timeout: 30_000 }).toEqual([]);
  },
);

describe('tune', () => {
  test('sweeps a grid in shards, which report joins', () => {
    for (const index of [1, 2]) {
      const options = `--count=5,1000000000 --bcount=1000000000 --shard=${index}/2 --json=shard${index}.json`;
      expect(cortado(`tune --library=embedded --rounds=1 -Xjit:tier=micro ${options} -jar app.jar 500000`).status).toBe(
        0,
      );
    }
    const [[, eager], [reference, never]] = ['shard1.json', 'shard2.json'].map(cellsIn);
    expect(reference.mode).toBe('default');
    expect(eager.runs[0].statistics.compiledMethods).toBeGreaterThan(0);
    expect(never.runs[0].statistics).toMatchObject({ compiledMethods: 0, compiledMs: 0 });
    expect(never.runs[0].statistics.interpretMs).toBeGreaterThan(0);
    const { stdout } = cortado('report shard1.json shard2.json');
    expect(stdout).toMatch(/interpreting +compiling +micro code +optimised code +(deoptimising +)?collection/);
    expect(stdout.match(/^count=\d+,bcount=1000000000 .*%/gm)).toHaveLength(4);
    expect(stdout).toMatch(/^ {2}-Xjit:count=\d+,bcount=1000000000$/m);
  });

  test('searches the suite by itself, and confirms what it finds', () => {
    const { status, stdout } = cortado('tune --test=Logic --rounds=1 --budget=0.1 --json=search.json');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^ {2}-Xjit:[\w-]+=\S+$/m)]);
    expect(studyIn('search.json').parts[0].confirmation.map(({ runs }) => runs.length)).toEqual([3, 3]);
  });
});

test.each([
  ['the suite', '--test=Queens'],
  ['a jar', '--cold-only -jar app.jar 2000'],
])('ablate turns optimisations off in %s', (_, workload) => {
  const { status, stdout } = cortado(
    `ablate ${BRIEFLY} -Xjit:tier=opt,count=100,bcount=1000 --only=fold,inline --json=off.json ${workload}`,
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^fold=off +[\d,]+ .* \+\d+(\.\d)?% /m)]);
  const [normal, unfolded, called] = cellsIn('off.json').map(({ runs }) => runs[0].statistics);
  expect([unfolded.foldedInstructions, called.inlinedCalls]).toEqual([0, 0]);
  expect(Math.min(normal.foldedInstructions, normal.inlinedCalls)).toBeGreaterThan(0);
});

test.each([
  ['bench --test=Seive', 'Sieve'],
  ['bench --mode x=-Xjit:cuont=1', 'count'],
  ['bench --mode a= --mode a=', 'Two modes are called a'],
  ['bench --rounds=0', '--rounds=0'],
  ['bench --shard=3/2', '--shard=3/2'],
  ['bench --no-hotspot --html=nowhere/r.html', 'nowhere'],
  ['bench --no-hotspot --json=app.jar -jar app.jar', 'already in use'],
  ['bench --test=Sieve -jar app.jar', 'not both'],
  ['bench --image=app.img', 'app.img'],
  ['tune -Xint', 'nothing to vary'],
  ['tune --shard=1/2', 'cannot be split'],
  ['tune --search=cuont', 'count'],
  ['tune --codecache=1', '--codecache=1'],
  ['ablate --only=folding', 'fold'],
  ['ablate -Xjit:tier=micro --only=hoist', 'hoist does nothing with tier=micro'],
  ['bench --score=(\\d+) -jar app.jar', 'needs a group called value'],
  ['bench --lower-is-better -jar app.jar', '--score=REGEX'],
  ['bench --metric=cpu --objective=Sieve', 'Give one of them'],
  ['report stored.json --json=stored.json', 'already in use'],
  ['report app.jar', 'not JSON'],
])('cortado %s is refused', (line, message) => {
  copyFileSync(fixture('results-v1.json'), path('stored.json'));
  const { status, stderr } = cortado(line);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).toMatch(/^Error: /);
});
