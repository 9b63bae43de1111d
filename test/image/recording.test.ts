/** `cortado record`, `--recording` and `--allow-missing`. */
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { keepHint } from '../../src/image/keep-hint.ts';
import { formatRecording, parseRecording } from '../../src/image/recording/format.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { commandsIn } from './command.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const program = defineProgram('image/Host', fixture('Host.java').toString());
const folder = scratchDirectories()({ 'host-v1.recording': fixture('host-v1.recording') });
const { execute, cortado, output } = commandsIn(folder);
const file = (name) => join(folder, name);
const encode = (text) => new TextEncoder().encode(text);
const HOST = '--library=embedded -cp out Host';

beforeAll(async () => {
  await compile([program]);
  cpSync(classesOf(program), file('out'), { recursive: true });
  rmSync(file('out/Extra.class'));
});

test('a missing class is refused, with the option that allows it', () => {
  expect(cortado(`image -o host.cimg ${HOST}`).stderr).toMatch(/The class Extra is missing.*add --allow-missing\.\n$/s);
  expect(existsSync(file('host.cimg'))).toBe(false);
});

test('a recording of version 1 keeps what its run reached, and a swallowed error still names its --keep', () => {
  const { stderr } = cortado(`image -o host.cimg --allow-missing --recording=host-v1.recording ${HOST}`);
  expect(stderr).toContain('Warning: code that uses these missing classes will fail: Extra.');
  expect(cortado('--image=host.cimg First')).toEqual({ status: 0, stdout: 'first\n', stderr: '' });
  expect(cortado('--image=host.cimg Second')).toEqual({
    status: 0,
    stdout: 'no plugin\n',
    stderr: "Warning: Host$Second was removed as unreachable. Add --keep='Host$Second'\n",
  });
  expect(cortado('--image=host.cimg optional').stderr).toContain('NoClassDefFoundError: Extra\n');
});

test('recordings add up, and one that is out of date gives a warning', () => {
  expect(output(`record -o second.recording ${HOST} Second`)).toBe('second\n');
  writeFileSync(file('old.recording'), fixture('host-v1.recording').toString().replace('toString', 'gone'));
  const recordings = '--recording=second.recording --recording=old.recording';
  const { stdout, stderr } = cortado(`image -o both.cimg --allow-missing --why=Host$Second ${recordings} ${HOST}`);
  expect(stdout).toContain('because the run in second.recording used it');
  expect(stderr).toContain('old.recording names Host$First.gone()Ljava/lang/String;, which the program does not have.');
  expect(output('--image=both.cimg First') + output('--image=both.cimg Second')).toBe('first\nsecond\n');
});

test('any recording is read back as it was written', () => {
  const signature = fc.string().map((name) => `${name}()V`);
  const recorded = fc.record({ name: fc.string(), initialised: fc.boolean(), methods: fc.array(signature) });
  const property = fc.property(fc.array(recorded), (classes) => {
    expect(parseRecording(encode(formatRecording(classes)), 'x').classes).toEqual(classes);
  });
  fc.assert(property, { seed: 3 });
});

test.each([
  ['{"format":"cortado-recording",', 'it is not JSON, or it is cut short'],
  ['null', 'it is not a recording'],
  ['{"format":"cortado-recording","version":2}', 'it has recording format 2, and this Cortado reads 1'],
  ['{"format":"cortado-recording","version":1,"classes":[{"name":1}]}', 'classes.0.name is damaged'],
])('%s is refused', (text, cause) => {
  expect(() => parseRecording(encode(text), 'x')).toThrow(`Cannot use x: ${cause}.`);
});

test.each(['a.B', 'a.B$C', "a.It's$1", 'a.Ü;x'])('a shell passes on the hint for %s unchanged', (name) => {
  expect(execute('sh', ['-c', keepHint(name).replace('Add', 'printf %s')]).stdout).toBe(`--keep=${name}`);
});
