/** The one matrix of modes in which every Java test runs: a tier, a variant and a class library. */

export interface Mode {
  readonly name: string;
  readonly options: readonly string[];
  /** Whether methods get compiled: never, only if the program is hot, or in any program. */
  readonly compiles: 'never' | 'if hot' | 'always';
  /** Whether a hot loop starts in the interpreter and ends in compiled code. */
  readonly osr: boolean;
  /** Stress modes are slow, so programs get their `stress-args`. */
  readonly stress: boolean;
}

const TIERS = {
  table: { options: ['-Xint:dispatch=table'], compiles: 'never', osr: false },
  threaded: { options: ['-Xint:dispatch=threaded'], compiles: 'never', osr: false },
  default: { options: [], compiles: 'if hot', osr: true },
  comp: { options: ['-Xcomp'], compiles: 'always', osr: false },
  eager: { options: ['-Xjit:count=2,bcount=3'], compiles: 'always', osr: true },
} as const;

type Tier = keyof typeof TIERS;

/** `usual` is the tier that `npm test` pairs with the variant. The full matrix pairs it with every tier. */
const VARIANTS: Record<string, { options: string[]; stress: boolean; usual: Tier }> = {
  compact: { options: ['-Xgc:compact'], stress: false, usual: 'default' },
  'gc-stress': { options: ['-Xgc:generational', '-Xgc:stress'], stress: true, usual: 'eager' },
  'compact-stress': { options: ['-Xgc:compact', '-Xgc:stress'], stress: true, usual: 'comp' },
  switch: { options: ['-Xstress:switch'], stress: true, usual: 'eager' },
  deopt: { options: ['-Xstress:deopt'], stress: true, usual: 'eager' },
};

const LIBRARIES = (process.env.CORTADO_LIBRARIES ?? 'embedded').split(',');

/** The mode called `tier` or `tier+variant`, either of which may end in `@library`. */
export function modeNamed(name: string): Mode {
  const [, tierName = '', variantName, library = LIBRARIES[0]] = /^(\w+)(?:\+([\w-]+))?(?:@(\w+))?$/.exec(name) ?? [];
  const tier = TIERS[tierName as Tier];
  const variant = variantName === undefined ? { options: [], stress: false } : VARIANTS[variantName];
  if (tier === undefined || variant === undefined) {
    const [tiers, variants] = [TIERS, VARIANTS].map((table) => Object.keys(table).join(', '));
    throw new Error(`There is no mode ${name}. Give a tier (${tiers}), then optionally + and a variant (${variants}).`);
  }
  const options = [`--library=${library}`, ...tier.options, ...variant.options];
  return { ...tier, name, options, stress: variant.stress };
}

function onEachLibrary(names: string[]): Mode[] {
  return LIBRARIES.flatMap((library, index) => names.map((name) => modeNamed(index ? `${name}@${library}` : name)));
}

export const TIER_MODES = onEachLibrary(Object.keys(TIERS));

/** A program that names its library runs on that alone. The JDK's is too large for the variants to be quick on it. */
export function modesFor({ library }: { readonly library?: string }, full = false): Mode[] {
  if (library === undefined) return matrix(full);
  return (full ? matrix(true) : TIER_MODES).filter(({ name }) => !name.includes('@'));
}

export function matrix(full = false): Mode[] {
  const pairs = Object.entries(VARIANTS).flatMap(([variant, { usual }]) =>
    (full ? Object.keys(TIERS) : [usual]).map((tier) => `${tier}+${variant}`),
  );
  return [...TIER_MODES, ...onEachLibrary(pairs)];
}
