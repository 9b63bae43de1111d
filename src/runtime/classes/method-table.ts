/** Gives methods their records and their bodies, each when first needed. */

import { Access, ClassFileError } from '../../classfile/class-file.ts';
import { ClassLayout, MethodLayout } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { Body } from '../code/body.ts';
import { intrinsicFor } from '../code/intrinsics.ts';
import { bytesOfKind } from '../code/kinds.ts';
import { lower } from '../code/lowering.ts';
import { JavaError } from '../errors.ts';
import type { Events } from '../events.ts';
import type { Library } from '../library.ts';
import type { Metadata } from '../metadata.ts';
import type { Native, NativeFinder } from '../natives.ts';
import { IdTable } from './id-table.ts';
import type { Klass } from './klass.ts';
import type { Loader } from './loader.ts';
import { describeMethod, Method } from './method.ts';

/** How many argument slots compiled code passes as parameters, where they hold an int or a reference. */
export const REGISTER_SLOTS = 3;

export function isPassedInRegister(slots: string, slot: number): boolean {
  return slot < REGISTER_SLOTS && (slots[slot] === 'I' || slots[slot] === 'A');
}

function throwing(error: JavaError): Native {
  return () => {
    throw error;
  };
}

interface Parts {
  readonly events: Events;
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly library: Library;
  readonly classes: { readonly bootLoader: Loader };
}

export class MethodTable {
  private readonly table = new IdTable<Method>();
  /** The methods made by `failing`, which stack traces leave out. */
  readonly standIns = new Set<Method>();

  constructor(
    private readonly runtime: Parts,
    /** Asked for a `native` method that the library has nothing for. */
    private readonly findHostNative: NativeFinder | undefined,
  ) {}

  /** Every method that has a record. */
  get all(): readonly Method[] {
    return this.table.all;
  }

  withId(id: number): Method {
    return this.table.get(id);
  }

  at(address: number): Method {
    return this.table.get(this.runtime.memory.i32[(address + MethodLayout.ID) >> 2]);
  }

  addressOf(method: Method): number {
    if (method.address === 0) {
      const { i32 } = this.runtime.memory;
      method.address = this.runtime.metadata.allocate(MethodLayout.SIZE, method.owner.arena);
      method.id = this.table.add(method);
      method.owner.arena?.onRelease(() => this.remove(method));
      i32[(method.address + MethodLayout.ID) >> 2] = method.id;
      i32[(method.address + MethodLayout.ARGUMENT_BYTES) >> 2] = method.argumentBytes;
    }
    return method.address;
  }

  /** Both must have records. */
  swapIds(first: Method, second: Method): void {
    [first.id, second.id] = [second.id, first.id];
    for (const method of [first, second]) {
      this.table.replace(method.id, method);
      this.runtime.memory.i32[(method.address + MethodLayout.ID) >> 2] = method.id;
    }
  }

  fillVtable(klass: Klass): void {
    const { i32 } = this.runtime.memory;
    const first = (klass.address + ClassLayout.VTABLE) >> 2;
    for (let slot = 0; slot < klass.vtable.length; slot++) i32[first + slot] = this.addressOf(klass.vtable[slot]);
  }

  /** The method's lowered code. Making it completes the record, but for what the interpreter adds. */
  bodyOf(method: Method): Body {
    if (method.body) return method.body;
    const address = this.addressOf(method);
    const body = this.makeBody(method);
    const { i32, u16 } = this.runtime.memory;
    let mask = 0;
    for (let slot = 0; slot < REGISTER_SLOTS; slot++) {
      if (isPassedInRegister(method.argumentSlots, slot)) mask |= 1 << slot;
    }
    u16[(address + MethodLayout.REGISTER_MASK) >> 1] = mask;
    u16[(address + MethodLayout.RESULT_BYTES) >> 1] = bytesOfKind(method.resultKind);
    i32[(address + MethodLayout.STACK_BASE) >> 2] = body.stackBase;
    i32[(address + MethodLayout.FRAME_BYTES) >> 2] = body.frameBytes;
    method.body = body;
    this.runtime.events.emit('lowered', body);
    return body;
  }

  /** A method that takes the arguments of `model` and throws, to stand where selection finds none to call. */
  failing(model: Method, error: JavaError): Method {
    const { name, descriptor } = model;
    const access = Access.NATIVE | Access.PUBLIC | (model.access & Access.STATIC);
    const method = new Method(model.owner, { access, name, descriptor, attributes: [], code: undefined });
    method.native = throwing(error);
    this.standIns.add(method);
    method.owner.arena?.onRelease(() => this.standIns.delete(method));
    return method;
  }

  private remove(method: Method): void {
    this.table.remove(method.id);
    this.standIns.delete(method);
  }

  /** Only for `bodyOf`. */
  makeBody(method: Method): Body {
    const { library, classes } = this.runtime;
    const isStandIn = method.native !== undefined;
    const intrinsic = !isStandIn && method.owner.loader === classes.bootLoader ? intrinsicFor(method) : undefined;
    if (intrinsic?.isComplete) return lower(this.runtime, method, intrinsic);
    method.native ??= library.findNative(method);
    if (method.access & Access.NATIVE) method.native ??= this.findHostNative?.(method);
    if (!method.native && !method.info.code) {
      const signature = `'${describeMethod(`${method.owner.javaName}.${method.name}`, method.descriptor)}'`;
      if (method.isAbstract) this.standIns.add(method);
      method.native = throwing(
        new JavaError(method.isAbstract ? 'AbstractMethodError' : 'UnsatisfiedLinkError', signature),
      );
    }
    try {
      return lower(this.runtime, method, intrinsic);
    } catch (error) {
      if (!(error instanceof ClassFileError)) throw error;
      method.native = throwing(new JavaError(error.javaClass, error.message));
      return lower(this.runtime, method, undefined);
    }
  }
}
