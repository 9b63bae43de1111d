/** The playground in each browser. */
import type { Browser } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { type Served, serve } from '../playground/server.ts';
import { compile } from '../support/compile.ts';
import { benchmarkTests } from './benchmarks.ts';
import { BROWSERS } from './browsers.ts';
import { Driver } from './driver.ts';
import { editingTests } from './editing.ts';
import { ownFileTests } from './own-files.ts';
import { DROPPED, PACKAGES } from './programs.ts';
import { servingTests } from './serving.ts';

let servers: Served[] = [];

beforeAll(async () => {
  servers = await Promise.all([serve(), serve(['--no-jdk'])]);
  await compile([DROPPED, PACKAGES]);
});
afterAll(() => Promise.all(servers.map((server) => server.stop())));

describe.each(Object.keys(BROWSERS))('%s', (name) => {
  const driver = new Driver();
  const errors = [];
  let browser: Browser;

  beforeAll(async () => {
    browser = await BROWSERS[name]();
    const page = await browser.newPage();
    page.setDefaultTimeout(150_000);
    page.on('pageerror', (error) => errors.push(error));
    Object.assign(driver, { browser: name, page, urls: { jdk: servers[0].url, bare: servers[1].url } });
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  for (const addTests of [benchmarkTests, ownFileTests, editingTests, servingTests]) addTests(driver);
});
