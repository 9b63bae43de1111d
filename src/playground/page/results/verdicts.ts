/** What a run, a comparison or a sweep has found, in a sentence or two. Each of their runs has figures. */

import { describeFault } from '../../../../bench/scores/score.ts';
import { duration, factor, rounded } from '../numbers.ts';
import type { Figures } from './figures.ts';
import { type Entry, speedUpOf } from './history.ts';

/** Single runs differ by this much from noise alone, so a run within this share of the best is as good. */
const AS_GOOD = 0.9;
/** An interpreted run that is shorter than this leaves compiled code no time to pay for itself. */
const BRIEF_MS = 200;

const figuresOf = ({ result }: Entry): Figures => result as Figures;
const ratioOf = (entry: Entry): number => speedUpOf(entry)?.ratio ?? Number.NaN;

/** That the results were right, or that some score is of no use. */
function soundness(entry: Entry): string[] {
  const figures = figuresOf(entry);
  if (figures.kind === 'benchmark') return [`Checksum ${figures.checksum}, as on HotSpot.`];
  const { name, fault, line = '' } = figures.scores.find((score) => score.fault) ?? {};
  return name && fault ? [describeFault(name, fault, line)] : [];
}

export function verdictOfRun(name: string, [entry]: readonly Entry[]): string {
  const figures = figuresOf(entry);
  const result =
    figures.kind === 'benchmark'
      ? `${name}: ${rounded(figures.steady.perSecond)} iterations a second`
      : `${name} ended with exit code 0 after ${duration(figures.ms)}`;
  const isCompared = entry.trial.parsed.mode !== 'interpret' && speedUpOf(entry);
  const ratio = isCompared ? `, ${factor(ratioOf(entry))} as fast as the interpreter` : '';
  return [`${result}${ratio}.`, ...soundness(entry)].join(' ');
}

export function verdictOfComparison(name: string, [interpreter, micro, optimiser, both]: readonly Entry[]): string {
  const reference = figuresOf(interpreter);
  const isBrief = reference.kind === 'program' && reference.ms < BRIEF_MS;
  return [
    `On ${name} the JIT is ${factor(ratioOf(both))} as fast as the interpreter, by ${speedUpOf(both)?.by}.`,
    `The micro tier alone gives ${factor(ratioOf(micro))}, and the optimiser alone ${factor(ratioOf(optimiser))}.`,
    ...(isBrief ? ['A program that ends so soon gives the JIT little to do.'] : []),
    ...soundness(both),
  ].join(' ');
}

/** Of the settings that give a benchmark its top rate, the best is that which gets there first. */
export function verdictOfSweep(name: string, entries: readonly Entry[]): string {
  const swept = entries.filter(({ trial }) => trial.parsed.mode !== 'interpret');
  const ranked = swept.toSorted((a, b) => ratioOf(b) - ratioOf(a));
  if (ranked.length === 0) return 'More options switches the JIT off, so there is nothing to sweep.';
  const afterMs = (entry: Entry): number => {
    const figures = figuresOf(entry);
    return (figures.kind === 'benchmark' ? figures.steady.afterMs : undefined) ?? Number.MAX_VALUE;
  };
  const good = ranked.filter((entry) => ratioOf(entry) >= AS_GOOD * ratioOf(ranked[0]));
  const [best] = good.toSorted((a, b) => afterMs(a) - afterMs(b));
  const soon = afterMs(best) < Number.MAX_VALUE ? `, after ${duration(afterMs(best))}` : '';
  return [
    `${name} did best in run ${best.number} (${best.trial.name}): ${factor(ratioOf(best))} as fast as the interpreter${soon}.`,
    `The slowest setting gave ${factor(ratioOf(ranked[ranked.length - 1]))}.`,
    'Each ran once, so a small difference may be noise.',
  ].join(' ');
}
