/** What happens at the limits of threads, native memory, the host's strings and address space. */
import { beforeAll, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { run } from '../support/process.ts';
import { loadPrograms } from '../support/programs.ts';
import { CORTADO, NODE, runCortado, runHotSpot } from '../support/vms.ts';

const programs = await loadPrograms(['heap/Interning', 'jdk-io/OffHeap', 'jdk/LongStrings', 'threads/TooMany']);
const [small, offHeap, longStrings, tooMany] = programs;
const directory = scratchDirectories();

beforeAll(() => compile(programs));

test.concurrent('one thread too many is an OutOfMemoryError, after which the program goes on', async ({ expect }) => {
  const { stdout, stderr, exit } = await runCortado(tooMany, {});
  const [count, ...rest] = stdout.split('\n');
  expect({ stderr, exit }).toEqual({ stderr: '', exit: 0 });
  expect(Number(count)).toBeGreaterThan(34_000);
  expect(rest).toEqual([
    expect.stringMatching(/^unable to create native thread: there are \d+ threads/),
    '5000',
    'done',
    '',
  ]);
});

test.concurrent('memory outside the heap is reclaimed, and is no limit on a transfer', async ({ expect }) => {
  const [actual, expected] = await Promise.all(
    [runCortado, runHotSpot].map((vm) => vm(offHeap, { args: [directory()] })),
  );
  expect(expected.stdout).toContain('true');
  expect(actual).toMatchObject({ stdout: expected.stdout, exit: 0 });
});

test.concurrent("a string beyond the host's limit is interned, and is refused as a name", async ({ expect }) => {
  const refusal = 'A string of 540000000 characters is too long for this operation\n';
  expect(await runCortado(longStrings, {})).toMatchObject({ stdout: `true\n${refusal}${refusal}`, exit: 0 });
});

// Each limit stops a different memory from being made.
test.runIf(process.platform === 'linux').concurrent.for([4, 14, 24])(
  'with %d GiB of address space, a run works or says what to do',
  async (gibibytes, { expect }) => {
    const command = [NODE, CORTADO, '--library=embedded', '-Xjit:count=40', '-cp', classesOf(small), 'Interning', '50'];
    const limited = (setting) =>
      run('sh', ['-c', `ulimit -v ${gibibytes << 20}; NODE_OPTIONS=${setting} "$@"`, 'sh', ...command]);
    let outcome = await limited('');
    if (outcome.exit !== 0) {
      expect(outcome).toMatchObject({ exit: 1, stderr: expect.stringMatching(/^Error: .*"ulimit -v".*\n$/) });
      outcome = await limited(/NODE_OPTIONS=([\w-]+)/.exec(outcome.stderr)[1]);
    }
    expect(outcome).toMatchObject({ exit: 0, stderr: '', stdout: expect.stringContaining('50 null true') });
  },
);
