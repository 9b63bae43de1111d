/** The classes whose instances a snapshot may hold, and the parts of a VM that lead to them. */

import { LazyPool } from '../../classfile/constant-pool.ts';
import { LazyField, LazyMethod } from '../../classfile/members.ts';
import { Reader } from '../../classfile/reader.ts';
import { Klass } from '../../runtime/classes/klass.ts';
import { Method } from '../../runtime/classes/method.ts';
import { Body } from '../../runtime/code/body.ts';
import { Instruction } from '../../runtime/code/instruction.ts';
import { JavaError } from '../../runtime/errors.ts';
import type { Native } from '../../runtime/natives.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { UnsavableError } from './format.ts';

export interface SavedType<T = object> {
  readonly prototype: object;
  /** Fields that are worked out again, and so are saved as undefined. */
  readonly derived?: readonly string[];
  /** Values to save in place of the object's own. */
  save?(object: T): object;
  restore?(object: T): void;
}

export type SavedTypes = Readonly<Record<string, SavedType>>;

/** Where a class file's constant pool starts. */
const POOL_OFFSET = 8;

const POOL: SavedType<LazyPool> = {
  prototype: LazyPool.prototype,
  derived: ['offsets', 'constants'],
  restore: (pool) => Object.assign(pool, new LazyPool(new Reader(pool.bytes, 'class file', POOL_OFFSET))),
};

/** A small image would be larger for its lists of names, so there a class with few methods is decoded whole. */
const MANY_METHODS = 32;
const MANY_CLASSES = 150;

const KLASS: SavedType<Klass> = {
  prototype: Klass.prototype,
  derived: ['allInterfaces', 'methodsByName'],
  save: ({ methods, loader }) =>
    methods.length < (loader.classes.size > MANY_CLASSES ? 0 : MANY_METHODS)
      ? {}
      : { methodNames: methods.map(({ name }) => name).join('/') },
};

function methodType({ library, finalisation }: Runtime): SavedType<Method> {
  return {
    prototype: Method.prototype,
    save(method) {
      if (!method.native) return {};
      // A template stands in for the whole method.
      if (method.body?.intrinsic?.isComplete) return { native: true };
      if (finalisation.nativeOf(method)) return { native: true };
      if (method.owner.methods.includes(method) && library.findNative(method)) return { native: true };
      throw new UnsavableError(`a call of ${method} has failed to link`);
    },
    restore(method) {
      if (!method.native) return;
      method.native = (...args) => {
        method.native = finalisation.nativeOf(method) ?? (library.findNative(method) as Native);
        return method.native(...args);
      };
    },
  };
}

export function savedTypes(runtime: Runtime): SavedTypes {
  return {
    Klass: KLASS,
    Method: methodType(runtime),
    Body: { prototype: Body.prototype, derived: ['shapes', 'live'] },
    Instruction,
    JavaError,
    LazyPool: POOL,
    LazyField: { prototype: LazyField.prototype, derived: ['parsedAttributes'] },
    LazyMethod: { prototype: LazyMethod.prototype, derived: ['parsedAttributes', 'parsedCode'] },
    ...runtime.library.saving.types,
  };
}

/** Everything that a saved object may refer to, and every VM has. Anchors are paths from here. */
export function partsOf(runtime: Runtime): Record<string, unknown> {
  const { library, interpreter, scheduler } = runtime;
  const own = { libraryParts: library.saving.parts, interpreterParts: interpreter.parts };
  return { ...runtime, ...own, runtime, threads: [...scheduler.threads] };
}

/** The parts that belong to one run, so that nothing in them is saved. */
export const UNSAVED_PARTS: readonly string[] = [
  ...['runtime', 'options', 'host', 'events', 'memory', 'nativeMemory', 'heap', 'library', 'interpreter', 'compiler'],
  ...['threads', 'scheduler', 'executor', 'stacks', 'monitors', 'offHeap', 'signals', 'weakRoots', 'finalisation'],
];
