/**
 * Confidence intervals for times and for ratios of times. Noise in a time is proportional to it, so everything is
 * worked out on logarithms: a mean is geometric, and a ratio or a mean of ratios is a weighted sum.
 */
import jStat from 'jstat';

const INTERVAL_RISK = 0.05;
const FIRM_RISK = 0.01;
/** Code placement alone moves a time by this much, the same way in every run, so no ratio is known any better. */
const LEAST_MARGIN = 1.02;
/** An interval that stays within this factor of 1 is narrow enough to say that two things are no different. */
const NARROW = 1.1;

/** Sets of measurements that are equally noisy, whatever their means. */
export type Pool = readonly (readonly number[])[];

/** Independent measurements of one thing, whose geometric mean is raised to the power `weight`. */
export interface Term {
  readonly samples: readonly number[];
  readonly weight: number;
  /** Where its variance comes from, if not from its samples alone. Terms that share a pool must share the object. */
  readonly pool?: Pool;
}

export interface Estimate {
  readonly value: number;
  /** Of the logarithm. Undefined when nothing was measured twice. */
  readonly spread?: { readonly standardError: number; readonly degreesOfFreedom: number };
  readonly isRatio?: boolean;
}

export type Verdict = 'higher' | 'lower' | 'no different' | 'too few rounds to tell';

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function squaresOf(samples: readonly number[]): number {
  const logs = samples.map(Math.log);
  const centre = mean(logs);
  return sum(logs.map((log) => (log - centre) ** 2));
}

function degreesOf(pool: Pool): number {
  return sum(pool.map(({ length }) => Math.max(0, length - 1)));
}

/** The product of the terms, with Welch and Satterthwaite's degrees of freedom. */
export function estimate(terms: readonly Term[]): Estimate {
  const value = Math.exp(sum(terms.map(({ samples, weight }) => weight * mean(samples.map(Math.log)))));
  let pools = terms.map(({ samples, pool }): Pool => pool ?? [samples]);
  if (pools.some((pool) => degreesOf(pool) === 0)) {
    // A single measurement has no variance of its own, and is taken to be as noisy as the others.
    const all = [...new Set(pools)].flat();
    if (degreesOf(all) === 0) return { value };
    pools = pools.map(() => all);
  }
  const parts = [...new Set(pools)].map((pool) => {
    const scale = sum(terms.map(({ samples, weight }, i) => (pools[i] === pool ? weight ** 2 / samples.length : 0)));
    return { share: (scale * sum(pool.map(squaresOf))) / degreesOf(pool), degrees: degreesOf(pool) };
  });
  const variance = sum(parts.map(({ share }) => share));
  const degreesOfFreedom =
    variance > 0
      ? variance ** 2 / sum(parts.map(({ share, degrees }) => share ** 2 / degrees))
      : sum(parts.map(({ degrees }) => degrees));
  return {
    value,
    spread: { standardError: Math.sqrt(variance), degreesOfFreedom },
    isRatio: terms.some(({ weight }) => weight < 0),
  };
}

/** The range that holds the true value, but for a chance of `risk`. */
export function interval(
  { value, spread, isRatio }: Estimate,
  risk = INTERVAL_RISK,
): [low: number, high: number] | undefined {
  if (!spread) return undefined;
  const margin = Math.exp(jStat.studentt.inv(1 - risk / 2, spread.degreesOfFreedom) * spread.standardError);
  const factor = Math.max(margin, isRatio ? LEAST_MARGIN : 1);
  return [value / factor, value * factor];
}

/** Whether a ratio differs from 1. It goes by the interval alone, so words, marks and error bars cannot disagree. */
export function judge(ratio: Estimate, risk = INTERVAL_RISK): Verdict {
  const [low, high] = interval(ratio, risk) ?? [0, Number.POSITIVE_INFINITY];
  if (low > 1) return 'higher';
  if (high < 1) return 'lower';
  return low >= 1 / NARROW && high <= NARROW ? 'no different' : 'too few rounds to tell';
}

/** The risk to take with each of many comparisons, so that a table of equal things seldom shows any difference. */
export function firmRisk(comparisons: number): number {
  return Math.min(FIRM_RISK, INTERVAL_RISK / comparisons);
}
