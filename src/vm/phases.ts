/** Times the steps that lead from a class file to running code. A step's time leaves out the steps within it. */

import type { Runtime } from '../runtime/runtime.ts';

const PHASES = ['readMs', 'parseMs', 'verifyMs', 'linkMs', 'lowerMs', 'resolveMs'] as const;

type Phase = (typeof PHASES)[number];
type Step = (a: never, b: never, c: never) => unknown;

/** The steps are wrapped here, so that a run with no statistics pays nothing. None of them runs Java code. */
export function timePhases({ host, classes, initialiser, methods, interpreter }: Runtime): () => Record<Phase, number> {
  const totals = new Float64Array(PHASES.length + 1);
  let current: number = PHASES.length;
  let since = 0;

  function enter(phase: number): number {
    const outer = current;
    const now = host.now();
    totals[outer] += now - since;
    since = now;
    current = phase;
    return outer;
  }

  function time<Name extends string>(phase: Phase, part: Record<Name, Step>, name: Name): void {
    const step = part[name];
    const number = PHASES.indexOf(phase);
    part[name] = (a, b, c) => {
      const outer = enter(number);
      try {
        return step.call(part, a, b, c);
      } finally {
        enter(outer);
      }
    };
  }

  time('readMs', classes, 'locate');
  time('parseMs', classes, 'parse');
  time('verifyMs', initialiser, 'verify');
  time('linkMs', classes, 'define');
  time('linkMs', initialiser, 'prepare');
  time('lowerMs', methods, 'makeBody');
  time('resolveMs', interpreter.parts.quickener, 'link');
  return () => Object.fromEntries(PHASES.map((phase, number) => [phase, totals[number]])) as Record<Phase, number>;
}
