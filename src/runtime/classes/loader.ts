import { JavaError } from '../java-error.ts';
import { type Arena, keepLoaded } from './arena.ts';
import type { Klass } from './klass.ts';

/** A name space of classes. */
export class Loader {
  /** The classes that this loader defined, or was asked for and got from another. */
  readonly classes = new Map<string, Klass>();
  /** The names of the classes that it is defining, to catch one that is its own supertype. */
  readonly defining = new Set<string>();
  /** The root cell of its `java.lang.ClassLoader`, or 0 if it has none. */
  objectCell = 0;
  /** Whether it is written in Java, and so may give a name to another class than its parent does. */
  isUserDefined = false;
  /** Undefined if it stays for good. */
  arena: Arena | undefined;
  /** By a class's name, the loaders that must agree on it (JVMS 5.3.4). They all share the set. */
  private readonly constraints = new Map<string, Set<Loader>>();

  constructor(
    /** As error messages give it, such as `'app'`. */
    public description: string,
    /** Finds or defines a class that is not in `classes`, and is not an array. May throw `Retry`. */
    public locate: (name: string) => Klass | undefined,
  ) {}

  /** Records it as an initiating loader of a class. */
  record(name: string, klass: Klass): void {
    this.classes.set(name, klass);
    keepLoaded(klass, this.arena);
  }

  /** Releases the other loaders from what they have promised this one, which is being unloaded. */
  leaveConstraints(): void {
    for (const [name, loaders] of this.constraints) {
      loaders.delete(this);
      if (loaders.size === 1) for (const { constraints } of loaders) constraints.delete(name);
    }
  }

  /** Throws if this loader has promised to give the name to another class. */
  checkConstraints(klass: Klass): void {
    const { name } = klass;
    for (const { classes, description } of this.constraints.get(name) ?? []) {
      if ((classes.get(name) ?? klass) === klass) continue;
      throw new JavaError(
        'LinkageError',
        `loader constraint violation: loader ${this.description} wants to load class ${klass.javaName}. A different class ` +
          `with the same name was previously loaded by ${description}.`,
      );
    }
  }

  /** Makes two loaders promise to agree on a name. False if it is too late for that. */
  agreeWith(other: Loader, name: string): boolean {
    if (this.classes.has(name) && this.classes.get(name) === other.classes.get(name)) return true;
    const [ours, theirs] = [this, other].map((loader) => loader.constraints.get(name) ?? new Set([loader]));
    if (ours === theirs) return true;
    const all = new Set([...ours, ...theirs]);
    if (new Set([...all].flatMap(({ classes }) => classes.get(name) ?? [])).size > 1) return false;
    for (const { constraints } of all) constraints.set(name, all);
    return true;
  }
}
