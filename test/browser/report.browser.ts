/** Reports in a browser. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { chartsIn } from '../../bench/report/blocks.ts';
import { launchChromium } from '../../bench/report/browser.ts';
import { renderSvg } from '../../bench/report/charts/svg.ts';
import { renderHtml } from '../../bench/report/html.ts';
import { reportOf } from '../../bench/report/publish.ts';
import { HOSTILE, studyOf, withHostileName } from '../bench/stored.ts';
import { scratchDirectories } from '../host/scratch.ts';

const path = join(scratchDirectories()(), 'report.html');
const blocks = withHostileName().flatMap(reportOf);
const incidents = [];
let browser: Browser;
let page: Page;

beforeAll(async () => {
  writeFileSync(path, renderHtml(blocks));
  browser = await launchChromium();
  page = await browser.newPage();
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on('console', (message) => incidents.push(message.text()));
  page.on('request', (request) => request.url().startsWith('file:') || incidents.push(request.url()));
  await page.goto(pathToFileURL(path).href);
});
afterAll(() => browser?.close());

test('the page draws every chart, loads nothing, and shows names as text', async () => {
  const charts = await page.evaluate(() =>
    [...document.querySelectorAll('figure')].map((figure) => ({
      kind: figure.className,
      hasErrorBars: figure.querySelector('.interval') !== null,
      hasMarks: figure.querySelector('.mark') !== null,
    })),
  );
  expect(incidents).toEqual([]);
  expect(charts).toMatchObject([
    { kind: 'ratios', hasErrorBars: true },
    { kind: 'ratios', hasErrorBars: true },
    { kind: 'curves', hasMarks: true },
    { kind: 'heat' },
    { kind: 'scatter' },
    { kind: 'stacks' },
    { kind: 'ratios', hasErrorBars: true },
  ]);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.locator('td').first().textContent()).toBe(HOSTILE.replace('\x1b', ' '));
});

test('each point of the scatter plot has its name', async () => {
  const texts = await page.locator('.scatter .wide text').allTextContents();
  for (const { name } of studyOf('tune').modes) expect(texts.join('\n')).toContain(name);
});

test.each([360, 800, 1280])('nothing is clipped at a width of %d', async (width) => {
  await page.setViewportSize({ width, height: 800 });
  const clipped = await page.evaluate(() =>
    [...document.querySelectorAll('td, th, svg, svg *')].flatMap((element) => {
      const box = element.getBoundingClientRect();
      const frame = (element.ownerSVGElement ?? document.documentElement).getBoundingClientRect();
      const overhang = Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      );
      return box.width > 0 && overhang > 1 ? element.outerHTML.slice(0, 100) : [];
    }),
  );
  expect(clipped).toEqual([]);
});

test('each chart is well-formed as a file of its own', async () => {
  const roots = await page.evaluate(
    (files) =>
      files.map((file) => {
        const parsed = new DOMParser().parseFromString(file, 'image/svg+xml');
        return parsed.querySelector('parsererror')?.textContent ?? parsed.documentElement.namespaceURI;
      }),
    chartsIn(blocks).map((chart) => renderSvg(chart)),
  );
  expect(new Set(roots)).toEqual(new Set(['http://www.w3.org/2000/svg']));
});
