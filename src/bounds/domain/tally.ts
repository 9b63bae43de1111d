/** The most that any of a set of paths has used of each resource, and the one among them that costs most. */

import type { Method } from '../../runtime/classes/method.ts';

/** What a path spends on one line of a method. `line` is -1 where there is none. */
export interface Spending {
  readonly method: Method;
  readonly line: number;
  readonly calls: number;
  readonly bytecodes: number;
  readonly cost: number;
}

/** A list from the end backwards. Paths share their parts, and a part has a greater `order` than all that it holds. */
type Path = { readonly order: number; readonly before: Path | undefined } & (
  | { readonly spending: Spending }
  | { readonly spending: undefined; readonly repeated: Path; readonly times: number }
);

export interface Tally {
  readonly bytecodes: number;
  /** The same as `bytecodes`, unless there is a table of costs. */
  readonly cost: number;
  readonly bytes: number;
  /** The deepest that the stack has been, above the frame that keeps the tally. */
  readonly frames: number;
  readonly stackBytes: number;
  readonly path: Path | undefined;
}

export const NOTHING: Tally = { bytecodes: 0, cost: 0, bytes: 0, frames: 0, stackBytes: 0, path: undefined };

let parts = 0;

function sum(a: Spending, b: Spending, times = 1): Spending {
  const { method, line } = a;
  const calls = a.calls + times * b.calls;
  return { method, line, calls, bytecodes: a.bytecodes + times * b.bytecodes, cost: a.cost + times * b.cost };
}

export function spend(tally: Tally, spending: Spending, bytes = 0): Tally {
  const last = tally.path?.spending;
  const continues = last?.method === spending.method && last.line === spending.line;
  return {
    bytecodes: tally.bytecodes + spending.bytecodes,
    cost: tally.cost + spending.cost,
    bytes: tally.bytes + bytes,
    frames: tally.frames,
    stackBytes: tally.stackBytes,
    path: continues
      ? { order: parts++, before: tally.path?.before, spending: sum(last, spending) }
      : { order: parts++, before: tally.path, spending },
  };
}

/** `first`, and then `next` so many times. */
export function followedBy(first: Tally, next: Tally, times = 1): Tally {
  if (times === 0) return first;
  return {
    bytecodes: first.bytecodes + times * next.bytecodes,
    cost: first.cost + times * next.cost,
    bytes: first.bytes + times * next.bytes,
    frames: Math.max(first.frames, next.frames),
    stackBytes: Math.max(first.stackBytes, next.stackBytes),
    path: next.path
      ? { order: parts++, before: first.path, spending: undefined, repeated: next.path, times }
      : first.path,
  };
}

export function worse(a: Tally, b: Tally): Tally {
  return {
    bytecodes: Math.max(a.bytecodes, b.bytecodes),
    cost: Math.max(a.cost, b.cost),
    bytes: Math.max(a.bytes, b.bytes),
    frames: Math.max(a.frames, b.frames),
    stackBytes: Math.max(a.stackBytes, b.stackBytes),
    path: a.cost >= b.cost ? a.path : b.path,
  };
}

/** What the costliest path spends in all on each line that it passes, by method. */
export function itemise({ path: whole }: Tally): Map<Method, Map<number, Spending>> {
  const counts = new Map<Path, number>(whole ? [[whole, 1]] : []);
  for (const path of counts.keys()) {
    for (let part: Path | undefined = path; part; part = part.before) if (!part.spending) counts.set(part.repeated, 0);
  }
  const methods = new Map<Method, Map<number, Spending>>();
  for (const path of [...counts.keys()].sort((a, b) => b.order - a.order)) {
    const count = counts.get(path) as number;
    for (let part: Path | undefined = path; part; part = part.before) {
      if (part.spending) {
        const { method, line } = part.spending;
        const lines = methods.get(method) ?? new Map<number, Spending>();
        const known = lines.get(line) ?? { method, line, calls: 0, bytecodes: 0, cost: 0 };
        methods.set(method, lines.set(line, sum(known, part.spending, count)));
      } else counts.set(part.repeated, (counts.get(part.repeated) as number) + count * part.times);
    }
  }
  return methods;
}
