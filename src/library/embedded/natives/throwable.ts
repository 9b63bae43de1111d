/** `java.lang.Throwable` and `java.lang.NullPointerException`. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { lineOf, type TraceFrame } from '../../../runtime/stack-traces.ts';
import type { Handle } from '../../../runtime/threads/thread.ts';
import { nullPointerMessage } from '../../null-message/null-message.ts';
import type { Strings } from '../strings.ts';

export function fillThrowable(runtime: NativeEnv, throwable: Handle, message: Handle, cause: Handle): void {
  const { classes, objects, traces } = runtime;
  const klass = classes.boot('java/lang/Throwable');
  const backtrace = traces.capture();
  objects.setRef(throwable.ref, klass.field('backtrace').offset, backtrace);
  objects.setRef(throwable.ref, klass.field('detailMessage').offset, message.ref);
  objects.setRef(throwable.ref, klass.field('cause').offset, cause.ref);
}

export function throwableNatives({ classes, objects, traces, initialiser }: NativeEnv, strings: Strings): Natives {
  return {
    'captureBacktrace()Ljava/lang/Object;': (self: Ref) => traces.capture(classes.of(self)),
    'decodeBacktrace(Ljava/lang/Object;)[Ljava/lang/StackTraceElement;': (backtrace: Ref) => {
      const klass = classes.boot('java/lang/StackTraceElement');
      const frames = traces.decode(backtrace);
      initialiser.require(klass);
      // Frames share their names, which keeps the trace of a deep recursion small.
      const names = new Map<string | undefined, Handle>();
      const newElement = (frame: TraceFrame): Ref => {
        const { owner, name } = frame.method;
        const element = objects.hold(objects.newInstance(klass));
        const setText = (field: string, text: string | undefined): void => {
          const string = names.get(text) ?? objects.hold(strings.makeOrNull(text));
          names.set(text, string);
          objects.setRef(element.ref, klass.field(field).offset, string.ref);
        };
        setText('declaringClass', owner.javaName);
        setText('methodName', name);
        setText('fileName', owner.file?.sourceFile);
        setText('moduleName', owner.trusted ? 'java.base' : undefined);
        objects.write(element.ref + klass.field('lineNumber').offset, 'I', lineOf(frame));
        return element.ref;
      };
      return objects.newReferenceArray(klass, frames, newElement);
    },
  };
}

export function nullPointerNatives(runtime: NativeEnv, strings: Strings): Natives {
  return {
    'helpfulMessage()Ljava/lang/String;': (self: Ref) => {
      const backtrace = runtime.objects.getRef(
        self,
        runtime.classes.boot('java/lang/Throwable').field('backtrace').offset,
      );
      return strings.makeOrNull(backtrace === NULL ? undefined : nullPointerMessage(runtime, backtrace));
    },
  };
}
