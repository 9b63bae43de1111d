/**
 * Takes a JDK that is about to be saved further than its first phase: through the module system, and through the first
 * use of locales, formatting, reflection and method handles.
 */

import { NULL } from '../heap/layout.ts';
import type { Argument } from '../library/jdk/jdk-class.ts';
import type { Parts } from '../library/jdk/parts.ts';
import { setClassPath } from '../library/jdk/saved-boot.ts';
import { PROVIDER_CHOOSER } from '../library/jdk/system/locale-providers.ts';
import { ClassState } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Handle, Task } from '../runtime/threads/thread.ts';

const [OBJECT, STRING, CLASS] = ['Object', 'String', 'Class'].map((name) => `Ljava/lang/${name};`);
const LOCALE = 'Ljava/util/Locale;';
const HANDLE = 'Ljava/lang/invoke/MethodHandle;';

/** These hold seeds, files, native memory or settings that belong to one run. */
const NEVER_SAVED = [
  ...['java/util/Random', 'java/util/concurrent/ThreadLocalRandom', 'java/util/TimeZone', 'java/security/Security'],
  ...['java/nio/Bits', 'java/nio/file/FileSystems', 'java/util/zip/ZipFile'],
];

function* useLibrary({ jdk }: Parts): Task<void> {
  const { objects } = jdk.runtime;
  const text = (value: string): Handle => objects.hold(jdk.string(value));
  const array = (name: string, ...elements: Handle[]): Handle =>
    objects.hold(objects.newReferenceArray(jdk.class(name).klass, elements, ({ ref }) => ref));
  function* run(className: string, signature: string, ...args: Argument[]): Task<Handle> {
    return objects.hold(yield* jdk.class(className).call(signature, ...args));
  }

  // With no locale, so that the formatter keeps no symbols.
  const number = yield* run('Integer', 'valueOf(I)Ljava/lang/Integer;', 1);
  const fraction = yield* run('Double', 'valueOf(D)Ljava/lang/Double;', 0.125);
  const values = array('Object', number, text('a'), fraction, number);
  yield* run('String', `format(${LOCALE}${STRING}[${OBJECT})${STRING}`, NULL, text('%d %5s %.2f %08x%n'), values);
  const category = jdk.class('java/util/Locale$Category');
  yield* category.initialise();
  const getDefault = `getDefault(L${category.name};)${LOCALE}`;
  const locale = yield* run('java/util/Locale', getDefault, objects.hold(category.get(NULL, 'FORMAT')));
  yield* run('java/text/DecimalFormatSymbols', `getInstance(${LOCALE})Ljava/text/DecimalFormatSymbols;`, locale);

  const strings = objects.hold(jdk.mirror(jdk.class('String').klass));
  const getMethod = `getMethod(${STRING}[${CLASS})Ljava/lang/reflect/Method;`;
  const method = yield* run('Class', getMethod, strings, text('concat'), array('Class', strings));
  const lookup = yield* run('java/lang/invoke/MethodHandles', 'publicLookup()Ljava/lang/invoke/MethodHandles$Lookup;');
  const unreflect = `unreflect(Ljava/lang/reflect/Method;)${HANDLE}`;
  const handle = yield* run('java/lang/invoke/MethodHandles$Lookup', unreflect, lookup, method);
  const invoke = `invokeWithArguments([${OBJECT})${OBJECT}`;
  yield* run('java/lang/invoke/MethodHandle', invoke, handle, array('Object', text('a'), text('b')));
}

/** Gives the name of a class that keeps the JDK from being saved, if it has used one. */
export function* bootFurther({ library, classes, initialiser, interpreter }: Runtime): Task<string | undefined> {
  const parts = library.saving.parts as Parts;
  yield* parts.builtIn.moduleSystem.start(false);
  // This drops the placeholder, and rehearses what each run will do.
  yield* setClassPath(parts.jdk, parts.jdk.home.path);
  yield* useLibrary(parts);
  // These two are read from properties when they are first asked for.
  for (const name of ['defaultDisplayLocale', 'defaultFormatLocale'])
    parts.jdk.class('java/util/Locale').set(NULL, name, NULL);
  initialiser.takeBack(classes.boot(PROVIDER_CHOOSER));
  interpreter.forgetUninitialised();
  return NEVER_SAVED.find((name) => classes.bootLoader.classes.get(name)?.state === ClassState.INITIALISED);
}
