/**
 * Says when classes have taken so much memory that a collection is due, or that no more may be defined. A throw-away
 * loader takes little of the Java heap, so that alone would not collect in time.
 */

import type { Host } from '../../host/host.ts';
import type { VmOptions } from '../../options/options.ts';
import type { Metadata } from '../metadata.ts';

const MIB = 1024 * 1024;

/**
 * Most of a class lies in the host's own heap, whose running out cannot be caught, and whose live size cannot be asked.
 * So it is estimated, as a weight: this many bytes for an arena, a class, and a byte of a class file or of metadata.
 */
const Weight = { ARENA: 2048, CLASS: 3072, FILE_BYTE: 4, METADATA_BYTE: 12 } as const;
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
  private dueAt = MIN_ALLOWANCE;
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
    const weight = this.weigh(this.classes, this.fileBytes + fileBytes, metadata.usedBytes);
    if (weight <= LEAST_HOST_BYTES * HOST_SHARE) return true;
    this.#hostBytes ??= host.heapLimit?.() ?? USUAL_HOST_BYTES;
    return weight <= this.#hostBytes * HOST_SHARE;
  }

  /** Negative numbers give back. */
  charge(classes: number, fileBytes: number, isInArena: boolean): void {
    this.classes += classes;
    this.fileBytes += fileBytes;
    if (!isInArena) return;
    this.arenaClasses += classes;
    this.arenaFileBytes += fileBytes;
  }

  /** A collection takes time in proportion to what is alive, so that much may come before the next. */
  collected(liveHeapBytes: number): void {
    const weight = this.arenaWeight;
    this.dueAt = weight + Math.max(MIN_ALLOWANCE, weight, liveHeapBytes);
  }

  private get arenaWeight(): number {
    return this.weigh(this.arenaClasses, this.arenaFileBytes, this.runtime.metadata.arenaBytes);
  }

  private weigh(classes: number, fileBytes: number, metadataBytes: number): number {
    const objects = this.runtime.metadata.arenas.length * Weight.ARENA + classes * Weight.CLASS;
    return objects + fileBytes * Weight.FILE_BYTE + metadataBytes * Weight.METADATA_BYTE;
  }
}
