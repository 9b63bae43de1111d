/** The one matrix of modes in which every Java test runs: a tier, a variant and a class library. */
import { createHash } from 'node:crypto';
import { eachJdk, findJdk, OLDEST_RELEASE } from './jdk.ts';
import type { Program } from './programs.ts';

export interface Mode {
  readonly name: string;
  readonly options: readonly string[];
  /** Whether methods get compiled: never, only if the program is hot, or in any program. */
  readonly compiles: 'never' | 'if hot' | 'always';
  /** Whether a hot loop starts in the interpreter and ends in compiled code. */
  readonly osr: boolean;
  /** Stress modes are slow, so programs get their `stress-args`. */
  readonly stress: boolean;
  /** The least release of the JDK that supplies the library and the reference. */
  readonly release: number;
}

const TIERS = {
  table: { options: ['-Xint:dispatch=table'], compiles: 'never', osr: false },
  threaded: { options: ['-Xint:dispatch=threaded'], compiles: 'never', osr: false },
  default: { options: [], compiles: 'if hot', osr: true },
  // Early enough for most of a test's methods, and late enough for the JIT to have a profile of them.
  profiled: {
    options: ['-Xjit:tier=tiered,count=100,bcount=1000,opt-count=1000,opt-bcount=10000'],
    compiles: 'if hot',
    osr: true,
  },
  comp: { options: ['-Xcomp'], compiles: 'always', osr: false },
  eager: { options: ['-Xjit:tier=opt,count=2,bcount=3'], compiles: 'always', osr: true },
  micro: { options: ['-Xjit:tier=micro,count=1,bcount=3'], compiles: 'always', osr: true },
  promoted: {
    options: ['-Xjit:tier=tiered,count=2,bcount=3,opt-count=9,opt-bcount=30'],
    compiles: 'always',
    osr: true,
  },
} as const;

type Tier = keyof typeof TIERS;

/** `usual` is the tier that goes with the variant, short of the full matrix. `topic` is the one that needs it most. */
const VARIANTS: Record<string, { options: string[]; stress: boolean; usual: Tier; topic: string }> = {
  compact: { options: ['-Xgc:compact'], stress: false, usual: 'profiled', topic: 'heap' },
  'gc-stress': { options: ['-Xgc:generational', '-Xgc:stress'], stress: true, usual: 'eager', topic: 'heap' },
  'compact-stress': { options: ['-Xgc:compact', '-Xgc:stress'], stress: true, usual: 'comp', topic: 'heap' },
  switch: { options: ['-Xstress:switch'], stress: true, usual: 'eager', topic: 'threads' },
  deopt: { options: ['-Xstress:deopt'], stress: true, usual: 'eager', topic: 'inlining' },
};

/** A library is `embedded`, `jdk`, or a JDK of some release or a later one, as in `jdk25`. */
const CHOSEN_LIBRARIES = process.env.CORTADO_LIBRARIES?.split(',');
const LIBRARIES = CHOSEN_LIBRARIES ?? ['embedded'];

/** From the oldest to the newest. */
const jdkLibraries = (): string[] => eachJdk().map(({ release }, index) => (index === 0 ? 'jdk' : `jdk${release}`));

/** The mode called `tier` or `tier+variant`, either of which may end in `@library`. */
export function modeNamed(name: string): Mode {
  const [, tierName = '', variantName, library = LIBRARIES[0]] = /^(\w+)(?:\+([\w-]+))?(?:@(\w+))?$/.exec(name) ?? [];
  const tier = TIERS[tierName as Tier];
  const variant = variantName === undefined ? { options: [], stress: false } : VARIANTS[variantName];
  if (tier === undefined || variant === undefined) {
    const [tiers, variants] = [TIERS, VARIANTS].map((table) => Object.keys(table).join(', '));
    throw new Error(`There is no mode ${name}. Give a tier (${tiers}), then optionally + and a variant (${variants}).`);
  }
  const [, libraryName, release] = /^(\D*)(.*)$/.exec(library) as RegExpExecArray;
  const options = [`--library=${libraryName}`, ...tier.options, ...variant.options];
  return { ...tier, name, options, stress: variant.stress, release: Number(release || OLDEST_RELEASE) };
}

