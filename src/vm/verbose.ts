/** `-verbose:class` and `-verbose:gc`, which a program may switch. Like HotSpot, they write to standard output. */

import { describeCause } from '../heap/causes.ts';
import type { Runtime } from '../runtime/runtime.ts';

export function logVerbosely({ options, events, host }: Pick<Runtime, 'options' | 'events' | 'host'>): void {
  const start = host.now();
  const log = (tags: string, text: string): void => {
    const seconds = ((host.now() - start) / 1000).toFixed(3);
    host.stdout.write(new TextEncoder().encode(`[${seconds}s][info][${tags}] ${text}\n`));
  };
  events.on('classDefined', (klass, origin) => {
    if (options.verbose.class) log('class,load', `${klass.javaName} source: ${origin}`);
  });
  events.on('classUnloaded', ({ file, javaName, address }) => {
    if (!options.verbose.unload || !file) return;
    log('class,unload', `unloading class ${javaName} 0x${address.toString(16).padStart(16, '0')}`);
  });
  let collections = 0;
  const size = (bytes: number): string => `${Math.round(bytes / 1024)}K`;
  events.on('collected', ({ kind, cause, bytesBefore, bytesAfter, durationMs }) => {
    const number = collections++;
    if (!options.verbose.gc) return;
    const sizes = `${size(bytesBefore)}->${size(bytesAfter)}(${size(options.heapBytes)})`;
    const pause = `Pause ${kind === 'young' ? 'Young' : 'Full'} (${describeCause(cause)})`;
    log('gc', `GC(${number}) ${pause} ${sizes} ${durationMs.toFixed(3)}ms`);
  });
}
