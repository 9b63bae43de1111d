/**
 * Chooses the next setting to try when `tune` has no grid. A point holds only what differs from the default. After a
 * coarse look at the thresholds and the tiers, three kinds of move take turns, each from the best point that still has
 * one to make.
 */

import { choicesOf, effectivePoint, mattersIn, promotes, SETTINGS, type Spec, THRESHOLDS } from '../jit-settings.ts';
import type { Point } from '../results/format.ts';
import { type Axis, gridPoints } from './grid.ts';

/** The middle comes first, since a short budget may allow little else. */
const COARSE: readonly Axis[] = [
  { name: 'count', values: [100, 3000, 3] },
  { name: 'bcount', values: [3000, 100] },
];
/** The optimiser alone is at its best with late thresholds, so a look at early ones would write it off. */
const LATE: Point = { count: 30_000, bcount: 100_000 };
/** A ladder goes up to this many times the default. */
const HEADROOM = 30;
/** However low the default of a threshold is, another tier or program may want one as high as this. */
const HIGH_THRESHOLD = 1_000_000;
/** Most settings do little for any one program, so a move tries several at once. */
const GROUP = 3;
/** A change must gain this much to be kept, which sheds those that came along with a good one. */
const WORTH_A_CHANGE = 1.01;

export interface Space {
  /** For a number, the values rise. */
  readonly axes: readonly Axis[];
  readonly defaults: Point;
}

export interface Outcome {
  readonly point: Point;
  /** Over the default's. Undefined if the point failed or was dropped. */
  readonly cost: number | undefined;
}

/** 1, 3, 10, 30 and so on, or for a size the powers of 4. */
function ladderOf(name: string, spec: Extract<Spec, { min: number }>, present: number): number[] {
  const rungs = Array.from({ length: 20 }, (_, step) =>
    spec.kind === 'size' ? 4 ** step : 10 ** (step >> 1) * (step & 1 ? 3 : 1),
  );
  const least = THRESHOLDS.includes(name) ? HIGH_THRESHOLD : 0;
  const highest = Math.min(spec.max, Math.max(least, present * HEADROOM, spec.default * HEADROOM));
  const isApart = (rung: number): boolean => rung > present * 1.5 || rung < present / 1.5;
  return [present, ...rungs.filter((it) => it >= spec.min && it <= highest && isApart(it))].sort((a, b) => a - b);
}

/** The thresholds for promotion bring the choice of tier, if the default has none to promote from. */
export function spaceOf(given: readonly string[], defaults: Point): Space {
  const names = given.some(promotes) && defaults.tier !== 'tiered' ? ['tier', ...given] : given;
  const axes = [...SETTINGS].flatMap(([name, spec]) => {
    const values = 'min' in spec ? ladderOf(name, spec, Number(defaults[name])) : (choicesOf(spec) ?? []);
    return names.includes(name) ? { name, values } : [];
  });
  return { axes, defaults };
}

const isThreshold = ({ name }: Axis): boolean => THRESHOLDS.includes(name);
const keyOf = (point: Point): string => JSON.stringify(Object.entries(point).sort());

/** In the order of the JIT's table, and without what is the default anyway or does nothing. */
function tidy(given: Point, defaults: Point): Point {
  const point = effectivePoint(given, defaults);
  return Object.fromEntries(
    Object.keys(defaults).flatMap((name) =>
      name in point && point[name] !== defaults[name] ? [[name, point[name]]] : [],
    ),
  );
}

/** The changes to one setting: a rung up or down, or any other choice. */
function stepsOn({ name, values }: Axis, from: Point, defaults: Point): Point[] {
  const now = from[name] ?? defaults[name];
  const near =
    typeof now === 'number'
      ? [values.findLast((it) => Number(it) < now), values.find((it) => Number(it) > now)]
      : values.filter((it) => it !== now);
  return near.flatMap((value): Point[] => (value === undefined ? [] : [{ [name]: value }]));
}

type Move = (from: Point, space: Space, outcomes: readonly Outcome[], ranked: readonly Point[]) => Point[];

const stepThreshold: Move = (from, { axes, defaults }) =>
  axes.filter(isThreshold).flatMap((axis) => stepsOn(axis, from, defaults).map((step) => ({ ...from, ...step })));

/** Makes the changes that have been tried least: together while they are new, and after that one by one. */
const changeOthers: Move = (from, { axes, defaults }, outcomes) => {
  const triesOf = (step: Point): number =>
    outcomes.filter(({ point }) => Object.entries(step).every(([name, value]) => point[name] === value)).length;
  const steps = axes
    .filter((axis) => !isThreshold(axis))
    .flatMap((axis) => stepsOn(axis, from, defaults))
    .sort((a, b) => triesOf(a) - triesOf(b));
  // The two steps of one number come in a row, and a group can hold only one of them.
  const fresh = steps.filter((step) => triesOf(step) === 0);
  const group = fresh.filter((step, index) => !(Object.keys(step)[0] in (fresh[index - 1] ?? {}))).slice(0, GROUP);
  return [Object.assign({}, ...group), ...steps].map((change) => ({ ...from, ...change }));
};

/** Takes back one change, or adds those of the runner-up. */
const refine: Move = (from, { axes }, _, ranked) => [
  ...axes
    .filter((axis) => !isThreshold(axis) && axis.name in from)
    .map(({ name }) => Object.fromEntries(Object.entries(from).filter(([other]) => other !== name))),
  ...ranked.slice(0, 2).map((other) => ({ ...other, ...from })),
];

const MOVES = [stepThreshold, changeOthers, refine];

/** Each other tier gets an early look, at thresholds that suit it. */
function coarsePoints({ axes, defaults }: Space): Point[] {
  const [first, ...rest] = gridPoints(COARSE.filter(({ name }) => axes.some((axis) => axis.name === name)));
  const tiers = axes.find(({ name }) => name === 'tier')?.values.filter((it) => it !== defaults.tier) ?? [];
  const late = Object.fromEntries(Object.keys(first).map((name) => [name, LATE[name]]));
  return [first, ...tiers.map((tier) => ({ ...(tier === 'opt' ? late : first), tier })), ...rest];
}

/** Undefined when nothing is left to try. */
export function nextPoint(space: Space, outcomes: readonly Outcome[]): Point | undefined {
  const { axes, defaults } = space;
  const tried = new Set([{}, ...outcomes.map(({ point }) => tidy(point, defaults))].map(keyOf));
  const firstNew = (points: readonly Point[]): Point | undefined =>
    points.map((point) => tidy(point, defaults)).find((point) => !tried.has(keyOf(point)));
  const coarse = firstNew(coarsePoints(space));
  if (coarse) return coarse;
  const ranked = [{ point: {}, cost: 1 }, ...outcomes]
    .flatMap(({ point, cost }) => (cost ? { point, cost: cost * WORTH_A_CHANGE ** Object.keys(point).length } : []))
    .sort((a, b) => a.cost - b.cost)
    .map(({ point }) => point);
  const moves = MOVES.map((_, turn) => MOVES[(outcomes.length + turn) % MOVES.length]);
  for (const from of ranked) {
    const within = { defaults, axes: axes.filter(({ name }) => mattersIn(from.tier ?? defaults.tier, name)) };
    for (const move of moves) {
      const point = firstNew(move(from, within, outcomes, ranked));
      if (point) return point;
    }
  }
  return undefined;
}
