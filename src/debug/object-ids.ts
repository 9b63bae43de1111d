/** The ids by which a debugger knows objects. An id follows its object's moves, and as a rule does not keep it alive. */

import { type Forward, NULL, type Ref } from '../heap/layout.ts';
import type { ToolReferences } from '../heap/weak-roots.ts';
import { ErrorCode, present } from './wire/errors.ts';

interface Entry {
  readonly id: number;
  ref: Ref;
  /** How often the id has been sent, less what the debugger has given back. */
  uses: number;
  isPinned: boolean;
}

export class ObjectIds implements ToolReferences {
  private readonly entries = new Map<number, Entry>();
  /** Made again after a collection has moved any. */
  private byRef: Map<Ref, Entry> | undefined;
  /** What was made for the debugger, which has had no chance to store it or pin it. */
  private readonly fresh = new Set<Entry>();
  private lastId = 0;

  /** While `keepsAll` gives true, no object that has an id is collected. */
  constructor(private readonly keepsAll: () => boolean) {}

  /** Counts as a use. */
  idOf(ref: Ref): number {
    if (ref === NULL) return 0;
    const entry = this.entryOf(ref);
    entry.uses++;
    return entry.id;
  }

  /** Undefined if the id is unknown, or its object has been collected. */
  find(id: number): Ref | undefined {
    return id === 0 ? NULL : this.entries.get(id)?.ref;
  }

  pin(id: number, isPinned: boolean): void {
    present(this.entries.get(id), ErrorCode.INVALID_OBJECT).isPinned = isPinned;
  }

  /** Keeps an object until `dropFresh`. */
  keepFresh(ref: Ref): Ref {
    if (ref !== NULL) this.fresh.add(this.entryOf(ref));
    return ref;
  }

  dropFresh(): void {
    this.fresh.clear();
  }

  dispose(id: number, uses: number): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    entry.uses -= uses;
    if (entry.uses > 0) return;
    this.entries.delete(id);
    this.byRef?.delete(entry.ref);
  }

  clear(): void {
    this.entries.clear();
    this.fresh.clear();
    this.byRef = undefined;
  }

  updateStrong(forward: Forward): void {
    for (const entry of this.entries.values()) if (this.isStrong(entry)) this.move(entry, forward(entry.ref));
  }

  sweep(fate: Forward, oldBase = Number.POSITIVE_INFINITY): void {
    for (const entry of this.entries.values()) {
      if (entry.ref < oldBase && !this.isStrong(entry)) this.move(entry, fate(entry.ref));
    }
  }

  private isStrong(entry: Entry): boolean {
    return entry.isPinned || this.fresh.has(entry) || this.keepsAll();
  }

  private move(entry: Entry, ref: Ref): void {
    if (ref === entry.ref) return;
    entry.ref = ref;
    this.byRef = undefined;
    if (ref === NULL) this.entries.delete(entry.id);
  }

  private entryOf(ref: Ref): Entry {
    this.byRef ??= new Map(Array.from(this.entries.values(), (entry) => [entry.ref, entry]));
    let entry = this.byRef.get(ref);
    if (!entry) {
      entry = { id: ++this.lastId, ref, uses: 0, isPinned: false };
      this.entries.set(entry.id, entry);
      this.byRef.set(ref, entry);
    }
    return entry;
  }
}
