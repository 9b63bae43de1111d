/** The one table of `-Xjit:` options. The parser, `--help`, the types and the ablation study all read it. */

export type JitOptionSpec = { readonly help: string } & (
  | { readonly kind: 'number'; readonly default: number; readonly min: number; readonly max: number }
  /** `counter` names the statistic that shows how often the optimisation applied. */
  | { readonly kind: 'optimisation'; readonly default: boolean; readonly counter: string }
  | { readonly kind: 'size'; readonly default: number; readonly min: number; readonly max: number }
  | { readonly kind: 'choice'; readonly default: string; readonly choices: readonly string[] }
  | { readonly kind: 'flag'; readonly default: boolean }
  | { readonly kind: 'pattern'; readonly default: undefined }
);

const MAX_COUNT = 2 ** 31 - 1;

export const JIT_OPTIONS = {
  tier: {
    kind: 'choice',
    default: 'tiered',
    choices: ['micro', 'opt', 'tiered'],
    help: 'compile in one pass, or with the optimiser, or first one and then the other',
  },
  count: { kind: 'number', default: 2000, min: 0, max: MAX_COUNT, help: 'calls before a method is compiled' },
  bcount: { kind: 'number', default: 5000, min: 0, max: MAX_COUNT, help: 'back-edges before a loop is compiled' },
  'opt-count': {
    kind: 'number',
    default: 15000,
    min: 0,
    max: MAX_COUNT,
    help: 'with tier=tiered, calls before a method is optimised',
  },
  'opt-bcount': {
    kind: 'number',
    default: 500000,
    min: 0,
    max: MAX_COUNT,
    help: 'with tier=tiered, back-edges before a loop is optimised',
  },
  adaptive: {
    kind: 'flag',
    default: true,
    help: 'in a large program, raise the thresholds while compiling takes much of the run; to give a threshold turns it off',
  },
  'opt-budget': {
    kind: 'number',
    default: 300000,
    min: 0,
    max: MAX_COUNT,
    help: 'the most work, in instructions, for one optimisation; past it the method stays in the micro tier',
  },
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
  inline: {
    kind: 'optimisation',
    default: true,
    counter: 'inlinedCalls',
    help: 'copy small or hot methods into their callers',
  },
  'inline-size': {
    kind: 'number',
    default: 160,
    min: 0,
    max: 10000,
    help: 'the most instructions in an inlined method',
  },
  'inline-growth': {
    kind: 'number',
    default: 1200,
    min: 0,
    max: 10000,
    help: 'the most instructions inlined into a method, as a percentage of its own',
  },
  'inline-budget': {
    kind: 'number',
    default: 1500,
    min: 0,
    max: 10000,
    help: 'the most instructions inlined into any method',
  },
  'inline-counts': {
    kind: 'optimisation',
    default: true,
    counter: 'callsJudgedByCount',
    help: 'inline by how often the micro tier has made each call',
  },
  devirtualise: {
    kind: 'optimisation',
    default: true,
    counter: 'devirtualisedCalls',
    help: 'bind a virtual call that has one target among the loaded classes',
  },
  'receiver-profiles': {
    kind: 'optimisation',
    default: true,
    counter: 'guardedCalls',
    help: 'test for the receiver classes that a call has met most',
  },
  'jump-threading': {
    kind: 'optimisation',
    default: true,
    counter: 'threadedJumps',
    help: 'send a constant boolean straight to where the branch on it would go',
  },
  'if-conversion': {
    kind: 'optimisation',
    default: true,
    counter: 'branchesConverted',
    help: 'select between two numbers without a branch',
  },
  'direct-calls': {
    kind: 'optimisation',
    default: true,
    counter: 'directCalls',
    help: 'call code in the same module without a table',
  },
  'direct-natives': {
    kind: 'optimisation',
    default: true,
    counter: 'directNativeCalls',
    help: 'call a native without entering the interpreter',
  },
  intrinsics: {
    kind: 'optimisation',
    default: true,
    counter: 'intrinsicCalls',
    help: 'replace calls of library methods by templates',
  },
  'value-numbering': {
    kind: 'optimisation',
    default: true,
    counter: 'repeatsEliminated',
    help: 'do an operation or a check once, where it would give the same again',
  },
  escape: {
    kind: 'optimisation',
    default: true,
    counter: 'allocationsEliminated',
    help: 'keep the fields of an object that does not escape in variables, and do not allocate it',
  },
  'lock-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'locksEliminated',
    help: 'do not lock an object that does not escape',
  },
  'bounds-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'boundsChecksEliminated',
    help: 'drop bounds checks in counted loops, and for small constant indices',
  },
  hoist: {
    kind: 'optimisation',
    default: true,
    counter: 'hoistedOperations',
    help: 'move invariant checks and loads in front of loops',
  },
  'load-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'loadsEliminated',
    help: 'reuse a field or an element that was just read or written',
  },
  'typecheck-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'typeChecksEliminated',
    help: 'drop casts, type tests and array store checks whose outcome is known',
  },
  'static-finals': {
    kind: 'optimisation',
    default: true,
    counter: 'constantFields',
    help: 'treat the static final fields of initialised classes as constants',
  },
  'constant-objects': {
    kind: 'optimisation',
    default: true,
    counter: 'constantObjectFields',
    help: 'treat the unchanging fields of constant objects, such as records and handles, as constants',
  },
  'method-handles': {
    kind: 'optimisation',
    default: true,
    counter: 'constantHandles',
    help: 'call the target of a constant method handle directly',
  },
  'known-answers': {
    kind: 'optimisation',
    default: true,
    counter: 'answeredCalls',
    help: 'replace a question about a known class, caller or handle by its answer',
  },
  'forced-inlining': {
    kind: 'optimisation',
    default: true,
    counter: 'forcedInlinings',
    help: 'inline the methods that the JDK marks for it, however cold or deep',
  },
  'call-site-targets': {
    kind: 'optimisation',
    default: true,
    counter: 'guessedTargets',
    help: 'treat the target of a constant MutableCallSite as a constant, behind a guard',
  },
  'conditional-checks': {
    kind: 'optimisation',
    default: true,
    counter: 'guessedChecks',
    help: 'let hoist and bounds-elim move checks that only some trips make',
  },
  'rare-branches': {
    kind: 'optimisation',
    default: true,
    counter: 'rareBranches',
    help: 'tell the engine which way a branch has nearly always gone',
  },
  'loop-entries': {
    kind: 'optimisation',
    default: true,
    counter: 'keptLoopEntries',
    help: 'let the interpreter enter the code of a loop again without asking the runtime',
  },
  'spin-waits': {
    kind: 'optimisation',
    default: true,
    counter: 'spinWaits',
    help: 'give way to other threads in a loop that changes nothing',
  },
  'promote-catchers': {
    kind: 'optimisation',
    default: true,
    counter: 'promotedCatchers',
    help: 'optimise a method early if it keeps catching exceptions in the micro tier',
  },
  'handle-caches': {
    kind: 'optimisation',
    default: true,
    counter: 'cachedHandles',
    help: 'treat the first four busy method handles that a call meets as constants',
  },
  'init-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'initChecksEliminated',
    help: 'drop initialisation checks on classes that are ready',
  },
  'barrier-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'barriersEliminated',
    help: 'drop write barriers for null and for fresh objects',
  },
  'poll-elim': {
    kind: 'optimisation',
    default: true,
    counter: 'pollsEliminated',
    help: 'drop polls from short counted loops',
  },
  vectorise: {
    kind: 'optimisation',
    default: true,
    counter: 'vectorisedLoops',
    help: 'run counted loops over arrays with SIMD, several trips at a time',
  },
  unroll: {
    kind: 'optimisation',
    default: true,
    counter: 'unrolledLoops',
    help: 'run several trips of a small counted loop for each test of its counter',
  },
  unswitch: {
    kind: 'optimisation',
    default: true,
    counter: 'unswitchedBranches',
    help: 'move a branch that is the same on every trip in front of its loop',
  },
  'cold-paths': {
    kind: 'optimisation',
    default: true,
    counter: 'coldPaths',
    help: 'leave code that has never run to the interpreter',
  },
  'caught-checks': {
    kind: 'optimisation',
    default: true,
    counter: 'caughtChecks',
    help: 'jump from a check that keeps failing to its handler, with no exception if that uses none',
  },
  recompile: {
    kind: 'optimisation',
    default: true,
    counter: 'recompiledCallers',
    help: 'compile a method again once a callee that was too cold to inline is hot',
  },
  superinstructions: {
    kind: 'optimisation',
    default: true,
    counter: 'superinstructions',
    help: 'in the interpreter, run common sequences of instructions in one step',
  },
  'inline-caches': {
    kind: 'optimisation',
    default: true,
    counter: 'inlineCaches',
    help: 'in the interpreter, keep the targets of a virtual or interface call for two classes',
  },
  'frameless-accessors': {
    kind: 'optimisation',
    default: true,
    counter: 'framelessAccessors',
    help: 'in the interpreter, call getters and empty constructors without a frame',
  },
  'inline-leaves': {
    kind: 'optimisation',
    default: true,
    counter: 'inlinedLeaves',
    help: 'in the micro tier, copy in short callees that have no loop and allocate nothing',
  },
  shape: {
    kind: 'choice',
    default: 'fast',
    choices: ['small', 'fast'],
    help: 'call shared helpers and inline little, or copy every template',
  },
  optimize: {
    kind: 'choice',
    default: 'none',
    choices: ['none', 'binaryen'],
    help: 'run binaryen over the hottest modules, on another thread',
  },
  batch: { kind: 'number', default: 24, min: 1, max: 1000, help: 'the most queued methods that share a module' },
  background: {
    kind: 'flag',
    default: true,
    help: 'in a large program, let hot methods wait to share a module; compiling still stops the program',
  },
  codecache: {
    kind: 'size',
    default: 64 * 2 ** 20,
    min: 1024,
    max: 2 ** 30,
    help: 'the most compiled code to keep; the oldest is evicted',
  },
  only: { kind: 'pattern', default: undefined, help: 'compile only the methods that match' },
  exclude: { kind: 'pattern', default: undefined, help: 'never compile the methods that match' },
  print: { kind: 'pattern', default: undefined, help: 'print the generated WAT of the methods that match' },
  verbose: { kind: 'flag', default: false, help: 'print a line for each compilation' },
} as const satisfies Record<string, JitOptionSpec>;

