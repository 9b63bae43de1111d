/** The natives of datagram channels, on which `DatagramSocket` and `MulticastSocket` stand. */

import { NULL, type Ref } from '../../../../heap/layout.ts';
import { addressBytes, addressText, wideBytes } from '../../../../host/address-text.ts';
import type { Place } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Task } from '../../../../runtime/threads/thread.ts';
import { vectors } from '../channels.ts';
import { ChannelStatus } from '../descriptors.ts';
import { causeOf, socketException } from '../endpoints/failures.ts';
import { type Net, packedAddress } from './net.ts';
import { FD, socketsOf, translating } from './sockets.ts';
import type { UdpSocket } from './udp-socket.ts';

/** Linux's `sockaddr_in` and `sockaddr_in6`, by the names of the natives that ask for each number. */
const SOCKET_ADDRESS = {
  AFINET: 2,
  AFINET6: 10,
  sizeofSockAddr4: 16,
  sizeofSockAddr6: 28,
  sizeofFamily: 2,
  offsetFamily: 0,
  offsetSin4Port: 2,
  offsetSin4Addr: 4,
  offsetSin6Port: 2,
  offsetSin6FlowInfo: 4,
  offsetSin6Addr: 8,
  offsetSin6ScopeId: 24,
} as const;
const { AFINET, AFINET6, sizeofSockAddr6, offsetSin4Port, offsetSin4Addr, offsetSin6Addr, offsetSin6ScopeId } =
  SOCKET_ADDRESS;

export const socketAddressNatives = (): Natives =>
  Object.fromEntries(Object.entries(SOCKET_ADDRESS).map(([name, value]) => [`${name}()I`, () => value]));

function datagramException(error: unknown): JavaError {
  const isUnreachable = causeOf(error) === 'ECONNREFUSED';
  return isUnreachable ? new JavaError('java/net/PortUnreachableException') : socketException(error);
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

function readPlace(net: Net, record: Uint8Array): Place {
  const view = viewOf(record);
  const address =
    view.getUint16(0, true) === AFINET
      ? addressText(record.subarray(offsetSin4Addr, offsetSin4Addr + 4))
      : net.scoped(record.subarray(offsetSin6Addr, offsetSin6ScopeId), view.getInt32(offsetSin6ScopeId, true));
  return { address, port: view.getUint16(offsetSin4Port) };
}

function writePlace(net: Net, record: Uint8Array, { address, port }: Place, isV6: boolean): void {
  const view = viewOf(record.fill(0));
  view.setUint16(0, isV6 ? AFINET6 : AFINET, true);
  view.setUint16(offsetSin4Port, port);
  if (isV6) {
    record.set(wideBytes(address), offsetSin6Addr);
    view.setInt32(offsetSin6ScopeId, net.scopeOf(address), true);
  } else record.set(addressBytes(address), offsetSin4Addr);
}

/** Fills the buffers in turn, and says with how many bytes. The rest of a datagram is lost. */
function spread(bytes: Uint8Array, buffers: readonly Uint8Array[]): number {
  let count = 0;
  for (const buffer of buffers) {
    const part = bytes.subarray(count, count + buffer.length);
    buffer.set(part);
    count += part.length;
  }
  return count;
}

export function datagramChannelNatives(net: Net): Natives {
  const { marshal } = net.io;
  const { udp } = socketsOf(net.io);
  return translating(datagramException, {
    [`disconnect0(${FD}Z)V`]: (holder: Ref) => udp(holder).disconnect(),
    *[`receive0(${FD}JIJZ)I`](holder: Ref, address: bigint, length: number, sender: bigint) {
      const socket = udp(holder);
      const datagram = yield* socket.receive();
      if (!datagram) return ChannelStatus.UNAVAILABLE;
      writePlace(net, marshal.block(sender, sizeofSockAddr6), datagram.from, socket.isV6);
      return spread(datagram.bytes, [marshal.block(address, length)]);
    },
    *[`send0(${FD}JIJI)I`](holder: Ref, address: bigint, length: number, target: bigint, targetBytes: number) {
      yield* udp(holder).send(marshal.block(address, length), readPlace(net, marshal.block(target, targetBytes)));
      return length;
    },
  });
}

/** Reading and writing, for a channel that is connected. */
export function datagramDispatcherNatives({ io }: Net): Natives {
  const { marshal } = io;
  const { udp } = socketsOf(io);
  function* read(socket: UdpSocket, buffers: readonly Uint8Array[]): Task<number> {
    const datagram = yield* socket.receive();
    return datagram ? spread(datagram.bytes, buffers) : ChannelStatus.UNAVAILABLE;
  }
  function* write(socket: UdpSocket, buffers: readonly Uint8Array[]): Task<number> {
    const whole = new Uint8Array(buffers.reduce((total, { length }) => total + length, 0));
    buffers.reduce((offset, buffer) => {
      whole.set(buffer, offset);
      return offset + buffer.length;
    }, 0);
    yield* socket.send(whole, undefined);
    return whole.length;
  }
  const withOne = (transfer: typeof read) => (holder: Ref, address: bigint, length: number) =>
    transfer(udp(holder), [marshal.block(address, length)]);
  const withMany = (transfer: typeof read) =>
    function* (holder: Ref, address: bigint, count: number): Task<bigint> {
      return BigInt(yield* transfer(udp(holder), vectors(io, address, count)));
    };
  return translating(datagramException, {
    [`read0(${FD}JI)I`]: withOne(read),
    [`readv0(${FD}JI)J`]: withMany(read),
    [`write0(${FD}JI)I`]: withOne(write),
    [`writev0(${FD}JI)J`]: withMany(write),
  });
}

/** These belong to `Net`. */
export function multicastNatives(net: Net): Natives {
  const { jdk } = net.io;
  const { udp } = socketsOf(net.io);
  const optionalV4 = (bits: number): string | undefined => (bits === 0 ? undefined : packedAddress(bits));
  const optionalV6 = (bytes: Ref): string | undefined => (bytes === NULL ? undefined : addressText(jdk.bytesOf(bytes)));
  const through = (index: number): string => net.scoped(addressBytes('::'), index);
  function setInterface(holder: Ref, value: number, name: string): void {
    udp(holder).set('interface', (port) => port.setMulticastInterface(name));
    udp(holder).multicastInterface = value;
  }
  // The JDK makes an UnsupportedOperationException of it.
  const cannotBlockSources = (): number => ChannelStatus.UNAVAILABLE;
  return {
    [`joinOrDrop4(Z${FD}III)I`](joins: number, holder: Ref, group: number, own: number, source: number) {
      udp(holder).setMembership(joins !== 0, packedAddress(group), optionalV4(own), optionalV4(source));
      return 0;
    },
    [`joinOrDrop6(Z${FD}[BI[B)I`](joins: number, holder: Ref, group: Ref, index: number, source: Ref) {
      udp(holder).setMembership(joins !== 0, addressText(jdk.bytesOf(group)), through(index), optionalV6(source));
      return 0;
    },
    [`blockOrUnblock4(Z${FD}III)I`]: cannotBlockSources,
    [`blockOrUnblock6(Z${FD}[BI[B)I`]: cannotBlockSources,
    [`setInterface4(${FD}I)V`]: (holder: Ref, own: number) => setInterface(holder, own, packedAddress(own)),
    [`setInterface6(${FD}I)V`]: (holder: Ref, index: number) => setInterface(holder, index, through(index)),
    [`getInterface4(${FD})I`]: (holder: Ref) => udp(holder).multicastInterface,
    [`getInterface6(${FD})I`]: (holder: Ref) => udp(holder).multicastInterface,
  };
}
