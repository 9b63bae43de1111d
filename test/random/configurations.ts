/** The ways in which a random program is run: each tier, each stress mode, and each optimisation switched over. */
import { JIT_OPTIONS, type Optimisation } from '../../src/options/jit-options.ts';
import { type Mode, matrix, modeNamed } from '../support/modes.ts';
import { Choices } from './choices.ts';

export type Tier = 'interpreter' | 'micro' | 'opt' | 'tiered';

export interface Configuration extends Mode {
  readonly tier: Tier;
  /** In place of the program's own. */
  readonly args?: readonly string[];
}

export const OPTIMISATIONS = Object.keys(JIT_OPTIONS).filter(
  (name) => JIT_OPTIONS[name].kind === 'optimisation',
) as Optimisation[];

/** The switches that change the micro tier's code, or what it finds when it starts. */
const MICRO_SWITCHES: Optimisation[] = [
  'fold',
  'nullcheck-elim',
  'intrinsics',
  'init-elim',
  'direct-calls',
  'direct-natives',
  'inline-caches',
  'frameless-accessors',
  'inline-leaves',
  'osr',
  'cold-paths',
];

const VARIANTS = [...new Set(matrix().flatMap(({ name }) => /\+([\w-]+)/.exec(name)?.[1] ?? []))];

/** At these thresholds the interpreter has gathered a profile, and compiled and interpreted frames are mixed. */
const LOW_THRESHOLDS = ['count=6', 'bcount=20'];
/** Under stress a method gets few calls, and must still pass through all three tiers. */
const EARLY_PROMOTION = ['count=1', 'opt-count=3', 'opt-bcount=12'];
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

/** Configurations of one kind, of which a seed gets `share`. Their order is the same for every seed. */
interface Group {
  readonly share: number;
  readonly members: readonly Configuration[];
}

function stressed(): Configuration[] {
  return VARIANTS.filter((variant) => modeNamed(`eager+${variant}`).stress).flatMap((variant) => [
    withJit(named(`promoted+${variant}`), 'early promotion', EARLY_PROMOTION),
    ...['eager', 'micro', 'comp', 'threaded'].map((tier) => named(`${tier}+${variant}`)),
  ]);
}

/** These differ from the defaults in one respect, or have one optimisation and no other to hide its faults. */
function switchedOver(opt: Configuration, micro: Configuration): Configuration[] {
  return [
    ...[opt, micro].flatMap((base) => [withJit(base, 'shape=small'), withJit(base, 'no optimisation', only())]),
    ...MICRO_SWITCHES.map((name) => withJit(micro, switched(name))),
    ...OPTIMISATIONS.flatMap((name) => [withJit(opt, switched(name)), withJit(opt, `only ${name}`, only(name))]),
  ];
}

/** The first methods run so often that one which keeps catching is promoted for that, and not for its calls. */
function catching(): Configuration {
  const late = withJit(named('promoted'), 'many catches', ['opt-count=2000', 'opt-bcount=1000000']);
  return { ...late, args: ['10', '0', '200', '40'] };
}

/** At lower thresholds, most of the time would go to compiling the library. */
function handles(mixed: (base: Configuration) => Configuration): Configuration[] {
  const tiered = { ...withJit(named('profiled@jdk'), 'handles', ['opt-count=300']), args: ['handles', '800'] };
  const opt: Configuration = { ...withJit(tiered, 'the optimiser alone', ['tier=opt', 'count=300']), tier: 'opt' };
  return [tiered, opt, mixed(opt)];
}

export function groups(seed: number) {
  const choose = new Choices(seed);
  const mixed = (base: Configuration) => {
    const settings = OPTIMISATIONS.map((name) => setting(name, choose.chance(65)));
    return withJit(base, 'a mixture of switches', settings);
  };
  const fullCache = (tier: string) => withJit(named(tier), 'a full code cache', [...LOW_THRESHOLDS, FULL_CACHE]);
  const [opt, micro] = choose.chance(50) ? [named('comp'), microComp()] : [named('eager'), named('micro')];
  // `default` is missing, since at its thresholds none of the generated methods would be compiled.
  const others = ['table', 'threaded', 'profiled', 'profiled+compact', 'promoted+compact', 'micro+compact'].map(named);
  return {
    optimiser: {
      share: 2,
      members: [withJit(named('eager'), 'low thresholds', LOW_THRESHOLDS), named('comp'), named('eager'), mixed(opt)],
    },
    micro: { share: 1, members: [named('micro'), microComp(), mixed(micro)] },
    promotion: { share: 1, members: [named('promoted')] },
    stress: { share: 2, members: stressed() },
    others: { share: 1, members: [catching(), ...others, ...['eager', 'micro', 'promoted'].map(fullCache)] },
    handles: { share: 1, members: handles(mixed) },
    switches: { share: 2, members: switchedOver(opt, micro) },
  } satisfies Record<string, Group>;
}

export function allConfigurations(seed: number): Configuration[] {
  return Object.values(groups(seed)).flatMap(({ members }) => members);
}

/** Seeds in a row go round each group. */
export function sharedConfigurations(seed: number): Configuration[] {
  return Object.values(groups(seed)).flatMap(({ share, members }) =>
    Array.from({ length: share }, (_, index) => members[(seed * share + index) % members.length]),
  );
}
