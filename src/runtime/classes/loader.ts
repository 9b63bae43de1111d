import type { Klass } from './klass.ts';

/** A name space of classes. */
export class Loader {
  /** The classes that this loader defined, or was asked for and got from another. */
  readonly classes = new Map<string, Klass>();
  /** The names of the classes that it is defining, to catch one that is its own supertype. */
  readonly defining = new Set<string>();
  /** The root cell of its `java.lang.ClassLoader`, or 0 if it has none. */
  objectCell = 0;

  constructor(
    /** As error messages give it, such as `'app'`. */
    public description: string,
    /** Finds or defines a class that is not in `classes`, and is not an array. May throw `Retry`. */
    public locate: (name: string) => Klass | undefined,
  ) {}
}
