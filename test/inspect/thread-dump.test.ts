/** SIGQUIT, against HotSpot. */
import { expect, test } from 'vitest';
import { program } from './programs.ts';

const { cortado, hotSpot } = program('Stuck');
const NAMES = /^"(main|left|right|sleeper|queuer|waiter|spinner|holder|parker)"/;

/** Sends the signal once the program is ready, and ends its input once the dump has come. */
function quit(child) {
  let text = '';
  child.stdout.on('data', (more) => {
    const before = text;
    text += more;
    if (text.includes('ready') && !before.includes('ready')) child.kill('SIGQUIT');
    if (/Found \d+ deadlock/.test(text)) child.stdin.end();
  });
}

/** Leaves out the library's frames, and what differs from run to run. */
function gist({ stdout, exit }) {
  const [threads, ...deadlocks] = stdout.split('Found one Java-level deadlock:');
  const linesOf = (text) =>
    text
      .split('\n')
      .filter((line) => /^(\t(- |at (Stuck|JdkLocks)\.)|"| +(java\.lang\.Thread\.State|waiting|which))/.test(line))
      .filter((line) => !/\(a java\.io\./.test(line))
      .map((line) =>
        line.replace(/0x[0-9a-f]+/g, '0x').replace(/#\d+ (\[\d+\] )?(daemon )?(prio=\d+).*nid=\w+/, '$2$3'),
      )
      .map((line) => line.replace(/ +\[0x\]$/, ''));
  const ours = threads.split('\n\n').filter((block) => NAMES.test(block));
  return {
    threads: ours.map(linesOf),
    deadlocks: deadlocks.map(linesOf),
    total: /Found \d+ deadlocks?\./.exec(stdout)?.[0],
    end: [stdout.includes('went on'), exit],
  };
}

test.each([
  ['embedded', '-Xint', ''],
  ['embedded', '-Xjit:tier=micro', 'spin'],
  ['jdk', '-Xjit:tier=opt', 'spin'],
])('on the %s library with %s, it prints what HotSpot does, and the program goes on', async (library, mode, spin) => {
  const args = `${library} ${spin}`;
  const [theirs, ours] = await Promise.all([
    hotSpot('-Xint', args, { stdin: quit }),
    cortado(`--library=${library} ${mode} -Xjit:verbose`, args, { stdin: quit }),
  ]);
  const seen = gist(ours);
  expect(ours.stdout).toMatch(/^\t- waiting for the host$/m);
  seen.threads[0] = seen.threads[0].filter((line) => !line.includes('the host'));
  expect(seen).toEqual(gist(theirs));
  expect(seen.deadlocks).toHaveLength(library === 'jdk' ? 2 : 1);
  if (spin) expect(ours.stderr).toMatch(/\[jit\] \w+ Stuck\.spin/);
  if (library === 'jdk') expect(ours.stdout).toMatch(/ownable synchronizers:\n\t- <\w+> \(a [\w.]+ReentrantLock/);
});
