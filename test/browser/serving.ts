/** The page and the API on other servers, and without one. */
import { once } from 'node:events';
import { createReadStream, existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cortado, serve } from '../playground/server.ts';
import { requireJdk } from '../support/jdk.ts';
import { type Driver, scratch } from './driver.ts';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export function servingTests(it: Driver): void {
  /** A script, because the test runner would rewrite an `import` in a function. */
  const withApi = (config: object, call: string) =>
    it.page.evaluate(
      `import('./cortado.js').then((api) => api.createVm(${JSON.stringify(config)})).then((vm) => vm.call(${call}))
        .then(String, (error) => error.name + ': ' + error.message)`,
    );

  test('the API runs on a served JDK, and says what is wrong without one', async () => {
    await it.open(it.urls.jdk);
    const version = `'java.lang.System', 'getProperty', 'java.version'`;
    expect(await withApi({ javaHome: 'jdk' }, version)).toBe(requireJdk().version);
    expect(await withApi({}, `'java.lang.Math', 'max', 2, 3`)).toBe('3');
    expect(await withApi({ library: 'jdk' }, version)).toMatch(/^InputError: .*createVm was given no javaHome/);
    expect(await withApi({ javaHome: 'none' }, version)).toBe(
      'InputError: Cannot fetch none/index.json: the server answered 404.',
    );
  });

  test('a written folder works below any path of a server that knows no ranges, with its JDK', async () => {
    const folder = join(scratch(), 'site');
    expect((await cortado('playground', '--out', folder, '--jdk')).exit).toBe(0);
    const plain = createServer((request, response) => {
      const file = join(folder, request.url.replace('/deep/down/', ''));
      if (existsSync(file)) createReadStream(file).pipe(response.setHeader('Content-Type', TYPES[extname(file)] ?? ''));
      else response.writeHead(404).end();
    });
    onTestFinished(() => void plain.close());
    await once(plain.listen(0, '127.0.0.1'), 'listening');
    await it.open(`http://127.0.0.1:${plain.address().port}/deep/down/index.html`);
    await it.chooseBenchmark('Richards', 0.1);
    await it.fill('#options', '--library=jdk');
    expect(await it.press('run')).toContain('Checksum');
  });

  test('a lost server is called that, by a run, a listing and the editor', async () => {
    const server = await serve();
    onTestFinished(() => void server.stop());
    await it.open(server.url);
    await it.chooseBenchmark('Loop', 0.1);
    await it.press('run');
    await server.stop();
    const lost = "The playground's server does not answer.";
    await it.page.click('#methods button');
    await it.waitForText('#listing', lost);
    expect(await it.press('run')).toContain(lost);
    await it.page.click('#kind-source');
    await it.waitForText('#javac', lost);
    expect(await it.press('run')).toContain(lost);
  });
}
