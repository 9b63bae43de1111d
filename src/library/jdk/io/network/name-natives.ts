/** The natives that turn host names into addresses, and back. */

import { NULL, type Ref } from '../../../../heap/layout.ts';
import { addressText, isV6 } from '../../../../host/address-text.ts';
import type { Network } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Handle, Task } from '../../../../runtime/threads/thread.ts';
import { Ready } from '../endpoints/endpoint.ts';
import { causeOf, failure, textOf } from '../endpoints/failures.ts';
import { INET_ADDRESS, type Net, NO_NETWORK } from './net.ts';
import { TcpSocket } from './tcp-socket.ts';

const STRING = 'Ljava/lang/String;';
const UNKNOWN_HOST = 'java/net/UnknownHostException';
/** The bits of `InetAddressResolver.LookupPolicy`. */
const Policy = { V4: 1, V6: 2, V4_FIRST: 4, V6_FIRST: 8 } as const;
/** Release 17 has a number for the order in place of a policy. */
const ORDERS = [Policy.V4_FIRST, Policy.V6_FIRST, 0];
const ECHO_PORT = 7;

function arrange(addresses: readonly string[], policy: number): string[] {
  const wanted = [...new Set(addresses)].filter((address) => policy & (isV6(address) ? Policy.V6 : Policy.V4));
  const weight = policy & Policy.V4_FIRST ? 1 : policy & Policy.V6_FIRST ? -1 : 0;
  return wanted.sort((a, b) => weight * (Number(isV6(a)) - Number(isV6(b))));
}

/** For `Inet4AddressImpl`, or for `Inet6AddressImpl`. */
export function nameNatives(net: Net, hasV6: boolean): Natives {
  const { jdk, runtime } = net.io;
  const { scheduler } = runtime;

  function network(): Network {
    if (!net.granted) throw new JavaError(UNKNOWN_HOST, NO_NETWORK);
    return net.granted;
  }

  function* lookUp(name: string, policy: number): Task<Ref> {
    if (!net.granted) throw new JavaError(UNKNOWN_HOST, `${name}: ${NO_NETWORK}`);
    let found: string[];
    try {
      found = arrange(yield* scheduler.await(net.granted.addressesOf(name)), policy);
      if (found.length === 0) throw failure('ENOTFOUND');
    } catch (error) {
      throw new JavaError(UNKNOWN_HOST, `${name}: ${textOf(error)}`);
    }
    const addresses: Handle[] = [];
    for (const address of found) addresses.push(yield* net.newAddress(address, name));
    return net.arrayOf(INET_ADDRESS, addresses);
  }

  /** HotSpot's way when it may not ping: a host that refuses a connection is there too. */
  function* isReachable(address: string, timeoutMs: number): Task<boolean> {
    const socket = new TcpSocket(runtime, net.network, '::');
    const descriptor = net.io.descriptors.add(socket);
    try {
      socket.connect({ address, port: ECHO_PORT });
      yield* socket.waitFor(Ready.OUT, timeoutMs);
      return socket.finishConnecting();
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      return causeOf(error) === 'ECONNREFUSED';
    } finally {
      net.io.descriptors.close(descriptor);
    }
  }

  const policyOf17 = (): number =>
    hasV6 ? Policy.V4 | Policy.V6 | ORDERS[jdk.class(INET_ADDRESS).get<number>(NULL, 'preferIPv6Address')] : Policy.V4;
  const shared: Natives = {
    [`getLocalHostName()${STRING}`]: () => jdk.string(network().hostName()),
    [`lookupAllHostAddr(${STRING})[L${INET_ADDRESS};`]: (_: Ref, name: Ref) => lookUp(jdk.text(name), policyOf17()),
    *[`getHostByAddr([B)${STRING}`](_: Ref, bytes: Ref) {
      const answer = network().nameOf(addressText(jdk.bytesOf(bytes)));
      const name = yield* scheduler.await(answer.catch(() => undefined));
      if (name === undefined) throw new JavaError(UNKNOWN_HOST);
      return jdk.string(name);
    },
  };
  if (!hasV6) {
    return {
      ...shared,
      'isReachable0([BI[BI)Z': (_: Ref, bytes: Ref, timeoutMs: number) =>
        isReachable(addressText(jdk.bytesOf(bytes)), timeoutMs),
    };
  }
  return {
    ...shared,
    [`lookupAllHostAddr(${STRING}I)[L${INET_ADDRESS};`]: (_: Ref, name: Ref, policy: number) =>
      lookUp(jdk.text(name), policy),
    'isReachable0([BII[BII)Z': (_: Ref, bytes: Ref, scope: number, timeoutMs: number) =>
      isReachable(net.scoped(jdk.bytesOf(bytes), scope), timeoutMs),
  };
}
