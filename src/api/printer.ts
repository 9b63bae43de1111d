/** Gets an object's `toString` at once, as JavaScript's own `toString` must, by running Java before it returns. */

import type { Ref } from '../heap/layout.ts';
import { JavaError, Thrown } from '../runtime/errors.ts';
import type { Machine } from '../vm/machine.ts';
import { textOf } from './library-calls.ts';

/** The event loop stands still meanwhile, so an abort signal could not end a `toString` that never does. */
const PATIENCE_MS = 3000;

export class Printer {
  private isInTurn = false;

  constructor(private readonly machine: Machine) {
    const { events } = machine.runtime;
    events.on('threadRunning', () => {
      this.isInTurn = true;
    });
    events.on('threadStopped', () => {
      this.isInTurn = false;
    });
  }

  /** Undefined if Java is running already, or if the method throws, waits or takes too long. */
  print(object: Ref): string | undefined {
    const { runtime, callers } = this.machine;
    const { metadata, objects, scheduler, host } = runtime;
    if (this.isInTurn) return undefined;
    const cell = metadata.newCell(object);
    let text: string | undefined;
    let isDone = false;
    callers.submit(function* () {
      const self = objects.hold(metadata.readCell(cell));
      metadata.freeCell(cell);
      try {
        text = yield* textOf(runtime, self);
      } catch (error) {
        if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      }
      isDone = true;
    });
    const deadline = host.now() + PATIENCE_MS;
    scheduler.hurry(() => !isDone && host.now() < deadline);
    return text;
  }
}
