/** The calls that the API itself makes into the class library. */

import { NULL, type Ref } from '../heap/layout.ts';
import { retrying } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';

const TO_STRING = ['toString', '()Ljava/lang/String;'] as const;

export function* construct(runtime: Runtime, className: string, descriptor: string, ...args: Handle[]): Task<Handle> {
  const { classes, initialiser, objects } = runtime;
  const klass = yield* retrying(() => classes.boot(className));
  yield* initialiser.initialise(klass);
  const object = objects.hold(objects.newInstance(klass));
  yield* call(klass.method('<init>', descriptor), object.ref, ...args.map(({ ref }) => ref));
  return object;
}

export function callVirtual(
  { classes }: Runtime,
  self: Handle,
  name: string,
  type: string,
  ...args: Ref[]
): Task<Value> {
  return call(classes.of(self.ref).method(name, type), self.ref, ...args);
}

export function* textOf(runtime: Runtime, object: Handle): Task<string> {
  const text = (yield* callVirtual(runtime, object, ...TO_STRING)) as Ref;
  return text === NULL ? 'null' : runtime.library.readString(text);
}
