/** The natives of `NetworkInterface`. */

import { NULL, type Ref } from '../../../../heap/layout.ts';
import { addressBytes, addressText, isV6 } from '../../../../host/address-text.ts';
import type { NetworkInterface } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Handle, Task } from '../../../../runtime/threads/thread.ts';
import { failure, socketException } from '../endpoints/failures.ts';
import { nothingToPrepare } from '../native-tables.ts';
import { INET_ADDRESS, type Net } from './net.ts';
import { translating } from './sockets.ts';

const INTERFACE = 'java/net/NetworkInterface';
const BINDING = 'java/net/InterfaceAddress';
const STRING = 'Ljava/lang/String;';
const Flag = { BROADCAST: 0x2, POINT_TO_POINT: 0x10, MULTICAST: 0x1000 } as const;
const UNKNOWN_INDEX = -1;

const plain = (address: string): string => addressText(addressBytes(address));

function broadcastOf(address: string, prefixLength: number): string {
  const hostBits = (index: number): number => 0xff >> Math.min(8, Math.max(0, prefixLength - 8 * index));
  return addressText(addressBytes(address).map((byte, index) => byte | hostBits(index)));
}

function* newInterface(net: Net, { name, index, flags = 0, addresses }: NetworkInterface): Task<Handle> {
  const { jdk, runtime } = net.io;
  const [interfaces, bindings] = [jdk.class(INTERFACE), jdk.class(BINDING)];
  const made = yield* interfaces.construct('()V');
  const hasV6 = yield* net.hasV6();
  const owned: { address: Handle; binding: Handle }[] = [];
  // HotSpot gives them last first.
  for (const { address: text, prefixLength } of addresses.toReversed()) {
    if (isV6(text) && !hasV6) continue;
    const address = yield* net.newAddress(isV6(text) && index ? `${plain(text)}%${index}` : text);
    const binding = yield* bindings.construct('()V');
    bindings.set(binding, 'address', address);
    bindings.set(binding, 'maskLength', prefixLength);
    if (isV6(text)) {
      const holder = jdk.class('java/net/Inet6Address').get(address, 'holder6');
      jdk.class('java/net/Inet6Address$Inet6AddressHolder').set(holder, 'scope_ifname', made);
    } else if (flags & Flag.BROADCAST) {
      bindings.set(binding, 'broadcast', yield* net.newAddress(broadcastOf(text, prefixLength)));
    }
    owned.push({ address, binding });
  }
  const label = runtime.objects.hold(jdk.string(name));
  interfaces.set(made, 'name', label);
  interfaces.set(made, 'displayName', label);
  interfaces.set(made, 'index', index ?? UNKNOWN_INDEX);
  interfaces.set(
    made,
    'addrs',
    net.arrayOf(
      INET_ADDRESS,
      owned.map(({ address }) => address),
    ),
  );
  interfaces.set(
    made,
    'bindings',
    net.arrayOf(
      BINDING,
      owned.map(({ binding }) => binding),
    ),
  );
  interfaces.set(made, 'childs', net.arrayOf(INTERFACE, []));
  return made;
}

export function interfaceNatives(net: Net): Natives {
  const { jdk } = net.io;
  const withName = (name: Ref): NetworkInterface | undefined =>
    net.network.interfaces().find((candidate) => candidate.name === jdk.text(name));
  const withAddress = (object: Ref): NetworkInterface | undefined =>
    net.network
      .interfaces()
      .find(({ addresses }) => addresses.some(({ address }) => plain(address) === plain(net.address(object))));
  function* wrap(found: NetworkInterface | undefined): Task<Ref> {
    return found ? (yield* newInterface(net, found)).ref : NULL;
  }
  function named(name: Ref): NetworkInterface {
    const found = withName(name);
    if (!found) throw failure('ENODEV');
    return found;
  }
  function fact(name: Ref, which: 'mtu' | 'flags'): number {
    const value = named(name)[which];
    if (value !== undefined) return value;
    throw new JavaError(
      'java/net/SocketException',
      `The system does not tell Cortado the ${which} of ${jdk.text(name)}`,
    );
  }
  return translating(socketException, {
    'init()V': nothingToPrepare,
    *[`getAll()[L${INTERFACE};`]() {
      const all: Handle[] = [];
      for (const found of net.network.interfaces().toReversed()) all.push(yield* newInterface(net, found));
      return all.length > 0 ? net.arrayOf(INTERFACE, all) : NULL;
    },
    [`getByName0(${STRING})L${INTERFACE};`]: (name: Ref) => wrap(withName(name)),
    [`getByIndex0(I)L${INTERFACE};`]: (index: number) =>
      wrap(net.network.interfaces().find((candidate) => candidate.index === index)),
    [`getByInetAddress0(L${INET_ADDRESS};)L${INTERFACE};`]: (address: Ref) => wrap(withAddress(address)),
    [`boundInetAddress0(L${INET_ADDRESS};)Z`]: (address: Ref) => withAddress(address) !== undefined,
    // The host lists only those that are up.
    [`isUp0(${STRING}I)Z`]: (name: Ref) => withName(name) !== undefined,
    [`isLoopback0(${STRING}I)Z`]: (name: Ref) => named(name).isLoopback,
    [`isP2P0(${STRING}I)Z`]: (name: Ref) => (fact(name, 'flags') & Flag.POINT_TO_POINT) !== 0,
    [`supportsMulticast0(${STRING}I)Z`]: (name: Ref) => (fact(name, 'flags') & Flag.MULTICAST) !== 0,
    [`getMTU0(${STRING}I)I`]: (name: Ref) => fact(name, 'mtu'),
    [`getMacAddr0([B${STRING}I)[B`](_: Ref, name: Ref) {
      const { hardwareAddress } = named(name);
      return hardwareAddress.length > 0 ? jdk.byteArray(Uint8Array.from(hardwareAddress)) : NULL;
    },
  });
}
