/** Makes JavaScript's calls, each as a task on a Java thread. */

import { Access } from '../classfile/class-file.ts';
import { resultOf } from '../classfile/descriptors.ts';
import type { Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import { selectMethod } from '../runtime/linking/lookup.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';
import type { Argument } from './arguments.ts';
import type { Converters } from './converters.ts';
import { describeException, type ExceptionText } from './exceptions.ts';
import { findClass } from './find-class.ts';
import type { Handles, Root } from './handles.ts';
import { type Choice, Overloads } from './overloads.ts';
import { parseSignature } from './signatures.ts';
import type { Copy } from './to-java.ts';
import { bytesOfJavaArray, bytesOfTypedArray, copyBytes } from './typed-arrays.ts';
import type { JavaObject } from './types.ts';

export type Outcome =
  { readonly value: unknown } | { readonly mistake: string } | (ExceptionText & { readonly exception: JavaObject });

export class Calls {
  private readonly runtime: Runtime;
  private readonly handles: Handles;
  private readonly overloads: Overloads;

  constructor(private readonly parts: Converters) {
    this.runtime = parts.runtime;
    this.handles = parts.handles;
    this.overloads = new Overloads(parts.types, parts.toJava);
  }

  /** Runs a task to its end, whatever that is. */
  *attempt(task: Task<unknown>): Task<Outcome> {
    const { objects, throwables } = this.runtime;
    try {
      return { value: yield* task };
    } catch (error) {
      if (error instanceof InputError) return { mistake: error.message };
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      const exception = objects.hold(throwables.materialise(error));
      return { ...(yield* describeException(this.runtime, exception)), exception: this.handles.create(exception.ref) };
    }
  }

  *callStatic(loader: Loader, className: string, method: string, args: readonly Argument[]): Task<unknown> {
    const klass = yield* findClass(this.runtime, loader, className);
    const target = { kind: 'static method', klass, signature: parseSignature(method) } as const;
    const choice = yield* retrying(() => this.overloads.choose(target, args));
    yield* this.runtime.initialiser.initialise(choice.method.owner);
    return yield* this.invoke(choice);
  }

  *callInstance(receiver: Root, method: string, args: readonly Argument[]): Task<unknown> {
    const { classes, objects } = this.runtime;
    const self = objects.hold(this.handles.read(receiver));
    const target = { kind: 'instance method', klass: classes.of(self.ref), signature: parseSignature(method) } as const;
    const choice = yield* retrying(() => this.overloads.choose(target, args));
    const selected = selectMethod(target.klass, choice.method);
    if (selected instanceof JavaError) throw selected;
    return yield* this.invoke({ ...choice, method: selected }, self);
  }

  *construct(loader: Loader, className: string, args: readonly Argument[]): Task<JavaObject> {
    const { initialiser, objects } = this.runtime;
    const { name, parameters } = parseSignature(className);
    const klass = yield* findClass(this.runtime, loader, name);
    if (klass.access & Access.ABSTRACT) throw new JavaError('InstantiationException', klass.javaName);
    const target = { kind: 'constructor', klass, signature: { name: '<init>', parameters } } as const;
    const choice = yield* retrying(() => this.overloads.choose(target, args));
    yield* initialiser.initialise(klass);
    const self = objects.hold(objects.newInstance(klass));
    yield* this.invoke(choice, self);
    return this.handles.create(self.ref);
  }

  *implement(loader: Loader, interfaceName: string, source: object): Task<JavaObject> {
    const { implementations } = this.parts;
    const type = yield* findClass(this.runtime, loader, interfaceName);
    const objection = implementations.objection(source, type);
    if (objection) throw new InputError(`Cannot implement ${interfaceName}: ${objection}.`);
    return this.handles.create(yield* implementations.instance(source, type));
  }

  *mirror(loader: Loader, className: string): Task<JavaObject> {
    return this.handles.create(this.runtime.objects.mirror(yield* findClass(this.runtime, loader, className)));
  }

  private *invoke({ method, args, parameters }: Choice, self?: Handle): Task<unknown> {
    const { runtime } = this;
    const copies: Copy[] = [];
    const held: (Value | Handle)[] = self ? [self] : [];
    for (const [at, type] of parameters.entries()) {
      const value = yield* this.parts.toJava.convert(args[at], type, copies);
      held.push(type.klass.primitive ? value : runtime.objects.hold(value as Ref));
    }
    try {
      const result = yield* call(method, ...held.map((arg) => (typeof arg === 'object' ? arg.ref : arg)));
      return this.parts.toJavaScript.convert(result, resultOf(method.descriptor));
    } finally {
      for (const [typed, array] of copies) copyBytes(bytesOfJavaArray(runtime, array.ref), bytesOfTypedArray(typed));
    }
  }
}
