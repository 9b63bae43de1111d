/** Reports of stored results, as text and as CSV. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { baselineReport } from '../../bench/report/baseline.ts';
import { chartsIn } from '../../bench/report/blocks.ts';
import { renderCsv } from '../../bench/report/csv.ts';
import { CHANGE, formatRange, RATIO } from '../../bench/report/numbers.ts';
import { reportOf } from '../../bench/report/publish.ts';
import { splitTable } from '../../bench/report/split-table.ts';
import { renderText } from '../../bench/report/text.ts';
import { readResults } from '../../bench/results/file.ts';
import { mergeStudies } from '../../bench/results/merge.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { FIXTURE, fixture, recordsOf, studyOf, textOf, timed, withHostileName } from './stored.ts';

const directory = scratchDirectories();

describe('a results file', () => {
  test('of version 1 gives this report', async () => {
    await expect(readResults(FIXTURE).map(textOf).join('\n')).toMatchFileSnapshot('expected-report.txt');
  });

  test.each(['results-v1.json', 'results-v1-programs.json', 'results-v1-unfinished.json'])(
    '%s, which 6bca6a0 wrote, opens whole',
    (name) => {
      const studies = readResults(fixture(name));
      expect(studies).toEqual(JSON.parse(readFileSync(fixture(name), 'utf8')).studies);
      for (const study of studies) expect(textOf(study)).not.toMatch(/NaN|undefined|Infinity/);
    },
  );

  test('gives the CSV columns that 6bca6a0 gave, in their places and with their figures', () => {
    const then = recordsOf(readFileSync(fixture('results-v1-programs.csv'), 'utf8'));
    const now = recordsOf(renderCsv(readResults(fixture('results-v1-programs.json'))));
    expect(Object.keys(now[0]).join()).toContain(Object.keys(then[0]).join());
    // In a sweep, an interval rests on the noise of all the modes, as it does in the report, and a point that
    // spells the default out has no speed-up over it.
    for (const row of then.filter(({ command, stage }) => command === 'tune' && stage === 'main')) {
      delete row.coldSpeedUpLow;
      delete row.coldSpeedUpHigh;
    }
    for (const row of then.filter(({ mode }) => mode === 'count=25000,bcount=100000'))
      Object.assign(row, { coldSpeedUp: '1', coldSpeedUpLow: '', coldSpeedUpHigh: '' });
    expect(now).toMatchObject(then);
  });

  const good = readFileSync(FIXTURE, 'utf8');

  test('may have a byte-order mark and CRLF', () => {
    const path = join(directory({ 'r.json': `\ufeff${good.replaceAll('\n', '\r\n')}` }), 'r.json');
    expect(readResults(path)).toEqual(readResults(FIXTURE));
  });

  test.each([
    ['', 'not JSON'],
    [good.slice(0, 500), 'cut short'],
    ['null', 'not a results file'],
    [good.replace('"version": 1', '"version": 2'), 'has results format 2'],
    [good.replace(/"coldMs": [\d.]+/, '"coldMs": -1'), 'runs.0.coldMs is damaged'],
  ])('is refused if it is damaged (%#)', (contents, message) => {
    expect(() => readResults(join(directory({ 'r.json': contents }), 'r.json'))).toThrow(message);
  });
});

test('bench compares first and third runs, and their memory, with HotSpot and the interpreter', () => {
  const figures = { interpreter: [800, 400, 90e6, 80e6], JIT: [600, 200, 150e6, 100e6] };
  const study = timed(studyOf('bench'), ({ mode }) => figures[mode]?.[0] ?? 100);
  study.settings.laterRuns = true;
  for (const { mode, runs } of study.parts[0].cells) {
    const [, ms, first = 50e6, peakRssBytes] = figures[mode] ?? [];
    for (const run of runs) Object.assign(run, { peakRssBytes: first, later: ms && [{ ms: 1 }, { ms, peakRssBytes }] });
  }
  const blocks = reportOf(study);
  const rowUnder = (title) => {
    const { header, summary } = blocks[blocks.findIndex(({ text }) => text?.startsWith(title)) + 1];
    return Object.fromEntries(header.map((name, column) => [name, summary[0][column].replace(/ \(.*/, '')]));
  };
  expect(rowUnder('Third run:')).toMatchObject({ interpreter: '400 ms', JIT: '200 ms', 'HotSpot C1': '100 ms' });
  expect(rowUnder('Memory: the peak')).toMatchObject({ JIT: '150 MB', 'JIT, third run': '100 MB' });
  expect(rowUnder("Memory: Cortado's")).toMatchObject({ 'JIT / C1': '3.00x', 'interpreter / -Xint': '1.80x' });
  expect(rowUnder('First and third runs of JIT')).toMatchObject({
    'first / C1': '6.00x',
    'third / C1': '2.00x',
    'first / interpreter': '0.750x',
    'third / interpreter': '0.500x',
    'first memory / C1': '3.00x',
    'third memory / C1': '2.00x',
  });
  const row = recordsOf(renderCsv([study])).find(({ mode }) => mode === 'JIT');
  expect(row).toMatchObject({ thirdMs: '200', thirdSpeedUp: '2', thirdPeakRssBytes: '100000000' });
});

