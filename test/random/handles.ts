/** Writes `Handles`, which calls the small random methods through trees of the combinators of `MethodHandles`. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { Signature } from './scope.ts';

const TEMPLATE = readFileSync(new URL('Handles.template', import.meta.url), 'utf8');
const TREES = 3;

const small = fc.integer({ min: -3, max: 9 });

/** Java expressions for handles of the type `TYPE`, which takes two ints to an int. `LESS` takes them to a boolean. */
export function handleTrees(leaves: readonly string[], seed: number, count: number): string[] {
  const { tree } = fc.letrec<{ tree: string }>((tie) => {
    const of = (count: number, write: (parts: string[], constant: number) => string): fc.Arbitrary<string> =>
      fc
        .tuple(fc.array(tie('tree'), { minLength: count, maxLength: count }), small)
        .map(([parts, constant]) => write(parts, constant));
    return {
      tree: fc.oneof(
        { maxDepth: 3, depthSize: 'xlarge' },
        fc.constantFrom(...leaves),
        of(1, ([a]) => `permuteArguments(${a}, TYPE, 1, 0)`),
        of(2, ([a, b], k) => `filterArguments(${a}, ${k & 1}, insertArguments(${b}, 0, ${k}))`),
        of(2, ([a, b], k) => `filterReturnValue(${a}, insertArguments(${b}, 1, ${k}))`),
        of(2, ([a, b]) => `foldArguments(dropArguments(${a}, 2, int.class), ${b})`),
        of(2, ([a, b]) => `guardWithTest(LESS, ${a}, ${b})`),
        of(2, ([a, b]) => `catchException(${a}, ArithmeticException.class, dropArguments(${b}, 0, Exception.class))`),
        of(1, ([a]) => `${a}.asType(TYPE.generic()).asType(TYPE)`),
        of(1, ([a]) => `${a}.asSpreader(int[].class, 2).asCollector(int[].class, 2)`),
        of(1, ([a]) => `new MutableCallSite(${a}).dynamicInvoker()`),
        of(1, ([a]) => `exactInvoker(TYPE).bindTo(${a})`),
      ),
    };
  });

  return fc.sample(tree, { seed, numRuns: count });
}

export function handles(leaves: readonly Signature[], seed: number): Record<string, string> {
  const trees = handleTrees(
    leaves.map(({ name }) => `leaf("${name}")`),
    seed,
    TREES,
  );
  return { 'Handles.java': TEMPLATE.replace(/TREE_(\d)/g, (_, index) => trees[index]) };
}
