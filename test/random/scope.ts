/** What the generator knows at one point of the method that it is writing. Types are field descriptors. */
import type { CodeBuilder } from '../../src/classfile/code-builder.ts';
import { slotsOf } from '../../src/classfile/descriptors.ts';
import type { Choices } from './choices.ts';

/** The class of `RandomMethods.java`, which holds the static fields and runs the methods. */
export const DRIVER = 'RandomMethods';
export const NODE = 'LNode;';
export const NUMBERS = ['I', 'J', 'F', 'D'];
export const PRIMITIVES = [...NUMBERS, 'Z', 'B', 'C', 'S'];
/** The types of fields and of array elements. */
export const STORED = [...PRIMITIVES, NODE];
/** The types of locals and parameters, the commoner ones more than once. */
export const VALUES = [...NUMBERS, 'I', 'I', 'J', NODE, NODE, '[I'];

/** The parameters of the constructor that sets fields of `Node`. */
export const NODE_CONSTRUCTOR = ['I', 'D', NODE];

export interface Local {
  readonly type: string;
  readonly slot: number;
  /** Loop counters and `this` are only read, so that every loop ends. */
  readonly fixed?: boolean;
}

/** A local that holds an object or an array that the method made. */
export interface Fresh extends Local {
  /** Of an array. */
  readonly length: number;
}

export interface Signature {
  /** `Generated` for a static method, `Node` for a virtual one, or else an interface. */
  readonly owner: string;
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: string;
}

export interface Scope {
  readonly choose: Choices;
  readonly code: CodeBuilder;
  readonly callees: readonly Signature[];
  readonly locals: readonly Local[];
  readonly fresh: readonly Fresh[];
  readonly freeSlot: number;
  /** How many more levels of statements may nest here. */
  readonly depth: number;
  /** Labels that a `break` or `continue` can reach. */
  readonly exits: readonly string[];
  /** The method's result type, where a return is allowed. */
  readonly result: string | undefined;
  /** Operands wait on the stack, and a handler would lose them. */
  readonly busy: boolean;
}

/** How a statement in another file puts random statements inside itself. */
export interface Nesting {
  block(scope: Scope): void;
  /** Runs `body`, and records any exception that escapes it. */
  guarded(scope: Scope, body: (scope: Scope) => unknown, catches?: string[]): void;
  /** A block, with `cleanUp` as its `finally`. */
  protect(scope: Scope, cleanUp: (scope: Scope) => unknown): void;
}

/** A scope that only an exception can leave early. */
export const sealed = (scope: Scope): Scope => ({ ...scope, exits: [], result: undefined });

export function descriptorOf({ parameters, result }: Signature): string {
  return `(${parameters.join('')})${result}`;
}

export function onStack(type: string): string {
  return ['Z', 'B', 'C', 'S'].includes(type) ? 'I' : type;
}

/** The letter that starts the mnemonics for a type. */
export function prefixOf(type: string): string {
  return type.length > 1 ? 'a' : ({ J: 'l', Z: 'b' }[type] ?? type.toLowerCase());
}

/** The name of the field of this type, in `Node` and in the driver. */
export function fieldOf(type: string): string {
  return type.startsWith('[') ? `${fieldOf(type.slice(1))}s` : type === NODE ? 'node' : type.toLowerCase();
}

/** Sibling statements reuse the slot, often with another type. */
export function declare(scope: Scope, type: string, fixed = false): [inner: Scope, slot: number] {
  const slot = scope.freeSlot;
  return [{ ...scope, locals: [...scope.locals, { type, slot, fixed }], freeSlot: slot + slotsOf(type) }, slot];
}

/** Makes a counter in a fresh local, for a loop that goes round a few times. */
export function counter(
  scope: Scope,
  trips = scope.choose.between(1, 6),
): [inner: Scope, countDown: (mnemonic: string, label: string) => void] {
  const [inner, slot] = declare(scope, 'I', true);
  scope.code.int(trips).store('I', slot);
  return [inner, (mnemonic, label) => scope.code.iinc(slot, -1).load('I', slot).jump(mnemonic, label)];
}
