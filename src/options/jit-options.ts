/** The one table of `-Xjit:` options. The parser, `--help`, the types and the ablation study all read it. */

export type JitOptionSpec = { readonly help: string } & (
  | { readonly kind: 'number'; readonly default: number; readonly min: number; readonly max: number }
  /** `counter` names the statistic that shows how often the optimisation applied. */
  | { readonly kind: 'optimisation'; readonly default: boolean; readonly counter: string }
  | { readonly kind: 'flag'; readonly default: boolean }
  | { readonly kind: 'pattern'; readonly default: undefined }
);

const MAX_COUNT = 2 ** 31 - 1;

export const JIT_OPTIONS = {
  count: { kind: 'number', default: 1000, min: 0, max: MAX_COUNT, help: 'calls before a method is compiled' },
  bcount: { kind: 'number', default: 10000, min: 0, max: MAX_COUNT, help: 'back-edges before a loop is compiled' },
  osr: {
    kind: 'optimisation',
    default: true,
    counter: 'osrEntries',
    help: 'replace a running interpreted frame at a loop header',
  },
  fold: {
    kind: 'optimisation',
    default: true,
    counter: 'foldedInstructions',
    help: 'fold loads, stores, constants and comparisons into the operations that use them',
  },
  'nullcheck-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'nullChecksEliminated',
    help: 'drop null checks on references known not to be null',
  },
  only: { kind: 'pattern', default: undefined, help: 'compile only the methods that match' },
  exclude: { kind: 'pattern', default: undefined, help: 'never compile the methods that match' },
  print: { kind: 'pattern', default: undefined, help: 'print the generated WAT of the methods that match' },
  verbose: { kind: 'flag', default: false, help: 'print a line for each compilation' },
} as const satisfies Record<string, JitOptionSpec>;

export type JitOptionName = keyof typeof JIT_OPTIONS;

interface ValueOfKind {
  number: number;
  optimisation: boolean;
  flag: boolean;
  pattern: string | undefined;
}

export type JitOptions = { [Name in JitOptionName]: ValueOfKind[(typeof JIT_OPTIONS)[Name]['kind']] };

export function defaultJitOptions(): JitOptions {
  return Object.fromEntries(Object.entries(JIT_OPTIONS).map(([name, spec]) => [name, spec.default])) as JitOptions;
}
