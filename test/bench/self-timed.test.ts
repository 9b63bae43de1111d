/** Programs that print their own scores, through every command. Nothing here depends on how fast the VM is. */
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { readResults } from '../../bench/results/file.ts';
import { PROJECT } from '../support/cache.ts';
import { laboratory } from './laboratory.ts';
import { fixture, recordsOf } from './stored.ts';

const GUIDE = readFileSync(join(PROJECT, 'docs', 'tuning.md'), 'utf8');
const FORMATS = { scimark: 'SciMark 2', jembench: 'JemBench', jmh: 'JMH' };
/** The MIDlet prints in CaffeineMark's format, and the guide's example in ReBench's. */
const SET = `${Object.keys(FORMATS)
  .map((name) => `[${name}]\ncommand = -cp ../classes SelfTimed ${name}`)
  .join('\n')}
[guide]
command = Primes 12
directory = ../classes
[own]
command = -jar ../app.jar other
score = took (?<value>\\S+) ns
lower-is-better = yes
[midlet]
command = ../app.jad
`;
const SCORES = [
  ...['scimark FFT', 'scimark Monte Carlo', 'scimark Composite'],
  ...['jembench Sieve', 'jembench matrix multiplication'],
  ...['jmh Hash.rate size=200', 'jmh Hash.time size=400'],
  ...['guide Primes', 'own score'],
  ...['midlet Sieve', 'midlet Logic', 'midlet Overall'],
];

const { cortado, start, read, path } = laboratory(
  'bench/fixtures/self-timed/SelfTimed.java',
  {
    'ScoreMidlet.java': readFileSync(fixture('self-timed/ScoreMidlet.java'), 'utf8'),
    'Primes.java': /```java\n(.*?)```/s.exec(GUIDE)[1],
    'app.jad': 'MIDlet-1: Scores, , ScoreMidlet\nMIDlet-Jar-URL: app.jar\n',
    'sets/all.ini': SET,
  },
  ['-cp', join(PROJECT, 'src/library/embedded/classes.jar')],
);

const BRIEFLY = '--library=embedded --rounds=1';
const ALONE = `bench ${BRIEFLY} --no-hotspot`;
const CAFFEINE = '-jar app.jar caffeinemark';
const unwrapped = ({ stdout }) => stdout.replace(/\s+/g, ' ');
const rowsIn = (name, mode) => recordsOf(read(name)).filter((row) => row.mode === mode && row.stage === 'main');

