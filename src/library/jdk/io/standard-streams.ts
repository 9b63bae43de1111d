/** Standard input, output and error, where they are not files. */

import type { Input, Output } from '../../../host/host.ts';
import type { Scheduler } from '../../../runtime/threads/scheduler.ts';
import { InputBuffer } from '../../shared/input-buffer.ts';
import { fail } from './system-errors.ts';

/** What a descriptor leads to. Its methods may throw `Retry`. */
export interface Stream {
  /** Gives the number of bytes read, which is 0 at the end. */
  read(into: Uint8Array): number;
  write(bytes: Uint8Array): void;
  available(): number;
}

export class StandardInput extends InputBuffer implements Stream {
  constructor(input: Input, scheduler: Pick<Scheduler, 'await'>) {
    super({ read: () => input.read().catch(() => fail('EIO')) }, scheduler);
  }

  write(): void {
    fail('EBADF');
  }
}

export function standardOutput(output: Output): Stream {
  return {
    read: () => fail('EBADF'),
    write(bytes) {
      try {
        output.write(bytes);
      } catch (error) {
        if (error instanceof Error && 'code' in error) throw error;
        fail('EPIPE');
      }
    },
    available: () => 0,
  };
}
