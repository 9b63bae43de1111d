/** Runs JavaScript functions as the bodies of Java methods. */

import { parseMethodDescriptor, typeName } from '../classfile/descriptors.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Method } from '../runtime/classes/method.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import type { Native } from '../runtime/natives.ts';
import type { Task, Value } from '../runtime/threads/thread.ts';
import { Arguments, isScalar } from './arguments.ts';
import type { Converters } from './converters.ts';
import { JavaException } from './errors.ts';
import { ObjectHandle } from './handles.ts';
import type { Callable } from './implementations.ts';
import { type Copy, NO_FIT, toPrimitive } from './to-java.ts';
import { bytesOfJavaArray, bytesOfTypedArray, copyBytes, elementTypeOf } from './typed-arrays.ts';
import type { JavaObject, NativeMethod, PrimitiveArray } from './types.ts';

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

const hasHandle = (value: unknown): boolean => value instanceof ObjectHandle || Array.isArray(value);

export class Bodies {
  constructor(private readonly parts: Converters) {}

  /** For a `native` method. */
  ofNative(method: Method, body: NativeMethod): Native {
    const run = this.adapt(method, false);
    return (...raw: Value[]) => {
      const self = method.isStatic ? undefined : this.parts.handles.create(raw.shift() as Ref);
      return run(raw, (args) => body.apply(self as JavaObject, args as never[]));
    };
  }

  /** For a method of an interface. If it gets handles, it runs between turns, where they can print. */
  ofCallback(method: Method, find: (receiver: Ref) => Callable): Native {
    const run = this.adapt(method, true);
    return (...raw: Value[]) => {
      const body = find(raw.shift() as Ref);
      return run(raw, (args) => (args.some(hasHandle) ? Promise.resolve().then(() => body(...args)) : body(...args)));
    };
  }

  /** A function that `mayGiveNothing` gives null by that, where a reference is wanted. */
  private adapt(
    method: Method,
    mayGiveNothing: boolean,
  ): (raw: Value[], call: (args: unknown[]) => unknown) => ReturnType<Native> {
    const { runtime, toJava, toJavaScript } = this.parts;
    const { parameters, result: type } = parseMethodDescriptor(method.descriptor);
    const primitive = type.length === 1 ? { klass: runtime.classes.primitive(type) } : undefined;
    const nothingIsNull = mayGiveNothing && !primitive;
    return (raw, call) => {
      const copies: Copy[] = [];
      const args = raw.map((value, at) => {
        const arg = toJavaScript.convert(value, parameters[at]);
        if (elementTypeOf(arg)) copies.push([arg as PrimitiveArray, runtime.objects.hold(value as Ref)]);
        return arg;
      });
      let result: unknown;
      try {
        result = call(args);
      } catch (error) {
        this.copyBack(copies);
        throw this.asJava(error);
      }
      if (isPromise(result)) return this.await(method, result, copies, nothingIsNull);
      this.copyBack(copies);
      if (type === 'V') return undefined;
      const needsNoTask = primitive && isScalar(result) && toJava.rank(result, primitive) !== NO_FIT;
      return needsNoTask ? toPrimitive(result as number, type) : this.convertResult(method, result, nothingIsNull);
    };
  }

  private *await(method: Method, promise: PromiseLike<unknown>, copies: Copy[], nothingIsNull: boolean): Task<Value> {
    let result: unknown;
    try {
      result = yield* this.parts.runtime.scheduler.await(Promise.resolve(promise));
    } catch (error) {
      throw this.asJava(error);
    } finally {
      this.copyBack(copies);
    }
    return yield* this.convertResult(method, result, nothingIsNull);
  }

  private copyBack(copies: readonly Copy[]): void {
    const { runtime } = this.parts;
    for (const [typed, array] of copies) copyBytes(bytesOfTypedArray(typed), bytesOfJavaArray(runtime, array.ref));
  }

  private *convertResult(method: Method, result: unknown, nothingIsNull: boolean): Task<Value> {
    const { handles, types, toJava } = this.parts;
    if (method.resultKind === 'V') return undefined;
    if (result === undefined && nothingIsNull) return NULL;
    const type = yield* retrying(() => types.ofResult(method));
    const taken = new Arguments(handles);
    try {
      const value = taken.take(result);
      if (toJava.rank(value, type) !== NO_FIT) return yield* toJava.convert(value, type, []);
      throw new InputError(`It gave ${toJava.describe(value)}.${toJava.explain(value, type)}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const name = `${method.owner.javaName}.${method.name}`;
      const wanted = `The JavaScript for ${name} must give ${typeName(type.klass.descriptor)}.`;
      throw new JavaError('ClassCastException', `${wanted} ${error.message}`);
    } finally {
      taken.release();
    }
  }

  /** A Java exception of this VM is thrown as itself. */
  private asJava(error: unknown): JavaError | Thrown {
    const { classes, objects } = this.parts.runtime;
    const handle = error instanceof JavaException ? error.exception : error;
    const ref = handle instanceof ObjectHandle ? this.parts.handles.find(handle) : undefined;
    const isThrowable = ref && classes.of(ref).isSubtypeOf(classes.boot('java/lang/Throwable'));
    return isThrowable ? new Thrown(objects.hold(ref)) : new JavaError('RuntimeException', String(error));
  }
}