function onEach(libraries: readonly string[], names: readonly string[]): Mode[] {
  return libraries.flatMap((library) =>
    names.map((name) => modeNamed(library === LIBRARIES[0] ? name : `${name}@${library}`)),
  );
}

export const TIER_MODES = onEach(LIBRARIES, Object.keys(TIERS));

export function matrix(full = false, libraries = LIBRARIES): Mode[] {
  const pairs = Object.entries(VARIANTS).flatMap(([variant, { usual }]) =>
    (full ? Object.keys(TIERS) : [usual]).map((tier) => `${tier}+${variant}`),
  );
  return onEach(libraries, [...Object.keys(TIERS), ...pairs]);
}

/** Choices follow from a program's name, so that adding a program moves no other. */
function chooser({ id }: Program) {
  const digest = createHash('sha256').update(id).digest();
  return <T>(choices: readonly T[], draw: number, shift = 0): T => choices[(digest[draw] + shift) % choices.length];
}

/** The JDK's library is too large for the whole matrix to be quick, so tiers and releases are spread over programs. */
function sampleOnJdk(program: Program): Mode[] {
  const { header } = program;
  const pick = chooser(program);
  const installed = jdkLibraries();
  if (header.library !== 'jdk') return onEach([pick(installed, 0)], [pick(Object.keys(TIERS), 1)]);
  // Optimising all that the JDK runs takes many seconds, so that is kept for the topics that lean on the JIT.
  const eager = /^jdk-(invoke|threads)\//.test(program.id) ? ['eager'] : [];
  // These run nowhere else, so they get both engines, and the oldest and newest release. They use too many methods for
  // `comp`.
  const tiers = [pick(['table', 'threaded'], 1), pick(['default', 'profiled', ...eager], 2)];
  const ends = [installed[0], installed.at(-1)];
  // A release in between shares most of its natives with one end or the other, so one program in three gets it.
  const between = pick([true, false, false], 5) ? installed.slice(1, -1) : [];
  return [...tiers.flatMap((tier, index) => onEach([pick(ends, 0, index)], [tier])), ...onEach(between, ['default'])];
}

/** A program that names its library runs on that alone. A mode whose JDK is not installed is left out. */
export function modesFor(program: Program, full = false): Mode[] {
  const { library } = program.header;
  const onJdk = CHOSEN_LIBRARIES ? [] : full ? matrix(true, jdkLibraries()) : sampleOnJdk(program);
  return [...matrix(full), ...onJdk].filter(
    ({ options, release }) => findJdk(release) && (library === undefined || options.includes(`--library=${library}`)),
  );
}

/** These test the runtime or the library, so one style of dispatch and one way into each compiler are enough. */
const NOT_OF_THE_ENGINES = /^(library|language|linking|initialisation|heap|traces)\//;

/**
 * What `npm test` has time for: the tiers, the variants of the program's topic, and one more. `default` and `profiled` are
 * only for programs that are meant to get hot, and one in four of those that run on both libraries get the JDK's.
 */
export function quickModesFor(program: Program): Mode[] {
  const pick = chooser(program);
  const drawn = pick(Object.keys(VARIANTS), 3);
  const onJdk = program.header.library === 'jdk' || pick([true, false, false, false], 4);
  const spared = NOT_OF_THE_ENGINES.test(program.id)
    ? [pick(['table', 'threaded'], 6), pick(['comp', 'eager'], 7), pick(['micro', 'promoted'], 8)]
    : [];
  return modesFor(program).filter(({ name }) => {
    if (spared.includes(name)) return false;
    if (name.includes('@') && !onJdk) return false;
    if (name === 'profiled' || name === 'default') return program.header.expect !== undefined;
    const variant = /\+([\w-]+)/.exec(name)?.[1];
    return variant === undefined || variant === drawn || program.id.startsWith(`${VARIANTS[variant].topic}/`);
  });
}
