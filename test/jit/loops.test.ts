/** The loop optimisations apply where they should, and change no result. */
import { beforeAll, expect, test } from 'vitest';
import { UNROLLED, UNSWITCHED } from '../java/loops/Copies.java.ts';
import { COUNT } from '../java/loops/MixedVectors.java.ts';
import { SCALAR, VECTORISED } from '../java/loops/Vectors.java.ts';
import { compile } from '../support/compile.ts';
import { loadPrograms } from '../support/programs.ts';
import { runCortado, runHotSpot } from '../support/vms.ts';

const [copies, mixed, vectors] = await loadPrograms(['loops/Copies', 'loops/MixedVectors', 'loops/Vectors']);

beforeAll(() => compile([copies, mixed, vectors]));

/** Only `methods` are compiled. One is compiled again if a check that was moved in front of its loop fails. */
async function statsOf(program, methods: string) {
  const outcome = await runCortado(program, { options: ['-Xcomp', `-Xjit:tier=opt,osr=off,only=${methods}`] });
  expect([outcome.stdout, outcome.exit], outcome.stderr).toEqual([(await runHotSpot(program)).stdout, 0]);
  return outcome.stats;
}

test('maps, fills, reductions and searches are vectorised', async () => {
  const { vectorisedLoops, compilations, compiledMethods } = await statsOf(vectors, 'Vectors.vector*');
  expect([compiledMethods, vectorisedLoops]).toEqual([VECTORISED.length, compilations]);
});

test('a loop whose trips must keep their order is not', async () => {
  const { vectorisedLoops, compiledMethods } = await statsOf(vectors, 'Vectors.scalar*');
  expect([compiledMethods, vectorisedLoops]).toEqual([SCALAR.length, 0]);
});

test('small counted loops are unrolled', async () => {
  const { unrolledLoops, compiledMethods } = await statsOf(copies, 'Copies.unrolled*');
  expect(compiledMethods).toBe(UNROLLED.length);
  expect(unrolledLoops).toBeGreaterThanOrEqual(UNROLLED.length);
});

test('fixed branches are unswitched', async () => {
  const { unswitchedBranches, compilations, compiledMethods } = await statsOf(copies, 'Copies.unswitched*');
  expect(compiledMethods).toBe(UNSWITCHED.length);
  expect(unswitchedBranches).toBeGreaterThan(compilations);
});

test('most random loops over mixed types are vectorised', async () => {
  const { vectorisedLoops, compilations, compiledMethods } = await statsOf(mixed, 'MixedVectors.mixed*');
  expect(compiledMethods).toBe(COUNT);
  expect(vectorisedLoops).toBeGreaterThan(compilations / 2);
});
