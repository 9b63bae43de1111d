/** Exceptions and their stack traces. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Handle, Task, Thread } from '../../../runtime/threads/thread.ts';
import { nullPointerMessage } from '../../null-message/null-message.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import type { Threads } from '../threads/threads.ts';
import { fillElement } from './elements.ts';

const ELEMENT = 'Ljava/lang/StackTraceElement;';
/** The state in which a `NullPointerException` works out its message when it is asked. */
const MESSAGE_PENDING = 1;

function captureInto(jdk: Jdk, throwable: Handle, making?: Klass): void {
  const { traces } = jdk.runtime;
  const type = jdk.class('Throwable');
  const backtrace = traces.capture(making);
  type.set(throwable, 'backtrace', backtrace);
  type.set(throwable, 'depth', traces.depthOf(backtrace));
}

export function fillThrowable(jdk: Jdk, throwable: Handle, message: Handle, cause: Handle): void {
  const type = jdk.class('Throwable');
  captureInto(jdk, throwable);
  type.set(throwable, 'detailMessage', message);
  // An exception that is its own cause may still be given one.
  type.set(throwable, 'cause', cause.ref || throwable.ref);
  type.set(throwable, 'stackTrace', type.get(NULL, 'UNASSIGNED_STACK'));
  type.set(throwable, 'suppressedExceptions', type.get(NULL, 'SUPPRESSED_SENTINEL'));
  if (jdk.runtime.classes.of(throwable.ref).name !== 'java/lang/NullPointerException') return;
  jdk.class('NullPointerException').set(throwable, 'extendedMessageState', MESSAGE_PENDING);
}

function fillElements(jdk: Jdk, loaders: Loaders, array: Ref, backtrace: Ref): void {
  const { traces, objects } = jdk.runtime;
  const frames = backtrace === NULL ? [] : traces.decode(backtrace);
  const elements = jdk.elementsOf(nonNull(array)).map((element) => objects.hold(element));
  if (elements.length !== frames.length) throw new JavaError('IndexOutOfBoundsException');
  for (let index = 0; index < frames.length; index++) fillElement(jdk, loaders, elements[index], frames[index]);
}

/** The `StackTraceElement` class must be initialised. */
function traceOf(jdk: Jdk, loaders: Loaders, thread: Thread | undefined): Ref {
  const { traces, objects } = jdk.runtime;
  const type = jdk.class('StackTraceElement');
  if (!thread) return NULL;
  return objects.newReferenceArray(type.klass, traces.decode(traces.capture(undefined, thread)), (frame) => {
    const element = type.allocate();
    fillElement(jdk, loaders, element, frame);
    return element.ref;
  });
}

export function throwableNatives(loaders: Loaders, threads: Threads): JdkNatives {
  return {
    'java/lang/Throwable': (jdk) => ({
      'fillInStackTrace(I)Ljava/lang/Throwable;'(self: Ref) {
        const throwable = jdk.runtime.objects.hold(self);
        captureInto(jdk, throwable, jdk.runtime.classes.of(self));
        return throwable.ref;
      },
    }),
    'java/lang/NullPointerException': (jdk) => ({
      'getExtendedNPEMessage()Ljava/lang/String;'(self: Ref) {
        const backtrace = jdk.class('Throwable').get(self, 'backtrace');
        return backtrace && jdk.string(nullPointerMessage(jdk.runtime, backtrace));
      },
    }),
    'java/lang/StackTraceElement': (jdk) => ({
      [`initStackTraceElements([${ELEMENT}Ljava/lang/Throwable;)V`]: (array: Ref, throwable: Ref) =>
        fillElements(jdk, loaders, array, jdk.class('Throwable').get(nonNull(throwable), 'backtrace')),
      [`initStackTraceElements([${ELEMENT}Ljava/lang/Object;I)V`]: (array: Ref, backtrace: Ref) =>
        fillElements(jdk, loaders, array, backtrace),
      // `fillElement` has done it.
      'computeFormat()V'() {},
    }),
    'java/lang/Thread': (jdk) => ({
      *'getStackTrace0()Ljava/lang/Object;'(self: Ref): Task<Ref> {
        const thread = threads.of(self);
        yield* jdk.class('StackTraceElement').initialise();
        return traceOf(jdk, loaders, thread);
      },
      *[`dumpThreads([Ljava/lang/Thread;)[[${ELEMENT}`](array: Ref): Task<Ref> {
        const { objects, classes } = jdk.runtime;
        const chosen = jdk.elementsOf(array).map((object) => threads.of(object));
        yield* jdk.class('StackTraceElement').initialise();
        return objects.newReferenceArray(classes.boot(`[${ELEMENT}`), chosen, (thread) =>
          traceOf(jdk, loaders, thread),
        );
      },
    }),
  };
}
