/** TCP, host names and interfaces, over Node's own modules. */
import { lookup, lookupService } from 'node:dns/promises';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, isIPv6, type Socket } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { NodeByteStream } from './node-byte-stream.ts';
import { bindDatagrams } from './node-datagrams.ts';
import { systemText } from './node-system-text.ts';
import type { Connection, Network, NetworkInterface, Place } from './outside.ts';

/** Node accepts every connection at once, so the queue only has to last until the event loop's next turn. */
const BACKLOG = 4096;
/** How much of what a peer has sent is thrown away at most, when a connection is closed. */
const UNREAD_CHUNKS = 128;

const unread = new Uint8Array(64 * 1024);

class NodeConnection extends NodeByteStream implements Connection {
  readonly local: Place;
  readonly remote: Place;

  constructor(socket: Socket) {
    super(socket);
    this.local = { address: socket.localAddress as string, port: socket.localPort as number };
    this.remote = { address: socket.remoteAddress as string, port: socket.remotePort as number };
  }

  setNoDelay(isOn: boolean): void {
    this.socket.setNoDelay(isOn);
  }

  setKeepAlive(isOn: boolean): void {
    this.socket.setKeepAlive(isOn);
  }

  endOutput(): void {
    this.socket.end();
  }

  reset(): void {
    if (this.socket.destroyed || this.socket.writableEnded) this.close();
    else this.socket.resetAndDestroy();
  }

  /** Node ends the output later. With input unread, the system would send a reset now, and no end before it. */
  override close(): void {
    try {
      const isEnding = this.socket.writableEnded && !this.socket.writableFinished;
      for (let left = isEnding ? UNREAD_CHUNKS : 0; left > 0 && this.read(unread); left--);
    } catch {
      // The peer has reset it already.
    }
    super.close();
  }
}

/** A connection that was reset before Node told of it has no peer any more. */
const hasPeer = (socket: Socket): boolean => socket.remoteAddress !== undefined;

function interfaces(): NetworkInterface[] {
  return Object.entries(networkInterfaces()).map(([name, entries = []]) => {
    const fact = (file: string): number | undefined =>
      Number(systemText(`/sys/class/net/${name}/${file}`)) || undefined;
    const hardware = entries[0].mac.split(':').map((digits) => Number.parseInt(digits, 16));
    return {
      name,
      addresses: entries.map(({ address, cidr }) => ({ address, prefixLength: Number(cidr?.split('/')[1] ?? 0) })),
      isLoopback: entries[0].internal,
      hardwareAddress: hardware.some(Boolean) ? hardware : [],
      index: fact('ifindex') ?? entries.find(({ scopeid }) => scopeid)?.scopeid,
      mtu: fact('mtu'),
      flags: fact('flags'),
    };
  });
}

export const nodeNetwork: Network = {
  async listen({ address, port }, onConnection) {
    const server = createServer({ allowHalfOpen: true }, (socket) => {
      if (hasPeer(socket)) onConnection(new NodeConnection(socket));
      else socket.destroy();
    });
    await once(server.unref().listen({ host: address, port, backlog: BACKLOG, exclusive: true }), 'listening');
    // When the process is out of descriptors, Node turns a connection away and goes on listening.
    server.on('error', () => {});
    return { local: server.address() as AddressInfo, close: () => void server.close() };
  },

  async connect({ address, port }, local, signal) {
    const isAnywhere = local?.address === '::' && !isIPv6(address);
    const from = local && { localAddress: isAnywhere ? undefined : local.address, localPort: local.port };
    const socket = connect({ host: address, port, allowHalfOpen: true, ...from }).unref();
    try {
      await once(socket, 'connect', { signal });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    const connection = new NodeConnection(socket);
    return Object.assign(connection, { remote: { address, port } });
  },

  bindDatagrams,
  hostName: hostname,
  addressesOf: async (name) => (await lookup(name, { all: true, verbatim: true })).map(({ address }) => address),
  nameOf: async (address) => (await lookupService(address, 0)).hostname,
  interfaces,
};
