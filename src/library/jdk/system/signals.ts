/**
 * Signals, and so Ctrl-C. Listening for one makes a busy VM stop for its host now and then, so the JDK's own handlers
 * are installed only once there is a shutdown hook for them to run. Until then the host's default ends the process.
 */

import type { Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Threads } from '../threads/threads.ts';

/** The numbers that POSIX systems agree on. */
const NUMBERS: Readonly<Record<string, number>> = { HUP: 1, INT: 2, QUIT: 3, PIPE: 13, ALRM: 14, TERM: 15, WINCH: 28 };
/** What `handle0` takes and gives. */
const Handling = { REFUSED: -1n, DEFAULT: 0n, IGNORE: 1n, JAVA: 2n } as const;

function signalNatives(jdk: Jdk, threads: Threads): Natives {
  const { host, scheduler, events } = jdk.runtime;
  const installed = new Map<number, { handling: bigint; stop: () => void }>();
  events.on('ended', () => {
    for (const { stop } of installed.values()) stop();
  });
  function* dispatch(number: number): Task<void> {
    yield* threads.attach('Signal Dispatcher');
    yield* threads.end(yield* threads.attempt(jdk.class('jdk/internal/misc/Signal').call('dispatch(I)V', number)));
  }
  const deliver = (number: number): void => {
    if (installed.get(number)?.handling === Handling.JAVA) scheduler.spawn(dispatch(number));
  };
  return {
    'findSignal0(Ljava/lang/String;)I': (name: Ref) => new Map(Object.entries(NUMBERS)).get(jdk.text(name)) ?? -1,
    'handle0(IJ)J'(number: number, handling: bigint) {
      const name = Object.keys(NUMBERS).find((candidate) => NUMBERS[candidate] === number);
      if (!host.onSignal) return Handling.REFUSED;
      const previous = installed.get(number);
      installed.delete(number);
      if (handling !== Handling.DEFAULT)
        installed.set(number, { handling, stop: host.onSignal(`SIG${name}`, () => deliver(number)) });
      previous?.stop();
      scheduler.sharesHost = true;
      return previous?.handling ?? Handling.DEFAULT;
    },
    'raise0(I)V'(number: number) {
      if (!installed.has(number)) throw new JavaError('IllegalArgumentException', `Unhandled signal ${number}`);
      deliver(number);
    },
  };
}

export function signalTables(threads: Threads): JdkNatives {
  let state: 'early' | 'deferred' | 'installed' = 'early';
  function* install(jdk: Jdk): Task<void> {
    if (state !== 'deferred') return;
    state = 'installed';
    yield* jdk.callReplaced(jdk.class('Terminator').method('setup()V'));
  }
  /** Makes a static method install the JDK's handlers before it does its own work. */
  const installingFirst = (jdk: Jdk, className: string, signature: string): Natives => ({
    *[signature](...args: number[]): Task<Ref> {
      const method = jdk.class(className).method(signature);
      const held = args.map((arg, slot) =>
        method.argumentSlots[slot] === 'A' ? jdk.runtime.objects.hold(arg as Ref) : arg,
      );
      yield* install(jdk);
      return yield* jdk.callReplaced(method, ...held);
    },
  });
  const handler = 'Ljdk/internal/misc/Signal$Handler;';
  return {
    'java/lang/Terminator': () => ({
      'setup()V'() {
        state = 'deferred';
      },
    }),
    'java/lang/Shutdown': (jdk) => installingFirst(jdk, 'Shutdown', 'add(IZLjava/lang/Runnable;)V'),
    'jdk/internal/misc/Signal': (jdk) => ({
      ...signalNatives(jdk, threads),
      ...installingFirst(jdk, 'jdk/internal/misc/Signal', `handle(Ljdk/internal/misc/Signal;${handler})${handler}`),
    }),
  };
}
