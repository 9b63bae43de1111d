import type { Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { JavaError, retrying } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';

/** A nested class may be named with dots, as in source code, or with `$`. */
export function* findClass({ classes, library }: Runtime, loader: Loader, className: string): Task<Klass> {
  const given = className.replaceAll('.', '/');
  const innermost = /(?<=(?:^|\/)\p{Lu}[^/]*)\/(?=[^/]*$)/u;
  for (let name = given; ; name = name.replace(innermost, '$$')) {
    const klass = yield* retrying(() => classes.find(loader, name));
    if (klass) return klass;
    if (!innermost.test(name)) throw new JavaError('ClassNotFoundException', library.describeMissingClass(given));
  }
}
