/**
 * Hands out the memory outside the heap that classes need: records, code, and the cells that hold objects. What has an
 * `owner` comes back when that arena is released. The rest lives as long as the VM.
 *
 *     ROOTS        rootsEnd   weakCellsStart     METADATA      top         ARENAS             NATIVE
 *     | root cells -->|          |<-- weak cells | lasting  -->|           | arenas' blocks   |
 *
 * A weak cell is no root of a full collection. An arena's cells are weak cells that are followed once it is reached.
 */

import { storeReference } from '../heap/card-table.ts';
import { CallSite, type Extent, HashState, NULL, type Ref, Region } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import { NativeAllocator } from '../heap/native-allocator.ts';
import { Arena } from './classes/arena.ts';
import { JavaError } from './errors.ts';

/** Many arenas hold one small class. A block is as large as those before it together, within these bounds. */
const MIN_BLOCK_BYTES = 512;
const MAX_BLOCK_BYTES = 16 * 1024;
/** Lasting call sites lie together in runs of this size, so that they can be found with no list of each. */
const SITE_RUN_BYTES = 16 * CallSite.SIZE;
/** As the collectors' stress does, this makes any address that is read from freed memory trap. */
const POISON = 0xde;

const full = (): JavaError => new JavaError('OutOfMemoryError', 'Metaspace');

export class Metadata {
  top: number;
  rootsEnd: number = Region.ROOTS;
  weakCellsStart: number = Region.METADATA;
  /** Those that have not been released, oldest first. */
  arenas: Arena[] = [];
  /** The sum of their blocks. */
  arenaBytes = 0;
  private readonly freeCells: number[] = [];
  private readonly freeWeakCells: number[] = [];
  private readonly watchedCells = new Map<number, () => void>();
  private blocks: NativeAllocator | undefined = undefined;
  private readonly siteRuns: number[] = [];
  private nextSite = 0;
  private sitesEnd = 0;

  constructor(
    private readonly memory: Memory,
    /** If not, there are no arenas and no weak cells. */
    private readonly unloads: boolean,
    private readonly lasting: Extent = [Region.METADATA + HashState.BYTES, Region.ARENAS],
  ) {
    [this.top] = lasting;
  }

  get usedBytes(): number {
    const cellBytes = this.cellBytes - 4 * (this.freeCells.length + this.freeWeakCells.length);
    return this.top - this.lasting[0] + this.arenaBytes + cellBytes;
  }

  /** The share that is taken of whichever region is fullest. */
  get fullness(): number {
    return Math.max(
      (this.top - this.lasting[0]) / (this.lasting[1] - this.lasting[0]),
      this.arenaBytes / (Region.NATIVE - Region.ARENAS),
      (this.cellBytes - 4 * this.freeWeakCells.length) / (Region.METADATA - Region.ROOTS),
    );
  }

  /** Undefined in a VM that unloads nothing. */
  newArena(): Arena | undefined {
    if (!this.unloads) return undefined;
    const arena = new Arena();
    this.arenas.push(arena);
    return arena;
  }

  /** Zeroed bytes, aligned to 8. */
  allocate(bytes: number, owner?: Arena): number {
    const size = (bytes + 7) & ~7;
    if (owner) return this.allocateIn(owner, size);
    const address = this.top;
    if (address + size > this.lasting[1]) throw full();
    this.top += size;
    return address;
  }

  /** A zeroed `CallSite`. Any that may note a receiver must come from here, since that class may be unloaded. */
  newCallSite(owner: Arena | undefined): number {
    if (owner) return owner.callSites[owner.callSites.push(this.allocateIn(owner, CallSite.SIZE)) - 1];
    if (this.nextSite === this.sitesEnd) {
      this.nextSite = this.allocate(SITE_RUN_BYTES);
      this.sitesEnd = this.nextSite + SITE_RUN_BYTES;
      this.siteRuns.push(this.nextSite);
    }
    this.nextSite += CallSite.SIZE;
    return this.nextSite - CallSite.SIZE;
  }

