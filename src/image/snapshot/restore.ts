/** Puts a snapshot into a VM that has run nothing yet. */

import { markCards } from '../../heap/card-table.ts';
import { NULL, type Ref, Region } from '../../heap/layout.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Change } from './baseline.ts';
import { expireCountdowns } from './countdowns.ts';
import { type Header, splitSections, wordsOf } from './format.ts';
import { GraphReader } from './graph-reader.ts';
import { partsOf, type SavedTypes, savedTypes } from './saved-types.ts';

/** The root of a snapshot's graph. */
export interface Saved {
  readonly changes: readonly Change[];
  readonly payload: object | undefined;
}

interface Manner {
  readonly outside: Uint8Array | undefined;
  readonly types: SavedTypes | undefined;
  /** The runtime is to hear of the first call of each method, and the first trip of each loop. */
  readonly countsClosely: boolean;
}

/** Call it from the main thread's first task. Undefined, with nothing changed, if the heap is too small. */
export function restoreSnapshot(
  runtime: Runtime,
  bytes: Uint8Array,
  { outside, types, countsClosely }: Manner,
): Saved | undefined {
  const { memory, heap, scheduler, library, weakRoots } = runtime;
  const { u8, i32 } = memory;
  const sections = splitSections(bytes);
  const base = heap.allocate(sections.heap.length);
  if (base === NULL) return undefined;
  const header: Header = JSON.parse(new TextDecoder().decode(sections.header));
  u8.set(sections.heap, base);
  u8.set(sections.roots, Region.ROOTS);
  u8.set(sections.metadata, Region.METADATA);

  const shift = base - 1;
  const references = wordsOf(sections.references);
  const objects = i32.subarray(base >> 2);
  for (let index = references.length - 1; index >= 0; index--) objects[references[index]] += shift;
  for (let cell = Region.ROOTS >> 2, end = cell + sections.roots.length / 4; cell < end; cell++) {
    if (i32[cell] !== 0) i32[cell] += shift;
  }
  markCards(memory, Region.ROOTS, Region.ROOTS + sections.roots.length);
  for (const [string, hash] of header.interned) weakRoots.interned.add((string + shift) as Ref, hash);
  for (const object of header.finalisable) weakRoots.finalisable.add((object + shift) as Ref, 0);
  header.threads.forEach(({ object, priority, isDaemon }, index) => {
    const thread = index === 0 ? scheduler.current : scheduler.spawn(library.saving.runThread());
    thread.priority = priority;
    thread.isDaemon = isDaemon;
    scheduler.setObject(thread, (object + shift) as Ref);
  });

  let allTypes = { ...savedTypes(runtime), ...types };
  if (countsClosely) allTypes = expireCountdowns(runtime, sections.countdowns, allTypes);
  const reader = new GraphReader(header, sections, allTypes, partsOf(runtime), outside);
  const saved = reader.record(0) as Saved;
  for (const [owner, key, value] of saved.changes) (owner as Record<string, unknown>)[key] = value;
  runtime.classes.saved = runtime.classes.defined;
  return saved;
}
