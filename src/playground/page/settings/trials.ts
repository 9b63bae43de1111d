/** The runs that a button stands for. A trial is the options of one run, and their name. */

import { NO_FILES } from '../../../host/memory-files.ts';
import { JIT_OPTIONS, type JitOptions } from '../../../options/jit-options.ts';
import type { VmOptions } from '../../../options/options.ts';
import { parseVmOptions } from '../../../options/parse-launch.ts';
import { whole } from '../numbers.ts';

export const THRESHOLDS = ['count', 'bcount', 'opt-count', 'opt-bcount'] as const;
export type Threshold = (typeof THRESHOLDS)[number];
type Tiers = JitOptions['tier'];

export interface Settings {
  readonly mode: '-Xint' | '-Xmixed' | '-Xcomp';
  readonly tier: Tiers;
  readonly thresholds: Readonly<Record<Threshold, number>>;
  /** Any other options. */
  readonly more: readonly string[];
  readonly swept: Threshold | 'all';
}

export interface Trial {
  readonly name: string;
  /** What else is not as by default. */
  readonly details: string;
  readonly options: readonly string[];
  readonly parsed: VmOptions;
}

const NAMES: Readonly<Record<Tiers, string>> = { micro: 'Micro tier', opt: 'Optimiser', tiered: 'Both tiers' };
const SWEEP_FACTORS = [0.01, 0.1, 1, 10, 100];

export function thresholdsOf(tier: Tiers): readonly Threshold[] {
  return THRESHOLDS.filter((name) => tier === 'tiered' || !name.startsWith('opt-'));
}

/** `isFirm` lets the mode, the tier and the thresholds win over the other options. Throws `InputError`. */
function trial({ mode, tier, thresholds, more }: Settings, isFirm: boolean): Trial {
  const moved = thresholdsOf(tier).filter(
    (name) => mode === '-Xmixed' && thresholds[name] !== JIT_OPTIONS[name].default,
  );
  const values = moved.map((name) => `${name}=${thresholds[name]}`);
  const own = mode === '-Xint' ? [mode] : [`-Xjit:${[`tier=${tier}`, ...values].join(',')}`, mode];
  const options = isFirm ? [...more, ...own] : [...own, ...more];
  const parsed = parseVmOptions(options, NO_FILES);
  const compilers = NAMES[parsed.jit.tier];
  const names = { interpret: 'Interpreter', mixed: compilers, compile: `${compilers}, compiling everything` };
  return { name: names[parsed.mode], details: [...values, ...more].join(' '), options, parsed };
}

export function single(settings: Settings): Trial[] {
  return [trial(settings, false)];
}

export function interpreted(settings: Settings): Trial {
  return trial({ ...settings, mode: '-Xint' }, true);
}

export function comparison(settings: Settings): Trial[] {
  const tiers = JIT_OPTIONS.tier.choices.map((tier) => trial({ ...settings, mode: '-Xmixed', tier }, true));
  return [interpreted(settings), ...tiers];
}

/** From a hundredth of a threshold, or of all of them, to a hundred times as much. */
export function sweep(settings: Settings): Trial[] {
  const { swept, thresholds } = settings;
  const tier = swept.startsWith('opt-') ? 'tiered' : settings.tier;
  const names = swept === 'all' ? thresholdsOf(tier) : [swept];
  const trials = SWEEP_FACTORS.map((factor) => {
    const scaled = { ...thresholds };
    for (const name of names) {
      scaled[name] = Math.min(Math.max(1, Math.round(thresholds[name] * factor)), JIT_OPTIONS[name].max);
    }
    const base = trial({ ...settings, mode: '-Xmixed', tier, thresholds: scaled }, true);
    const name = swept === 'all' ? `Thresholds × ${factor}` : `${swept} ${whole(scaled[swept])}`;
    const tierNote = tier === JIT_OPTIONS.tier.default ? '' : `tier=${tier} `;
    return { ...base, name, details: (tierNote + base.details).trim() };
  });
  // Near the ends of its range, several factors give a threshold the same value.
  return trials.filter(({ details }, index) => details !== trials[index - 1]?.details);
}
