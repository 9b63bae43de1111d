/**
 * A socket or a pipe that behaves as a non-blocking descriptor does.
 *
 * Node's streams queue whatever they are given, and lose the queue when the process exits, where Java counts a written
 * byte as the system's. So bytes go straight to the descriptor, and the stream serves only to learn when to try again.
 */
import { readSync, writevSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { ByteStream } from './outside.ts';

const READ_AHEAD_BYTES = 64 * 1024;
const FULL_RETRY_MS = 5;

const scratch = new Uint8Array(READ_AHEAD_BYTES);

const isAgain = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EAGAIN';

/** Node has no public way to the descriptor. Undefined once the socket is destroyed. */
export function descriptorOf(socket: Socket): number | undefined {
  return (socket as Socket & { _handle?: { fd: number } | null })._handle?.fd;
}

export class NodeByteStream implements ByteStream {
  onChange = (): void => {};
  /** What has been read ahead. It came before what Node holds, which came before what the system holds. */
  private readonly held: Uint8Array[] = [];
  private heldBytes = 0;
  private hasEnded = false;
  /** An error that has yet to be reported. As with the system's own, that happens once. */
  private failure: unknown;
  private hasFailed = false;
  private isFull = false;
  /** Whether Node has a byte to write. */
  private isProbing = false;
  private isClosed = false;

  constructor(protected readonly socket: Socket) {
    socket.unref();
    socket.on('readable', () => {
      // The end is announced only to a reader.
      if (socket.readableLength === 0) socket.read(0);
      this.onChange();
    });
    const end = (): void => {
      this.hasEnded = true;
      this.onChange();
    };
    socket.on('end', end).on('close', end).on('error', end);
  }

  get isReadable(): boolean {
    return this.heldBytes > 0 || this.socket.readableLength > 0 || this.hasEnded;
  }

  get isWritable(): boolean {
    return !this.isFull || this.socket.destroyed;
  }

  read(into: Uint8Array): number | undefined {
    this.takeFromNode();
    if (this.heldBytes === 0) return this.readDirectly(into);
    let count = 0;
    while (count < into.length && this.held.length > 0) {
      const part = this.held[0].subarray(0, into.length - count);
      into.set(part, count);
      count += part.length;
      if (part.length === this.held[0].length) this.held.shift();
      else this.held[0] = this.held[0].subarray(part.length);
    }
    this.heldBytes -= count;
    return count;
  }

  available(): number {
    if (this.heldBytes >= READ_AHEAD_BYTES) return this.heldBytes;
    this.takeFromNode(READ_AHEAD_BYTES);
    try {
      const count = this.socket.readableLength === 0 && this.readDirectly(scratch);
      if (count) this.hold(scratch.slice(0, count));
    } catch (error) {
      this.failure = error;
    }
    if (this.heldBytes > 0) this.onChange();
    return this.heldBytes;
  }

  write(buffers: readonly Uint8Array[]): number {
    this.reportFailure();
    const descriptor = descriptorOf(this.socket);
    if (descriptor === undefined) throw Object.assign(new Error('The stream is closed.'), { code: 'EPIPE' });
    if (this.isProbing) return 0;
    try {
      this.isFull = false;
      return writevSync(descriptor, [...buffers]);
    } catch (error) {
      if (isAgain(error)) return this.watchForRoom(buffers);
      this.hasEnded = true;
      throw error;
    }
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.socket.destroy();
  }

  /**
   * Node tells of room only by finishing a write, so it is given one byte. That is never the caller's last, and so
   * nothing that a program thinks complete can be lost at exit. A single byte is tried again after a while.
   */
  private watchForRoom(buffers: readonly Uint8Array[]): number {
    const hasRoom = (): void => {
      this.isFull = this.isProbing = false;
      this.onChange();
    };
    const [first, second] = buffers.filter(({ length }) => length > 0);
    this.isFull = true;
    if (first.length === 1 && !second) {
      setTimeout(() => this.isProbing || hasRoom(), FULL_RETRY_MS).unref();
      return 0;
    }
    this.isProbing = true;
    this.socket.write(first.slice(0, 1), hasRoom);
    return 1;
  }

  private hold(bytes: Uint8Array): void {
    this.held.push(bytes);
    this.heldBytes += bytes.length;
  }

  /** Taking makes Node read on, so it stops at `enough` bytes, and the peer is held back. */
  private takeFromNode(enough = 1): void {
    while (this.heldBytes < enough && this.socket.readableLength > 0) {
      const bytes: Uint8Array | null = this.socket.read();
      if (!bytes) return;
      this.hold(bytes);
    }
  }

  private readDirectly(into: Uint8Array): number | undefined {
    this.reportFailure();
    const descriptor = descriptorOf(this.socket);
    if (descriptor === undefined) return 0;
    try {
      const count = readSync(descriptor, into, 0, into.length, null);
      this.hasEnded = count === 0;
      return count;
    } catch (error) {
      this.hasEnded = !isAgain(error);
      if (this.hasEnded) throw error;
      return undefined;
    }
  }

  private reportFailure(): void {
    const failure = this.failure ?? (this.hasFailed ? undefined : this.socket.errored);
    if (!failure) return;
    this.failure = undefined;
    this.hasFailed = true;
    throw failure;
  }
}