export type JitOptionName = keyof typeof JIT_OPTIONS;

export type Optimisation = {
  [Name in JitOptionName]: (typeof JIT_OPTIONS)[Name]['kind'] extends 'optimisation' ? Name : never;
}[JitOptionName];

interface ValueOfKind {
  number: number;
  size: number;
  optimisation: boolean;
  flag: boolean;
  pattern: string | undefined;
}

type ValueOf<Spec extends JitOptionSpec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : ValueOfKind[Exclude<Spec['kind'], 'choice'>];

export type JitOptions = { [Name in JitOptionName]: ValueOf<(typeof JIT_OPTIONS)[Name]> };

export function defaultJitOptions(): JitOptions {
  return Object.fromEntries(Object.entries(JIT_OPTIONS).map(([name, spec]) => [name, spec.default])) as JitOptions;
}

export function hasDefaultJit(jit: JitOptions): boolean {
  return Object.entries(JIT_OPTIONS).every(([name, spec]) => jit[name as JitOptionName] === spec.default);
}

export const THRESHOLDS = ['count', 'bcount', 'opt-count', 'opt-bcount'] as const;

/** A threshold that is given means just what it says. */
export function setJitOption(jit: JitOptions, name: JitOptionName, value: JitOptions[JitOptionName]): void {
  Object.assign(jit, { [name]: value });
  if (THRESHOLDS.some((threshold) => threshold === name)) jit.adaptive = false;
}
