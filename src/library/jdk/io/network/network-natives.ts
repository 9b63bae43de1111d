/** The natives of sockets, selectors, pipes and host names, by class. */

import type { Natives } from '../../../../runtime/natives.ts';
import type { JdkNatives } from '../../jdk.ts';
import { transferNatives } from '../channels.ts';
import type { Io } from '../io.ts';
import { nothingToPrepare } from '../native-tables.ts';
import { datagramChannelNatives, datagramDispatcherNatives, socketAddressNatives } from './datagram-natives.ts';
import { interfaceNatives } from './interface-natives.ts';
import { nameNatives } from './name-natives.ts';
import { Net } from './net.ts';
import { alarmNatives, epollNatives, pipeNatives } from './selector-natives.ts';
import { asynchronousSocketNatives, extendedOptionNatives, socketNatives } from './socket-natives.ts';

const onlyInitialises = (): Natives => ({ 'init()V': nothingToPrepare });
const isAbsent = (): Natives => ({ 'init()Z': () => false });

export async function networkNatives(io: Io): Promise<JdkNatives> {
  const net = new Net(io, await io.runtime.host.outside?.network?.());
  const families = (): Natives => ({ 'isIPv4Available()Z': () => true, 'isIPv6Supported()Z': () => net.hasV6() });
  return {
    'java/net/DatagramPacket': onlyInitialises,
    'java/net/Inet4Address': onlyInitialises,
    'java/net/Inet4AddressImpl': () => nameNatives(net, false),
    'java/net/Inet6Address': onlyInitialises,
    'java/net/Inet6AddressImpl': () => nameNatives(net, true),
    'java/net/InetAddress': () => ({ ...onlyInitialises(), ...families() }),
    'java/net/InetAddressImplFactory': () => ({ 'isIPv6Supported()Z': () => net.hasV6() }),
    'java/net/NetworkInterface': () => interfaceNatives(net),
    'jdk/net/LinuxSocketOptions': extendedOptionNatives,
    // It would ask the desktop for its proxy settings.
    'sun/net/spi/DefaultProxySelector': isAbsent,
    'sun/nio/ch/DatagramChannelImpl': () => datagramChannelNatives(net),
    'sun/nio/ch/DatagramDispatcher': () => datagramDispatcherNatives(net),
    'sun/nio/ch/EPoll': () => epollNatives(io),
    'sun/nio/ch/EventFD': () => alarmNatives(io),
    'sun/nio/ch/IOUtil': () => pipeNatives(io),
    'sun/nio/ch/NativeSocketAddress': socketAddressNatives,
    'sun/nio/ch/Net': () => socketNatives(net),
    'sun/nio/ch/SocketDispatcher': () => transferNatives(io),
    'sun/nio/ch/UnixAsynchronousSocketChannelImpl': () => asynchronousSocketNatives(io),
    'sun/nio/ch/UnixDomainSockets': isAbsent,
  };
}
