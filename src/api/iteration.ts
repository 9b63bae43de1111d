/** `for await` over a handle. */

import { InputError } from '../host/input-error.ts';
import type { JavaObject, JavaValue } from './types.ts';

/** Gives the elements that the two methods of an iterator or an enumeration lead to. */
async function* follow(cursor: JavaObject, hasNext = 'hasNext()', next = 'next()'): AsyncGenerator<JavaValue> {
  while (await cursor.call<boolean>(hasNext)) yield await cursor.call(next);
}

/** Disposes of the handle that a call gives, once `use` is done with it. */
async function* lend<Item>(
  result: Promise<JavaObject>,
  use: (handle: JavaObject) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const handle = await result;
  try {
    yield* use(handle);
  } finally {
    handle.dispose();
  }
}

const elements = (iterable: JavaObject): AsyncGenerator<JavaValue> => lend(iterable.call('iterator()'), follow);

async function* pairs(entries: JavaObject): AsyncGenerator<JavaValue> {
  for await (const entry of elements(entries) as AsyncGenerator<JavaObject>) {
    const pair = [await entry.call('getKey()'), await entry.call('getValue()')];
    entry.dispose();
    yield pair;
  }
}

/** The first interface that the object has decides. */
const WAYS: Readonly<Record<string, (handle: JavaObject) => AsyncGenerator<JavaValue>>> = {
  'java/lang/Iterable': elements,
  'java/util/Map': (map) => lend(map.call('entrySet()'), pairs),
  'java/util/Iterator': (iterator) => follow(iterator),
  'java/util/Enumeration': (enumeration) => follow(enumeration, 'hasMoreElements()', 'nextElement()'),
  'java/util/stream/BaseStream': elements,
};

/** `has` says whether the object implements the interface with an internal name. */
export async function* iterate(handle: JavaObject, has: (name: string) => boolean): AsyncGenerator<JavaValue> {
  const way = Object.keys(WAYS).find(has);
  if (!way) throw new InputError(`A ${handle.className} is no Iterable, Map, Iterator, Enumeration or stream.`);
  yield* WAYS[way](handle);
}
