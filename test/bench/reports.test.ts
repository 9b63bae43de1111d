/** Reports of stored results, as text, as CSV and in a browser. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { baselineReport } from '../../bench/report/baseline.ts';
import { launchChromium } from '../../bench/report/browser.ts';
import { renderCsv } from '../../bench/report/csv.ts';
import { renderHtml } from '../../bench/report/html.ts';
import { reportOf } from '../../bench/report/publish.ts';
import { renderText } from '../../bench/report/text.ts';
import { readResults } from '../../bench/results/file.ts';
import { mergeStudies } from '../../bench/results/merge.ts';
import { scratchDirectories } from '../host/scratch.ts';

const FIXTURE = join(import.meta.dirname, 'fixtures', 'results-v1.json');
const directory = scratchDirectories();
const studyOf = (command) => readResults(FIXTURE).find((study) => study.command === command);
const textOf = (study) => renderText(reportOf(study));

/** Gives every run a time, `msOf(cell)`, with a little noise. */
function timed(study, msOf) {
  for (const cell of [...study.parts[0].cells, ...study.parts[0].confirmation]) {
    cell.runs.forEach((run, round) => {
      run.coldMs = msOf(cell) * (1 + round / 1000);
      run.warmMs &&= [run.coldMs / 100];
    });
  }
  return study;
}

describe('a results file', () => {
  test('of version 1 gives the same report as ever', async () => {
    await expect(readResults(FIXTURE).map(textOf).join('\n')).toMatchFileSnapshot('fixtures/results-v1.txt');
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

test('bench compares the interpreter with the faster of two at each test', () => {
  const times = { 'Sieve/HotSpot -Xint': 50, 'Richards/HotSpot Zero': 800, 'Richards/HotSpot -Xint': 1000 };
  const report = textOf(timed(studyOf('bench'), ({ workload, mode }) => times[`${workload}/${mode}`] ?? 100));
  // Sieve takes 2x the time of -Xint and Richards 0.125x that of Zero.
  expect(report).toMatch(/^geometric mean, 2 +0\.447x ±1% +0\.354x ±1% +0\.500x ±1% +~1\.00x ±1%$/m);
  expect(report).toContain('Warmed, JIT is no different from interpreter');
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

test('ablate tells a gain in time from one in size alone', () => {
  const report = textOf(timed(studyOf('ablate'), ({ mode }) => (mode === 'inline=off' ? 150 : 100)));
  expect(report).toMatch(/^inline=off .* \+50% ±1% .* saves time$/m);
  expect(report).toMatch(/^fold=off .* gains only size: V8 does the rest$/m);
});

test.each([
  [100, false, 'within the noise'],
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
  expect(renderText(report.blocks)).toMatch(new RegExp(`^Sieve, JIT, warmed .*%  ${words}$`, 'm'));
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

const HOSTILE = '=1+1,"</script><img src=x onerror=alert(1)>\x1b[2J';

function withHostileName() {
  const contents = readFileSync(FIXTURE, 'utf8').replaceAll('"Sieve"', JSON.stringify(HOSTILE));
  return readResults(join(directory({ 'r.json': contents }), 'r.json'));
}

test('CSV has a row a cell, and names stay text in it and on a terminal', () => {
  const studies = withHostileName();
  const cells = studies.flatMap(({ parts }) => parts.flatMap((part) => [...part.cells, ...part.confirmation]));
  const [header, ...rows] = renderCsv(studies).trimEnd().split('\n');
  expect(header).toMatch(/^command,shard,stage,workload,mode,options,status,runs,coldMs,coldMsLow,coldMsHigh,/);
  expect(rows).toHaveLength(cells.length);
  expect(rows[0]).toContain(`,"'=1+1,""</script>`);
  expect(textOf(studies[0])).not.toContain('\x1b');
});

describe('the page', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  test('draws every chart, loads nothing, and shows names as text', async () => {
    const path = join(directory(), 'report.html');
    writeFileSync(path, renderHtml(withHostileName().flatMap(reportOf)));
    const page = await browser.newPage();
    const incidents = [];
    page.on('pageerror', (error) => incidents.push(error.message));
    page.on('console', (message) => incidents.push(message.text()));
    page.on('request', (request) => request.url().startsWith('file:') || incidents.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    const charts = await page.evaluate(() =>
      [...document.querySelectorAll('figure')]
        .map((figure) => {
          const canvas = figure.querySelector('canvas');
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const coloured = data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 60).length;
          return { kind: figure.className, isDrawn: coloured > 100, sets: Chart.getChart(canvas).data.datasets };
        })
        .map(({ sets, ...chart }) => ({
          ...chart,
          hasErrorBars: sets[0].data.some((point) => point.yMax > point.yMin),
          hasMarks: sets.some(({ pointStyle, data }) => pointStyle === 'triangle' && data.length > 0),
        })),
    );
    expect(incidents).toEqual([]);
    expect(charts).toMatchObject([
      { kind: 'ratios', isDrawn: true, hasErrorBars: true },
      { kind: 'ratios', isDrawn: true, hasErrorBars: true },
      { kind: 'curves', isDrawn: true, hasMarks: true },
      { kind: 'heat', isDrawn: true },
      { kind: 'scatter', isDrawn: true },
      { kind: 'stacks', isDrawn: true },
      { kind: 'changes', isDrawn: true, hasErrorBars: true },
    ]);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.locator('td').first().textContent()).toBe(HOSTILE);
  });
});
