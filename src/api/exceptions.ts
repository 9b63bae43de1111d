/** Turns a Java exception into what JavaScript is told of it. */

import { JavaError, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Handle, Task } from '../runtime/threads/thread.ts';
import { callVirtual, construct, textOf } from './library-calls.ts';

export interface ExceptionText {
  readonly message: string;
  readonly javaStack: string;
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
