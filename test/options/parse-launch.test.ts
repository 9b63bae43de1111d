import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/host/input-error.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { LAUNCH_OPTIONS } from '../../src/options/launch-options.ts';
import { defaultOptions } from '../../src/options/options.ts';
import { parseLaunch } from '../../src/options/parse-launch.ts';
import { buildJar, buildZip } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';

const root = scratchDirectories()({
  'app.jar': buildJar(['Main-Class: demo.Main']),
  'library.jar': buildJar([]),
  'plain.jar': buildZip({ A: '' }),
  'legacy.jar': buildZip({ 'META-INF/MANIFEST.MF': Buffer.from('Main-Class: café.Main\n', 'latin1') }),
  options: '-Xmx1m\n-cp',
  whole: '-Xint Main one @options',
});

/** A `~` stands for the directory of the files above. */
function parse(line, environment = {}) {
  const argv = line.split(' ').map((word) => word.replace('~', root));
  return parseLaunch(argv, { ...createNodeHost(), environment: () => environment });
}

const defaults = defaultOptions();
const RECORDS = { inputArguments: expect.any(Array), command: expect.any(String) };

test.each([
  ['-server -client -Xms64m --library=auto -Xint -Xmixed -Xverify:remote', {}],
  ['-cp x -classpath a.jar:lib/*::b', { classPath: ['a.jar', 'lib/*', '.', 'b'] }],
  ['--class-path a', { classPath: ['a'] }],
  ['--class-path=a=b', { classPath: ['a=b'] }],
  ['-Da=1 -Db=x=y -Dc -Da=2', { properties: { a: '2', b: 'x=y', c: '' } }],
  ['-Xmx8k -Xss256M', { heapBytes: 8192, stackBytes: 2 ** 28 }],
  ['-Xmx1536m -Xss16384', { heapBytes: 1536 * 2 ** 20, stackBytes: 16384 }],
  ['-heapsize 65536', { heapBytes: 65536 }],
  ['-heapsize128K', { heapBytes: 2 ** 17 }],
  ['-heapsize=1M', { heapBytes: 2 ** 20 }],
  ['-Xint', { mode: 'interpret' }],
  ['-Xint:dispatch=threaded', { mode: 'interpret', dispatch: 'threaded' }],
  ['-Xcomp', { mode: 'compile' }],
  ['-Xgc:compact,stress', { collector: 'compact', stress: { gc: true, switch: false, deopt: false } }],
  ['-Xgc:compact -Xgc:generational -Xstress:switch,deopt', { stress: { gc: false, switch: true, deopt: true } }],
  ['-verbose:gc', { verbose: { gc: true, class: false, unload: false } }],
  ['-verbose', { verbose: { gc: false, class: true, unload: true } }],
  ['--schedule-seed=0 -Xverify:none', { scheduleSeed: 0, verify: 'none' }],
  [
    '-Xjit:count=2,bcount=3,fold=off -Xjit:verbose,count=4,only=Foo.bar|*.fib(I)I',
    {
      jit: {
        ...defaults.jit,
        count: 4,
        bcount: 3,
        adaptive: false,
        fold: false,
        verbose: true,
        only: 'Foo.bar|*.fib(I)I',
      },
    },
  ],
])('%s', (line, changes) => {
  expect(parse(`${line} Main`).options).toEqual({ ...defaults, ...changes, ...RECORDS });
});

test('the input arguments are the options that configure the VM, each as one word', () => {
  const { options } = parse('-Xint -cp x --add-opens a/b=c -heapsize 64k -jar ~/app.jar one -two');
  expect(options.inputArguments).toEqual(['-Xint', '--add-opens=a/b=c', '-heapsize=64k']);
  expect(options.command).toBe(`${root}/app.jar one -two`);
});

test('assertion rules keep their order', () => {
  const { assertions } = parse('-ea -da:a.b... -enableassertions:a.b.C -ea:... -esa -dsa Main').options;
  const rules = assertions.map(({ enabled, scope }) => (enabled ? '+' : '-') + scope);
  expect(rules).toEqual(['+', '-a.b...', '+a.b.C', '+...', '+system', '-system']);
});

test('every optimisation has a switch', () => {
  for (const [name] of Object.entries(JIT_OPTIONS).filter(([, spec]) => spec.kind === 'optimisation')) {
    expect(['on', 'off'].map((state) => parse(`-Xjit:${name}=${state}`).options.jit[name])).toEqual([true, false]);
  }
});

