/** The playground in headless Chromium, from its own server and from a plain one. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../bench/report/browser.ts';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';

const CORTADO = join(PROJECT, 'dist', 'cortado.js');
const DROPPED = defineProgram(
  'playground/Dropped',
  `public class Dropped {
    static class Part { static String text() { return "<b>h\\u00e9llo</b>"; } }
    static int depth;
    static void descend() { depth++; descend(); }
    public static void main(String[] args) {
      System.out.println(Part.text() + " " + String.join("|", args));
      if (args.length == 5) {
        for (int i = 0; i < 20; i++) try { descend(); } catch (StackOverflowError e) { System.out.println(depth); depth = 0; }
      }
      if (args.length == 1) for (;;) System.out.println("flood");
      if (args.length == 0) throw new IllegalStateException("no arguments");
    }
  }`,
);

const scratch = scratchDirectories();
const cortado = (...args) => run(process.execPath, [CORTADO, ...args]);
const problems = [];
let [server, url, browser, page] = [];

beforeAll(async () => {
  server = spawn(process.execPath, [CORTADO, 'playground']);
  [url] = /http:\S+/.exec((await once(server.stdout, 'data')).join());
  [browser] = await Promise.all([launchChromium(), compile([DROPPED])]);
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => problems.push(error));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(async () => {
  server.kill();
  await browser?.close();
});

const outcome = () => page.locator('#status.done, #status.failed').textContent();
const compilations = () => page.locator('#methods button').allTextContents();

async function runToEnd() {
  await page.click('#run');
  return outcome();
}

async function chooseBenchmark(name) {
  await page.getByLabel('Program').selectOption(name);
  await page.getByLabel('Seconds').fill('0.3');
}

const droppedClasses = () =>
  readdirSync(classesOf(DROPPED)).map((name) => [name, readFileSync(join(classesOf(DROPPED), name))]);

function chooseFiles(files) {
  return page.setInputFiles(
    '#files',
    files.map(([name, buffer]) => ({ name, mimeType: '', buffer })),
  );
}

describe('the page', () => {
  test("a benchmark gives HotSpot's checksum in each mode, and compiles unless it is interpreted", async () => {
    const harness = ['-cp', join(PROJECT, 'bench', 'suite.jar'), 'suite.Harness', '--iterations=1', 'Sieve'];
    const checksum = `Checksum ${(await run(requireJdk().java, harness)).stdout.trim()},`;
    await page.goto(url);
    await chooseBenchmark('Sieve');
    for (const mode of ['Interpreter', 'Compile everything', 'JIT']) {
      await page.getByLabel(mode, { exact: true }).check();
      expect(await runToEnd()).toContain(checksum);
      const isCompiled = (await compilations()).some((text) => text.includes('suite.SieveWorkload.'));
      expect(isCompiled, mode).toBe(mode !== 'Interpreter');
    }
    await page.locator('#methods button', { hasText: 'SieveWorkload' }).first().click();
    const row = page.locator('#listing tr', { hasText: /\d+: .astore/ }).filter({ hasText: /i32\.store/ });
    await row.first().waitFor();
  });

  test('the thresholds decide when methods compile', async () => {
    await chooseBenchmark('FibRecursive');
    await page.locator('#count').fill('4');
    expect(await page.locator('#count-value').textContent()).toBe('20');
    await runToEnd();
    expect(await compilations()).toContainEqual(expect.stringMatching(/FibRecursiveWorkload.* · 20 calls/));
    for (const slider of ['#count', '#bcount']) await page.locator(slider).press('End');
    expect(await runToEnd()).toContain('Checksum');
    expect(await compilations()).toEqual([]);
  });

  test('each compilation names its tier, and the choice of compilers decides which there are', async () => {
    await page.goto(url);
    await chooseBenchmark('FibRecursive');
    const tiersWith = async (tier) => {
      await page.locator('#tier').selectOption(tier);
      expect(await page.locator('#opt-count').isEnabled()).toBe(tier === 'tiered');
      await page.locator('#count').fill('4');
      if (tier === 'tiered') await page.locator('#opt-count').fill('9');
      expect(await runToEnd()).toContain('Checksum');
      const own = (await compilations()).filter((text) => text.includes('FibRecursiveWorkload.fib'));
      return [...new Set(own.map((text) => text.split(' · ')[1]))];
    };
    expect(await tiersWith('micro')).toEqual(['micro']);
    expect(await tiersWith('tiered')).toEqual(['micro', 'optimised']);
    await page.locator('#methods button', { hasText: 'micro' }).first().click();
    expect(await page.locator('#listing caption').textContent()).toContain('in the micro tier');
  });

  test('dropped classes and jars run, and their output stays text', async () => {
    await page.goto(url);
    const files = droppedClasses().map(([name, bytes]) => [name, [...bytes]]);
    await page.evaluate((dropped) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of dropped) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, files);
    expect(await runToEnd()).toContain('ended with exit code 1');
    expect(await page.locator('#output').textContent()).toContain('IllegalStateException: no arguments');
    await chooseFiles([['<i>app</i>.jar', buildJar(['Main-Class: Dropped'], Object.fromEntries(droppedClasses()))]]);
    await page.getByLabel('Arguments').fill('one "two three"');
    expect(await runToEnd()).toContain('<i>app</i>.jar ended with exit code 0');
    expect(await page.locator('#output').textContent()).toBe('<b>héllo</b> one|two three\n');
  });

  test("deep recursion overflows Java's stack at one depth, and never the browser's", async () => {
    await page.getByLabel('Arguments').fill('1 2 3 4 5');
    expect(await runToEnd()).toContain('ended with exit code 0');
    const [, ...depths] = (await page.locator('#output').textContent()).trim().split('\n');
    expect([depths.length, new Set(depths).size, depths[0] > 50_000]).toEqual([20, 1, true]);
    expect(await compilations()).toContainEqual(expect.stringMatching(/Dropped\.descend.*deep recursion/));
    await page.getByLabel('Arguments').fill('one "two three"');
  });

  test('a dropped image runs', async () => {
    const image = join(scratch(), 'app.cimg');
    const made = await cortado('image', '-o', image, '--library=embedded', '-cp', classesOf(DROPPED), 'Dropped');
    expect(made.exit, made.stderr).toBe(0);
    await page.setInputFiles('#files', image);
    expect(await runToEnd()).toContain('app.cimg ended with exit code 0');
    expect(await page.locator('#output').textContent()).toBe('<b>héllo</b> one|two three\n');
  });

  test('Stop ends a compiled loop that prints for ever', async () => {
    await page.getByLabel('Arguments').fill('flood');
    await page.click('#run');
    await page.locator('#methods button', { hasText: 'Dropped.main' }).first().waitFor();
    await page.click('#stop');
    expect(await outcome()).toContain('was stopped');
    expect(await page.locator('#output').textContent()).toBe('flood\n'.repeat(999));
  });

  test('bad input is named', async () => {
    const cases = [
      ['Main.java', Buffer.from('class Main {}'), 'Main.java is not a class file, a jar or an image. Compile it'],
      ['Cut.class', droppedClasses()[0][1].subarray(0, 40), 'Cut.class cannot be read: '],
      ['library.jar', buildJar([]), 'No file has a main method or a Main-Class. Name the main class.'],
    ];
    for (const [name, bytes, message] of cases) {
      await chooseFiles([[name, bytes]]);
      expect(await runToEnd()).toContain(message);
    }
    await chooseBenchmark('Loop');
    await page.getByLabel('More options').fill('-Xjit:inlin=off');
    expect(await runToEnd()).toContain('Did you mean inline?');
  });
});

describe('the command', () => {
  test('serves its own files and no others, on loopback', async () => {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const status = async (path, method = 'GET') => (await fetch(url + path, { method })).status;
    const statuses = [status('?a'), status('package.json'), status('..%2fcortado.js'), status('', 'POST')];
    expect(await Promise.all(statuses)).toEqual([200, 404, 404, 405]);
    expect((await cortado('playground', '--port', new URL(url).port)).stderr).toContain('it is in use');
  });

  test('writes a folder that works below any path of a plain server, with the API in it', async () => {
    const folder = join(scratch(), 'site');
    for (let time = 0; time < 2; time++) expect((await cortado('playground', '--out', folder)).exit).toBe(0);
    const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
    const plain = createServer((request, response) => {
      const file = join(folder, request.url.replace('/deep/down/', ''));
      if (existsSync(file)) response.setHeader('Content-Type', types[extname(file)] ?? '').end(readFileSync(file));
      else response.writeHead(404).end();
    });
    onTestFinished(() => void plain.close());
    await once(plain.listen(0, '127.0.0.1'), 'listening');
    await page.goto(`http://127.0.0.1:${plain.address().port}/deep/down/index.html`);
    await chooseBenchmark('Richards');
    expect(await runToEnd()).toContain('Checksum');
    const script = `import('./cortado.js').then((api) => api.createVm()).then((vm) => vm.call('java.lang.Math', 'max', 2, 3))`;
    expect(await page.evaluate(script)).toBe(3);
  });

  test("leaves another's page alone", async () => {
    const folder = scratch({ 'index.html': 'mine' });
    expect((await cortado('playground', '--out', folder)).stderr).toContain('index.html is in the way');
    expect(readdirSync(folder)).toEqual(['index.html']);
  });
});
