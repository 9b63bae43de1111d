/**
 * One connection to a debugger: the handshake, and then packets.
 *
 *     length: 4 | id: 4 | flags: 1 | command set: 1, command: 1  or  error code: 2 | data
 */

import type { Connection } from '../../host/outside.ts';
import { Input, Output } from './data.ts';
import { ErrorCode } from './errors.ts';

export const HANDSHAKE = new TextEncoder().encode('JDWP-Handshake');
export const HEADER_BYTES = 11;
const IS_REPLY = 0x80;
/** Far more than the largest set of class files that is sent at once. */
const MAX_PACKET_BYTES = 256 * 2 ** 20;
/** With more than this unsent, the program waits for the debugger. */
const MAX_BACKLOG_BYTES = 2 ** 20;
const READ_BYTES = 64 * 1024;
const COMPOSITE_EVENT = [64, 100];

export interface Command {
  readonly id: number;
  readonly set: number;
  readonly number: number;
  readonly input: Input;
}

export interface LinkListener {
  /** The other side has said the handshake. It is answered, and its commands are read, once `accept` is called. */
  greeted(link: Link): void;
  received(link: Link, command: Command): void;
  drained(link: Link): void;
  closed(link: Link): void;
}

export class Link {
  private state: 'new' | 'greeted' | 'open' | 'closed' = 'new';
  private inbox = new Uint8Array(READ_BYTES);
  private filled = 0;
  private readonly backlog: Uint8Array[] = [];
  private backlogBytes = 0;
  private lastEventId = 0;

  constructor(
    private readonly connection: Connection,
    private readonly listener: LinkListener,
  ) {
    connection.setNoDelay(true);
    connection.onChange = () => this.pump();
  }

  get isClosed(): boolean {
    return this.state === 'closed';
  }

  get isFlushed(): boolean {
    return this.backlogBytes === 0;
  }

  get isCongested(): boolean {
    return this.backlogBytes > MAX_BACKLOG_BYTES;
  }

  accept(): void {
    if (this.isClosed) return;
    this.state = 'open';
    this.send(HANDSHAKE);
  }

  reply(id: number, code: ErrorCode, data?: Output): void {
    this.sendPacket(id, [IS_REPLY, code >> 8, code], data?.data ?? new Uint8Array());
  }

  sendEvents(data: Output): void {
    this.sendPacket(++this.lastEventId, [0, ...COMPOSITE_EVENT], data.data);
  }

  /** Sends what is waiting, and deals with all that has arrived. No thread may be in the middle of its turn. */
  pump(): void {
    if (this.isClosed) return;
    const wasWaiting = !this.isFlushed;
    this.flush();
    if (wasWaiting && this.isFlushed) this.listener.drained(this);
    do this.consume();
    while (this.state !== 'closed' && this.fill());
  }

  close(): void {
    if (this.isClosed) return;
    this.state = 'closed';
    this.connection.close();
    this.listener.closed(this);
  }

  private sendPacket(id: number, rest: readonly number[], data: Uint8Array): void {
    this.send(
      new Output()
        .int(HEADER_BYTES + data.length)
        .int(id)
        .raw(Uint8Array.from(rest))
        .raw(data).data,
    );
  }

  private send(bytes: Uint8Array): void {
    if (this.isClosed) return;
    const wasFlushed = this.isFlushed;
    this.backlog.push(bytes);
    this.backlogBytes += bytes.length;
    if (wasFlushed) this.flush();
  }

  private flush(): void {
    const { backlog } = this;
    let sent = 0;
    try {
      while (sent < backlog.length) {
        const count = this.connection.write([backlog[sent]]);
        this.backlogBytes -= count;
        if (count === 0) break;
        if (count === backlog[sent].length) sent++;
        else backlog[sent] = backlog[sent].subarray(count);
      }
    } catch {
      // The debugger has gone. The next read finds that out, between turns.
      sent = backlog.length;
      this.backlogBytes = 0;
    }
    backlog.splice(0, sent);
  }

  /** Says whether anything was read. */
  private fill(): boolean {
    if (this.filled === this.inbox.length) {
      if (this.state !== 'open') return false;
      const larger = new Uint8Array(2 * this.filled);
      larger.set(this.inbox);
      this.inbox = larger;
    }
    let count: number | undefined = 0;
    try {
      count = this.connection.read(this.inbox.subarray(this.filled));
    } catch {
      // A reset ends the connection as an orderly close does.
    }
    if (count === 0) this.close();
    this.filled += count ?? 0;
    return Boolean(count);
  }

  private consume(): void {
    if (this.state === 'new') this.shakeHands();
    while (this.state === 'open' && this.filled >= HEADER_BYTES) {
      const header = new Input(this.inbox);
      const [length, id] = [header.int(), header.int()];
      const [flags, set, number] = [header.byte(), header.byte(), header.byte()];
      if (length < HEADER_BYTES || length > MAX_PACKET_BYTES) {
        // There is no telling where the next packet starts.
        this.reply(id, ErrorCode.INVALID_LENGTH);
        this.close();
      } else if (this.filled < length) return;
      else {
        const input = new Input(this.inbox.slice(HEADER_BYTES, length));
        this.drop(length);
        if (!(flags & IS_REPLY)) this.listener.received(this, { id, set, number, input });
      }
    }
  }

  private shakeHands(): void {
    const said = this.inbox.subarray(0, Math.min(this.filled, HANDSHAKE.length));
    if (said.some((byte, at) => byte !== HANDSHAKE[at])) this.close();
    else if (said.length === HANDSHAKE.length) {
      this.drop(said.length);
      this.state = 'greeted';
      this.listener.greeted(this);
    }
  }

  private drop(length: number): void {
    this.inbox.copyWithin(0, length, this.filled);
    this.filled -= length;
  }
}
