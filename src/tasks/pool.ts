/**
 * The memory that all the tasks' objects lie in. Each task holds one stretch of it, and the stretches keep their order.
 * One that must grow past its neighbour has the others moved, so all that is free can go to any task in one piece.
 *
 *     start                                                     start + bytes
 *     | task 1: objects, room |    | task 2: objects, room |    | task 3 |   |
 */

/** Stretches start and end at multiples of this, so that no two share a word of the collector's marks. */
export const GRANULE_BYTES = 256;
/** A task is given this share more than it asks for, so that it need not ask for each object. */
const SPARE_SHARE = 1 / 32;
const MOST_SPARE_BYTES = 64 * 1024;

export interface Holder {
  readonly start: number;
  /** Collects the task's garbage, whether or not the task is running. */
  giveBack(clearsSoft: boolean): void;
  moveTo(start: number): void;
}

const roundUp = (bytes: number): number => Math.ceil(bytes / GRANULE_BYTES) * GRANULE_BYTES;
const roundDown = (bytes: number): number => Math.floor(bytes / GRANULE_BYTES) * GRANULE_BYTES;

export class Pool {
  /** In the order of their addresses. */
  private readonly held = new Map<Holder, number>();

  /** `changed` hears what a task holds, whenever that changes. */
  constructor(
    readonly start: number,
    readonly bytes: number,
    private readonly changed: (holder: Holder, bytes: number) => void,
  ) {}

  get freeBytes(): number {
    let free = this.bytes;
    for (const bytes of this.held.values()) free -= bytes;
    return free;
  }

  /** Where one of `count` tasks starts. They must join in that order. */
  firstPlace(index: number, count: number): number {
    return this.start + index * roundDown(this.bytes / count);
  }

  join(holder: Holder): void {
    this.held.set(holder, 0);
  }

  leave(holder: Holder): void {
    this.held.delete(holder);
    this.changed(holder, 0);
  }

  heldBy(holder: Holder): number {
    return this.held.get(holder) ?? 0;
  }

  /** Takes back all that the task's objects do not fill. */
  trim(holder: Holder, usedBytes: number): void {
    this.set(holder, roundUp(usedBytes));
  }

  /** Lets the task hold at least so many bytes, and at most `limit`, if that many are free. Any task's objects may move. */
  grant(holder: Holder, wanted: number, limit: number): boolean {
    const available = this.freeBytes + this.heldBy(holder);
    if (wanted > available) return false;
    const generous = Math.min(wanted + Math.min(wanted * SPARE_SHARE, MOST_SPARE_BYTES), limit, available);
    const holders = [...this.held.keys()];
    const room = (holders[holders.indexOf(holder) + 1]?.start ?? this.start + this.bytes) - holder.start;
    const bytes = roundUp(room < wanted ? generous : Math.min(generous, room));
    if (room < wanted) this.rearrange(holder, bytes);
    this.set(holder, bytes);
    return true;
  }

  /** Has the other tasks collect, the largest first, until this one could hold so many bytes. */
  reclaimFor(holder: Holder, wanted: number, clearsSoft: boolean): void {
    for (const [other] of [...this.held].sort(([, a], [, b]) => b - a)) {
      if (other !== holder && wanted > this.freeBytes + this.heldBy(holder)) other.giveBack(clearsSoft);
    }
  }

  private set(holder: Holder, bytes: number): void {
    if (bytes === this.held.get(holder)) return;
    this.held.set(holder, bytes);
    this.changed(holder, bytes);
  }

  /** The task that is growing gets half of what is free behind it, and all share the rest. */
  private rearrange(growing: Holder, bytes: number): void {
    const free = this.freeBytes + this.heldBy(growing) - bytes;
    const gap = roundDown(free / 2 / this.held.size);
    let start = this.start;
    const moves = [...this.held].map(([holder, held]) => {
      const move = { holder, start };
      start += gap + (holder === growing ? bytes + free - gap * this.held.size : held);
      return move;
    });
    // In these orders, none lands on one that has yet to move.
    for (const { holder, start } of moves) if (start < holder.start) holder.moveTo(start);
    for (const { holder, start } of moves.reverse()) if (start > holder.start) holder.moveTo(start);
  }
}
