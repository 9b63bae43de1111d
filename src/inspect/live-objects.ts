/**
 * Walks the objects that the roots reach, breadth first. It neither allocates nor moves anything in the heap, so it may
 * run wherever a collection may, and between threads' turns. What it gives is stale after the next allocation.
 */

import { ArrayLayout, ClassLayout, Header, NULL, type Ref, Region, Shape } from '../heap/layout.ts';
import { referentSlot } from '../heap/object-size.ts';
import { existingMirror, type HeapEnv, heldBy, keeperOf, listRoots, type Root } from './heap-roots.ts';

/** Visits each reference in an object that is not null, with its offset there. A referent comes last, as `isWeak`. */
export function forEachReference(
  i32: Int32Array,
  object: Ref,
  visit: (target: Ref, offset: number, isWeak: boolean) => void,
): void {
  const record = i32[(object + Header.CLASS) >> 2];
  const shape = i32[(record + ClassLayout.SHAPE) >> 2];
  const follow = (offset: number, isWeak: boolean): void => {
    const target = i32[(object + offset) >> 2] as Ref;
    if (target !== NULL) visit(target, offset, isWeak);
  };
  if (shape === Shape.REFERENCE_ARRAY) {
    const end = ArrayLayout.ELEMENTS + 4 * i32[(object + ArrayLayout.LENGTH) >> 2];
    for (let offset: number = ArrayLayout.ELEMENTS; offset < end; offset += 4) follow(offset, false);
  } else if (shape !== Shape.PRIMITIVE_ARRAY) {
    for (let at = i32[(record + ClassLayout.REFERENCE_OFFSETS) >> 2] >> 2; i32[at] !== 0; at++) follow(i32[at], false);
    if (shape !== Shape.INSTANCE) follow(referentSlot(i32, object) - object, true);
  }
}

/** Gives what an object keeps alive by no field of its own, if any classes can be unloaded. */
function impliedReferences(env: HeapEnv): ((object: Ref) => readonly Ref[]) | undefined {
  if (env.metadata.arenas.length === 0) return undefined;
  const implied = new Map<Ref, Ref[]>();
  for (const arena of env.metadata.arenas) {
    const keeper = keeperOf(env, arena);
    for (const klass of arena.classes) implied.set(existingMirror(env, klass), [keeper]);
    implied.set(keeper, heldBy(env, arena));
  }
  return (object) => [keeperOf(env, env.classes.of(object).arena), ...(implied.get(object) ?? [])];
}

function doubled(words: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * words.length);
  longer.set(words);
  return longer;
}

const FIRST_CAPACITY = 1024;

/** The objects are numbered in the order in which they were found. */
export class LiveObjects {
  readonly roots: readonly Root[];
  /** The objects from this number on are reached only through weak, soft or phantom references. */
  readonly strongCount: number;
  count = 0;
  private objects = new Int32Array(FIRST_CAPACITY);
  /** The number of the object by which each was found, or the complement of a root's. */
  private referrers = new Int32Array(FIRST_CAPACITY);
  /** A bit for each address at which an object may start. */
  private readonly marks: Uint8Array;

  constructor(env: HeapEnv) {
    const { i32 } = env.memory;
    this.marks = new Uint8Array(Math.ceil((i32.byteLength - Region.HEAP) / Header.ALIGNMENT / 8));
    this.roots = listRoots(env);
    for (const [index, { ref }] of this.roots.entries()) this.reach(ref, ~index);
    const referents: [referent: Ref, reference: number][] = [];
    const implied = impliedReferences(env);
    let next = 0;
    const trace = (): void => {
      const visit = (target: Ref, _offset: number, isWeak: boolean): void => {
        if (isWeak) referents.push([target, next]);
        else this.reach(target, next);
      };
      for (; next < this.count; next++) {
        forEachReference(i32, this.at(next), visit);
        if (implied) for (const target of implied(this.at(next))) if (target !== NULL) this.reach(target, next);
      }
    };
    trace();
    this.strongCount = this.count;
    for (const [referent, reference] of referents) {
      this.reach(referent, reference);
      trace();
    }
  }

  at(index: number): Ref {
    return this.objects[index] as Ref;
  }

  forEach(visit: (object: Ref, index: number) => void): void {
    for (let index = 0; index < this.count; index++) visit(this.at(index), index);
  }

  /** What comes before an object on a shortest path to it: the number of an object, or a root. */
  referrerOf(index: number): number | Root {
    const referrer = this.referrers[index];
    return referrer < 0 ? this.roots[~referrer] : referrer;
  }

  private reach(object: Ref, referrer: number): void {
    const bit = (object - Region.HEAP) / Header.ALIGNMENT;
    if (this.marks[bit >> 3] & (1 << (bit & 7))) return;
    this.marks[bit >> 3] |= 1 << (bit & 7);
    if (this.count === this.objects.length) {
      this.objects = doubled(this.objects);
      this.referrers = doubled(this.referrers);
    }
    this.objects[this.count] = object;
    this.referrers[this.count++] = referrer;
  }
}
