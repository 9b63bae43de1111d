/** The rows of the JIT's table that `tune` and `ablate` can vary, and the values that each can take. */
import { InputError } from '../src/host/input-error.ts';
import { JIT_OPTIONS, type JitOptionSpec } from '../src/options/jit-options.ts';
import { formatSize } from '../src/options/values.ts';
import { parseVmOptions } from './modes.ts';
import type { Point } from './results/format.ts';

export type Value = Point[string];
export type Spec = Exclude<JitOptionSpec, { kind: 'pattern' }>;

/** These change what the JIT prints, and not what it does. */
const DIAGNOSTICS = ['verbose'];

export const SETTINGS: ReadonlyMap<string, Spec> = new Map(
  Object.entries<JitOptionSpec>(JIT_OPTIONS).flatMap(([name, spec]) =>
    spec.kind === 'pattern' || DIAGNOSTICS.includes(name) ? [] : [[name, spec]],
  ),
);

/** The optimisations of the interpreter and of the micro tier. The others are the optimiser's alone. */
const WITHOUT_THE_OPTIMISER = [
  ...['superinstructions', 'inline-caches', 'frameless-accessors'],
  ...['osr', 'fold', 'nullcheck-elim', 'intrinsics', 'init-elim', 'direct-calls', 'inline-leaves'],
];

/** The numbers that only the optimiser reads. */
const OPTIMISER_LIMITS = ['opt-budget', 'inline-size', 'inline-growth', 'inline-budget'];
const PROMOTION_THRESHOLDS = ['opt-count', 'opt-bcount'];

/** The counts of calls and of trips at which code is compiled. */
export const THRESHOLDS = ['count', 'bcount', ...PROMOTION_THRESHOLDS];

/** Whether a setting is a threshold for promotion from the micro tier. */
export const promotes = (name: string): boolean => PROMOTION_THRESHOLDS.includes(name);

/** Whether a setting does anything with this value of `tier`. */
export function mattersIn(tier: Value, name: string): boolean {
  if (promotes(name)) return tier === 'tiered';
  const isForOptimiser = SETTINGS.get(name)?.kind === 'optimisation' || OPTIMISER_LIMITS.includes(name);
  return tier !== 'micro' || !isForOptimiser || WITHOUT_THE_OPTIMISER.includes(name);
}

/** A point without the settings that do nothing in its tier. */
export function effectivePoint(point: Point, defaults: Point): Point {
  return Object.fromEntries(Object.entries(point).filter(([name]) => mattersIn(point.tier ?? defaults.tier, name)));
}

/** Throws `InputError` for a setting that does nothing in any of the `tiers`. */
export function checkMatters(names: readonly string[], tiers: readonly Value[]): void {
  const idle = names.find((name) => !tiers.some((tier) => mattersIn(tier, name)));
  if (idle)
    throw new InputError(`${idle} does nothing with tier=${tiers.join(' or ')}. Leave it out, or use tier=tiered.`);
}

/** The values of a switch or a choice. Undefined for a number or a size. */
export function choicesOf(spec: Spec): readonly string[] | undefined {
  if (spec.kind === 'number' || spec.kind === 'size') return undefined;
  return spec.kind === 'choice' ? spec.choices : ['on', 'off'];
}

/** The value of every setting, given these VM options. */
export function pointOf({ options }: { readonly options: readonly string[] }): Point {
  const jit: Record<string, unknown> = parseVmOptions(options).jit;
  const spell = (value: unknown): Value => (value === true ? 'on' : value === false ? 'off' : (value as Value));
  return Object.fromEntries([...SETTINGS.keys()].map((name) => [name, spell(jit[name])]));
}

/** As it is written after `-Xjit:NAME=`. */
export function formatValue(name: string, value: Value): string {
  return SETTINGS.get(name)?.kind === 'size' && typeof value === 'number' ? formatSize(value) : String(value);
}
