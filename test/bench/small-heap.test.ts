import { join } from 'node:path';
import { test } from 'vitest';
import { PROJECT } from '../support/cache.ts';
import { run } from '../support/process.ts';

const VM = [join(PROJECT, 'dist', 'cortado.js'), '--library=embedded', '-Xmx256k'];
const HARNESS = ['-cp', join(PROJECT, 'bench', 'suite.jar'), 'suite.Harness', '--iterations=30'];
const TESTS = ['Sieve', 'Loop', 'Logic', 'String', 'Float', 'Method'];

// The harness checks each checksum, and prints one for each test.
test.concurrent.for(['-Xint', '-Xmixed', '-Xcomp'])(
  "six classic tests fit KVM's heap with %s",
  async (mode, { expect }) => {
    const outcome = await run(process.execPath, [...VM, mode, ...HARNESS, ...TESTS]);
    expect(outcome).toEqual({ exit: 0, stderr: '', stdout: expect.stringMatching(/^(-?\d+\n){6}$/) });
  },
);
