/**
 * Says when classes have taken so much memory that a collection is due, or that no more may be defined. A throw-away
 * loader takes little of the Java heap, so that alone would not collect in time.
 */

import type { Host } from '../../host/host.ts';
import type { VmOptions } from '../../options/options.ts';
import type { Arena } from '../classes/arena.ts';
import type { Klass } from '../classes/klass.ts';
import type { Metadata } from '../metadata.ts';

const MIB = 1024 * 1024;

/**
 * Most of a class lies in the host's own heap, whose running out cannot be caught, and whose live size cannot be asked.
 * So it is estimated, as a weight: this many bytes for an arena, a class, and a byte of a class file or of metadata.
 */
const Weight = { ARENA: 3072, CLASS: 3072, FILE_BYTE: 5, METADATA_BYTE: 4 } as const;
/** Compiled code brings a collection nearer too. It has a limit of its own, and lies outside the host's heap. */
const CodeWeight = { UNIT: 24 * 1024, BYTE: 8 } as const;
/** The share of the host's heap that the weight may reach. The rest is for the JIT, garbage and the estimate's error. */
const HOST_SHARE = 1 / 2;
/** What a host that does not tell is taken to allow. */
const USUAL_HOST_BYTES = 2048 * MIB;
/** No host has less, so a program that stays below it never asks. */
const LEAST_HOST_BYTES = 32 * MIB;
/** No class is defined once a region is this full. The rest is for the code of those that have been. */
const MAX_FULLNESS = 3 / 4;
/** The least weight that arenas may gain between two collections. */
const MIN_ALLOWANCE = 6 * MIB;
/** The least weight that is unloaded before the host is told of it. */
const MIN_GARBAGE = 10 * MIB;

function weigh(arenas: number, classes: number, fileBytes: number, metadataBytes: number): number {
  const objects = arenas * Weight.ARENA + classes * Weight.CLASS;
  return objects + fileBytes * Weight.FILE_BYTE + metadataBytes * Weight.METADATA_BYTE;
}

export interface BudgetParts {
  readonly options: VmOptions;
  readonly host: Host;
  readonly metadata: Metadata;
}

export class Budget {
  /** The size of the files of the loaded classes, but for the library's. */
  private fileBytes = 0;
  private classes = 0;
  /** The part of those two that is in arenas. */
  private arenaFileBytes = 0;
  private arenaClasses = 0;
  private codeWeight = 0;
  private dueAt = MIN_ALLOWANCE;
  /** The weight that has been unloaded since the host was last told. */
  private garbage = 0;
  /** Hidden from snapshots. */
  #hostBytes: number | undefined;

  constructor(private readonly runtime: BudgetParts) {}

  /** What `-XX:MaxMetaspaceSize` limits. */
  get usedBytes(): number {
    return this.runtime.metadata.usedBytes + this.fileBytes;
  }

  get isDue(): boolean {
    return this.arenaWeight > this.dueAt;
  }

  /** Whether there is room for one more class, with a file of this size. */
  fits(fileBytes: number): boolean {
    const { options, metadata, host } = this.runtime;
    if (metadata.fullness > MAX_FULLNESS) return false;
    if (options.metaspaceBytes !== undefined && this.usedBytes + fileBytes > options.metaspaceBytes) return false;
    const weight = this.weight + weigh(0, 1, fileBytes, 0);
    if (weight <= LEAST_HOST_BYTES * HOST_SHARE) return true;
    this.#hostBytes ??= host.heapLimit?.() ?? USUAL_HOST_BYTES;
    return weight <= this.#hostBytes * HOST_SHARE;
  }

  /** Counts a class that has been defined. */
  charge({ arena }: Klass, fileBytes: number): void {
    this.classes++;
    this.fileBytes += fileBytes;
    if (!arena) return;
    this.arenaClasses++;
    this.arenaFileBytes += fileBytes;
    arena.fileBytes += fileBytes;
  }

  /** Counts a method of the arena's that has been compiled to so many bytes. */
  chargeCode(arena: Arena, bytes: number): void {
    const weight = CodeWeight.UNIT + bytes * CodeWeight.BYTE;
    arena.codeWeight += weight;
    this.codeWeight += weight;
  }

  /** Call it before the arena is released. */
  refund({ classes, fileBytes, blockBytes, codeWeight }: Arena): void {
    const count = classes.filter(({ file }) => file).length;
    this.classes -= count;
    this.arenaClasses -= count;
    this.fileBytes -= fileBytes;
    this.arenaFileBytes -= fileBytes;
    this.codeWeight -= codeWeight;
    this.garbage += weigh(1, count, fileBytes, blockBytes) + codeWeight;
  }

  /** A collection takes time in proportion to what is alive, so that much may come before the next. So it is for the host's. */
  collected(liveHeapBytes: number): void {
    const weight = this.arenaWeight;
    this.dueAt = weight + Math.max(MIN_ALLOWANCE, weight, liveHeapBytes);
    if (this.garbage < Math.max(MIN_GARBAGE, this.weight)) return;
    this.garbage = 0;
    this.runtime.host.hintGarbage?.();
  }

  private get weight(): number {
    const { metadata } = this.runtime;
    return weigh(metadata.arenas.length, this.classes, this.fileBytes, metadata.usedBytes);
  }

  private get arenaWeight(): number {
    const { metadata } = this.runtime;
    return weigh(metadata.arenas.length, this.arenaClasses, this.arenaFileBytes, metadata.arenaBytes) + this.codeWeight;
  }
}
