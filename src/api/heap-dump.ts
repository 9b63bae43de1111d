/** Heap dumps for the API. */

import { InputError } from '../host/input-error.ts';
import { causeOfFailure, writeHeapDump } from '../inspect/heap-dump.ts';
import { writeHprof } from '../inspect/hprof.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { ByteOutput } from './types.ts';

/** Call it between turns. */
export function dumpHeap(runtime: Runtime, destination: string | ByteOutput, isLive: boolean): void {
  const files = runtime.host.userFiles;
  if (typeof destination === 'string' ? destination === '' : typeof destination?.write !== 'function')
    throw new InputError('A heap dump needs a path, or an object with a write method.');
  if (isLive) runtime.heap.collect();
  if (typeof destination !== 'string') {
    // A stream keeps what it is given.
    writeHprof(runtime, (bytes) => void destination.write(bytes.slice()));
    return;
  }
  if (!files) throw new InputError('There is no disk here. Give dumpHeap an object with a write method.');
  try {
    writeHeapDump(runtime, files, destination);
  } catch (error) {
    throw new InputError(`Cannot write ${destination}: ${causeOfFailure(error)}.`, { cause: error });
  }
}
