/** Turns a Java exception into what JavaScript is told of it. */

import { NULL, type Ref } from '../heap/layout.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';

export interface ExceptionText {
  readonly message: string;
  readonly javaStack: string;
}

const TO_STRING = ['toString', '()Ljava/lang/String;'] as const;

function* construct(runtime: Runtime, className: string, descriptor: string, ...args: Handle[]): Task<Handle> {
  const { classes, initialiser, objects } = runtime;
  const klass = yield* retrying(() => classes.boot(className));
  yield* initialiser.initialise(klass);
  const object = objects.hold(objects.newInstance(klass));
  yield* call(klass.method('<init>', descriptor), object.ref, ...args.map(({ ref }) => ref));
  return object;
}

function callVirtual({ classes }: Runtime, self: Handle, name: string, type: string, ...args: Ref[]): Task<Value> {
  return call(classes.of(self.ref).method(name, type), self.ref, ...args);
}

function* textOf(runtime: Runtime, object: Handle): Task<string> {
  const text = (yield* callVirtual(runtime, object, ...TO_STRING)) as Ref;
  return text === NULL ? 'null' : runtime.library.readString(text);
}

export function* describeException(runtime: Runtime, exception: Handle): Task<ExceptionText> {
  try {
    const text = yield* construct(runtime, 'java/io/StringWriter', '()V');
    const writer = yield* construct(runtime, 'java/io/PrintWriter', '(Ljava/io/Writer;)V', text);
    yield* callVirtual(runtime, exception, 'printStackTrace', '(Ljava/io/PrintWriter;)V', writer.ref);
    return { message: yield* textOf(runtime, exception), javaStack: (yield* textOf(runtime, text)).trimEnd() };
  } catch (error) {
    if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    // The heap is full, or the exception's own methods throw.
    const detail = runtime.throwables.messageOf(exception.ref);
    const message = runtime.classes.of(exception.ref).javaName + (detail === undefined ? '' : `: ${detail}`);
    return { message, javaStack: message };
  }
}
