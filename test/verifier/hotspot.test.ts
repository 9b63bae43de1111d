import { beforeAll, describe, expect, test } from 'vitest';
import { requireJdk } from '../support/jdk.ts';
import { flowCases } from './cases/flow.ts';
import { formatCases } from './cases/format.ts';
import { objectCases } from './cases/objects.ts';
import { operandCases } from './cases/operands.ts';
import { typeCases } from './cases/types.ts';
import { askHotSpot, type Verdict } from './hotspot.ts';
import { javaBase } from './java-base.ts';
import { Loader } from './loader.ts';

const cases = [...formatCases, ...operandCases, ...typeCases, ...objectCases, ...flowCases];

describe('the verdict is the same as HotSpot’s', () => {
  let verdicts: Verdict[];
  let library: Loader;
  beforeAll(async () => {
    library = new Loader(javaBase(requireJdk()));
    verdicts = await askHotSpot(cases.map(({ classes }) => classes));
  });

  for (const [index, { title, classes, outcome, reason }] of cases.entries()) {
    test(`${outcome}: ${title}`, () => {
      const error = new Loader(classes, library).refusal('T');
      expect(verdicts[index].outcome, `HotSpot says: ${verdicts[index].message}`).toBe(outcome);
      expect(error?.javaClass.replace('java/lang/', '') ?? 'ok', error?.message).toBe(outcome);
      expect(error?.message ?? '').toContain(reason);
    });
  }
});
