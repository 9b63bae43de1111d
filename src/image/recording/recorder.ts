/**
 * Notes what a run uses of the application. It goes by what was loaded and what ran, and not by how it was reached, so
 * it also sees reflection inside the JDK, method handles, serialisation and code that the program generates.
 */

import { Access } from '../../classfile/class-file.ts';
import { ClassState, type Klass } from '../../runtime/classes/klass.ts';
import type { Events } from '../../runtime/events.ts';
import type { RecordedClass } from './format.ts';

/** The classes whose members a class refers to, and its superclass, as far as they have been loaded. */
function classesUsedBy({ file, loader, superclass }: Klass): Klass[] {
  const used = superclass ? [superclass] : [];
  for (let index = 1; file && index < file.pool.count; index++) {
    const named = file.pool.tag(index)?.endsWith('ref') && loader.classes.get(file.pool.member(index).className);
    if (named) used.push(named);
  }
  return used;
}

/** The JDK's own generated classes each stand for one call, which is seen as it runs. */
const isMadeByJdk = ({ hidden, name }: Klass): boolean => hidden || name.startsWith('jdk/');

/** Call it before the program runs. What it gives is to be called afterwards. */
export function startRecording(events: Events, isOnClassPath: (name: string) => boolean): () => RecordedClass[] {
  const defined: Klass[] = [];
  events.on('classDefined', (klass) => {
    if (!klass.trusted) defined.push(klass);
  });
  return () => {
    // No analysis sees the classes that a program generates, and for other input they will call other methods.
    const exposed = new Set(defined.filter((it) => !isOnClassPath(it.name) && !isMadeByJdk(it)).flatMap(classesUsedBy));
    for (const { superclass } of exposed) if (superclass) exposed.add(superclass);
    const used = new Map<string, RecordedClass>();
    for (const klass of defined.filter(({ name }) => isOnClassPath(name))) {
      const visible = exposed.has(klass) ? Access.PUBLIC | Access.PROTECTED : 0;
      const methods = klass.methods.filter(({ body, access }) => body || access & visible);
      // Several loaders may define one class.
      const { initialised = false, methods: earlier = [] } = used.get(klass.name) ?? {};
      used.set(klass.name, {
        name: klass.name,
        initialised: initialised || klass.state >= ClassState.INITIALISING,
        methods: [...new Set([...earlier, ...methods.map(({ name, descriptor }) => name + descriptor)])].sort(),
      });
    }
    return [...used.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  };
}
