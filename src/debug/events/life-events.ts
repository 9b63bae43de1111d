/** The events of classes and threads that come and go. */

import type { Thread } from '../../runtime/threads/thread.ts';
import { isListed, signatureOf, statusOf } from '../types.ts';
import type { EventParts } from './code-events.ts';
import { EventKind } from './requests.ts';

export function reportThread({ requests, reporter }: EventParts, kind: EventKind, thread: Thread): void {
  reporter.report(requests.matching(requests.of(kind), { thread }), thread);
}

export function watchLives(parts: EventParts): void {
  const { runtime, suspensions, requests, reporter, codec } = parts;
  const { events, scheduler } = runtime;
  // The thread stops before it runs any code of the class, since a method's first call asks whether it must unwind.
  events.on('linked', (klass) => {
    if (!isListed(klass)) return;
    const thread = suspensions.isSeen(scheduler.current) ? scheduler.current : undefined;
    reporter.report(requests.matching(requests.of(EventKind.CLASS_PREPARE), { thread, klass }), thread, (out) =>
      codec.writeType(out, klass).string(signatureOf(klass)).int(statusOf(klass)),
    );
  });
  events.on('classUnloaded', (klass) => {
    if (!isListed(klass) || klass.component) return;
    const matched = requests.matching(requests.of(EventKind.CLASS_UNLOAD), { klass });
    reporter.report(matched, undefined, (out) => out.string(signatureOf(klass)));
    requests.remove(({ location, field }) => (location?.method ?? field)?.owner === klass);
  });
  events.on('threadEnding', (thread) => {
    if (suspensions.isSeen(thread)) reportThread(parts, EventKind.THREAD_DEATH, thread);
    requests.remove(({ step }) => step?.thread === thread);
  });
}
