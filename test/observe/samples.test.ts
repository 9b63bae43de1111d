import { expect, test } from 'vitest';
import { tierTimes } from '../../src/observe/samples.ts';

test("a sample counts for the innermost tier, and a shared helper's for its caller", () => {
  const frames = [
    ['(root)', ''],
    ['core_invoke', 'wasm://interpreter'],
    ['interpret', 'wasm://interpreter'],
    ['A.f()V', 'wasm://jit'],
    ['core_is_subtype', 'wasm://interpreter'],
    ['collect', 'file:///heap.js'],
  ];
  const nodes = frames.map(([functionName, url], id) => ({
    id,
    callFrame: { functionName, url },
    children: id + 1 < frames.length ? [id + 1] : [],
  }));
  expect(tierTimes({ nodes, samples: [2, 3, 4, 5, 2], timeDeltas: [1000, 2000, 4000, 8000, 16000] })).toEqual({
    interpretMs: 17,
    compiledMs: 6,
    codeMs: new Map([['A.f()V', 6]]),
  });
});
