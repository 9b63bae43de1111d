/** UDP, over Node's own module. */
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import type { DatagramOption, DatagramPort, DatagramReceiver, Place } from './outside.ts';

const SETTERS: Readonly<Record<DatagramOption, (socket: Socket, value: number) => void>> = {
  broadcast: (socket, value) => socket.setBroadcast(value !== 0),
  receiveBuffer: (socket, value) => socket.setRecvBufferSize(Math.max(value, 1)),
  sendBuffer: (socket, value) => socket.setSendBufferSize(Math.max(value, 1)),
  multicastTtl: (socket, value) => socket.setMulticastTTL(value),
  multicastLoop: (socket, value) => socket.setMulticastLoopback(value !== 0),
};

function completion(begin: (done: (error?: Error | null) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => begin((error) => (error ? reject(error) : resolve())));
}

export async function bindDatagrams(
  place: Place,
  isShared: boolean,
  receiver: DatagramReceiver,
): Promise<DatagramPort> {
  const socket = createSocket({ type: isIPv6(place.address) ? 'udp6' : 'udp4', reuseAddr: isShared }).unref();
  try {
    await once(socket.bind({ ...place, exclusive: true }), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  socket.on('message', receiver.received).on('error', receiver.failed);
  return {
    get local() {
      return socket.address();
    },
    send: (bytes, to) =>
      completion((done) => (to ? socket.send(bytes, to.port, to.address, done) : socket.send(bytes, done))),
    connect: ({ address, port }) => completion((done) => socket.connect(port, address, done)),
    setOption: (name, value) => SETTERS[name](socket, value),
    setMulticastInterface: (through) => socket.setMulticastInterface(through),
    setMembership(isMember, group, through, source) {
      if (source)
        socket[isMember ? 'addSourceSpecificMembership' : 'dropSourceSpecificMembership'](source, group, through);
      else socket[isMember ? 'addMembership' : 'dropMembership'](group, through);
    },
    close: () => void socket.close(),
  };
}
