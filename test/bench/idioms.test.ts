/** The `idioms` and `vectors` sets name every class that they have, and Cortado computes HotSpot's checksums for them. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { invocationOf } from '../../bench/command-line.ts';
import { CORTADO_SCRIPT, packageFile } from '../../bench/package-file.ts';
import { findWorkloads } from '../../bench/workloads.ts';
import { requireJdk } from '../support/jdk.ts';

test.each([
  ['idioms', 'Idiom'],
  ['vectors', 'Kernel'],
])('%s has a test for each class but %s', (set, base) => {
  const classes = readdirSync(packageFile(`bench/idioms/${set}`)).map((file) => file.replace('.java', ''));
  const wanted = classes.filter((name) => name !== base).map((name) => `${set}.${name}`);
  expect(
    findWorkloads([set])
      .map(({ name }) => name)
      .sort(),
  ).toEqual(wanted.sort());
});

test('each gives its checksum', () => {
  const [first, ...others] = findWorkloads(['idioms', 'vectors']);
  const { launch, args } = invocationOf(first, '--iterations=1');
  const words = [...launch, ...args, ...others.map(({ name }) => name)];
  const env = { ...process.env, JAVA_HOME: requireJdk().home };
  const run = spawnSync(process.execPath, [CORTADO_SCRIPT, ...first.options, ...words], { encoding: 'utf8', env });
  // The harness fails at a wrong checksum.
  expect([run.stderr, run.status, run.stdout.trim().split('\n').length]).toEqual(['', 0, others.length + 1]);
});
