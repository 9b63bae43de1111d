/** The ways in which a random program is run: each tier, each stress mode, and each optimisation switched over. */
import { JIT_OPTIONS, type Optimisation } from '../../src/options/jit-options.ts';
import { type Mode, matrix, modeNamed } from '../support/modes.ts';
import { Choices } from './choices.ts';

export type Tier = 'interpreter' | 'micro' | 'opt' | 'tiered';

export interface Configuration extends Mode {
  readonly tier: Tier;
}

const OPTIMISATIONS = Object.keys(JIT_OPTIONS).filter(
  (name) => JIT_OPTIONS[name].kind === 'optimisation',
) as Optimisation[];

/** The switches that change the micro tier's code, or what it finds when it starts. */
const MICRO_SWITCHES: Optimisation[] = [
  'fold',
  'nullcheck-elim',
  'intrinsics',
  'init-elim',
  'direct-calls',
  'inline-caches',
  'frameless-accessors',
  'osr',
  'cold-paths',
];

const VARIANTS = [...new Set(matrix().flatMap(({ name }) => /\+([\w-]+)/.exec(name)?.[1] ?? []))];

/** At these thresholds the interpreter has gathered a profile, and compiled and interpreted frames are mixed. */
const LOW_THRESHOLDS = ['count=6', 'bcount=20'];
const FULL_CACHE = 'codecache=8k';

const setting = (name: string, on: boolean) => `${name}=${on ? 'on' : 'off'}`;
const switched = (name: Optimisation) => setting(name, !JIT_OPTIONS[name].default);
const only = (chosen?: string) => OPTIMISATIONS.map((name) => setting(name, name === chosen));

/** The tier is always named, so that a change of the default changes nothing here. */
function inTier(tier: Tier, mode: Mode, name = mode.name): Configuration {
  const named = tier === 'interpreter' || mode.options.some((option) => option.includes(`tier=${tier}`));
  return { ...mode, name, tier, options: named ? mode.options : [...mode.options, `-Xjit:tier=${tier}`] };
}

function fromMode(mode: Mode): Configuration {
  const named = /\btier=(\w+)/.exec(mode.options.join(' '))?.[1] as Tier | undefined;
  return inTier(mode.compiles === 'never' ? 'interpreter' : (named ?? 'opt'), mode);
}

const named = (name: string) => fromMode(modeNamed(name));
const microComp = () => inTier('micro', modeNamed('comp'), 'micro-comp');

function withJit(base: Configuration, label: string, settings = [label]): Configuration {
  return { ...base, name: `${base.name} with ${label}`, options: [...base.options, `-Xjit:${settings.join(',')}`] };
}

/** What every seed gets. */
export function mainConfigurations(seed: number): Configuration[] {
  const choose = new Choices(seed);
  const mixture = () => OPTIMISATIONS.map((name) => setting(name, choose.chance(50)));
  return [
    // At the default thresholds, none of the generated methods would be compiled.
    ...matrix()
      .filter(({ name }) => !/^default\b/.test(name))
      .map(fromMode),
    microComp(),
    withJit(named('eager'), 'low thresholds', LOW_THRESHOLDS),
    ...['eager', 'micro'].map((tier) => withJit(named(tier), 'a mixture of switches', mixture())),
  ];
}

/** The many that differ from those in one respect. Seeds take turns between compiling at once and after two calls. */
export function finerConfigurations(seed: number): Configuration[] {
  const [opt, micro] = seed % 2 === 0 ? [named('comp'), microComp()] : [named('eager'), named('micro')];
  return [
    ...['promoted', 'micro'].flatMap((tier) => VARIANTS.map((variant) => named(`${tier}+${variant}`))),
    ...['eager', 'micro', 'promoted'].map((tier) =>
      withJit(named(tier), 'a full code cache', [...LOW_THRESHOLDS, FULL_CACHE]),
    ),
    ...[opt, micro].flatMap((base) => [withJit(base, 'shape=small'), withJit(base, 'no optimisation', only())]),
    ...MICRO_SWITCHES.map((name) => withJit(micro, switched(name))),
    ...OPTIMISATIONS.map((name) => withJit(opt, switched(name))),
  ];
}

/** Each optimisation with no other to hide its faults. */
export function loneOptimisations(seed: number): Configuration[] {
  const base = named(seed % 2 === 0 ? 'comp' : 'eager');
  return OPTIMISATIONS.map((name) => withJit(base, `only ${name}`, only(name)));
}

/** Any `turns` seeds in a row get all the finer configurations between them. */
export function configurations(seed: number, turns: number): Configuration[] {
  const finer = [...finerConfigurations(seed), ...loneOptimisations(seed)];
  return [...mainConfigurations(seed), ...finer.filter((_, index) => (index + seed) % turns === 0)];
}
