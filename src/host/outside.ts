/**
 * The network and other processes, for a host that grants them. Each is loaded when a program first uses it. An
 * operation fails with an error whose `code` is the POSIX name of the cause. Nothing here keeps the host alive.
 */
export interface Outside {
  network?(): Promise<Network>;
  processes?(): Promise<Processes>;
}

/** One end of a connection or of a pipe. No method waits. */
export interface ByteStream {
  /** Called when `isReadable` or `isWritable` may have become true. */
  onChange: () => void;
  /** Whether `read` would give bytes, the end or an error. */
  readonly isReadable: boolean;
  readonly isWritable: boolean;
  /** Gives the number of bytes read, which is 0 at the end, or undefined if none has arrived. */
  read(into: Uint8Array): number | undefined;
  available(): number;
  /** Gives the number of bytes that it took, which is 0 if it is full. */
  write(buffers: readonly Uint8Array[]): number;
  close(): void;
}

/** An IP address in its usual text form, never a host name, and a port. */
export interface Place {
  readonly address: string;
  readonly port: number;
}

export interface Network {
  listen(place: Place, onConnection: (connection: Connection) => void): Promise<Listener>;
  connect(remote: Place, local: Place | undefined, signal: AbortSignal): Promise<Connection>;
  /** The address of `place` decides between IPv4 and IPv6. */
  bindDatagrams(place: Place, isShared: boolean, receiver: DatagramReceiver): Promise<DatagramPort>;
  hostName(): string;
  addressesOf(name: string): Promise<string[]>;
  nameOf(address: string): Promise<string>;
  interfaces(): NetworkInterface[];
}

export interface Listener {
  readonly local: Place;
  close(): void;
}

export interface Connection extends ByteStream {
  readonly local: Place;
  readonly remote: Place;
  setNoDelay(isOn: boolean): void;
  setKeepAlive(isOn: boolean): void;
  /** Tells the peer that no more will be written. */
  endOutput(): void;
  /** Closes it so that the peer gets an error in place of the end. */
  reset(): void;
}

export interface DatagramReceiver {
  received(bytes: Uint8Array, from: Place): void;
  /** The system has heard that an earlier datagram could not be delivered. */
  failed(error: unknown): void;
}

export type DatagramOption = 'broadcast' | 'receiveBuffer' | 'sendBuffer' | 'multicastTtl' | 'multicastLoop';

export interface DatagramPort {
  readonly local: Place;
  /** A connected port is given no `to`. */
  send(bytes: Uint8Array, to: Place | undefined): Promise<void>;
  connect(remote: Place): Promise<void>;
  setOption(name: DatagramOption, value: number): void;
  /** An interface is named by an address of its own, or as `::%name`. */
  setMulticastInterface(through: string): void;
  setMembership(isMember: boolean, group: string, through: string | undefined, source: string | undefined): void;
  close(): void;
}

export interface NetworkInterface {
  readonly name: string;
  readonly addresses: readonly { readonly address: string; readonly prefixLength: number }[];
  readonly isLoopback: boolean;
  /** Empty if it has none. */
  readonly hardwareAddress: readonly number[];
  /** These are undefined where the system does not tell. `flags` has the bits of Linux's `SIOCGIFFLAGS`. */
  readonly index: number | undefined;
  readonly mtu: number | undefined;
  readonly flags: number | undefined;
}

export interface Processes {
  /** The words that start the `cortado` command of this installation. */
  readonly ownCommand: readonly string[];
  /** Whether the host's standard input, output and error are the process's own, so that a child can share them. */
  readonly sharesStreams: readonly boolean[];
  /** The file that would run for a program's name, given a search path and the child's working directory. */
  locate(name: string, searchPath: string, directory: string): string;
  start(request: ProcessRequest): Promise<Child>;
  /** Undefined if there is no such process. */
  status(id: number): ProcessStatus | undefined;
  details(id: number): ProcessDetails;
  /** Undefined if the system does not list its processes. */
  ids(): number[] | undefined;
  /** Says whether the signal was sent. */
  kill(id: number, isForced: boolean): boolean;
}

/** A new pipe, or one of the system's own descriptors. */
export type Redirection = 'pipe' | number;

export interface ProcessRequest {
  readonly file: string;
  /** The first is the name by which the program knows itself. */
  readonly words: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly directory: string;
  readonly streams: readonly [input: Redirection, output: Redirection, error: Redirection | 'output'];
}

export interface Child {
  readonly id: number;
  /** For each standard stream that was given a new pipe, the parent's end. */
  readonly pipes: readonly (ChildPipe | undefined)[];
  /** The exit code, or 128 plus the number of the signal that ended it. */
  readonly exit: Promise<number>;
}

/** Until it is opened nothing is read from it, so it can be handed to the next child of a pipeline. */
export interface ChildPipe {
  readonly descriptor: number;
  open(): ByteStream;
  close(): void;
}

/** Times are milliseconds. A field is undefined where the system does not tell. */
export interface ProcessStatus {
  readonly parent?: number;
  /** Since 1970. */
  readonly started?: number;
  readonly processorTime?: number;
}

export interface ProcessDetails {
  readonly file?: string;
  readonly words?: readonly string[];
  readonly user?: string;
}
