import type { Library } from '../library.ts';
import { lineOf } from '../stack-traces.ts';
import { type Engines, walkStack } from './frame-cursor.ts';
import type { Thread } from './thread.ts';

const FRAMES_SHOWN = 8;

export interface DeadlockParts extends Engines {
  readonly library: Pick<Library, 'threadName'>;
  readonly scheduler: { readonly threads: Iterable<Thread> };
  readonly monitors: { heldBy(thread: Thread): string[] };
}

/** Says what each thread waits for, what it holds, and where it is. */
export function describeDeadlock(runtime: DeadlockParts): string {
  const { scheduler, monitors, library } = runtime;
  const lines = ['Deadlock: every thread is waiting, and nothing can wake one.'];
  for (const thread of scheduler.threads) {
    const { what, owner } = thread.obstacle?.() ?? { what: 'another thread' };
    const holder = owner ? `, held by "${library.threadName(owner)}"` : '';
    lines.push('', `"${library.threadName(thread)}" waits for ${what}${holder}`);
    for (const held of monitors.heldBy(thread)) lines.push(`\tholds ${held}`);
    const end = lines.length + FRAMES_SHOWN;
    walkStack(runtime, thread, ({ method }, index) => {
      const line = lineOf({ method, index });
      const source = line < 0 ? '' : `(${method.owner.file?.sourceFile ?? 'Unknown Source'}:${line})`;
      return lines.push(`\tat ${method.owner.javaName}.${method.name}${source}`) < end;
    });
  }
  return `${lines.join('\n')}\n`;
}
