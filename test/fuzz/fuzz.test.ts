import { beforeAll, expect, test } from 'vitest';
import { askHotSpot } from '../verifier/hotspot.ts';
import { fuzz, fuzzReflection } from './fuzz.ts';
import { placed } from './mutants.ts';
import { readMutants } from './reading.ts';
import { HOTSPOT, runSubjects } from './running.ts';
import { type Corpus, loadCorpus } from './specimens.ts';

let corpus: Corpus;
beforeAll(async () => {
  corpus = await loadCorpus();
});

test('mutated classes and jars are read or refused, and a class passes verification only if it does in HotSpot', async () => {
  const { mutants, jars, faults } = readMutants(corpus, 1, 4000);
  expect(faults).toEqual([]);
  expect(Math.min(jars.read, jars.refused)).toBeGreaterThan(100);
  const verdicts = await askHotSpot(
    mutants.map(({ changed, classes }) => new Map([[changed, classes.get(changed)], ...classes, ...corpus.harness])),
  );
  const seedsWhere = (ours: RegExp, theirs: RegExp) =>
    mutants
      .filter(({ outcome }, index) => ours.test(outcome) && theirs.test(verdicts[index].outcome))
      .map(({ seed }) => seed);
  expect(seedsWhere(/ok/, /VerifyError/)).toEqual([]);
  expect(seedsWhere(/Error/, /ok/)).toEqual([]);
  for (const outcome of [/ok/, /VerifyError/, /ClassFormatError/]) {
    expect(seedsWhere(outcome, outcome).length).toBeGreaterThan(400);
  }
});

test('the specimens run to their end, with the sums that HotSpot gives', async () => {
  const subjects = corpus.specimens.map((specimen, index) => placed(specimen, index, ''));
  for (const outcomes of await runSubjects(corpus.harness, subjects, [HOTSPOT, 'table'])) {
    expect(outcomes[HOTSPOT]).toMatch(/^returned -?[1-9]/);
    expect(outcomes.table).toBe(outcomes[HOTSPOT]);
  }
});

test('mutants that pass verification run alike in both engines', async () => {
  const { counts, faults } = await fuzz(corpus, 1, 1200, ['table', 'comp']);
  expect(faults).toEqual([]);
  expect(counts['ran: returned']).toBeGreaterThan(50);
});

test('reflection over damaged attributes gives answers or Java exceptions', async () => {
  const { counts, faults } = await fuzzReflection(corpus, 1, 150);
  expect(faults).toEqual([]);
  expect(counts['reflection: reflected']).toBeGreaterThan(25);
  expect(counts['reflection: MalformedParametersException']).toBeGreaterThan(0);
});
