import { storeReference } from '../heap/card-table.ts';
import { HashState, type Ref, Region } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import { JavaError } from './errors.ts';

/** Hands out the memory that lives as long as the VM: records, code, and the cells that keep objects alive. */
export class Metadata {
  top: number = Region.METADATA + HashState.BYTES;
  rootsEnd: number = Region.ROOTS;
  private readonly freeCells: number[] = [];

  constructor(private readonly memory: Memory) {}

  /** Zeroed bytes, aligned to 8. */
  allocate(bytes: number): number {
    const address = this.top;
    const end = address + ((bytes + 7) & ~7);
    if (end > Region.NATIVE) throw new JavaError('OutOfMemoryError', 'Metaspace');
    this.top = end;
    return address;
  }

  /** The address of a cell that the collector updates. */
  newCell(ref = 0 as Ref): number {
    let cell = this.freeCells.pop();
    if (cell === undefined) {
      if (this.rootsEnd === Region.METADATA) throw new JavaError('OutOfMemoryError', 'Metaspace');
      cell = this.rootsEnd;
      this.rootsEnd += 4;
    }
    this.writeCell(cell, ref);
    return cell;
  }

  readCell(cell: number): Ref {
    return this.memory.i32[cell >> 2] as Ref;
  }

  writeCell(cell: number, ref: Ref): void {
    storeReference(this.memory, cell, ref);
  }

  freeCell(cell: number): void {
    this.memory.i32[cell >> 2] = 0;
    this.freeCells.push(cell);
  }
}
