/** `cortado playground`: what it serves and writes. test/browser has the page itself. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { cortado, type Served, serve } from './server.ts';

const scratch = scratchDirectories();
const JDK = {
  release: 'JAVA_VERSION="21.0.1"\n',
  'lib/modules': '0123456789',
  'conf/logging.properties': '',
  'lib/security/cacerts': 'private',
  'conf/management/jmxremote.password': 'private',
};

/** `fetch` would tidy the path, and refuses to set `Host`. */
function get({ url }: Served, path: string, headers = {}, method = 'GET') {
  return new Promise((resolve, reject) => {
    const sent = request(url, { path, headers, method }, async (response) => {
      resolve({ status: response.statusCode, range: response.headers['content-range'], body: await text(response) });
    });
    sent.on('error', reject).end();
  });
}

describe('the server', () => {
  let server: Served;
  beforeAll(async () => {
    server = await serve([`--java-home=${scratch(JDK)}`]);
  });
  afterAll(() => server.stop());

  test('listens on loopback, and names its JDK', async () => {
    expect(server.greeting).toMatch(/ http:\/\/127\.0\.0\.1:\d+\/ .*\nIt has JDK 21\.0\.1, from /);
    expect((await get(server, '/playground.json')).body).toBe('{"jdk":"21.0.1"}');
    expect((await cortado('playground', '--port', new URL(server.url).port)).stderr).toContain('it is in use');
  });

  test.each([
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=7-', 206, 'bytes 7-9/10', '789'],
    ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
    ['bytes=-2', 206, 'bytes 8-9/10', '89'],
    ['bytes=10-12', 416, 'bytes */10', 'No such range\n'],
    ['bytes=0-1,4-5', 200, undefined, '0123456789'],
  ])('answers %s', async (asked, status, range, body) => {
    expect(await get(server, '/jdk/lib/modules', { Range: asked })).toEqual({ status, range, body });
  });

  test('serves the listed files of the JDK, and nothing else of the disk', async () => {
    const index = JSON.parse((await get(server, '/jdk/index.json')).body);
    expect(index).toEqual({ release: 22, 'lib/modules': 10, 'conf/logging.properties': 0 });
    expect(await get(server, '/jdk/conf/logging.properties')).toMatchObject({ status: 200, body: '' });
    expect((await get(server, '/?a')).status).toBe(200);
    const others = [
      '/jdk/lib/security/cacerts',
      '/jdk/conf/management/jmxremote.password',
      '/jdk/',
      '/jdk/lib/../release',
    ];
    for (const path of [...others, '/package.json', '/../cortado.js', '/..%2fcortado.js']) {
      expect((await get(server, path)).status, path).toBe(404);
    }
    expect((await get(server, '/', {}, 'POST')).status).toBe(405);
    expect((await get(server, '/jdk/release', { Host: 'elsewhere.test' })).status).toBe(403);
  });

  test.each([
    [['--no-jdk'], process.env, 'without --no-jdk'],
    [[], { PATH: '' }, 'there is no JAVA_HOME'],
  ])('tells the page why it has no JDK, with %j', async (args, env, why) => {
    const bare = await serve(args, env);
    onTestFinished(() => void bare.stop());
    expect(JSON.parse((await get(bare, '/playground.json')).body)).toEqual({ noJdk: expect.stringContaining(why) });
    expect((await get(bare, '/jdk/index.json')).status).toBe(404);
  });
});

describe('--out', () => {
  test('copies a JDK only on request, and takes an earlier copy away', async () => {
    const site = join(scratch(), 'site');
    const filesOfJdk = () => Object.keys(JDK).filter((path) => existsSync(join(site, 'jdk', path)));
    expect((await cortado('playground', '--out', site, '--java-home', scratch(JDK))).stdout).toContain('licence');
    expect(filesOfJdk()).toEqual(['release', 'lib/modules', 'conf/logging.properties']);
    expect((await cortado('playground', '--out', site)).stdout).toContain('--jdk adds yours');
    expect(filesOfJdk()).toEqual([]);
    expect(readFileSync(join(site, 'playground.json'), 'utf8')).toContain('noJdk');
  });

  test("leaves another's page alone, and another's JDK", async () => {
    const folder = scratch({ 'index.html': 'mine' });
    expect((await cortado('playground', '--out', folder)).stderr).toContain('index.html is in the way');
    expect(readdirSync(folder)).toEqual(['index.html']);
    const site = scratch({ 'index.html': '', 'worker.js': '', 'suite.jar': '', 'jdk/release': 'mine' });
    expect((await cortado('playground', '--out', site)).exit).toBe(0);
    const withJdk = await cortado('playground', '--out', site, '--java-home', scratch(JDK));
    expect(withJdk.stderr).toContain('release is in the way');
    expect(readFileSync(join(site, 'jdk/release'), 'utf8')).toBe('mine');
  });

  test('refuses a JDK that is none', async () => {
    const { exit, stderr } = await cortado('playground', '--out', join(scratch(), 'site'), '--java-home', scratch());
    expect([exit, stderr]).toEqual([1, expect.stringContaining('it has no release file')]);
  });
});
