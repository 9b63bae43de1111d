/** `--save-schedule`: notes the turns that the scheduler gives, and changes none. */

import type { StepListener } from '../../interpreter/interpreter.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { type Thread, ThreadState } from '../../runtime/threads/thread.ts';
import { formatSchedule } from './format.ts';
import { findThread, watchSteps } from './steps.ts';

/** `save` gets the file's text when the VM ends. */
export function recordSchedule(runtime: Runtime, save: (text: string) => void): StepListener {
  const { events, library } = runtime;
  const turns: [thread: string | number, steps: number][] = [];
  /** The thread of the last turn, unless it has blocked. If it runs next, that turn goes on. */
  let unfinished: Thread | undefined;
  events.on('threadRunning', (thread) => {
    // A schedule that is being played holds back a thread whose turn has not come.
    if (thread === unfinished || thread.state !== ThreadState.RUNNABLE) return;
    const name = library.threadName(thread);
    turns.push([findThread(runtime, name) === thread ? name : thread.id, 0]);
    unfinished = thread;
  });
  events.on('threadStopped', (thread) => {
    if (thread === unfinished && thread.state !== ThreadState.RUNNABLE) unfinished = undefined;
  });
  events.on('ended', () => save(formatSchedule(turns)));
  return watchSteps(runtime, () => {
    turns[turns.length - 1][1]++;
    return true;
  });
}
