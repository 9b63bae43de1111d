/** Reads and writes what a packet says of the VM: classes, members, objects, values and places in code. */

import { Access } from '../classfile/class-file.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import type { Thread, Value } from '../runtime/threads/thread.ts';
import type { ObjectIds } from './object-ids.ts';
import { extendsLibraryClass, isAssignable } from './types.ts';
import type { Input, Output } from './wire/data.ts';
import { demand, ErrorCode, present } from './wire/errors.ts';

export interface Location {
  readonly method: Method;
  /** In the class file's code, or -1 in a native method. */
  readonly offset: number;
}

export interface TaggedValue {
  /** A primitive type's descriptor, or a letter for a kind of object. */
  readonly tag: string;
  readonly value: Value;
}

/** The kinds of object that have a tag of their own, with the error for an object that is not one. */
const KINDS = {
  s: ['java/lang/String', ErrorCode.INVALID_STRING],
  t: ['java/lang/Thread', ErrorCode.INVALID_THREAD],
  g: ['java/lang/ThreadGroup', ErrorCode.INVALID_THREAD_GROUP],
  l: ['java/lang/ClassLoader', ErrorCode.INVALID_CLASS_LOADER],
  c: ['java/lang/Class', ErrorCode.INVALID_CLASS],
} as const;
type ObjectKind = keyof typeof KINDS;
const OBJECT_KINDS = Object.keys(KINDS) as ObjectKind[];

enum TypeTag {
  CLASS = 1,
  INTERFACE,
  ARRAY,
}

/** Ids of classes and members start here, so that none can pass for an object's. */
const FIRST_ID = 2 ** 40;

const isReference = (tag: string): boolean => tag[0] === 'L' || tag[0] === '[' || Object.hasOwn(KINDS, tag);

export function locationOf(body: Body, index: number): Location {
  const { method } = body;
  if (body.code) return { method, offset: body.sourceOffset(index) };
  return { method, offset: method.access & Access.NATIVE ? -1 : 0 };
}

/** The class's own method with this code. Undefined if a live update has replaced it. */
function declared({ owner, name, descriptor, info }: Method): Method | undefined {
  const method = owner.declaredMethod(name, descriptor);
  return method?.info === info ? method : undefined;
}

class Registry<T> {
  private readonly ids = new Map<T, number>();
  private readonly items = new Map<number, T>();
  private nextId = FIRST_ID;

  constructor(private readonly unknown: ErrorCode) {}

  idOf(item: T | undefined): number {
    if (item === undefined) return 0;
    if (!this.ids.has(item)) {
      this.ids.set(item, this.nextId);
      this.items.set(this.nextId++, item);
    }
    return this.ids.get(item) as number;
  }

  at(id: number): T {
    return present(this.items.get(id), this.unknown);
  }

  forget(item: T): void {
    this.items.delete(this.ids.get(item) ?? 0);
    this.ids.delete(item);
  }
}

export class Codec {
  readonly types = new Registry<Klass>(ErrorCode.INVALID_CLASS);
  readonly methods = new Registry<Method>(ErrorCode.INVALID_METHODID);
  readonly fields = new Registry<Field>(ErrorCode.INVALID_FIELDID);

  constructor(
    private readonly runtime: Pick<NativeEnv, 'classes' | 'scheduler' | 'events'>,
    readonly objects: ObjectIds,
  ) {
    runtime.events.on('classUnloaded', (klass) => {
      this.types.forget(klass);
      for (const method of klass.methods) this.methods.forget(method);
      for (const field of klass.fields) this.fields.forget(field);
    });
  }

  readType(input: Input): Klass {
    return this.types.at(input.long());
  }

  /** A class, and then a method of it or of a supertype. */
  readMethod(input: Input, klass = this.readType(input)): Method {
    const method = this.methods.at(input.long());
    demand(klass.isSubtypeOf(method.owner), ErrorCode.INVALID_METHODID);
    return method;
  }

  readField(input: Input, klass = this.readType(input)): Field {
    const field = this.fields.at(input.long());
    demand(klass.isSubtypeOf(field.owner), ErrorCode.INVALID_FIELDID);
    return field;
  }

  readLocation(input: Input): Location {
    input.byte();
    return { method: this.readMethod(input), offset: input.long() };
  }

  /** An object that is not null, and if `kind` is given, is of that kind. */
  readObject(input: Input, kind?: ObjectKind): Ref {
    const object = this.readReference(input);
    demand(object !== NULL, kind ? KINDS[kind][1] : ErrorCode.INVALID_OBJECT);
    if (kind) demand(this.tagOf(object) === kind, KINDS[kind][1]);
    return object;
  }

  readReference(input: Input): Ref {
    return present(this.objects.find(input.long()), ErrorCode.INVALID_OBJECT);
  }

  /** Undefined for a thread that has not started, or is gone. */
  threadOf(object: Ref): Thread | undefined {
    for (const thread of this.runtime.scheduler.threads) if (thread.object.ref === object) return thread;
    return undefined;
  }

  readThread(input: Input): Thread {
    return present(this.threadOf(this.readObject(input, 't')), ErrorCode.INVALID_THREAD);
  }

  /** Without a descriptor, a tag comes first. */
  readValue(input: Input, descriptor?: string): TaggedValue {
    const tag = descriptor?.[0] ?? String.fromCharCode(input.byte());
    return { tag, value: isReference(tag) ? this.readReference(input) : input.primitive(tag) };
  }

  /** Gives the value, if it may go where a loader's code says `descriptor`. */
  checked({ tag, value }: TaggedValue, descriptor: string, loader: Loader): Value {
    const { classes } = this.runtime;
    const fits = isReference(tag)
      ? isReference(descriptor) && (value === NULL || isAssignable(classes.of(value as Ref), descriptor, loader))
      : tag === descriptor;
    demand(fits, ErrorCode.TYPE_MISMATCH);
    return value;
  }

  writeType(out: Output, klass: Klass): Output {
    const tag = klass.component ? TypeTag.ARRAY : klass.isInterface ? TypeTag.INTERFACE : TypeTag.CLASS;
    return out.byte(tag).long(this.types.idOf(klass));
  }

  writeLocation(out: Output, location: Location | undefined): Output {
    if (!location) return out.byte(TypeTag.CLASS).long(0).long(0).long(0);
    const { method, offset } = location;
    return this.writeType(out, method.owner)
      .long(this.methods.idOf(declared(method)))
      .long(offset);
  }

  writeObject(out: Output, object: Ref): Output {
    return out.long(this.objects.idOf(object));
  }

  writeThread(out: Output, thread: Thread | undefined): Output {
    return this.writeObject(out, thread?.object.ref ?? NULL);
  }

  writeTaggedObject(out: Output, object: Ref): Output {
    return this.writeObject(out.byte(this.tagOf(object).charCodeAt(0)), object);
  }

  /** With its tag. */
  writeValue(out: Output, descriptor: string, value: Value): void {
    if (isReference(descriptor)) this.writeTaggedObject(out, value as Ref);
    else out.byte(descriptor.charCodeAt(0)).primitive(descriptor, value);
  }

  private tagOf(object: Ref): string {
    if (object === NULL) return 'L';
    const klass = this.runtime.classes.of(object);
    return klass.component ? '[' : (OBJECT_KINDS.find((kind) => extendsLibraryClass(klass, KINDS[kind][0])) ?? 'L');
  }
}
