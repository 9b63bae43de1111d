import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchDirectories } from './scratch.ts';

const scratch = scratchDirectories();

/** A script that runs `body` with a host of its own. */
function script(body) {
  const contents = `
    import { createNodeHost } from './src/host/node-host.ts';
    const host = createNodeHost();
    const say = (output, text) => output.write(Buffer.from(text));
    ${body}`;
  const outfile = `${scratch()}/script.mjs`;
  buildSync({ stdin: { contents, resolveDir: '.' }, outfile, bundle: true, format: 'esm', platform: 'node' });
  return outfile;
}

const start = (body) => spawn(process.execPath, [script(body)], { timeout: 60_000 });

test('a full non-blocking pipe loses nothing, even at an exit', async () => {
  // Creating process.stdout is what makes the descriptor non-blocking.
  const child = start(`process.stdout; say(host.stderr, '!'); say(host.stdout, 'x'.repeat(4e6)); process.exit();`);
  await once(child.stderr, 'data');
  await setTimeout(50);
  expect((await text(child.stdout)).length).toBe(4e6);
});

test('a closed pipe is reported to the writer', async () => {
  const child = start(`try { for (;;) say(host.stdout, 'line'); } catch (error) { say(host.stderr, error.code); }`);
  child.stdout.destroy();
  expect(await text(child.stderr)).toBe('EPIPE');
});

test('timers run while a read waits, and open input does not keep the process alive', async () => {
  const child = start(`setTimeout(() => say(host.stderr, 'tick')); host.stdout.write(await host.stdin.read());`);
  const exit = once(child, 'exit');
  await once(child.stderr, 'data');
  child.stdin.write('typed');
  expect([await text(child.stdout), await exit]).toEqual(['typed', [0, null]]);
});

test.each([
  ['a pipe', 'cat input | "$0" "$1"', 300_000],
  ['a file', '"$0" "$1" < input', 300_000],
  ['no input', '"$0" "$1" <&-', 0],
])('%s is read to its end', (_, command, length) => {
  const copy = script(`for (let bytes; (bytes = await host.stdin.read()); ) host.stdout.write(bytes);`);
  const input = '0123456789'.repeat(30_000);
  const run = spawnSync('sh', ['-c', command, process.execPath, copy], { cwd: scratch({ input }), encoding: 'utf8' });
  expect([run.status, run.stdout]).toEqual([0, input.slice(0, length)]);
});

test('input that is never read is left for the next command', () => {
  const args = ['-c', '"$0" "$1"; cat', process.execPath, script(`say(host.stdout, 'first ');`)];
  expect(spawnSync('sh', args, { input: 'second', encoding: 'utf8' }).stdout).toBe('first second');
});
