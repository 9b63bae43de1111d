/** The commands that call a method: `InvokeMethod` of classes, interfaces and objects, and `NewInstance`. */

import { Access } from '../../classfile/class-file.ts';
import { parseMethodDescriptor } from '../../classfile/descriptors.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { JavaError } from '../../runtime/errors.ts';
import { selectMethod } from '../../runtime/linking/lookup.ts';
import { call, type Handle, type Task, type Thread, type Value } from '../../runtime/threads/thread.ts';
import { invoke } from '../control/invocation.ts';
import type { Input, Output } from '../wire/data.ts';
import { demand, ErrorCode } from '../wire/errors.ts';
import type { CommandEnv } from './command.ts';

enum Option {
  SINGLE_THREADED = 1,
  NON_VIRTUAL = 2,
}

/** `args` gives the arguments where they are now. */
type Work = (args: () => Value[], options: number) => Task<Value>;

interface Call {
  readonly thread: Thread;
  readonly method: Method;
  readonly receiver?: Handle;
  readonly work: Work;
}

/** Reads the arguments and the options, and answers when the thread has made the call. */
function start(env: CommandEnv, input: Input, out: Output, { thread, method, receiver, work }: Call): Promise<void> {
  const { runtime, codec, suspensions, reporter } = env;
  const { parameters, result } = parseMethodDescriptor(method.descriptor);
  const given = input.list(() => codec.readValue(input));
  const options = input.int();
  demand(given.length === parameters.length, ErrorCode.ILLEGAL_ARGUMENT);
  const args = parameters.map((type, at): Value | Handle => {
    const value = codec.checked(given[at], type, method.owner.loader);
    return type.length > 1 ? { ref: value as Ref } : value;
  });
  // The method's class must stay loaded until the thread has its frame.
  const { arena } = method.owner;
  const keeper = arena && { ref: runtime.metadata.readCell(arena.keeperCell) };
  const { link } = reporter;
  let done = (): void => {};
  invoke(runtime, suspensions, {
    thread,
    isAlone: (options & Option.SINGLE_THREADED) !== 0,
    handles: [...args, receiver, keeper].filter((arg) => typeof arg === 'object'),
    work: work(() => args.map((arg) => (typeof arg === 'object' ? arg.ref : arg)), options),
    finished(value, exception) {
      if (link?.isClosed) return false;
      const type = method.name === '<init>' ? 'L;' : result;
      if (type.length > 1) codec.objects.keepFresh((value ?? NULL) as Ref);
      codec.writeValue(out, type, value ?? 0);
      codec.writeTaggedObject(out, codec.objects.keepFresh(exception));
      done();
      return true;
    },
  });
  return new Promise((resolve) => {
    done = resolve;
  });
}

export function invokeStatic(env: CommandEnv, input: Input, out: Output): Promise<void> {
  const { codec, runtime } = env;
  const [klass, thread] = [codec.readType(input), codec.readThread(input)];
  const method = codec.readMethod(input, klass);
  demand(method.isStatic && method.name !== '<clinit>', ErrorCode.INVALID_METHODID);
  const work: Work = function* (args) {
    yield* runtime.initialiser.initialise(method.owner);
    return yield* call(method, ...args());
  };
  return start(env, input, out, { thread, method, work });
}

export function newInstance(env: CommandEnv, input: Input, out: Output): Promise<void> {
  const { codec, runtime } = env;
  const { objects, initialiser } = runtime;
  const [klass, thread] = [codec.readType(input), codec.readThread(input)];
  const method = codec.readMethod(input, klass);
  demand(method.name === '<init>' && method.owner === klass, ErrorCode.INVALID_METHODID);
  const work: Work = function* (args) {
    if (klass.access & Access.ABSTRACT) throw new JavaError('InstantiationException', klass.javaName);
    yield* initialiser.initialise(klass);
    const object = objects.hold(objects.newInstance(klass));
    yield* call(method, object.ref, ...args());
    return object.ref;
  };
  return start(env, input, out, { thread, method, work });
}

export function invokeVirtual(env: CommandEnv, input: Input, out: Output): Promise<void> {
  const { codec, runtime } = env;
  const receiver = { ref: codec.readObject(input) };
  const [thread, named] = [codec.readThread(input), codec.readType(input)];
  const klass = runtime.classes.of(receiver.ref);
  const method = codec.readMethod(input, klass);
  demand(klass.isSubtypeOf(named), ErrorCode.INVALID_CLASS);
  demand(method.name[0] !== '<', ErrorCode.INVALID_METHODID);
  const work: Work = function* (args, options) {
    // JDI lets a static method be called on an object.
    if (method.isStatic) {
      yield* runtime.initialiser.initialise(method.owner);
      return yield* call(method, ...args());
    }
    const target = options & Option.NON_VIRTUAL ? method : selectMethod(klass, method);
    if (target instanceof JavaError) throw target;
    return yield* call(target, receiver.ref, ...args());
  };
  return start(env, input, out, { thread, method, receiver, work });
}
