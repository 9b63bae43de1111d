/**
 * The JDK's handlers of signals. Installing them loads classes, so that waits until there is a shutdown hook for them
 * to run, or the program asks for a signal itself. Until then the runtime ends the VM by itself.
 */

import type { Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Threads } from '../threads/threads.ts';

const SIGNAL = 'jdk/internal/misc/Signal';
/** The numbers that POSIX systems agree on. */
const NUMBERS: Readonly<Record<string, number>> = { HUP: 1, INT: 2, QUIT: 3, PIPE: 13, ALRM: 14, TERM: 15, WINCH: 28 };
/** What `handle0` takes and gives. */
const Handling = { REFUSED: -1n, DEFAULT: 0n, IGNORE: 1n, JAVA: 2n } as const;

function signalNatives(jdk: Jdk, threads: Threads): Natives {
  const { host, scheduler, signals } = jdk.runtime;
  const installed = new Map<number, bigint>();
  function* dispatch(number: number): Task<void> {
    const failure = yield* threads.attempt(threads.attach('Signal Dispatcher'));
    if (!failure) yield* threads.end(yield* threads.attempt(jdk.class(SIGNAL).call('dispatch(I)V', number)));
  }
  const deliver = (number: number): void => {
    if (installed.get(number) === Handling.JAVA) scheduler.spawn(dispatch(number));
  };
  return {
    'findSignal0(Ljava/lang/String;)I': (name: Ref) => new Map(Object.entries(NUMBERS)).get(jdk.text(name)) ?? -1,
    'handle0(IJ)J'(number: number, handling: bigint) {
      const name = Object.keys(NUMBERS).find((candidate) => NUMBERS[candidate] === number);
      if (!host.onSignal) return Handling.REFUSED;
      const previous = installed.get(number) ?? Handling.DEFAULT;
      installed.set(number, handling);
      signals.handle(`SIG${name}`, handling === Handling.DEFAULT ? undefined : () => deliver(number));
      return previous;
    },
    'raise0(I)V'(number: number) {
      if (!installed.get(number)) throw new JavaError('IllegalArgumentException', `Unhandled signal ${number}`);
      deliver(number);
    },
  };
}

export class Signals {
  /** Whether the JDK has asked to install its handlers, and has not yet been let. */
  private isDeferred = false;

  constructor(
    private readonly jdk: Jdk,
    private readonly threads: Threads,
  ) {}

  natives(): JdkNatives {
    const handler = 'Ljdk/internal/misc/Signal$Handler;';
    const install = (): Task<void> => this.install();
    return {
      'java/lang/Terminator': () => ({
        'setup()V': () => {
          this.isDeferred = true;
        },
      }),
      'java/lang/Shutdown': (jdk) => jdk.prefaced('Shutdown', 'add(IZLjava/lang/Runnable;)V', install),
      [SIGNAL]: (jdk) => ({
        ...signalNatives(jdk, this.threads),
        ...jdk.prefaced(SIGNAL, `handle(L${SIGNAL};${handler})${handler}`, install),
      }),
    };
  }

  private *install(): Task<void> {
    if (!this.isDeferred) return;
    this.isDeferred = false;
    yield* this.jdk.callReplaced(this.jdk.class('Terminator').method('setup()V'));
  }
}
