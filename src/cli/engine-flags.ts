/**
 * The V8 flags that the launcher changes as it runs. It does so on Node 20 alone: that V8 no longer changes, and later
 * ones may abort. A library must leave the process alone.
 */
import { builtin } from '../host/node-builtins.ts';

/** The bytes of bytecode that may be inlined into one function. */
const INLINING = '--max-inlined-bytecode-size-cumulative';
const V8_LIMIT = 920;
const OUR_LIMIT = 200;
/** A longer hold gained short programs no more. It is also about the most that a long program can lose. */
const HOLD_MS = 100;
const HINTS = '--experimental-wasm-branch-hinting';

type SetFlags = (flags: string) => void;

let setter: SetFlags | undefined;
/** Each flag that has been changed, and what undoes it. */
const changes = new Map<string, string>();
/** Whether `withFirstFlags` is at work. */
let isFirst = false;

/** `node:v8` takes ten times as long to load as the binding behind it. */
function loadSetter(): SetFlags {
  const { noDeprecation } = process;
  try {
    Reflect.set(process, 'noDeprecation', true);
    return Reflect.get(process, 'binding')('v8').setFlagsFromString;
  } catch {
    // Node's permission model refuses bindings.
    return builtin('node:v8').setFlagsFromString;
  } finally {
    Reflect.set(process, 'noDeprecation', noDeprecation);
  }
}

function setFlags(flags: string): void {
  setter ??= loadSetter();
  setter(flags);
}

function change(flag: string, undoing: string): void {
  changes.set(flag, undoing);
  setFlags(flag);
}

function undo(flag: string): void {
  setFlags(changes.get(flag) as string);
  changes.delete(flag);
}

/** False if the user has given Node a flag that matches `related`, since a user's own setting stays. */
export function mayChangeFlags(related: RegExp): boolean {
  if (!process.versions.v8.startsWith('11.3.')) return false;
  const given = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS ?? ''}`.match(/--[\w-]+/g) ?? [];
  return !given.some((flag) => related.test(flag));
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
export function holdOptimiser(): void {
  if (!mayChangeFlags(/turbofan|opt$|optimi|maglev|jitless|lite.mode|predictable/)) return;
  change('--no-turbofan', '--turbofan');
  setTimeout(() => undo('--no-turbofan'), HOLD_MS).unref();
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
