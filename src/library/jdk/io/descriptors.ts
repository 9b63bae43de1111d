/** The file descriptors of one VM. They are its own numbers, so a program cannot reach the host's. */

import type { GuestFiles, OpenMode } from '../../../host/guest-files.ts';
import type { Mappings } from './mappings.ts';
import { OpenFile } from './open-file.ts';
import type { Stream } from './standard-streams.ts';
import { fail, succeeds } from './system-errors.ts';

export class Descriptors {
  private readonly table: (Stream | undefined)[];
  private readonly firstFile: number;

  constructor(
    standardStreams: readonly Stream[],
    private readonly files: GuestFiles,
    private readonly mappings: Mappings,
  ) {
    this.table = [...standardStreams];
    this.firstFile = standardStreams.length;
  }

  open(path: string, mode: OpenMode): number {
    const file = new OpenFile(this.files.open(path, mode), mode, this.mappings);
    const free = this.table.indexOf(undefined, this.firstFile);
    const descriptor = free < 0 ? this.table.length : free;
    this.table[descriptor] = file;
    return descriptor;
  }

  stream(descriptor: number): Stream {
    return this.table[descriptor] ?? fail('EBADF');
  }

  file(descriptor: number): OpenFile {
    const stream = this.stream(descriptor);
    return stream instanceof OpenFile ? stream : fail('ESPIPE');
  }

  close(descriptor: number): void {
    const stream = this.stream(descriptor);
    this.table[descriptor] = undefined;
    if (stream instanceof OpenFile) stream.close();
  }

  closeAll(): void {
    for (let descriptor = this.firstFile; descriptor < this.table.length; descriptor++) {
      if (this.table[descriptor]) succeeds(() => this.close(descriptor));
    }
  }
}
