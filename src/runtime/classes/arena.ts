import type { Klass } from './klass.ts';

/**
 * Classes that are unloaded together, and all that they own. Each loader that is written in Java has an arena, and so
 * has each hidden class that its loader does not keep. Any other class has none, and stays for good.
 */
export class Arena {
  /**
   * The cell of the object that stands for it: the loader, or the hidden class's mirror. Each instance of its classes
   * keeps that object alive. Until the cell is filled, the arena counts as reached.
   */
  keeperCell = 0;
  /** Array classes and the VM's own adapters included. */
  readonly classes: Klass[] = [];
  /** The arenas of the classes that its own classes name. */
  readonly needs = new Set<Arena>();
  /** Whether something that stays for good names one of its classes. */
  isPinned = false;
  isDead = false;

  readonly cells: number[] = [];
  /** The cells of its string constants. */
  readonly literals = new Map<string, number>();
  readonly callSites: number[] = [];
  /** Its blocks of metadata, and the part of the newest that is free. */
  readonly blocks: number[] = [];
  top = 0;
  end = 0;
  blockBytes = 0;
  /** The size of the files of its classes, but for the library's. */
  fileBytes = 0;
  /** What its compiled code is thought to take: see `Budget`. */
  codeWeight = 0;
  readonly releases: (() => void)[] = [];

  /** `release` takes what belongs to the arena out of a table that outlives it. It must not allocate. */
  onRelease(release: () => void): void {
    this.releases.push(release);
  }
}

/** Keeps a class loaded for as long as `holder` lives, or with none for good. */
export function keepLoaded({ arena }: Klass, holder: Arena | undefined): void {
  if (!arena || arena === holder) return;
  if (holder) holder.needs.add(arena);
  else arena.isPinned = true;
}
