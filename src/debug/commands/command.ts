/** What a command is, and what it may use. */

import { retrying } from '../../runtime/errors.ts';
import type { Task } from '../../runtime/threads/thread.ts';
import type { CodeEvents, EventParts } from '../events/code-events.ts';
import type { Input, Output } from '../wire/data.ts';

export interface CommandEnv extends EventParts {
  readonly codeEvents: CodeEvents;
  /** These two act once the reply has been sent. */
  detach(): void;
  exit(code: number): void;
}

/**
 * Reads a command's data and writes its reply's, between the turns of threads. It fails by throwing a `CommandError`.
 *
 * To allocate or to run Java code it gives a task, which gets a helper thread. One that waits for a thread of the
 * program gives a promise.
 */
export type Handler = (input: Input, out: Output) => unknown;

/** By a command's number in its set. */
export type Commands = Readonly<Record<number, Handler>>;

/** Other threads run first, so `work` itself should read the ids. No class is unloaded while it allocates. */
export function onHelper({ unloader }: CommandEnv['runtime'], work: () => unknown): Task<unknown> {
  return retrying(() => unloader.paused(work));
}
