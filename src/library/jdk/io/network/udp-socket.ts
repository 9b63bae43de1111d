/** A UDP socket. It has nothing of the host's until it is bound. */

import { isAnywhere, isV6 } from '../../../../host/address-text.ts';
import type { DatagramOption, DatagramPort, Network, Place } from '../../../../host/outside.ts';
import type { Task } from '../../../../runtime/threads/thread.ts';
import { Endpoint, Ready, type Waiting } from '../endpoints/endpoint.ts';
import { failure } from '../endpoints/failures.ts';
import { defaultSocketOptions, type SocketOption } from './socket-options.ts';

export interface Datagram {
  readonly bytes: Uint8Array;
  readonly from: Place;
}

type Setting = (port: DatagramPort) => void;

const HOST_OPTIONS: readonly string[] = ['broadcast', 'receiveBuffer', 'sendBuffer', 'multicastTtl', 'multicastLoop'];
/** Node takes every datagram from the system at once, so the limit is kept here. It is more than Linux's default. */
const QUEUE_BYTES = 256 * 1024;
/** What a datagram counts for besides its bytes, so that empty ones fill the queue too. */
const DATAGRAM_COST = 64;

export class UdpSocket extends Endpoint {
  readonly options = defaultSocketOptions();
  /** An IPv4 address as an int, or the index of an IPv6 interface. */
  multicastInterface = 0;
  remote: Place | undefined;
  private port: DatagramPort | undefined;
  /** Where it was bound, which connecting may narrow. */
  private home: Place;
  /** What has been set, to be set again on each port that it is given. */
  private readonly settings = new Map<string, Setting>();
  private readonly queue: Datagram[] = [];
  private queuedBytes = 0;
  private failure: unknown;

  /** `anywhere` is the address that stands for all of its family. */
  constructor(
    runtime: Waiting,
    private readonly network: Network,
    private readonly anywhere: string,
  ) {
    super(runtime);
    this.home = { address: anywhere, port: 0 };
  }

  get isV6(): boolean {
    return isV6(this.anywhere);
  }

  get local(): Place {
    return this.port?.local ?? this.home;
  }

  *bind({ address, port }: Place): Task<void> {
    if (this.port) throw failure('EINVAL');
    yield* this.runtime.scheduler.await(
      this.open(isAnywhere(address) ? { address: this.anywhere, port } : { address, port }),
    );
  }

  *connect(remote: Place): Task<void> {
    if (this.remote) yield* this.disconnect();
    const port = yield* this.bound();
    yield* this.runtime.scheduler.await(port.connect(this.inFamily(remote)));
    this.remote = remote;
  }

  /** Linux would take an automatic port away here, and Node cannot bind a socket twice. So it gets a new one. */
  *disconnect(): Task<void> {
    this.port?.close();
    this.port = this.remote = this.failure = undefined;
    yield* this.bind(this.home);
  }

  *send(bytes: Uint8Array, to: Place | undefined): Task<void> {
    const copy = bytes.slice();
    const port = yield* this.bound();
    this.reportFailure();
    yield* this.runtime.scheduler.await(port.send(copy, to && !this.remote ? this.inFamily(to) : undefined));
  }

  /** Undefined if it does not block and nothing has come, or if it has been closed. */
  *receive(): Task<Datagram | undefined> {
    yield* this.waitFor(Ready.IN, this.isBlocking ? undefined : 0);
    this.reportFailure();
    const datagram = this.queue.shift();
    if (datagram) this.queuedBytes -= datagram.bytes.length + DATAGRAM_COST;
    return datagram;
  }

  override available(): number {
    return this.queue[0]?.bytes.length ?? 0;
  }

  setOption(name: SocketOption, value: number): void {
    if (HOST_OPTIONS.includes(name)) this.set(name, (port) => port.setOption(name as DatagramOption, value));
    this.options[name] = value;
  }

  /** A later setting with the same key takes this one's place. */
  set(key: string, setting: Setting): void {
    if (this.port) setting(this.port);
    this.settings.set(key, setting);
  }

  setMembership(isMember: boolean, group: string, through: string | undefined, source: string | undefined): void {
    const key = [group, through, source].join();
    this.set(key, (port) => port.setMembership(isMember, group, through, source));
    if (!isMember) this.settings.delete(key);
  }

  protected readiness(): number {
    return Ready.OUT | (this.queue.length > 0 ? Ready.IN : 0) | (this.failure ? Ready.ERROR : 0);
  }

  protected release(): void {
    this.port?.close();
    this.port = this.failure = undefined;
    this.queue.length = 0;
  }

  private *bound(): Task<DatagramPort> {
    if (!this.port && !this.isClosed) yield* this.bind(this.home);
    if (!this.port) throw failure('EBADF');
    return this.port;
  }

  private async open(place: Place): Promise<void> {
    const port = await this.network.bindDatagrams(this.inFamily(place), this.options.reuseAddress !== 0, {
      received: (bytes, from) => {
        if (this.queuedBytes >= Math.max(QUEUE_BYTES, this.options.receiveBuffer)) return;
        this.queue.push({ bytes, from });
        this.queuedBytes += bytes.length + DATAGRAM_COST;
        this.changed();
      },
      failed: (error) => {
        this.failure = error;
        this.changed();
      },
    });
    this.port = port;
    this.home = port.local;
    if (this.isClosed) this.release();
    else for (const setting of this.settings.values()) setting(port);
  }

  private inFamily({ address, port }: Place): Place {
    return { address: this.isV6 && !isV6(address) ? `::ffff:${address}` : address, port };
  }

  private reportFailure(): void {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
  }
}
