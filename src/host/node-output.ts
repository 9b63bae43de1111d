/**
 * Standard output and error of the Node process. Writes go straight to the descriptor: `process.stdout` is slow to
 * create and may hold bytes back past an exit.
 *
 * A write waits for a full pipe, as any program's does. But signals are heard only in the event loop, so if the reader
 * has stalled, the bytes go on a backlog, and the VM does the rest of the waiting when it next gives the loop a turn.
 */
import type { Output } from './host.ts';
import { builtin } from './node-builtins.ts';
import { isListening, wasSignalled } from './node-signals.ts';

const fs = builtin('node:fs');

/** Any pipe holds this much, and most programs write less, so they are spared the work of `unblock`. */
const SAFE_BYTES = 16 * 1024;
const FIRST_PAUSE_MS = 0.02;
const MAX_PAUSE_MS = 2;
/** A reader that takes nothing for this long has stalled. */
const STALL_MS = 200;
const RETRY_MS = 5;

interface Piece {
  readonly descriptor: number;
  bytes: Uint8Array;
}

/** One for both streams, which often lead to the same pipe. */
let backlog: Piece[] = [];
let draining: ReturnType<typeof setInterval> | undefined;

/** A descriptor for the same stream, on which a write to a full pipe fails and does not wait. */
function unblock(descriptor: number): number {
  try {
    const status = fs.fstatSync(descriptor);
    // Opening it anew leaves the mode alone for the other processes that share the descriptor.
    if (status.isFIFO() && process.platform === 'linux') {
      return fs.openSync(`/proc/self/fd/${descriptor}`, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
    }
    // Node changes the mode when it makes its own stream, and changes it back at exit.
    if (status.isFIFO() || status.isSocket()) void (descriptor === 1 ? process.stdout : process.stderr);
  } catch {
    // The write will say what is wrong, or will wait in the usual way.
  }
  return descriptor;
}

/** False if the reader took nothing for `patienceMs`. The piece then holds what is left. */
function send(piece: Piece, patienceMs: number): boolean {
  for (let waited = 0; piece.bytes.length > 0; ) {
    try {
      const count = fs.writeSync(piece.descriptor, piece.bytes);
      if (count === piece.bytes.length) break;
      piece.bytes = piece.bytes.subarray(count);
      waited = 0;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      if (waited >= patienceMs) return false;
      const pause = Math.min(FIRST_PAUSE_MS + waited, MAX_PAUSE_MS);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      waited += pause;
    }
  }
  return true;
}

function sendLate(piece: Piece, patienceMs: number): boolean {
  try {
    return send(piece, patienceMs);
  } catch {
    // The reader has gone, which the program's next write will find too.
    return true;
  }
}

function drain(patienceMs: number): void {
  const stuck = backlog.findIndex((piece) => !sendLate(piece, patienceMs));
  if (stuck !== 0) backlog = stuck < 0 ? [] : backlog.slice(stuck);
  if (backlog.length > 0) return;
  clearInterval(draining);
  process.off('exit', drainAtExit);
}

/** A process that was told to end does not wait for a reader that has stalled, but still serves the other stream's. */
function drainAtExit(): void {
  while (backlog.length > 0) {
    drain(wasSignalled() ? STALL_MS : Number.POSITIVE_INFINITY);
    backlog = backlog.filter(({ descriptor }) => descriptor !== backlog[0].descriptor);
  }
}

function postpone({ descriptor, bytes }: Piece): void {
  if (backlog.push({ descriptor, bytes: Uint8Array.from(bytes) }) > 1) return;
  draining = setInterval(() => drain(0), RETRY_MS);
  process.on('exit', drainAtExit);
}

export function descriptorOutput(standard: number): Output {
  let unblocked: number | undefined;
  let total = 0;
  return {
    write(bytes: Uint8Array): void {
      total += bytes.length;
      if (total > SAFE_BYTES && isListening()) unblocked ??= unblock(standard);
      const piece = { descriptor: unblocked ?? standard, bytes };
      if (backlog.length > 0 || !send(piece, isListening() ? STALL_MS : Number.POSITIVE_INFINITY)) postpone(piece);
    },
  };
}

/** Lets the event loop run once, and then for as long as output is held up and no signal has come. */
export async function nextTurn(): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  while (backlog.length > 0 && !wasSignalled()) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
}
