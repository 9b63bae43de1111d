import { fail } from './system-errors.ts';

/** The open lists of mounts. */
export class MountTables {
  private readonly tables = new Map<bigint, { readonly lines: string[]; next: number }>();
  private lastId = 0n;

  open(lines: string[]): bigint {
    this.tables.set(++this.lastId, { lines, next: 0 });
    return this.lastId;
  }

  nextLine(id: bigint): string | undefined {
    const table = this.tables.get(id) ?? fail('EBADF');
    return table.lines[table.next++];
  }

  rewind(id: bigint): void {
    (this.tables.get(id) ?? fail('EBADF')).next = 0;
  }

  close(id: bigint): void {
    this.tables.delete(id);
  }
}
