/** The signals of the Node process. A listener hears one only when the event loop runs. */

interface Listening {
  readonly name: string;
  readonly hear: () => void;
}

/** How long after a signal the process counts as dealing with it. */
const AFTERMATH_SECONDS = 10;

/** It asks for a thread dump, and the process goes on. */
const HARMLESS = 'SIGQUIT';

const all = new Set<Listening>();
let lastHeard = Number.NEGATIVE_INFINITY;

export function onSignal(name: string, listener: () => void): () => void {
  const hear = (): void => {
    if (name !== HARMLESS) lastHeard = process.uptime();
    listener();
  };
  const listening = { name, hear };
  all.add(listening);
  process.on(name, hear);
  return () => {
    all.delete(listening);
    process.off(name, hear);
  };
}

/** If so, a system call that waits for ever would make the process deaf to Ctrl-C. */
export const isListening = (): boolean => all.size > 0;

export const wasSignalled = (): boolean => process.uptime() - lastHeard < AFTERMATH_SECONDS;

/** For a system call that may wait for ever, and has no other form. Meanwhile any other signal ends the process at once. */
export function withoutListening<T>(wait: () => T): T {
  const ending = [...all].filter(({ name }) => name !== HARMLESS);
  for (const { name, hear } of ending) process.off(name, hear);
  try {
    return wait();
  } finally {
    for (const { name, hear } of ending) process.on(name, hear);
  }
}