  /** Some may be all zeros still. */
  forEachCallSite(visit: (site: number) => void): void {
    for (const run of this.siteRuns)
      for (let site = run; site < run + SITE_RUN_BYTES; site += CallSite.SIZE) visit(site);
    for (const { callSites } of this.arenas) for (const site of callSites) visit(site);
  }

  /** The address of a cell that the collector updates, and whose object lives as long as `owner`. */
  newCell(ref = NULL, owner?: Arena): number {
    if (owner) return owner.cells[owner.cells.push(this.newWeakCell(ref)) - 1];
    let cell = this.freeCells.pop();
    if (cell === undefined) {
      if (this.rootsEnd === this.weakCellsStart) throw full();
      cell = this.rootsEnd;
      this.rootsEnd += 4;
    }
    this.writeCell(cell, ref);
    return cell;
  }

  /** A cell that becomes null when nothing else reaches its object. With `cleared`, that is then called, and it is freed. */
  newWeakCell(ref: Ref, cleared?: () => void): number {
    if (!this.unloads) return this.newCell(ref);
    let cell = this.freeWeakCells.pop();
    if (cell === undefined) {
      if (this.rootsEnd === this.weakCellsStart) throw full();
      this.weakCellsStart -= 4;
      cell = this.weakCellsStart;
    }
    this.writeCell(cell, ref);
    if (cleared) this.watchedCells.set(cell, cleared);
    return cell;
  }

  isWeak(cell: number): boolean {
    return cell >= this.weakCellsStart;
  }

  readCell(cell: number): Ref {
    return this.memory.i32[cell >> 2] as Ref;
  }

  writeCell(cell: number, ref: Ref): void {
    storeReference(this.memory, cell, ref);
  }

  freeCell(cell: number): void {
    this.memory.i32[cell >> 2] = 0;
    (this.isWeak(cell) ? this.freeWeakCells : this.freeCells).push(cell);
  }

  /** Frees the arenas that are dead, and the watched cells that are null. */
  releaseDead(poisons: boolean): void {
    for (const arena of this.arenas) if (arena.isDead) this.release(arena, poisons);
    this.arenas = this.arenas.filter(({ isDead }) => !isDead);
    for (const [cell, cleared] of this.watchedCells) {
      if (this.readCell(cell) !== NULL) continue;
      cleared();
      this.watchedCells.delete(cell);
      this.freeCell(cell);
    }
  }

  private get cellBytes(): number {
    return this.rootsEnd - Region.ROOTS + Region.METADATA - this.weakCellsStart;
  }

  private allocateIn(arena: Arena, bytes: number): number {
    if (arena.isDead) throw new Error('memory was asked for a class that has been unloaded');
    if (arena.top + bytes > arena.end) {
      const size = Math.min(Math.max(arena.blockBytes, MIN_BLOCK_BYTES), MAX_BLOCK_BYTES);
      // A large piece gets a block to itself, and the rest of the newest stays in use.
      if (2 * bytes > size) return this.newBlock(arena, bytes);
      arena.top = this.newBlock(arena, size);
      arena.end = arena.top + size;
    }
    arena.top += bytes;
    return arena.top - bytes;
  }

  private newBlock(arena: Arena, bytes: number): number {
    this.blocks ??= new NativeAllocator(Region.ARENAS, Region.NATIVE);
    const block = this.blocks.allocate(bytes);
    if (block === 0) throw full();
    const size = this.blocks.sizeOf(block);
    this.memory.u8.fill(0, block, block + size);
    arena.blocks.push(block);
    arena.blockBytes += size;
    this.arenaBytes += size;
    return block;
  }

  private release(arena: Arena, poisons: boolean): void {
    const blocks = this.blocks as NativeAllocator;
    for (const release of arena.releases) release();
    for (const cell of arena.cells) this.freeCell(cell);
    for (const block of arena.blocks) {
      if (poisons) this.memory.u8.fill(POISON, block, block + blocks.sizeOf(block));
      blocks.free(block);
    }
    this.arenaBytes -= arena.blockBytes;
    // A stale entry of some cache may still hold one of its classes, and should not hold all the others by that.
    arena.needs.clear();
    arena.classes.length = arena.releases.length = 0;
  }
}
