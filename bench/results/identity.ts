/**
 * Whether two studies speak of the same thing, although one was saved with fewer fields or is to be judged otherwise.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Workload } from './format.ts';

/** A field that is undefined counts as absent, as it would be in a file. */
export function isSame(left: unknown, right: unknown): boolean {
  const [first, second] = [left, right].map((it) => JSON.parse(JSON.stringify([it])));
  return isDeepStrictEqual(first, second);
}

/** What decides the runs of a workload. The class path and the main class say what `launch` and `form` do. */
export function essenceOf(workload: Workload): object {
  return { ...workload, launch: undefined, form: undefined, objective: undefined };
}
