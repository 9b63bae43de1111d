/** Questions that only a walk of the heap can answer. They see the objects that the program can reach. */

import type { Ref } from '../heap/layout.ts';
import type { HeapEnv } from '../inspect/heap-roots.ts';
import { forEachReference, LiveObjects } from '../inspect/live-objects.ts';
import type { Klass } from '../runtime/classes/klass.ts';

/** Those of exactly this class. */
export function instancesOf(env: HeapEnv, klass: Klass): Ref[] {
  const instances: Ref[] = [];
  new LiveObjects(env).forEach((object) => {
    if (env.classes.of(object) === klass) instances.push(object);
  });
  return instances;
}

/** The objects that refer to an object, and the classes that do so by a static field. */
export function referrersOf(env: HeapEnv, target: Ref): { objects: Ref[]; classes: Klass[] } {
  const live = new LiveObjects(env);
  const objects = new Set<Ref>();
  live.forEach((object) => {
    forEachReference(env.memory.i32, object, (referent) => referent === target && objects.add(object));
  });
  const classes = live.roots.flatMap((root) => (root.kind === 'static' && root.ref === target ? root.field.owner : []));
  return { objects: [...objects], classes: [...new Set(classes)] };
}
