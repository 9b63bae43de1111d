/** `cortado image --profile`: an interpreter that is fitted to one program. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { formatImage, parseImage } from '../../src/image/image-file.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { defineProgram } from '../support/programs.ts';
import { commandsIn } from './command.ts';

const program = defineProgram('image/Mixer', readFileSync(new URL('fixtures/Mixer.java', import.meta.url), 'utf8'));
const folder = scratchDirectories()({});
const { execute, cortado, output, withStatistics } = commandsIn(folder);
const read = (name) => parseImage(new Uint8Array(readFileSync(join(folder, name))), name);
const MIXER = '--library=embedded -cp out Mixer';
let report = '';
let expected = '';

beforeAll(async () => {
  await compile([program]);
  cpSync(classesOf(program), join(folder, 'out'), { recursive: true });
  expected = execute(requireJdk().java, ['-cp', 'out', 'Mixer', '3000', 'rare']).stdout;
  output(`profile -Xint --save=app.profile ${MIXER} 500`);
  report = output(`image -o app.cimg --profile=app.profile ${MIXER}`);
});

test('it has long sequences and fewer handlers, and is less than half the size', () => {
  const [fitted, general] = ['fitted', 'general'].map((row) =>
    (new RegExp(`^${row} +(\\d+) +(\\d+) +([\\d,]+)$`, 'm').exec(report) ?? []).map((it) =>
      Number(it.replace(',', '')),
    ),
  );
  const { interpreter } = read('app.cimg');
  expect(fitted.slice(2)).toEqual([interpreter?.sequences.length, interpreter?.module.length]);
  expect(Math.max(...(interpreter?.sequences ?? []).map(({ length }) => length))).toBeGreaterThan(15);
  expect(fitted[1]).toBeLessThan(general[1] / 2);
  expect(fitted[3]).toBeLessThan(general[3] / 2);
});

test.each(['-Xint:dispatch=threaded', '-Xint -Xgc:stress', '-Xjit:tier=tiered,count=2,bcount=3,opt-bcount=30'])(
  'it runs paths that the profile missed, and fails inside sequences, with %s',
  (options) => {
    expect(expected).toMatch(/ArithmeticException.*ArrayIndexOutOfBounds/s);
    const run = withStatistics(`${options} --image=app.cimg 3000 rare`);
    expect(run).toMatchObject({ stdout: expected, tableDispatch: 1 });
    expect(run.superinstructions).toBeGreaterThan(0);
    expect(run.compiledMethods > 0).toBe(options.startsWith('-Xjit'));
  },
);

test('a run that cannot use the snapshot gets the general interpreter', () => {
  const run = withStatistics('-Xint:dispatch=threaded -Xshare:off --image=app.cimg 3000 rare');
  expect(run).toMatchObject({ stdout: expected, tableDispatch: 0 });
});

test('an instruction that it lacks is an error that names the way out', () => {
  output('image -o other.cimg --library=embedded -cp out Other');
  const mixed = { ...read('other.cimg'), snapshot: new Uint8Array(0), interpreter: read('app.cimg').interpreter };
  writeFileSync(join(folder, 'mixed.cimg'), formatImage(mixed));
  expect(cortado('-Xint --image=mixed.cimg')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Error: .* lacks an instruction of Other.main.*Run it with -Xshare:off.\n$/),
  });
  expect(output('-Xint -Xshare:off --image=mixed.cimg')).toBe('0\n');
});
