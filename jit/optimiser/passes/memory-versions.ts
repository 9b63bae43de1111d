/** Tells whether memory can have changed between two loads, along a chain of blocks that no other path joins. */

import { Limits } from '../../policy/tuning.ts';
import { ANYWHERE, isVolatileLoad, type Location, written } from '../graph/effects.ts';
import type { Block, Node } from '../graph/ir.ts';

/** A list of writes, newest first. It ends with one that may have changed anything. */
interface Write {
  readonly location: Location;
  readonly earlier: Write | undefined;
}

export class MemoryVersions {
  private readonly ends: Write[] = [];
  private last: Write = { location: ANYWHERE, earlier: undefined };
  private index = 0;

  /** Blocks must come in order, each followed by its nodes. */
  enter({ index, predecessors, loop }: Block): void {
    this.ends[this.index] = this.last;
    this.index = index;
    const from = predecessors.length === 1 && loop?.head.index !== index ? predecessors[0].from : undefined;
    this.last = from ? this.ends[from.index] : { location: ANYWHERE, earlier: undefined };
  }

  pass(node: Node): void {
    const location = isVolatileLoad(node) ? ANYWHERE : written(node);
    if (location !== undefined) this.last = { location, earlier: location === ANYWHERE ? undefined : this.last };
  }

  /** Two loads of a location read the same memory if this is the same for both. */
  of(location: Location): object {
    let write = this.last;
    for (let left = Limits.FACTS; write.earlier && write.location !== location && left > 0; left--)
      write = write.earlier;
    return write;
  }
}
