/** Puts a snapshot into a VM that has run nothing yet. */

import { NULL, type Ref, Region } from '../../heap/layout.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Change } from './baseline.ts';
import { type Header, splitSections } from './format.ts';
import { GraphReader } from './graph-reader.ts';
import { partsOf, type SavedTypes, savedTypes } from './saved-types.ts';

/** The root of a snapshot's graph. */
export interface Saved {
  readonly changes: readonly Change[];
  readonly payload: object | undefined;
}

/** Call it from the main thread's first task. Undefined, with nothing changed, if the heap is too small. */
export function restoreSnapshot(
  runtime: Runtime,
  bytes: Uint8Array,
  outside?: Uint8Array,
  types?: SavedTypes,
): Saved | undefined {
  const { memory, heap, scheduler, library } = runtime;
  const { u8, i32 } = memory;
  const sections = splitSections(bytes);
  const base = heap.allocate(sections.heap.length);
  if (base === NULL) return undefined;
  const header: Header = JSON.parse(new TextDecoder().decode(sections.header));
  u8.set(sections.heap, base);
  u8.set(sections.roots, Region.ROOTS);
  u8.set(sections.metadata, Region.METADATA);

  const shift = base - 1;
  const { references } = header;
  for (let index = 0, word = base >> 2; index < references.length; index++) {
    word += references[index];
    i32[word] += shift;
  }
  for (let cell = Region.ROOTS >> 2, end = cell + sections.roots.length / 4; cell < end; cell++) {
    if (i32[cell] !== 0) i32[cell] += shift;
  }
  header.threads.forEach(({ object, priority, isDaemon }, index) => {
    const thread = index === 0 ? scheduler.current : scheduler.spawn(library.saving.runThread());
    thread.priority = priority;
    thread.isDaemon = isDaemon;
    scheduler.setObject(thread, (object + shift) as Ref);
  });

  const reader = new GraphReader(header, sections, { ...savedTypes(runtime), ...types }, partsOf(runtime), outside);
  const saved = reader.record(0) as Saved;
  for (const [owner, key, value] of saved.changes) (owner as Record<string, unknown>)[key] = value;
  return saved;
}