describe('a set with every format', () => {
  const COMMANDS = {
    bench: ['--no-hotspot --mode interpreter --mode JIT', 'JIT', /^geometric mean, 6 workloads +\?[\d.]+x$/m],
    tune: ['--codecache=64k', 'codecache=64k', /change in speed[\s\S]*^ {2}-Xjit:codecache=64k$/m],
    ablate: ['--only=fold', 'fold=off', /time by the scores[\s\S]*^midlet: Overall +\?[-+][\d.]+%$/m],
  };
  const printed = {};
  // On a busy machine these take longer than a blocked worker may leave the test runner unanswered.
  beforeAll(async () => {
    for (const [name, [options]] of Object.entries(COMMANDS)) {
      const child = start(`${name} ${BRIEFLY} ${options} --suite=sets/all.ini --json=${name}.json --csv=${name}.csv`);
      const [stdout, , [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
      printed[name] = { status, stdout };
    }
  });

  test.each(Object.entries(COMMANDS))('goes through %s', (name, [, mode, table]) => {
    const { status, stdout } = printed[name];
    expect([status, stdout]).toEqual([0, expect.stringMatching(table)]);
    const found = [...stdout.matchAll(/^Scores are in the format of (.*?);/gm)].map(([, format]) => format);
    expect(found).toEqual([...Object.values(FORMATS), 'ReBench', 'CaffeineMark']);
    const rows = rowsIn(`${name}.csv`, mode);
    const reference = rowsIn(`${name}.csv`, name === 'bench' ? 'interpreter' : 'default');
    expect(rows.map(({ workload, scoreName }) => `${workload} ${scoreName}`)).toEqual(SCORES);
    for (const [index, row] of rows.entries()) {
      const isTime = /Hash.time|Primes|^score/.test(row.scoreName);
      const speedUp = (row.score / reference[index].score) ** (isTime ? -1 : 1);
      expect(row.scoreSpeedUp / speedUp, row.scoreName).toBeCloseTo(1, 3);
      expect(Number(row.peakRssBytes)).toBeGreaterThan(2 ** 20);
    }
    expect(rows[0].program).toMatch(/^cd '.*sets' && cortado --library=embedded .*SelfTimed scimark$/);
  });

  test('goes through report, with its iterations and its charts', () => {
    const { status, stdout } = cortado(
      'report bench.json tune.json ablate.json --iterations-csv=each.csv --svg=charts',
    );
    expect([status, stdout]).toEqual([
      0,
      Object.values(printed)
        .map((it) => it.stdout)
        .join('\n'),
    ]);
    expect(stdout).toMatch(
      /time to steady state .* break-even .*\n.*\nguide: Primes, interpreter .*(flat|warm-up|slowdown|state)$/m,
    );
    const iterations = rowsIn('each.csv', 'JIT');
    expect(iterations.map(({ iteration }) => Number(iteration))).toEqual(Array.from({ length: 12 }, (_, i) => i + 1));
    const { score } = rowsIn('bench.csv', 'JIT').find(({ workload }) => workload === 'guide');
    expect(iterations.reduce((total, { ms }) => total + Number(ms), 0) / 12 / score).toBeCloseTo(1, 3);
    expect(readdirSync(path('charts'))[0]).toBe('01-scored-speed-up-over-cortado.svg');
  });

  test('can be ranked again, by one score or by CPU time', () => {
    const results = JSON.parse(read('tune.json'));
    const [{ cells, confirmation }] = results.studies[0].parts;
    for (const { mode, runs } of [...cells, ...confirmation]) {
      for (const run of runs) {
        run.cpuMs = mode === 'default' ? 100 : 150;
        for (const score of run.sheet.scores) score.value = score.name === 'Logic' && mode !== 'default' ? 40 : 10;
      }
    }
    writeFileSync(path('known.json'), JSON.stringify(results));
    expect(cortado('report known.json --objective=Logic').stdout).toMatch(/^codecache=64k +\+300% /m);
    expect(cortado('report known.json --metric=cpu').stdout).toMatch(/in CPU time\n.*\ncodecache=64k +\+50% /);
    expect(cortado('report known.json --objective=Logik').stderr).toMatch(/^Error: .*Choose from: FFT, .*, Logic/);
  });
});

test('a score that cannot be used marks its cell, and a check value must agree', () => {
  const modes = '--mode good= --mode wrapped=-Dflaw=-1520 --mode wrong=-Dflaw=check';
  const outcome = cortado(`${ALONE} ${modes} --csv=flawed.csv ${CAFFEINE}`);
  expect(outcome.status).toBe(2);
  expect(outcome.stdout).toMatch(/^Logic +[\d.]+ +negative +- +wrong output/m);
  expect(unwrapped(outcome)).toMatch(
    /Logic is negative\. Old benchmarks overflow an int.* Logic score = -1520 \(\d+\)/,
  );
  expect(unwrapped(outcome)).toMatch(/the check value of Logic is -1, but was \d+ in good/);
  expect(rowsIn('flawed.csv', 'wrapped').map(({ status }) => status)).toEqual(['ok', 'bad score', 'bad score']);
});

test('output that varies in no known format gets a suggestion, which works', () => {
  const line = `${ALONE} --cold-only --mode a= --mode b= -jar app.jar other`;
  const [, pattern] = /Line 2 was "One call took \S+ ns".* add --score='(\S+)'/.exec(unwrapped(cortado(line)));
  const { status, stdout } = cortado(line.replace('bench', `bench --score=${pattern} --lower-is-better`));
  expect([status, stdout]).toEqual([0, expect.stringContaining('lower is better')]);
  const missed = cortado(line.replace('bench', 'bench --score=gave(?<value>.)'));
  expect([missed.status, unwrapped(missed)]).toEqual([2, expect.stringMatching(/score is missing.* One call took/)]);
});

test('report joins runs of programs behind one main class in one table', () => {
  for (const format of ['scimark', 'jmh']) cortado(`${ALONE} --mode JIT --json=${format}.json -jar app.jar ${format}`);
  expect(cortado('report scimark.json jmh.json').stdout).toMatch(
    /^SelfTimed scimark: Composite .*\nSelfTimed jmh: Hash.rate[\s\S]*^geometric mean, 2 workloads/m,
  );
});

test('an image is a mode, and a workload', () => {
  expect(cortado('image --library=embedded -o app.img -jar app.jar').stderr).not.toContain('Error');
  expect(cortado(`${ALONE} --mode JIT --mode image=--image=app.img --csv=image.csv ${CAFFEINE}`).status).toBe(0);
  expect(rowsIn('image.csv', 'image')[0]).toMatchObject({
    program: expect.stringMatching(/app.img' caffeinemark$/),
    status: 'ok',
  });
  expect(cortado('bench --rounds=1 --mode JIT --metric=cpu --json=image.json --image=app.img jmh').stdout).toMatch(
    /^CPU time: /m,
  );
  expect(readResults(path('image.json'))[0].parts[0].cells[0].runs[0].cpuMs).toBeGreaterThan(0);
});
