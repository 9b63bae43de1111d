/** The natives of `sun.nio.ch.Net`, on which every socket and socket channel stands. */

import { ArrayLayout, type Ref } from '../../../../heap/layout.ts';
import type { Place } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Task } from '../../../../runtime/threads/thread.ts';
import { ChannelStatus } from '../descriptors.ts';
import { Endpoint, FOR_EVER, Ready } from '../endpoints/endpoint.ts';
import { failure, socketException } from '../endpoints/failures.ts';
import { FILE_DESCRIPTOR } from '../file-streams.ts';
import type { Io } from '../io.ts';
import { multicastNatives } from './datagram-natives.ts';
import { INET_ADDRESS, type Net } from './net.ts';
import { optionNamed, type SocketOption } from './socket-options.ts';
import { FD, socketsOf, translating } from './sockets.ts';
import { TcpSocket } from './tcp-socket.ts';
import { UdpSocket } from './udp-socket.ts';

const ADDRESS = `L${INET_ADDRESS};`;
const DONE = 1;
const Shut = { INPUT: 0, OUTPUT: 1 } as const;
const POLL_BITS = {
  in: Ready.IN,
  out: Ready.OUT,
  err: Ready.ERROR,
  hup: Ready.HUNG_UP,
  nval: Ready.INVALID,
  conn: Ready.OUT,
};

const no = (): boolean => false;
const yes = (): boolean => true;
const patience = (timeoutMs: bigint): number => (timeoutMs < 0n ? FOR_EVER : Number(timeoutMs));

function option(level: number, number: number): SocketOption {
  const name = optionNamed(level, number);
  if (!name) throw new JavaError('java/net/SocketException', 'Protocol not available');
  return name;
}

function capabilityNatives(net: Net): Natives {
  return {
    'isIPv6Available0()Z': () => net.hasV6(),
    'isReusePortAvailable0()Z': no,
    // Only Windows has it.
    'isExclusiveBindAvailable()I': () => -1,
    'shouldShutdownWriteBeforeClose0()Z': no,
    'shouldSetBothIPv4AndIPv6Options0()Z': no,
    'canIPv6SocketJoinIPv4Group0()Z': yes,
    'canJoin6WithIPv4Group0()Z': no,
    'canUseIPv6OptionsWithIPv4LocalAddress0()Z': yes,
    ...Object.fromEntries(Object.entries(POLL_BITS).map(([event, bit]) => [`poll${event}Value()S`, () => bit])),
  };
}

function addressNatives(net: Net): Natives {
  const { socket } = socketsOf(net.io);
  function remote(holder: Ref): Place {
    const place = socket(holder).remote;
    if (!place) throw failure('ENOTCONN');
    return place;
  }
  function* addressOf({ address }: Place): Task<Ref> {
    return (yield* net.newAddress(address)).ref;
  }
  return {
    [`localPort(${FD})I`]: (holder: Ref) => socket(holder).local.port,
    [`localInetAddress(${FD})${ADDRESS}`]: (holder: Ref) => addressOf(socket(holder).local),
    [`remotePort(${FD})I`]: (holder: Ref) => remote(holder).port,
    [`remoteInetAddress(${FD})${ADDRESS}`]: (holder: Ref) => addressOf(remote(holder)),
  };
}

export function socketNatives(net: Net): Natives {
  const { runtime, marshal, descriptors } = net.io;
  const { objects } = runtime;
  const { numberOf, socket, tcp } = socketsOf(net.io);
  const noUrgentData = (): never => {
    throw new JavaError('java/net/SocketException', 'Cortado cannot send urgent data');
  };
  return translating(socketException, {
    ...capabilityNatives(net),
    ...addressNatives(net),
    ...multicastNatives(net),
    'socket0(ZZZZ)I'(isV6: number, isStream: number, reuses: number) {
      const made = new (isStream ? TcpSocket : UdpSocket)(runtime, net.network, isV6 ? '::' : '0.0.0.0');
      made.options.reuseAddress = reuses;
      return descriptors.add(made);
    },
    [`bind0(${FD}ZZ${ADDRESS}I)V`]: (holder: Ref, _isV6: number, _isExclusive: number, address: Ref, port: number) =>
      socket(holder).bind({ address: net.address(address), port }),
    [`listen(${FD}I)V`]: (holder: Ref) => tcp(holder).listen(),
    *[`accept(${FD}${FD}[Ljava/net/InetSocketAddress;)I`](holder: Ref, newHolder: Ref, peers: Ref) {
      const [listener, target, result] = [tcp(holder), objects.hold(newHolder), objects.hold(peers)];
      yield* listener.waitFor(Ready.IN, listener.isBlocking ? FOR_EVER : 0);
      const accepted = listener.accept();
      if (!accepted) return ChannelStatus.UNAVAILABLE;
      marshal.fill(FILE_DESCRIPTOR, target.ref, { fd: descriptors.add(accepted) });
      const peer = yield* net.newSocketAddress(accepted.remote as Place);
      objects.setRef(result.ref, ArrayLayout.ELEMENTS, peer.ref);
      return DONE;
    },
    *[`connect0(Z${FD}${ADDRESS}I)I`](_isV6: number, holder: Ref, address: Ref, port: number) {
      const [client, remote] = [socket(holder), { address: net.address(address), port }];
      if (client instanceof UdpSocket) {
        yield* client.connect(remote);
        return DONE;
      }
      // For a socket that blocks, the JDK then waits in `poll`.
      client.connect(remote);
      return ChannelStatus.UNAVAILABLE;
    },
    *[`pollConnect(${FD}J)Z`](holder: Ref, timeoutMs: bigint) {
      const client = tcp(holder);
      yield* client.waitFor(Ready.OUT, patience(timeoutMs));
      return client.finishConnecting();
    },
    [`poll(${FD}IJ)I`](holder: Ref, wanted: number, timeoutMs: bigint) {
      const channel = descriptors.channel(numberOf(holder));
      return channel instanceof Endpoint ? channel.waitFor(wanted, patience(timeoutMs)) : Ready.INVALID;
    },
    [`shutdown(${FD}I)V`]: (holder: Ref, how: number) => tcp(holder).shutDown(how !== Shut.OUTPUT, how !== Shut.INPUT),
    [`available(${FD})I`]: (holder: Ref) => socket(holder).available(),
    [`getIntOption0(${FD}ZII)I`]: (holder: Ref, _converts: number, level: number, number: number) =>
      socket(holder).options[option(level, number)],
    [`setIntOption0(${FD}ZIIIZ)V`]: (holder: Ref, _converts: number, level: number, number: number, value: number) =>
      socket(holder).setOption(option(level, number), value),
    [`sendOOB(${FD}B)I`]: noUrgentData,
    // The system keeps a peer's urgent data apart, and Node never asks for it.
    [`discardOOB(${FD})Z`]: no,
  });
}

export function asynchronousSocketNatives(io: Io): Natives {
  const { tcpAt } = socketsOf(io);
  return translating(socketException, {
    'checkConnect(I)V': (descriptor: number) => void tcpAt(descriptor).finishConnecting(),
  });
}

/** The options of `jdk.net`, none of which Node can set. */
export function extendedOptionNatives(): Natives {
  const unsupported = (): never => {
    throw new JavaError('UnsupportedOperationException', 'Cortado has no IP_DONTFRAGMENT');
  };
  return {
    'keepAliveOptionsSupported0()Z': no,
    'quickAckSupported0()Z': no,
    'incomingNapiIdSupported0()Z': no,
    'getIpDontFragment0(IZ)Z': unsupported,
    'setIpDontFragment0(IZZ)V': unsupported,
  };
}
