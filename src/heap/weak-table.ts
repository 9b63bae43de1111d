import { type Forward, NULL, type Ref } from './layout.ts';

/** The words of an entry. OLDER is where the next entry with the same bucket ends, or 0. */
const Entry = { REF: 0, HASH: 1, OLDER: 2, WORDS: 3 } as const;
const FIRST_BUCKETS = 64;

/**
 * A hash table of objects that it does not keep alive. Entries lie in the order in which they came, and a bucket lists
 * its newest first. So a young collection takes only the recent entries off, and puts back those that survive.
 */
export class WeakTable {
  private entries = new Int32Array(0);
  private end = 0;
  /** The entries before this hold objects that no young collection moves. */
  private oldEnd = 0;
  private buckets = new Int32Array(FIRST_BUCKETS);

  get size(): number {
    return this.end / Entry.WORDS;
  }

  add(ref: Ref, hash: number): void {
    if (this.end === this.entries.length) {
      const entries = new Int32Array(2 * this.end + Entry.WORDS);
      entries.set(this.entries);
      this.entries = entries;
    }
    if (this.size === this.buckets.length) {
      this.buckets = new Int32Array(2 * this.buckets.length);
      for (let at = 0; at < this.end; at += Entry.WORDS) this.link(at);
    }
    this.append(ref, hash);
  }

  find(hash: number, matches: (ref: Ref) => boolean): Ref {
    const { entries, buckets } = this;
    for (let end = buckets[hash & (buckets.length - 1)]; end !== 0; ) {
      const at = end - Entry.WORDS;
      if (entries[at + Entry.HASH] === hash && matches(entries[at + Entry.REF] as Ref)) {
        return entries[at + Entry.REF] as Ref;
      }
      end = entries[at + Entry.OLDER];
    }
    return NULL;
  }

  list(): [ref: Ref, hash: number][] {
    const word = (index: number, offset: number): number => this.entries[index * Entry.WORDS + offset];
    return Array.from({ length: this.size }, (_, index) => [word(index, Entry.REF) as Ref, word(index, Entry.HASH)]);
  }

  /** Replaces each object by its `fate`, and drops it if that is null. With `oldBase`, only those below it. */
  sweep(fate: Forward, oldBase?: number): void {
    const { entries, buckets, end } = this;
    const start = oldBase === undefined ? 0 : this.oldEnd;
    for (let at = end - Entry.WORDS; at >= start; at -= Entry.WORDS) {
      buckets[entries[at + Entry.HASH] & (buckets.length - 1)] = entries[at + Entry.OLDER];
    }
    this.end = start;
    this.oldEnd = start;
    for (let at = start; at < end; at += Entry.WORDS) {
      const before = entries[at + Entry.REF] as Ref;
      const ref = oldBase !== undefined && before >= oldBase ? before : fate(before);
      if (ref === NULL) continue;
      if (this.oldEnd === this.end && ref >= (oldBase ?? 0)) this.oldEnd += Entry.WORDS;
      this.append(ref, entries[at + Entry.HASH]);
    }
  }

  private append(ref: Ref, hash: number): void {
    this.entries[this.end + Entry.REF] = ref;
    this.entries[this.end + Entry.HASH] = hash;
    this.link(this.end);
    this.end += Entry.WORDS;
  }

  private link(at: number): void {
    const { entries, buckets } = this;
    const bucket = entries[at + Entry.HASH] & (buckets.length - 1);
    entries[at + Entry.OLDER] = buckets[bucket];
    buckets[bucket] = at + Entry.WORDS;
  }
}