test('words after the main class belong to the program', () => {
  const launch = parse('--stats=run.json Main -Xint @absent --help');
  expect(launch).toMatchObject({ mainClass: 'Main', args: ['-Xint', '@absent', '--help'], statsFile: 'run.json' });
  expect(launch.options).toEqual({ ...defaults, ...RECORDS });
});

test('CLASSPATH gives way to -cp, and both to -jar', () => {
  const environment = { CLASSPATH: 'x:y' };
  expect(parse('Main', environment).options.classPath).toEqual(['x', 'y']);
  expect(parse('-cp z Main', environment).options.classPath).toEqual(['z']);
  expect(parse('-cp z -jar -Xint ~/app.jar -jar', environment)).toMatchObject({
    options: { classPath: [`${root}/app.jar`], mode: 'interpret' },
    mainClass: 'demo.Main',
    args: ['-jar'],
  });
});

test('argument files stand for their words, up to the main class', () => {
  expect(parse('@~/options @@lib @~/whole @~/options')).toMatchObject({
    options: { heapBytes: 2 ** 20, classPath: ['@lib'], mode: 'interpret' },
    mainClass: 'Main',
    args: ['one', '@options', `@${root}/options`],
  });
});

describe('mistakes', () => {
  test.each([
    ['-Xmx512', 'A size with no k, m or g is in bytes.'],
    ['-heapsize 8191', '-heapsize 8191: the heap can be from'],
    ['-Xmx1.5g', 'a size is a whole number'],
    ['-Xmx 64m', 'with no space before it'],
    ['-Xmsbig', 'a size is a whole number'],
    ['-cp', '-cp needs a value after it: -cp PATH'],
    ['-cp -Xint Main', '-cp needs a value'],
    ['-D a=b', 'no space after -D'],
    ['--stats=', 'needs a file name'],
    ['--schedule-seed=1e3', 'a whole number from 0 to 4294967295'],
    ['-Xgc:compcat', 'Did you mean compact?'],
    ['-Xgc:g1', 'Choose from: generational, compact, stress.'],
    ['-Xint:dispatch=', 'a value is missing'],
    ['-Xjit:cuont=3', 'Did you mean count?'],
    ['-Xjit:count=-1', 'Invalid option -Xjit:count=-1: give a whole number from 0'],
    ['-Xjit:fold=false', 'Choose from: on, off.'],
    ['-Xjit:print', 'it needs a method pattern'],
    ['-Xjit:only=Foo.', 'is not a method pattern'],
    ['–cp', 'typographic dash'],
    ['@~/absent', 'Cannot open the argument file'],
    ['-jar', '-jar needs a jar'],
    ['-jar ~/app', /Unable to access jarfile .* Did you mean .*app\.jar\?/],
    ['-jar ~', 'it is a directory'],
    ['-jar ~/library.jar', /no main manifest attribute.* has no Main-Class/],
    ['-jar ~/plain.jar', 'it has no META-INF/MANIFEST.MF'],
    ['-jar ~/legacy.jar', 'Save the manifest as UTF-8'],
    ['--frobnicate', 'Unrecognized option: --frobnicate\ncortado --help lists the options.'],
  ])('%s', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });

  test.each([
    ['-xint', '-Xint'],
    ['-Xmz64m', '-Xmx64m'],
    ['-xmx64m', '-Xmx64m'],
    ['--cp', '-cp PATH'],
    ['-cp=lib', '-cp lib'],
    ['--classpath', '-classpath PATH'],
    ['-stats=a.json', '--stats=a.json'],
    ['-Xjti:count=1', '-Xjit:count=1'],
    ['-Xjit', '-Xjit:LIST'],
    ['-Xint:threaded', '-Xint:dispatch=threaded'],
    ['--verison', '--version'],
    ['-v', '--version'],
    ['--jar', '-jar'],
    ['-dname=value', '-Dname=value'],
  ])('%s suggests %s', (typed, meant) => {
    expect(() => parse(typed)).toThrow(`Unrecognized option: ${typed}\nDid you mean ${meant}?`);
  });

  test('no command line gives any error but an InputError', () => {
    const rows = Object.values(LAUNCH_OPTIONS).flat();
    const starts = rows.flatMap(({ forms }) => forms.map((form) => form.replace(/ ?[A-Z]{2,}.*/, '')));
    const pieces = fc.constantFrom(...'-=:,*|()[\\.9k ', 'only=', 'count', '__proto__', 'constructor');
    const word = fc.tuple(fc.constantFrom(...starts), fc.string({ unit: pieces, maxLength: 4 }));
    const property = fc.property(fc.array(word, { maxLength: 2 }), (words) => {
      try {
        return parse(words.map((parts) => parts.join('')).join(' ')).options.heapBytes >= 8192;
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