test('bench compares the interpreter with the faster of two at each test', () => {
  const times = { 'Sieve/HotSpot -Xint': 50, 'Richards/HotSpot Zero': 800, 'Richards/HotSpot -Xint': 1000 };
  const report = textOf(timed(studyOf('bench'), ({ workload, mode }) => times[`${workload}/${mode}`] ?? 100));
  // Sieve takes 2x the time of -Xint and Richards 0.125x that of Zero.
  expect(report).toMatch(/^geometric mean, 2 +0\.447x \S+ +0\.354x \S+ +0\.500x \(0\.490\.\.0\.510\) +~1\.00x \S+$/m);
  expect(report).toContain('Warmed, JIT is no different from interpreter');
});

test('a MIDlet in a set leaves the comparison with HotSpot its mean', () => {
  const study = timed(studyOf('bench'), ({ mode }) => (mode === 'JIT' ? 50 : 100));
  study.workloads.push({ kind: 'program', form: 'MIDlet', name: 'phone', options: [], mainClass: 'M', args: [] });
  const { cells } = study.parts[0];
  cells.push(...cells.slice(0, 2).map((cell) => ({ ...cell, workload: 'phone' })));
  expect(textOf(study)).toMatch(/^geometric mean, the 2 that HotSpot runs .* 0\.500x \S+$/m);
  expect(textOf(study)).toMatch(/^Warmed, in the 2 that HotSpot runs, JIT is faster than HotSpot C1/m);
});

test('tune recommends what the fresh runs confirm, not the luckiest cell', () => {
  const study = timed(studyOf('tune'), () => 100);
  const [{ cells, confirmation }] = study.parts;
  const [, lucky, sound] = confirmation;
  for (const run of cells.find(({ mode }) => mode === lucky.mode).runs) run.coldMs /= 4;
  expect(textOf(study)).toContain('The default does as well');
  for (const run of sound.runs) run.coldMs /= 2;
  expect(textOf(study)).toContain(`confirmed faster than the default:\n  -Xjit:${sound.mode}\n`);
});

test('tune prefers a setting that is confirmed to one that is only likely to be better', () => {
  const study = timed(studyOf('tune'), () => 100);
  const [, erratic, sound] = study.parts[0].confirmation;
  for (const run of sound.runs) run.coldMs /= 2;
  erratic.runs[0].coldMs /= 1e4;
  expect(textOf(study)).toContain(`confirmed faster than the default:\n  -Xjit:${sound.mode}\n`);
});

