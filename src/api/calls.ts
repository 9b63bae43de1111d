/** Makes JavaScript's calls, each as a task on a Java thread. */

import { Access } from '../classfile/class-file.ts';
import { resultOf } from '../classfile/descriptors.ts';
import type { Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import { selectMethod } from '../runtime/linking/lookup.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';
import type { Argument } from './arguments.ts';
import { describeException, type ExceptionText } from './exceptions.ts';
import type { Handles, Root } from './handles.ts';
import { type Choice, Overloads } from './overloads.ts';
import { parseSignature } from './signatures.ts';
import { type Copy, ToJava } from './to-java.ts';
import { ToJavaScript } from './to-javascript.ts';
import { bytesOfJavaArray, bytesOfTypedArray, copyBytes } from './typed-arrays.ts';
import type { JavaObject } from './types.ts';

export type Outcome =
  { readonly value: unknown } | { readonly mistake: string } | (ExceptionText & { readonly exception: JavaObject });

export class Calls {
  private readonly toJava: ToJava;
  private readonly toJavaScript: ToJavaScript;
  private readonly overloads: Overloads;

  constructor(
    private readonly runtime: Runtime,
    private readonly handles: Handles,
  ) {
    this.toJava = new ToJava(runtime, handles);
    this.toJavaScript = new ToJavaScript(runtime, handles);
    this.overloads = new Overloads(runtime, this.toJava);
  }

  /** Runs one of the tasks below to its end, whatever that is. */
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
    const klass = yield* this.findClass(loader, className);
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
    const klass = yield* this.findClass(loader, name);
    if (klass.access & Access.ABSTRACT) throw new JavaError('InstantiationException', klass.javaName);
    const target = { kind: 'constructor', klass, signature: { name: '<init>', parameters } } as const;
    const choice = yield* retrying(() => this.overloads.choose(target, args));
    yield* initialiser.initialise(klass);
    const self = objects.hold(objects.newInstance(klass));
    yield* this.invoke(choice, self);
    return this.handles.create(self.ref);
  }

  private *findClass(loader: Loader, className: string): Task<Klass> {
    const { classes, library } = this.runtime;
    const name = className.replaceAll('.', '/');
    const klass = yield* retrying(() => classes.find(loader, name));
    if (!klass) throw new JavaError('ClassNotFoundException', library.describeMissingClass(name));
    return klass;
  }

  private *invoke({ method, args, parameters }: Choice, self?: Handle): Task<unknown> {
    const { runtime } = this;
    const copies: Copy[] = [];
    const held: (Value | Handle)[] = self ? [self] : [];
    for (const [at, type] of parameters.entries()) {
      const value = yield* this.toJava.convert(args[at], type, copies);
      held.push(type.primitive ? value : runtime.objects.hold(value as Ref));
    }
    try {
      const result = yield* call(method, ...held.map((arg) => (typeof arg === 'object' ? arg.ref : arg)));
      return this.toJavaScript.convert(result, resultOf(method.descriptor));
    } finally {
      for (const [typed, array] of copies) copyBytes(bytesOfJavaArray(runtime, array.ref), bytesOfTypedArray(typed));
    }
  }
}
