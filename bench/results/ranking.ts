/** Orders the settings of a `tune` study, by the sweep and by the runs that confirm it. */
import type { Estimate } from '../statistics.ts';
import { cellIn, meanProduct, quotientIn, ratio } from './compare.ts';
import type { Mode, Point, Study } from './format.ts';
import { objectiveOf } from './scores.ts';

/**
 * For results that do not say what their defaults were. Then the optimiser was the only tier, and only these numbers
 * could vary.
 */
const FIRST_DEFAULTS: Point = {
  tier: 'opt',
  count: 25000,
  bcount: 100000,
  'inline-size': 160,
  'inline-growth': 500,
  'inline-budget': 1200,
  batch: 24,
};

export interface Ranked {
  readonly mode: Mode;
  /** Its cost over the reference's, as a geometric mean over the workloads. */
  readonly cost: Estimate;
}

/** The reference's value of each setting. */
export function defaultsOf(study: Study): Point {
  const given = study.modes[0].options.flatMap((option) => [...option.matchAll(/(?<=^-Xjit:|,)([\w-]+)=(\d+)/g)]);
  return study.defaults ?? { ...FIRST_DEFAULTS, ...Object.fromEntries(given.map(([, name, value]) => [name, +value])) };
}

/** Whether a mode is the reference, or a point of a grid that spells the reference out. */
export function isDefault(study: Study, { name, point }: Mode): boolean {
  if (!point) return name === study.modes[0].name;
  const defaults = defaultsOf(study);
  return Object.entries(point).every(([setting, value]) => defaults[setting] === value);
}

function rank(study: Study, costOf: (mode: Mode) => Estimate | undefined): Ranked[] {
  return study.modes
    .filter((mode) => !isDefault(study, mode))
    .flatMap((mode) => {
      const cost = costOf(mode);
      return cost ? [{ mode, cost }] : [];
    })
    .sort((a, b) => a.cost.value - b.cost.value);
}

/** Best first. A setting that failed on any workload is left out. */
export function rankSweep(study: Study): Ranked[] {
  const { workloads, cost } = objectiveOf(study);
  const failed = new Set(study.parts.flatMap(({ cells }) => cells.filter((it) => it.failure).map(({ mode }) => mode)));
  return rank(study, ({ name }) =>
    failed.has(name) ? undefined : ratio(study, workloads, name, study.modes[0].name, cost),
  );
}

export function rankConfirmed(study: Study): Ranked[] {
  const { workloads, cost } = objectiveOf(study);
  return rank(study, ({ name }) => {
    const products = workloads.map((workload) => {
      const part = study.parts.find(({ confirmation }) => cellIn(confirmation, workload, name));
      return quotientIn(part?.confirmation ?? [], workload, name, study.modes[0].name, false);
    });
    return meanProduct(products, cost);
  });
}
