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
  const options = `--library=${library} -Xjit:tier=opt,count=1000,bcount=10000`;
  const { status, stdout } = cortado(`profile --timeline=trace.json ${options} -jar app.jar 10000`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^compiled code +[\d.]+ m?s /m);
  expect(stdout).toMatch(/^Profiled\.weigh +[\d,]+ +[\d,]+ +[\d.]+ [mµ]?s +(optimised, )?OSR/m);
  expect(stdout).toMatch(/^Profiled\$Heavy +1,000 /m);
  expect(stdout).toMatch(/^deoptimising +[\d.]+ [mµ]?s /m);
  expect(stdout).toMatch(/^Profiled\.\w+ +opt +\d+ +[\d.]+ [mµn]?s +(a loop left|code or a receiver)/m);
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

test('the micro tier goes on counting calls and trips', () => {
  const { stdout } = cortado('profile --library=embedded -Xjit:tier=micro,count=2,bcount=50 --top=50 -jar app.jar 70');
  expect(stdout).toMatch(/^Profiled\.weigh +70 +210,000 .* micro$/m);
  expect(stdout).toMatch(/^Profiled\.weigh @4 +28 +210,000 .* micro$/m);
  expect(stdout).toMatch(/^Profiled\$Link\.weight +140,000 .* micro$/m);
});

test('a promotion shows in the report, in the timeline, in the log and in the statistics', () => {
  const jit = 'tier=tiered,count=2,bcount=50,opt-count=1000000,opt-bcount=20000,background=off,verbose';
  const line = `profile --library=embedded --timeline=t.json --stats=s.json -Xjit:${jit} --top=50 -jar app.jar 70`;
  const { stdout, stderr } = cortado(line);
  expect(stdout).toMatch(/^Profiled\.weigh .* micro, optimised, OSR$/m);
  expect(stderr).toMatch(/^\[jit\] compiled Profiled\.weigh.* \(micro\)$[\s\S]*^\[jit\] OSR Profiled\.weigh.* ms$/m);
  const events = JSON.parse(read('t.json')).traceEvents;
  const tiersOf = (category) => events.filter(({ cat }) => cat === category).map(({ args }) => args.tier);
  expect(new Set(tiersOf('osr'))).toEqual(new Set(['micro', 'opt']));
  const { compilations, microCompilations, promotions } = JSON.parse(read('s.json'));
  expect(stdout).toMatch(
    new RegExp(`^micro tier +${microCompilations} .*\\noptimiser +${compilations - microCompilations} `, 'm'),
  );
  const counts = ['micro', 'opt'].map((tier) => tiersOf('compilation').filter((each) => each === tier).length);
  expect([...counts, promotions > 0]).toEqual([microCompilations, compilations - microCompilations, true]);
});

test('the report and the log count every deoptimisation, by method and reason', () => {
  const jit = 'tier=opt,count=1000,bcount=1000,verbose';
  const { stdout, stderr } = cortado(`profile --library=embedded --stats=s.json -Xjit:${jit} --top=99 -jar app.jar 70`);
  const logged = [...stderr.matchAll(/^\[jit\] deoptimised ([^(]+)\S+ (.+), (\d+) frames?, /gm)];
  const frames = logged.reduce((sum, [, , , count]) => sum + Number(count), 0);
  expect([frames > 0, frames]).toEqual([true, JSON.parse(read('s.json')).deoptimisations]);
  const rows = stdout.split('Deoptimisations\n')[1].split('\n\n')[0].split('\n').slice(2);
  const reported = rows.map((row) => row.split(/ {2,}/)).map(([name, , count, , why]) => [name, why, count]);
  expect(reported.sort()).toEqual(logged.map((match) => match.slice(1)).sort());
});

test('with no program, it profiles the suite', () => {
  const { status, stdout } = cortado('profile --test=Queens --top=50 -Xjit:tier=opt');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^suite\.QueensWorkload\.isSafe.* inlined$/m)]);
});

test("the JIT's warmed speed is measured without changing the run's statistics", () => {
  const statistics = (options) => {
    cortado(
      `--library=embedded -Xjit:tier=micro,count=40,background=off --schedule-seed=0 --stats=s.json${options} -jar app.jar 50`,
    );
    return JSON.parse(read('s.json'));
  };
  const { compiledBytecodes, warmMicrosPerBytecode, ...rest } = statistics(' --measure=compiler');
  expect(warmMicrosPerBytecode).toBeGreaterThan(0);
  expect([rest.microWarmMicrosPerBytecode, rest.optWarmMicrosPerBytecode]).toEqual([warmMicrosPerBytecode, undefined]);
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
