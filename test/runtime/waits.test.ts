import { expect, test } from 'vitest';
import { Events } from '../../src/runtime/events.ts';
import { Thread, ThreadState } from '../../src/runtime/threads/thread.ts';
import { watchWaits } from '../../src/vm/waits.ts';

test('a wait runs from when the top thread could go on until it does', () => {
  let time = 0;
  const events = new Events();
  const longest = watchWaits({ events, host: { now: () => time } });
  const [low, high, daemon] = [1, 8, 10].map((priority) => Object.assign(new Thread(priority, 0), { priority }));
  daemon.isDaemon = true;
  const at = (ms: number, event: string, thread: Thread, changes = {}) => {
    time = ms;
    events.emit(event, Object.assign(thread, changes));
  };
  for (const thread of [low, high, daemon]) at(0, 'threadStarted', thread);
  at(2, 'threadRunning', high);
  at(3, 'threadStopped', high, { state: ThreadState.SLEEPING, deadline: 100, hostDeadline: 100 });
  at(50, 'threadRunning', low);
  expect(longest()).toBe(2);

  at(104, 'threadWoken', high);
  at(105, 'threadRunning', high);
  expect(longest()).toBe(5);

  at(110, 'threadStopped', high, { state: ThreadState.BLOCKED, blockedCount: 1, deadline: Number.POSITIVE_INFINITY });
  at(113, 'threadWoken', high);
  at(114, 'threadRunning', high);
  at(115, 'threadStopped', high);
  at(118, 'threadWoken', high);
  at(119, 'threadRunning', high);
  expect(longest()).toBe(9);
});
