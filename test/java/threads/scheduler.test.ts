import { beforeAll, describe, it } from 'vitest';
import { compile } from '../../support/compile.ts';
import { TIER_MODES } from '../../support/modes.ts';
import { loadPrograms } from '../../support/programs.ts';
import { runCortado } from '../../support/vms.ts';

const programs = await loadPrograms(['BlockedReader', 'Deadlock', 'Interleaving']);
const [reader, deadlock, interleaving] = programs;

beforeAll(() => compile(programs));

describe.concurrent.each(TIER_MODES)('$name', ({ options }) => {
  it('blocks only the thread that reads standard input', async ({ expect }) => {
    const stdin = (child) => child.stdout.once('data', () => child.stdin.end('answer'));
    const outcome = await runCortado(reader, { options, stdin });
    expect(outcome).toMatchObject({ stdout: 'prompt\nread answer\n', stderr: '', exit: 0 });
  });

  it('ends while a daemon still waits for standard input', async ({ expect }) => {
    const stdin = (child) => child.on('exit', () => child.stdin.destroy());
    const outcome = await runCortado(reader, { options, stdin, args: ['daemon'] });
    expect(outcome).toMatchObject({ stdout: 'prompt\n', stderr: '', exit: 0 });
  });

  it('reports who holds what in a deadlock', async ({ expect }) => {
    const { stdout, stderr, exit } = await runCortado(deadlock, { options });
    expect({ stdout, exit }).toEqual({ stdout: 'before\n', exit: 1 });
    expect(stderr).toMatch(/deadlock/i);
    for (const name of ['main', 'left-diner', 'right-diner', 'Deadlock$Fork', 'Deadlock$Knife']) {
      expect(stderr).toContain(name);
    }
  });

  it('repeats an interleaving for the same seed, and varies it with the seed', async ({ expect }) => {
    const withSeed = (seed) => runCortado(interleaving, { options: [...options, `--schedule-seed=${seed}`] });
    const [first, again, other] = (await Promise.all([1, 1, 2].map(withSeed))).map(({ stdout }) => stdout);
    expect(Number.parseInt(first, 10), 'switches between the three threads').toBeGreaterThan(3);
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });
});
