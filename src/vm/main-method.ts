/** Finds and calls a program's `main`, as Java 25's launcher does. */

import { Access } from '../classfile/class-file.ts';
import { InputError } from '../host/input-error.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { Method } from '../runtime/classes/method.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import { lookUpMethod } from '../runtime/linking/lookup.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Task } from '../runtime/threads/thread.ts';

export const WITH_ARGUMENTS = '([Ljava/lang/String;)V';
/** The class file version of Java 21, where a `main` that is not public and static first appears. */
export const FIRST_WITH_INSTANCE_MAIN = 65;

export interface MainClass {
  readonly asTyped: string;
  /** Why the class was not found, if the class path can tell. */
  explainMissing(): string | undefined;
}

/** The library says why it lacks a class in brackets, at the end of the message of the error's cause. */
function noteOfCause(error: JavaError | Thrown): string {
  if (!(error instanceof JavaError && error.cause instanceof JavaError)) return '';
  return / \(.*\)$/s.exec(error.cause.message ?? '')?.[0] ?? '';
}

export function* findMain(runtime: Runtime, loader: Loader, main: MainClass): Task<[Klass, Method]> {
  const { classes, initialiser, throwables } = runtime;
  const missing = `Could not find or load main class ${main.asTyped}`;
  let klass: Klass | undefined;
  try {
    klass = yield* retrying(() => classes.find(loader, main.asTyped.replaceAll('.', '/')));
    if (!klass || klass.component) throw new InputError([missing, main.explainMissing()].filter(Boolean).join('\n'));
    const found = klass;
    yield* retrying(() => initialiser.link(found));
  } catch (error) {
    if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    const type = throwables.classOf(error).javaName;
    const message = error instanceof Thrown ? throwables.messageOf(error.exception.ref) : error.message;
    const problem = klass ? `Unable to initialize main class ${main.asTyped}` : missing;
    const advice = klass ? undefined : main.explainMissing();
    const lines = [problem, `Caused by: ${type}: ${message}${noteOfCause(error)}`, advice];
    throw new InputError(lines.filter(Boolean).join('\n'));
  }
  return [klass, chooseMain(klass)];
}

function chooseMain(klass: Klass): Method {
  const isModern = (klass.file?.major ?? 0) >= FIRST_WITH_INSTANCE_MAIN;
  const candidates = [WITH_ARGUMENTS, '()V'].map((descriptor) => lookUpMethod(klass, 'main', descriptor));
  const [classic] = candidates;
  if (classic?.isStatic && classic.access & Access.PUBLIC) return classic;
  const method = isModern ? candidates.find((candidate) => candidate && !candidate.isPrivate) : undefined;
  if (!method) {
    const fault = classic && classic.access & Access.PUBLIC ? 'is not static' : 'not found';
    throw new InputError(
      `Main method ${fault} in class ${klass.javaName}, please define the main method as:\n` +
        '   public static void main(String[] args)',
    );
  }
  const maker = klass.declaredMethod('<init>', '()V');
  if (!method.isStatic && (!maker || maker.isPrivate || klass.access & Access.ABSTRACT)) {
    throw new InputError(
      `${klass.javaName} has an instance main method, so it must be a concrete class with a constructor that takes ` +
        'no arguments and is not private.',
    );
  }
  return method;
}

export function* callMain(runtime: Runtime, klass: Klass, main: Method, args: readonly string[]): Task<void> {
  const { classes, objects, initialiser, library } = runtime;
  yield* initialiser.initialise(klass);
  const receiver = main.isStatic ? undefined : objects.hold(objects.newInstance(klass));
  if (receiver) yield* call(klass.method('<init>', '()V'), receiver.ref);
  const strings =
    main.descriptor === WITH_ARGUMENTS
      ? [objects.newReferenceArray(classes.boot('java/lang/String'), args, (arg) => library.newString(arg))]
      : [];
  yield* call(main, ...(receiver ? [receiver.ref] : []), ...strings);
}