test.each([
  [[1000, 1100], 'faster', '', /JIT is faster than interpreter/],
  [[300, 3000], 'too few rounds to tell', '?', /too few rounds to tell/],
  [[100, 100.2], 'no different', '~', /JIT is no different from interpreter/],
])('with two rounds of %j against 100, text, chart and CSV all say %s', (times, verdict, mark, sentence) => {
  const study = studyOf('bench');
  study.workloads.splice(1);
  study.modes.splice(2);
  const [interpreted, compiled] = ['interpreter', 'JIT'].map((mode) =>
    study.parts[0].cells.find((it) => it.mode === mode),
  );
  interpreted.runs = times.map((coldMs) => ({ coldMs, costMs: 1 }));
  compiled.runs = [100, 100.1].map((coldMs) => ({ coldMs, costMs: 1 }));
  study.parts[0].cells = [interpreted, compiled];
  const [bar] = chartsIn(reportOf(study))[0].series[0].values;
  const row = recordsOf(renderCsv([study]))[1];
  expect(textOf(study)).toMatch(sentence);
  expect(textOf(study)).toContain(` ${bar.text}\n`);
  expect(/^\D*/.exec(bar.text)[0]).toBe(mark);
  expect(row.coldVerdict).toBe(verdict);
  expect([row.coldSpeedUpLow / bar.low, row.coldSpeedUpHigh / bar.high]).toEqual([
    expect.closeTo(1),
    expect.closeTo(1),
  ]);
  expect(bar.low > 1).toBe(verdict === 'faster');
});

test('an end that is far from its figure is given as a power of ten', () => {
  expect(formatRange(RATIO, 0.374, [1.08e-12, 129776741346])).toBe('0.374x (1e-12..1e11)');
  expect(formatRange(CHANGE, 1.5, [0.001, 31000])).toBe('+50% (-100..+3e6)');
  expect(formatRange(RATIO, 4.54, [0.00786, 2620])).toBe('4.54x (0.00786..2620)');
});

test('a split table keeps attached columns together, where they fit', () => {
  const table = { header: [...'-abcd'], rows: [], attached: [3, 4] };
  const headersAt = (limit) => splitTable(table, [1, 1, 1, 1, 1], limit).map(({ header }) => header.join(''));
  expect([5, 4, 3].map(headersAt)).toEqual([['-abcd'], ['-a', '-bcd'], ['-ab', '-cd']]);
});

test('a mode has one colour in every chart', () => {
  const charts = chartsIn(reportOf(studyOf('bench')));
  const hues = charts.flatMap(({ series }) => series.filter(({ name }) => name.includes('JIT')).map(({ hue }) => hue));
  expect(hues).toEqual([1, 1, 1]);
});

test('a report names the defaults, and runs that had other defaults do not share its table', () => {
  const runWith = (defaults, name) => {
    const study = studyOf('ablate');
    const [{ name: old }] = study.workloads;
    return { ...JSON.parse(JSON.stringify(study).replaceAll(`"${old}"`, `"${name}"`)), defaults };
  };
  const tiered = { tier: 'tiered', count: 5, bcount: 6, 'opt-count': 7, 'opt-bcount': 8 };
  expect(textOf(runWith(tiered, 'a'))).toContain('-Xjit:tier=tiered,count=5,bcount=6,opt-count=7,opt-bcount=8\n');
  expect(textOf(runWith({ ...tiered, tier: 'opt' }, 'a'))).toContain('-Xjit:tier=opt,count=5,bcount=6\n');
  expect(mergeStudies([runWith(tiered, 'a'), runWith(tiered, 'b')])).toHaveLength(1);
  expect(mergeStudies([runWith(tiered, 'a'), runWith(undefined, 'b')])).toHaveLength(2);
});

test("tune parts the micro tier's code from the optimiser's", () => {
  const study = studyOf('tune');
  for (const run of study.parts[0].cells[0].runs) Object.assign(run.statistics, { compiledMs: 70, microCodeMs: 30 });
  expect(textOf(study)).toMatch(/micro code +optimised code .*\n.*\ndefault .* 30\.0 +40\.0 /);
});

test('tune books deoptimising as a part of its own', () => {
  const study = studyOf('tune');
  for (const run of study.parts[0].cells[0].runs) run.statistics.deoptimisationMs = 91;
  expect(textOf(study)).toMatch(/deoptimising +collection +other.*\n.*\ndefault .* 91\.0 +0\.0 +1000\.0$/m);
});

