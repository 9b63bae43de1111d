/** Which of the laboratory's processes share a program cache. */
import { mkdirSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readResults } from '../../bench/results/file.ts';
import { laboratory } from './laboratory.ts';

/** Leaves a mark in its program cache, and logs how many it found there. With an argument, it also prints that. */
const LEARNER = `import java.io.*;
public class Learner {
  public static void main(String[] args) throws IOException {
    int found = 0;
    while (!new File(System.getenv("CORTADO_PROGRAM_CACHE"), "mark".concat(String.valueOf(found))).createNewFile()) found++;
    try (OutputStream log = new FileOutputStream(args[0], true)) { log.write('0' + found); }
    if (args.length > 1) System.out.println(found);
  }
}`;

const { cortado, read, path } = laboratory('bench/fixtures/Work.java', { 'Learner.java': LEARNER });
const BENCH = 'bench --library=jdk --no-hotspot --mode JIT --cold-only';

test("each cold run starts with nothing learnt, whatever the user's own program cache holds", () => {
  mkdirSync(path('own'));
  const environment = { ...process.env, CORTADO_PROGRAM_CACHE: path('own') };
  expect(cortado(`${BENCH} --rounds=2 -cp classes Learner cold.log`, environment).status).toBe(0);
  expect([read('cold.log'), readdirSync(path('own'))]).toEqual(['00', []]);
});

test('later runs share the cache of their first run, and are reported apart from it', () => {
  const { status, stdout } = cortado(`${BENCH} --rounds=2 --later-runs --json=r.json -cp classes Learner later.log`);
  expect([status, read('later.log')]).toEqual([0, '00012012']);
  expect(stdout).toMatch(
    /^Cold: [\s\S]*^Third run: [\s\S]*^Memory: .*\n +JIT +JIT, third run\n.*\nLearner +[\d.]+ MB/m,
  );
  const figures = { ms: expect.any(Number), peakRssBytes: expect.any(Number) };
  expect(readResults(path('r.json'))[0].parts[0].cells[0].runs[1].later).toMatchObject([figures, figures]);
  expect(cortado('report r.json').stdout).toBe(stdout);
});

test('a later run must print what the first did', () => {
  const { status, stdout } = cortado(`${BENCH} --rounds=1 --later-runs -cp classes Learner wrong.log print`);
  expect([status, stdout]).toEqual([2, expect.stringContaining('Line 1 was "0", and now is "1"')]);
});
