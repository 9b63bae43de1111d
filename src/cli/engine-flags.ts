/**
 * The V8 flags that the launcher changes as it runs. It does so on Node 20 alone: that V8 no longer changes, and later
 * ones may abort. A library must leave the process alone.
 */

/** Under these, Node refuses its binding, or V8 any change. */
const FORBIDDING = /permission|policy|freeze.flags/;
/** The bytes of bytecode that may be inlined into one function. */
const INLINING = '--max-inlined-bytecode-size-cumulative';
const V8_LIMIT = 920;
const OUR_LIMIT = 200;
const HOLD = '--no-turbofan';
/** A longer hold gained short programs no more. It is also about the most that a long program can lose. */
const HOLD_MS = 100;
const HINTS = '--experimental-wasm-branch-hinting';
const GROWTH = '--semi-space-growth-factor';
/** Both halves of V8's young generation. Left alone, it grows to four times this. */
const YOUNG_BYTES = 8 * 1024 * 1024;
const YOUNG_LIMIT_MS = 30_000;

/** What lies behind `node:v8`, which takes ten times as long to load. */
interface Binding {
  setFlagsFromString(flags: string): void;
  updateHeapSpaceStatisticsBuffer(space: number): void;
  readonly heapSpaceStatisticsBuffer: Float64Array;
  readonly kHeapSpaces: readonly string[];
  readonly kSpaceSizeIndex: number;
}

/** Is told now and then for how long the program has run. */
type Tuner = (ageMs: number) => void;

let loaded: Binding | undefined;
/** Each flag that has been changed, and what undoes it. */
const changes = new Map<string, string>();
/** Whether `withFirstFlags` is at work. */
let isFirst = false;

function binding(): Binding {
  if (loaded) return loaded;
  const { noDeprecation } = process;
  Reflect.set(process, 'noDeprecation', true);
  loaded = Reflect.get(process, 'binding')('v8') as Binding;
  Reflect.set(process, 'noDeprecation', noDeprecation);
  return loaded;
}

const setFlags = (flags: string): void => binding().setFlagsFromString(flags);

function change(flag: string, undoing: string): void {
  changes.set(flag, undoing);
  setFlags(flag);
}

function undo(flag: string): void {
  const undoing = changes.get(flag);
  if (undoing) setFlags(undoing);
  changes.delete(flag);
}

/** False if the user has given Node a flag that matches `related`, since a user's own setting stays. */
export function mayChangeFlags(related: RegExp): boolean {
  if (!process.versions.v8.startsWith('11.3.')) return false;
  const given = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS ?? ''}`.match(/--[\w-]+/g) ?? [];
  return !given.some((flag) => related.test(flag) || FORBIDDING.test(flag));
}

export function withFlags<Result>(during: string, after: string, action: () => Result): Result {
  setFlags(during);
  try {
    return action();
  } finally {
    setFlags(after);
  }
}

/**
 * This V8 has no tier between its baseline compiler and TurboFan, and calls on TurboFan after little work. A short program
 * ends before that code is ready, and then waits for it at exit. So no JavaScript is optimised at first.
 */
function holdOptimiser(): Tuner | undefined {
  if (!mayChangeFlags(/turbofan|opt$|optimi|maglev|jitless|lite.mode|predictable/)) return undefined;
  change(HOLD, '--turbofan');
  return (ageMs) => {
    if (ageMs >= HOLD_MS) undo(HOLD);
  };
}

function youngBytes(): number {
  const { updateHeapSpaceStatisticsBuffer, heapSpaceStatisticsBuffer, kHeapSpaces, kSpaceSizeIndex } = binding();
  updateHeapSpaceStatisticsBuffer(kHeapSpaces.indexOf('new_space'));
  return heapSpaceStatisticsBuffer[kSpaceSizeIndex];
}

/**
 * V8 doubles its young generation whenever much survives there, as the objects of new classes do. That takes memory and
 * saves no time, since they survive anyway. Its maximum is fixed before any script runs, so this stops the doubling. That
 * lasts only while a program starts, because V8 also shrinks it in an idle spell, and must then be able to grow it again.
 */
function limitYoungGeneration(): Tuner | undefined {
  if (!mayChangeFlags(/semi.space|heap.size|minor.mc/)) return undefined;
  return (ageMs) => {
    if (ageMs >= YOUNG_LIMIT_MS) undo(`${GROWTH}=1`);
    else if (!changes.has(`${GROWTH}=1`) && youngBytes() >= YOUNG_BYTES) change(`${GROWTH}=1`, `${GROWTH}=2`);
  };
}

/** Call it as the program starts, and what it gives at each turn of the event loop. A timer would slow every start. */
export function tuneForStart(): () => void {
  const startedAt = process.uptime();
  const tuners = [holdOptimiser(), limitYoungGeneration()];
  return () => {
    const ageMs = 1000 * (process.uptime() - startedAt);
    for (const tune of tuners) tune?.(ageMs);
  };
}

/**
 * While a large program starts, V8 optimises hundreds of the VM's functions on a core that WebAssembly needs, and most of
 * the time goes on what it inlines into them. A longer hold is no way out, since the JIT's own code then stays slow.
 */
export function limitInlining(): void {
  if (mayChangeFlags(/max.inlined.bytecode.size.cumulative/))
    change(`${INLINING}=${OUR_LIMIT}`, `${INLINING}=${V8_LIMIT}`);
}

/** The JIT marks slow paths and rare branches, so that V8 moves their code and their spills aside. V8 must be told to look. */
export function heedBranchHints(): void {
  if (!changes.has(HINTS) && mayChangeFlags(/branch.hinting|wasm.staging/)) change(HINTS, HINTS.replace('--', '--no-'));
}

/** For whatever reads or writes cached code, which V8 accepts only under the flags that it was made with. */
export function withFirstFlags<Result>(action: () => Result): Result {
  if (changes.size === 0 || isFirst) return action();
  isFirst = true;
  try {
    return withFlags([...changes.values()].join(' '), [...changes.keys()].join(' '), action);
  } finally {
    isFirst = false;
  }
}
