/** Sends events to the debugger, and suspends what their requests say. */

import type { Thread } from '../../runtime/threads/thread.ts';
import type { Codec } from '../codec.ts';
import type { Suspensions } from '../control/suspensions.ts';
import { Output } from '../wire/data.ts';
import type { Link } from '../wire/link.ts';
import { EventKind, type Request, SuspendPolicy } from './requests.ts';

/** An event that the debugger gets unasked has the id 0. */
export type Cause = Pick<Request, 'id' | 'kind' | 'policy'>;

const WITHOUT_THREAD = [EventKind.CLASS_UNLOAD, EventKind.VM_DEATH];

export class Reporter {
  link: Link | undefined;
  /** The events that wait, while the debugger has asked for none to be sent, or has yet to come. */
  private held: Output[] | undefined;

  /** `expectCommands` is called when the debugger is likely to answer. */
  constructor(
    private readonly codec: Codec,
    private readonly suspensions: Suspensions,
    private readonly expectCommands: () => void,
  ) {}

  /** Sends one packet, with an event for each cause. `describe` writes what follows an event's thread. */
  report(
    causes: readonly Cause[],
    thread: Thread | undefined,
    describe?: (out: Output, kind: EventKind) => unknown,
  ): void {
    const { link, codec, suspensions } = this;
    if (causes.length === 0 || !(link ?? this.held)) return;
    const asked: SuspendPolicy = Math.max(...causes.map(({ policy }) => policy));
    const policy = asked === SuspendPolicy.EVENT_THREAD && !thread ? SuspendPolicy.ALL : asked;
    const out = new Output().byte(policy);
    out.list(causes, ({ kind, id }) => {
      out.byte(kind).int(id);
      if (!WITHOUT_THREAD.includes(kind)) codec.writeThread(out, thread);
      describe?.(out, kind);
    });
    if (policy === SuspendPolicy.ALL) suspensions.suspendAll();
    else if (policy === SuspendPolicy.EVENT_THREAD) suspensions.suspend(thread as Thread);
    if (thread && policy !== SuspendPolicy.NONE) suspensions.of(thread).isAtEvent = true;
    if (this.held) this.held.push(out);
    else link?.sendEvents(out);
    if (this.held || link?.isCongested) suspensions.stall(true);
    this.expectCommands();
  }

  hold(): void {
    this.held ??= [];
  }

  release(): void {
    for (const out of this.held ?? []) this.link?.sendEvents(out);
    this.held = undefined;
    this.drained();
  }

  /** Lets the program go on, if it was waiting for the debugger to catch up. */
  drained(): void {
    if (!this.held && !this.link?.isCongested) this.suspensions.stall(false);
  }
}
