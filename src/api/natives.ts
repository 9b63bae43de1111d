/** Runs JavaScript functions as the bodies of Java's `native` methods. */

import { parseMethodDescriptor, typeName } from '../classfile/descriptors.ts';
import type { Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Method } from '../runtime/classes/method.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import type { Native } from '../runtime/natives.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task, Value } from '../runtime/threads/thread.ts';
import { Arguments, isScalar } from './arguments.ts';
import { JavaException } from './errors.ts';
import { type Handles, ObjectHandle } from './handles.ts';
import { parameterList, parseSignature } from './signatures.ts';
import { type Copy, NO_FIT, ToJava, toPrimitive } from './to-java.ts';
import { ToJavaScript } from './to-javascript.ts';
import { bytesOfJavaArray, bytesOfTypedArray, copyBytes, elementTypeOf } from './typed-arrays.ts';
import type { JavaObject, NativeMethod, PrimitiveArray } from './types.ts';

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export class HostNatives {
  private readonly bodies = new Map<string, NativeMethod>();
  private readonly toJava: ToJava;
  private readonly toJavaScript: ToJavaScript;

  constructor(
    private readonly runtime: Runtime,
    private readonly handles: Handles,
    natives: Readonly<Record<string, NativeMethod>>,
  ) {
    this.toJava = new ToJava(runtime, handles);
    this.toJavaScript = new ToJavaScript(runtime, handles);
    for (const [key, body] of Object.entries(natives)) {
      const { name, parameters = '' } = parseSignature(key);
      this.bodies.set(name + parameters, body);
    }
  }

  find(method: Method): Native | undefined {
    const name = `${method.owner.javaName}.${method.name}`;
    const body = this.bodies.get(name + parameterList(method)) ?? this.bodies.get(name);
    return body && this.adapt(method, body);
  }

  private adapt(method: Method, body: NativeMethod): Native {
    const { objects, classes } = this.runtime;
    const { parameters, result: type } = parseMethodDescriptor(method.descriptor);
    const primitive = type.length === 1 ? classes.primitive(type) : undefined;
    return (...raw: Value[]) => {
      const self = method.isStatic ? undefined : this.handles.create(raw.shift() as Ref);
      const copies: Copy[] = [];
      const args = raw.map((value, at) => {
        const arg = this.toJavaScript.convert(value, parameters[at]);
        if (elementTypeOf(arg)) copies.push([arg as PrimitiveArray, objects.hold(value as Ref)]);
        return arg;
      });
      let result: unknown;
      try {
        result = body.apply(self as JavaObject, args as never[]);
      } catch (error) {
        this.copyBack(copies);
        throw this.asJava(error);
      }
      if (isPromise(result)) return this.await(method, result, copies);
      this.copyBack(copies);
      if (type === 'V') return undefined;
      const needsNoTask = primitive && isScalar(result) && this.toJava.rank(result, primitive) !== NO_FIT;
      return needsNoTask ? toPrimitive(result as number, type) : this.convertResult(method, result);
    };
  }

  private *await(method: Method, promise: PromiseLike<unknown>, copies: readonly Copy[]): Task<Value> {
    let result: unknown;
    try {
      result = yield* this.runtime.scheduler.await(Promise.resolve(promise));
    } catch (error) {
      throw this.asJava(error);
    } finally {
      this.copyBack(copies);
    }
    return yield* this.convertResult(method, result);
  }

  private copyBack(copies: readonly Copy[]): void {
    for (const [typed, array] of copies) copyBytes(bytesOfTypedArray(typed), bytesOfJavaArray(this.runtime, array.ref));
  }

  private *convertResult(method: Method, result: unknown): Task<Value> {
    const descriptor = parseMethodDescriptor(method.descriptor).result;
    if (descriptor === 'V') return undefined;
    const type = yield* retrying(() => this.runtime.classes.loadType(method.owner.loader, descriptor));
    const taken = new Arguments(this.handles);
    try {
      const value = taken.take(result);
      if (this.toJava.rank(value, type) !== NO_FIT) return yield* this.toJava.convert(value, type, []);
      throw new InputError(`It gave ${this.toJava.describe(value)}.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const wanted = `The JavaScript for ${method.owner.javaName}.${method.name} must give ${typeName(descriptor)}.`;
      throw new JavaError('ClassCastException', `${wanted} ${error.message}`);
    } finally {
      taken.release();
    }
  }

  /** A Java exception of this VM is thrown as itself. */
  private asJava(error: unknown): JavaError | Thrown {
    const { classes, objects } = this.runtime;
    const handle = error instanceof JavaException ? error.exception : error;
    const ref = handle instanceof ObjectHandle ? this.handles.find(handle) : undefined;
    const isThrowable = ref && classes.of(ref).isSubtypeOf(classes.boot('java/lang/Throwable'));
    return isThrowable ? new Thrown(objects.hold(ref)) : new JavaError('RuntimeException', String(error));
  }
}
