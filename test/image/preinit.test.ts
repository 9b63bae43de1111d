/** After `--preinit`, an image holds what the program can reach in the real heap. */
import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { defineProgram } from '../support/programs.ts';
import { commandsIn } from './command.ts';

const program = defineProgram('image/Frozen', readFileSync(new URL('fixtures/Frozen.java', import.meta.url), 'utf8'));
const folder = scratchDirectories()({});
const { execute, cortado, output, withStatistics } = commandsIn(folder);
const size = (name) => statSync(join(folder, name)).size;
const build = (name, flags, main = 'Frozen') => output(`image -o ${name} --preinit=Frozen* ${flags}-cp out ${main}`);
const bytesOf = (report, row) =>
  Number(new RegExp(`^${row} +[\\d,]+ +([\\d,]+)$`, 'm').exec(report)?.[1].replaceAll(',', ''));
/** The bytes of the program's large arrays. All else is less than the smallest of them. */
const [SQUARES, ROW, UNUSED, SCRATCH] = [40_000, 20_000, 120_000, 160_000];
const inRows = (bytes) => ROW * Math.floor(bytes / ROW);
let expected = '';
let report = '';

beforeAll(async () => {
  await compile([program]);
  cpSync(classesOf(program), join(folder, 'out'), { recursive: true });
  expected = execute(requireJdk().java, ['-cp', 'out', 'Frozen']).stdout;
  report = build('live.cimg', '');
});

test.each(['-Xint', '-Xgc:stress', '-Xshare:off'])('the program sees what it does on HotSpot, with %s', (option) => {
  expect(expected).toContain('IllegalStateException: stop');
  expect(output(`${option} --image=live.cimg`)).toBe(expected);
});

test('what is never read goes, and one written row of a table leaves the others read-only', () => {
  const rows = ['read-only', 'writable', 'removed'].map((row) => inRows(bytesOf(report, row)));
  expect(rows).toEqual([SQUARES + 3 * ROW, ROW, UNUSED + SCRATCH]);
  expect(build('whole.cimg', '--whole-heap ')).not.toContain('read-only');
  expect(size('whole.cimg') - size('live.cimg')).toBeGreaterThan(UNUSED + SCRATCH);
});

test('a field that --keep names stays, and may be written', () => {
  const kept = build('kept.cimg', '--keep=Frozen$State.UNUSED ');
  expect(['writable', 'removed'].map((row) => inRows(bytesOf(kept, row)))).toEqual([ROW + UNUSED, SCRATCH]);
});

test('a field that is never written is a constant in compiled code, and one that is written is not', () => {
  const compiled = (image) => cortado(`-Xcomp -Xjit:only=Frozen.*,print=Frozen.* --image=${image}`);
  const { stdout, stderr } = compiled('live.cimg');
  expect(stdout).toBe(expected);
  expect(stderr).toContain('factor is constant');
  expect(stderr).not.toContain('counter is constant');
});

test('--aot compiles nothing that only the initialisers call', () => {
  output(
    'profile --save=app.profile --library=embedded -Xcomp -Xjit:only=Frozen$Scaffold.area|Frozen.sum -cp out Frozen',
  );
  expect(readFileSync(join(folder, 'app.profile'), 'utf8')).toMatch(/Scaffold","name":"area".*"compiled":true/);
  expect(build('aot.cimg', '--aot --profile=app.profile ')).toContain('compiled code (1 methods)');
  expect(withStatistics('--image=aot.cimg')).toMatchObject({ stdout: expected, compiledMethods: 1 });
});

test('reflection finds a class that only an initialiser made, with the fields that it reads', () => {
  build('reflective.cimg', '', 'Reflective');
  expect(output('--image=reflective.cimg Frozen$Latecomer')).toBe('7 secret 6\nthe end, at 7\n');
});

test('a weak reference keeps the whole heap, and the build says so', () => {
  expect(cortado('image -o weak.cimg --preinit=Weak -cp out Weak').stderr).toContain('has weak references');
  expect(output('--image=weak.cimg')).toBe('true\n');
});
