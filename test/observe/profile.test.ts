/** `cortado profile` */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseProfile } from '../../src/profile/format.ts';
import { laboratory } from '../bench/laboratory.ts';

const { cortado, path, read } = laboratory('observe/fixtures/Profiled.java');
const firstRow = (report, title) => report.split(`${title}\n`)[1].split('\n')[2];

test('counts are exact in the interpreter, and so are the histogram and the saved profile', () => {
  const { status, stdout } = cortado('profile --library=embedded -Xint --save=saved.json -jar app.jar 7 exit');
  expect([status, stdout.split('\n')[0]]).toEqual([1, '28000']);
  expect(firstRow(stdout, 'Hot methods')).toMatch(/^Profiled\.weigh +7 +21,000 +- +interpreted$/);
  expect(firstRow(stdout, 'Hot loops')).toMatch(/^Profiled\.weigh @4 +28 +21,000 +- +interpreted$/);
  expect(stdout).toMatch(/^Profiled\$Link\.weight +14,000 /m);
  expect(stdout).toMatch(/after a collection\n.*\n.*\nProfiled\$Link +2,000 +32,000\nProfiled\$Heavy +1,000 /);
  const { methods } = parseProfile(readFileSync(path('saved.json')), 'saved.json');
  expect(methods.find(({ name }) => name === 'weigh')).toMatchObject({
    class: 'Profiled',
    calls: 7,
    compiled: false,
    loops: [{ header: 4, trips: 21_000 }],
    callSites: [{ receivers: ['Profiled$Link', 'Profiled$Heavy'], megamorphic: false }],
  });
});

test.each(['embedded', 'jdk'])('compiled code is sampled and has a timeline, on the %s library', (library) => {
  const options = `--library=${library} -Xjit:count=1000,bcount=10000`;
  const { status, stdout } = cortado(`profile --timeline=trace.json ${options} -jar app.jar 10000`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^compiled code +[\d.]+ m?s /m);
  expect(stdout).toMatch(/^Profiled\.weigh +[\d,]+ +[\d,]+ +[\d.]+ [mµ]?s +(compiled, )?OSR/m);
  expect(stdout).toMatch(/^Profiled\$Heavy +1,000 /m);
  expect(stdout).toMatch(/^deoptimising +[\d.]+ [mµ]?s /m);
  expect(stdout).toMatch(/^Profiled\.\w+ +\d+ +[\d.]+ [mµn]?s +(a loop left|code or a receiver)/m);
  const events = JSON.parse(read('trace.json')).traceEvents.filter(({ ph }) => ph !== 'M');
  const categories = [...new Set(events.map(({ cat }) => cat))];
  expect(categories).toEqual(expect.arrayContaining(['compilation', 'osr', 'deoptimisation', 'collection', 'thread']));
  // Perfetto drops spans that overlap on one track.
  const ends = new Map();
  for (const { tid, ts, dur } of events.filter(({ ph }) => ph === 'X')) {
    expect(ts).toBeGreaterThanOrEqual(ends.get(tid) ?? 0);
    ends.set(tid, ts + dur);
  }
});

test('with no program, it profiles the suite', () => {
  const { status, stdout } = cortado('profile --test=Queens --top=50');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^suite\.QueensWorkload\.isSafe.* inlined$/m)]);
});

test("the JIT's warmed speed is measured without changing the run's statistics", () => {
  const statistics = (options) => {
    cortado(`--library=embedded -Xjit:background=off --schedule-seed=0 --stats=s.json${options} -jar app.jar 50`);
    return JSON.parse(read('s.json'));
  };
  const { compiledBytecodes, warmMicrosPerBytecode } = statistics(' --measure=compiler');
  expect(warmMicrosPerBytecode).toBeGreaterThan(0);
  expect(compiledBytecodes).toBe(statistics('').compiledBytecodes);
});

test.each([
  ['-cp classes', 'needs a main class'],
  ['--save=app.jar -jar app.jar', 'already in use'],
  ['--timeline=nowhere/t.json -jar app.jar', 'nowhere'],
  ['--test=Queen', 'Queens'],
])('"profile %s" is refused', (line, message) => {
  expect(cortado(`profile ${line}`)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
