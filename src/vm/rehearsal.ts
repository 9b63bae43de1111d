/**
 * What a VM does before it is saved, so that programs find the library's commonest code loaded, linked and quickened.
 * It makes no virtual call on a program's kind of object: the receivers that a site has seen would mislead the JIT.
 */

import { NULL, type Ref } from '../heap/layout.ts';
import { GUARD_EXCEPTIONS } from '../runtime/guard-failures.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';

type Argument = Value | string | Handle;

const STRING = 'Ljava/lang/String;';
const BUILDER = 'Ljava/lang/StringBuilder;';
/** Long enough to make a builder grow. */
const LINE = 'A line that no one will ever see.';

/** The verifier loads whatever a program catches or throws, and the JIT whatever a guard throws. */
const USUAL_CLASSES = [
  ...['Class', 'Math', 'Long', 'Enum', 'Iterable', ...Object.values(GUARD_EXCEPTIONS)],
  ...['AssertionError', 'ClassNotFoundException', 'IllegalAccessException', 'IllegalStateException'],
  ...['InstantiationException', 'InterruptedException', 'NumberFormatException', 'UnsupportedOperationException'],
].map((name) => `java/lang/${name}`);
USUAL_CLASSES.push('java/io/IOException');

/** A value of each type that programs join to strings and print. */
const SAMPLES: Readonly<Record<string, Argument>> = { [STRING]: LINE, I: 12345, J: 12345678901n, C: 32, Z: 1 };

export function* rehearse({ classes, initialiser, objects, library }: Runtime): Task<void> {
  function* run(className: string, signature: string, ...args: Argument[]): Task<Value> {
    const klass = classes.boot(`java/${className}`);
    yield* initialiser.initialise(klass);
    const split = signature.indexOf('(');
    const held = args.map((arg) => (typeof arg === 'string' ? objects.hold(library.newString(arg)) : arg));
    const values = held.map((arg) => (typeof arg === 'object' ? arg.ref : arg));
    return yield* call(klass.method(signature.slice(0, split), signature.slice(split)), ...values);
  }

  for (const name of USUAL_CLASSES) initialiser.link(classes.boot(name));
  classes.arrayOf(classes.boot('java/lang/String'));

  const out = objects.hold(objects.getRef(NULL, classes.boot('java/lang/System').field('out').offset));
  yield* initialiser.initialise(classes.boot('java/lang/StringBuilder'));
  const builder = objects.hold(objects.newInstance(classes.boot('java/lang/StringBuilder')));
  yield* run('lang/StringBuilder', '<init>()V', builder);
  for (const [type, sample] of Object.entries(SAMPLES)) {
    yield* run('lang/StringBuilder', `append(${type})${BUILDER}`, builder, sample);
    yield* run('io/PrintStream', `println(${type})V`, out, sample);
  }
  const text = objects.hold((yield* run('lang/StringBuilder', `toString()${STRING}`, builder)) as Ref);
  yield* run('io/PrintStream', `print(${STRING})V`, out, text);
  yield* run('lang/String', 'length()I', text);
  yield* run('lang/String', 'charAt(I)C', text, 0);
  yield* run('lang/String', 'hashCode()I', text);
  yield* run('lang/String', 'indexOf(I)I', text, 32);
  yield* run('lang/String', `substring(I)${STRING}`, text, 1);
  yield* run('lang/String', `startsWith(${STRING})Z`, text, LINE);
  yield* run('lang/String', 'equals(Ljava/lang/Object;)Z', LINE, LINE);
  yield* run('lang/Integer', `parseInt(${STRING})I`, '12345');
  yield* library.saving.rehearse?.() ?? [];
}
