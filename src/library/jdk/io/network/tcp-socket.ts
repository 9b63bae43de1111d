/** A TCP socket. It begins as nothing of the host's, and becomes a listener or a connection. */

import { isAnywhere } from '../../../../host/address-text.ts';
import type { ByteStream, Connection, Listener, Network, Place } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Task } from '../../../../runtime/threads/thread.ts';
import { Ready, type Waiting } from '../endpoints/endpoint.ts';
import { causeOf, failure } from '../endpoints/failures.ts';
import { StreamEndpoint } from '../endpoints/stream-endpoint.ts';
import { defaultSocketOptions, type SocketOption } from './socket-options.ts';

export class TcpSocket extends StreamEndpoint {
  readonly options = defaultSocketOptions();
  local: Place;
  /** Node cannot bind without listening, so a client has one too, which holds its port until it connects. */
  private listener: Listener | undefined;
  private isListening = false;
  /** The connections that have yet to be accepted. */
  private readonly arrivals: Connection[] = [];
  private attempt: AbortController | undefined;
  /** Why the attempt to connect failed. */
  private refusal: unknown;
  private connection: Connection | undefined;

  /** `anywhere` is the address that stands for all of its family. */
  constructor(
    runtime: Waiting,
    private readonly network: Network,
    private readonly anywhere: string,
  ) {
    super(runtime);
    this.local = { address: anywhere, port: 0 };
  }

  get remote(): Place | undefined {
    return this.connection?.remote;
  }

  *bind({ address, port }: Place): Task<void> {
    if (this.local.port !== 0) throw failure('EINVAL');
    const place = { address: isAnywhere(address) ? this.anywhere : address, port };
    const listening = this.network.listen(place, (connection) => {
      this.arrivals.push(connection);
      this.changed();
    });
    // The VM may end in the meantime, and then this thread never goes on.
    const kept = listening.then((listener) => {
      this.listener = listener;
      this.local = listener.local;
      if (this.isClosed) this.stopListening();
    });
    yield* this.runtime.scheduler.await(kept);
  }

  listen(): void {
    if (!this.listener) throw failure('EINVAL');
    this.isListening = true;
  }

  /** Undefined if no connection is waiting. */
  accept(): TcpSocket | undefined {
    const connection = this.arrivals.shift();
    if (!connection) return undefined;
    const socket = new TcpSocket(this.runtime, this.network, this.anywhere);
    Object.assign(socket.options, this.options);
    socket.adopt(connection);
    return socket;
  }

  /** Only begins. The socket is ready for output when `finishConnecting` has an answer. */
  connect(remote: Place): void {
    const local = this.listener?.local;
    this.stopListening();
    this.attempt = new AbortController();
    this.network.connect(remote, local, this.attempt.signal).then(
      (connection) => {
        this.attempt = undefined;
        if (this.isClosed) connection.close();
        else this.adopt(connection);
      },
      (error) => {
        this.attempt = undefined;
        this.refusal = error;
        this.changed();
      },
    );
  }

  /** Says whether it is connected, and throws if it never will be. */
  finishConnecting(): boolean {
    if (this.refusal && !this.isClosed) throw this.refusal;
    return this.connection !== undefined;
  }

  setOption(name: SocketOption, value: number): void {
    this.options[name] = value;
    if (name === 'noDelay') this.connection?.setNoDelay(value !== 0);
    if (name === 'keepAlive') this.connection?.setKeepAlive(value !== 0);
  }

  shutDown(input: boolean, output: boolean): void {
    if (!this.connection || this.isClosed) return;
    if (output && !this.hasShutOutput) this.connection.endOutput();
    this.hasShutInput ||= input;
    this.hasShutOutput ||= output;
    this.changed();
  }

  protected stream(): ByteStream {
    if (!this.connection) throw failure('ENOTCONN');
    return this.connection;
  }

  protected override readiness(): number {
    if (this.connection) return super.readiness();
    if (this.isListening) return this.arrivals.length > 0 ? Ready.IN : 0;
    if (this.attempt) return 0;
    return Ready.OUT | Ready.HUNG_UP | (this.refusal ? Ready.ERROR : 0);
  }

  protected override readFailure(error: unknown): unknown {
    // A write of the host's own may have been the first to hear of the reset.
    const isReset = ['ECONNRESET', 'EPIPE'].includes(causeOf(error));
    return isReset ? new JavaError('sun/net/ConnectionResetException', 'Connection reset') : super.readFailure(error);
  }

  protected release(): void {
    this.attempt?.abort();
    this.stopListening();
    if (this.options.linger === 0) this.connection?.reset();
    else this.connection?.close();
  }

  private adopt(connection: Connection): void {
    this.connection = connection;
    this.local = connection.local;
    connection.onChange = this.changed;
    for (const name of ['noDelay', 'keepAlive'] as const) if (this.options[name]) this.setOption(name, 1);
    this.changed();
  }

  private stopListening(): void {
    this.listener?.close();
    this.listener = undefined;
    for (const connection of this.arrivals.splice(0)) connection.reset();
  }
}
