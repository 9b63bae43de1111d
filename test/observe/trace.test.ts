import { expect, test } from 'vitest';
import { laboratory } from '../bench/laboratory.ts';

const { cortado, read } = laboratory('observe/fixtures/Traced.java');

function trace(options, args, library = 'embedded') {
  const { stderr } = cortado(`--library=${library} ${options} -cp classes Traced ${args}`);
  return stderr.split('\n').filter((line) => line.startsWith('['));
}

test.each(['embedded', 'jdk'])('methods, with arguments and results, on the %s library', (library) => {
  expect(trace('-Xcomp --trace=methods --trace-only=Traced.fib', 'f', library)).toEqual([
    '[main] > Traced.fib(I)I (2)',
    '[main]   > Traced.fib(I)I (1)',
    '[main]   < Traced.fib(I)I = 1',
    '[main]   > Traced.fib(I)I (0)',
    '[main]   < Traced.fib(I)I = 0',
    '[main] < Traced.fib(I)I = 1',
  ]);
});

test('bytecodes, each once, and none that the VM adds for a synchronized method', () => {
  const lines = trace('--trace=bytecodes --trace-only=Traced.sum', 's 1');
  expect(lines.map((line) => Number(/@(\d+)/.exec(line)[1]))).toEqual([
    0, 1, 2, 3, 4, 5, 6, 9, 10, 11, 12, 13, 14, 17, 4, 5, 6, 20, 21,
  ]);
  expect(lines[12]).toBe('[main] Traced.sum(I)J @14: iinc 3, 1');
});

test('exceptions, where they are thrown and caught', () => {
  expect(trace('--trace=exceptions', 'e')).toEqual([
    '[main] throw java.lang.ArithmeticException "/ by zero" in Traced.divide(II)I @2, line 18',
    expect.stringMatching(/^\[main] catch java.lang.ArithmeticException in Traced.main.*, line 69$/),
    expect.stringContaining('throw java.lang.IllegalStateException "two\\u000alines" in Traced.main'),
  ]);
});

test('initialisation, and its failure', () => {
  expect(trace('--trace=init', 'i').filter((line) => line.includes('Traced$'))).toEqual([
    '[main] initialising Traced$Lazy',
    '[main] initialised Traced$Lazy',
    '[main] initialising Traced$Broken',
    '[main] failed to initialise Traced$Broken',
  ]);
});

test('threads and monitors', () => {
  const text = trace('--trace=threads,monitors --schedule-seed=0', 'm').join('\n');
  const story = [
    /\[main] lock (java.lang.Object@\w+) in Traced.meet/,
    /\[main] has started "helper"/,
    /\[main] wait \1/,
    /\[helper] notify \1/,
    /\[helper] ends/,
  ];
  expect(text).toMatch(new RegExp(story.map(({ source }) => source).join('[^]*')));
});

test('the count of interpreted bytecodes is exact', () => {
  const count = (trips) => {
    trace('-Xint --measure=bytecodes --stats=stats.json', `s ${trips}`);
    return JSON.parse(read('stats.json')).interpretedBytecodes;
  };
  // A trip of the loop has ten bytecodes, and both numbers take the same work to parse.
  expect(count(99_000) - count(10_000)).toBe(10 * 89_000);
});

test.each([
  ['--trace=method', 'methods'],
  ['--trace-only=Traced', 'needs --trace'],
  ['--measure=tiers', 'Give --stats=FILE'],
])('%s is refused', (option, message) => {
  expect(cortado(`${option} Traced f`)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
