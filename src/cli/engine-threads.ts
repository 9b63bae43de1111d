/**
 * While a large program starts, V8 optimises on four threads at once. On a machine with few cores they take time from
 * the one thread that runs Java, so the launcher lowers their priority. A library must leave the process alone.
 */
import { builtin } from '../host/node-builtins.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** A small program ends before this would pay. */
const CLASSES_OF_A_LARGE_PROGRAM = 150;
const ENGINE_THREADS = 4;
/** Any more, and they would starve on a busy machine. */
const NICENESS = 10;
const MAX_NICENESS = 19;

/** Only Linux gives each thread a priority of its own. */
function lowerPriorities(): void {
  const os = builtin('node:os');
  if (process.platform !== 'linux' || os.availableParallelism() > ENGINE_THREADS) return;
  try {
    const priority = Math.min(MAX_NICENESS, os.getPriority() + NICENESS);
    for (const thread of builtin('node:fs').readdirSync('/proc/self/task').map(Number)) {
      if (thread !== process.pid) os.setPriority(thread, priority);
    }
  } catch {
    // A sandbox may hide the threads or refuse, which costs only time.
  }
}

export function favourJavaThread({ events }: Runtime): void {
  let classes = 0;
  events.on('classDefined', () => {
    if (++classes === CLASSES_OF_A_LARGE_PROGRAM) lowerPriorities();
  });
}
