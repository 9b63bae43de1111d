import type { Forward, Ref } from './layout.ts';

/** What a full collection offers while it marks. */
export interface Marks {
  /** Marks an object, or null, with all that it reaches. */
  readonly reach: Forward;
  isMarked(object: Ref): number;
}

/**
 * The roots that count only while their class is alive: the weak cells, from `start` up to `Region.METADATA`. A young
 * collection takes them for roots like any other. A full one leaves them to these calls, if there are any.
 */
export interface ClassRoots {
  start(): number;
  /** Marks what the classes hold that are alive whatever the heap says, such as those with a frame on a stack. */
  begin(marks: Marks): void;
  /** Marks what the classes hold that marked objects keep alive, until there are no more. It may be called again. */
  complete(marks: Marks): void;
  /** Clears the cells whose objects are not marked. */
  sweep(marks: Marks): void;
}
