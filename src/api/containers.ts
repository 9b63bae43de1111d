/** Chooses the Java array or collection that a JavaScript array, `Set`, `Map` or plain object becomes. */

import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type Argument, Composite } from './arguments.ts';
import type { JavaType } from './java-types.ts';

/** Of `java.util`, best first. */
const LISTS = ['ArrayList', 'LinkedHashSet', 'LinkedList', 'TreeSet', 'Vector'];
const SETS = ['LinkedHashSet', 'ArrayList', 'TreeSet', 'LinkedList', 'Vector'];
const MAPS = ['LinkedHashMap', 'TreeMap', 'Hashtable', 'Properties'];

export interface Container {
  readonly klass: Klass;
  /** How many other collections would have been better. */
  readonly place: number;
  readonly items: readonly Argument[];
  /** The type of the elements, or of the keys and of the values, which come in turn. */
  readonly types: readonly JavaType[];
}

/** An element of a collection that takes anything. There an array becomes a list, as it would from JSON. */
const anyElements = new WeakSet<JavaType>();

/** Undefined if the value has no items, or if no container for them has the type. */
export function chooseContainer(
  { classes }: Pick<Runtime, 'classes'>,
  value: Composite | Argument[],
  type: JavaType,
): Container | undefined {
  const items = value instanceof Composite ? value.items : value;
  if (!items) return undefined;
  const object = classes.boot('java/lang/Object');
  if (Array.isArray(value) && !anyElements.has(type)) {
    const array = type.klass.component ? type.klass : classes.arrayOf(object);
    if (array.isSubtypeOf(type.klass))
      return { klass: array, place: 0, items, types: [{ klass: array.component as Klass }] };
  }
  if (!type.klass.name.startsWith('java/')) return undefined;
  const names = Array.isArray(value) ? LISTS : value.kind === 'Set' ? SETS : MAPS;
  const typeAt = (at: number): JavaType => {
    if (type.klass.name === 'java/util/Properties') return { klass: classes.boot('java/lang/String') };
    const element = type.arguments?.[at] ?? { klass: object };
    if (element.klass === object) anyElements.add(element);
    return element;
  };
  for (const [place, name] of names.entries()) {
    // A shrunk library may lack some.
    const klass = classes.find(classes.bootLoader, `java/util/${name}`);
    if (klass?.isSubtypeOf(type.klass))
      return { klass, place, items, types: (names === MAPS ? [0, 1] : [0]).map(typeAt) };
  }
  return undefined;
}