test('bench ends with its answer, in 80 columns', () => {
  const lines = textOf(studyOf('bench')).trimEnd().split('\n\n').at(-1).split('\n');
  expect(lines.slice(0, 2)).toEqual([expect.stringMatching(/^Summary/), expect.stringMatching(/^Cold, JIT /)]);
  expect(lines.length).toBeLessThan(14);
  expect(lines.filter(({ length }) => length > 80)).toEqual([]);
});

test('the heat map marks noise, and does not paint the default against itself', () => {
  const study = studyOf('tune');
  const [, spelled, better] = study.modes;
  study.defaults = spelled.point;
  timed(study, ({ mode }) => ({ [spelled.name]: 78, [better.name]: 50 })[mode] ?? 100);
  const { tiles } = chartsIn(reportOf(study)).find(({ kind }) => kind === 'heat');
  expect(tiles.slice(0, 3).map(({ text, shown }) => [text, shown])).toEqual([
    ['default', undefined],
    ['-50%', expect.closeTo(0.5)],
    ['~+0.0%', undefined],
  ]);
});

test('ablate tells a gain in time from one in size alone', () => {
  const report = textOf(timed(studyOf('ablate'), ({ mode }) => (mode === 'inline=off' ? 150 : 100)));
  expect(report).toMatch(/^inline=off .* \+50% \(\+47\.\.\+53\) .* saves time$/m);
  expect(report).toMatch(/^fold=off .* gains only size: V8 does the rest$/m);
});

test('ablate says which value of a choice saves the time', () => {
  const study = timed(studyOf('ablate'), ({ mode }) => (mode === 'inline=off' ? 150 : 100));
  const renamed = JSON.parse(JSON.stringify(study).replaceAll('inline=off', 'shape=small'));
  expect(textOf(renamed)).toMatch(/^shape=small .* the reference's choice saves time$/m);
});

test.each([
  [100, false, 'no different'],
  [50, false, 'faster'],
  [104, false, 'slower, within the tolerance'],
  [120, true, 'REGRESSION'],
])('a time of %d against a baseline of 100', (ms, regressed, words) => {
  const baseline = { path: 'old.json', study: timed(studyOf('bench'), () => 100), tolerance: 0.05 };
  const report = baselineReport(
    timed(studyOf('bench'), () => ms),
    baseline,
  );
  expect(report.regressed).toBe(regressed);
  expect(renderText(report.blocks)).toMatch(new RegExp(`^Sieve, JIT, warmed .*\\) +${words}$`, 'm'));
});

test('shards from machines of different speeds are compared through their own references', () => {
  const shard = (index, mode, ms) => {
    const study = timed(studyOf('ablate'), (cell) => (cell.mode === 'default' ? ms : 2 * ms));
    const [part] = study.parts;
    const cells = part.cells.filter((cell) => ['default', mode].includes(cell.mode));
    return { ...study, parts: [{ ...part, cells, shard: { index, count: 3 } }] };
  };
  const merged = mergeStudies([shard(1, 'fold=off', 10), shard(2, 'inline=off', 70), shard(1, 'fold=off', 10)]);
  expect(merged.map(({ parts }) => parts.length)).toEqual([2]);
  const report = textOf(merged[0]);
  expect(report.match(/^\w+=off +\d+ +\+100% /gm)).toHaveLength(2);
  expect(report).toContain('Shards not in this report: 3 of 3.');
});

test('CSV has a row a cell, and names stay text in it and on a terminal', () => {
  const studies = withHostileName();
  const cells = studies.flatMap(({ parts }) => parts.flatMap((part) => [...part.cells, ...part.confirmation]));
  const [header, ...rows] = renderCsv(studies).trimEnd().split('\n');
  expect(header).toMatch(/^command,shard,stage,workload,mode,options,status,runs,coldMs,coldMsLow,coldMsHigh,/);
  expect(rows).toHaveLength(cells.length);
  expect(rows[0]).toContain(`,"'=1+1,""</script>`);
  expect(textOf(studies[0])).not.toContain('\x1b');
});
