/**
 * The saved profile: what a run learnt about its methods, by name, for a later run to compile from. It is read on the
 * way to `main`, so it is checked without a schema library. `docs/profiling.md` describes it.
 */

import type { Code } from '../classfile/class-file.ts';
import { crc32 } from '../classpath/crc32.ts';
import { InputError } from '../host/input-error.ts';

const FORMAT = 'cortado-profile';
/** Raised when a field is removed or changes its meaning. */
const VERSION = 1;

/** Offsets are those of the method's bytecode in its class file. */
export interface LoopProfile {
  /** The jump back, and where it leads. */
  readonly at: number;
  readonly header: number;
  /** Trips in the interpreter and the micro tier. */
  readonly trips: number;
  /** Whether a frame went on in compiled code that is entered at the header. */
  readonly compiled: boolean;
}

export interface CallSiteProfile {
  /** The virtual or interface call. */
  readonly at: number;
  /** The internal names of the first one or two receiver classes. */
  readonly receivers: readonly string[];
  /** Whether there were others. */
  readonly megamorphic: boolean;
  /** If the micro tier made the call: how often it met each of `receivers`, and then any other. */
  readonly counts?: readonly number[];
}

/** A conditional jump, as the micro tier counted it. */
export interface BranchProfile {
  readonly at: number;
  readonly taken: number;
  readonly notTaken: number;
}

export interface MethodProfile {
  /** An internal name, such as `java/lang/String`. */
  readonly class: string;
  readonly name: string;
  readonly descriptor: string;
  /** See `codeHash`. If it differs, the method has changed, and the offsets mean nothing. */
  readonly codeHash: number;
  /** Calls in the interpreter and the micro tier. Optimised code does not count. */
  readonly calls: number;
  /** Whether the method was compiled for calls. */
  readonly compiled: boolean;
  /** The offsets of the first and the last bytecode of each stretch that was reached. */
  readonly reached: readonly (readonly [first: number, last: number])[];
  readonly loops: readonly LoopProfile[];
  readonly callSites: readonly CallSiteProfile[];
  readonly branches?: readonly BranchProfile[];
}

export interface Profile {
  /** Every method that ran, but for natives and those of hidden classes. */
  readonly methods: readonly MethodProfile[];
}

/** The CRC-32 of a method's bytecode, as its class file has it. */
export function codeHash(code: Code): number {
  return crc32(code.bytes);
}

/** One method a line, so that two profiles can be compared with `diff`. */
export function formatProfile({ methods }: Profile): string {
  const lines = methods.map((method) => JSON.stringify(method)).join(',\n');
  return `{"format":"${FORMAT}","version":${VERSION},"methods":[\n${lines}\n]}\n`;
}

/** Gives the path to the first fault in a value, or undefined if it has none. */
type Check = (value: unknown) => string | undefined;

const when = (holds: boolean): string | undefined => (holds ? undefined : '');
const text: Check = (value) => when(typeof value === 'string');
const flag: Check = (value) => when(typeof value === 'boolean');
const count: Check = (value) => when(Number.isSafeInteger(value) && (value as number) >= 0);

function firstFault(value: object, checks: Iterable<[string | number, Check]>): string | undefined {
  for (const [key, check] of checks) {
    const fault = check((value as Record<string, unknown>)[key]);
    if (fault !== undefined) return `.${key}${fault}`;
  }
  return undefined;
}

function list(item: Check, length?: number): Check {
  return (value) =>
    Array.isArray(value) && value.length === (length ?? value.length)
      ? firstFault(value, value.map(() => item).entries())
      : '';
}

function optional(check: Check): Check {
  return (value) => (value === undefined ? undefined : check(value));
}

function record(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields);
  return (value) => (typeof value === 'object' && value !== null ? firstFault(value, checks) : '');
}

const checkProfile = record({
  methods: list(
    record({
      class: text,
      name: text,
      descriptor: text,
      codeHash: count,
      calls: count,
      compiled: flag,
      reached: list(list(count, 2)),
      loops: list(record({ at: count, header: count, trips: count, compiled: flag })),
      callSites: list(record({ at: count, receivers: list(text), megamorphic: flag, counts: optional(list(count)) })),
      branches: optional(list(record({ at: count, taken: count, notTaken: count }))),
    }),
  ),
});

/** Throws `InputError`. `path` names the file in its message. */
export function parseProfile(bytes: Uint8Array, path: string): Profile {
  const refuse = (cause: string): InputError =>
    new InputError(`Cannot use ${path}: ${cause}. Make a profile with cortado profile --save=FILE.`);
  let data: ({ format?: unknown; version?: unknown } & Profile) | null;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw refuse('it is not JSON, or it is cut short');
  }
  if (data?.format !== FORMAT) throw refuse('it is not a profile');
  if (data.version !== VERSION)
    throw refuse(`it has profile format ${JSON.stringify(data.version)}, and this Cortado reads ${VERSION}`);
  const fault = checkProfile(data);
  if (fault !== undefined) throw refuse(`${fault.slice(1)} is damaged`);
  return { methods: data.methods };
}
