/** What the natives of the network share: the host's network, if it grants one, and Java's forms of an address. */

import { NULL, type Ref } from '../../../../heap/layout.ts';
import { addressBytes, addressText, isV6 } from '../../../../host/address-text.ts';
import type { Network, NetworkInterface, Place } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Handle, Task } from '../../../../runtime/threads/thread.ts';
import { nonNull } from '../../../shared/non-null.ts';
import type { Io } from '../io.ts';

export const NO_NETWORK = 'Cortado has no network: its host has not granted one';
export const INET_ADDRESS = 'java/net/InetAddress';
const INET6_ADDRESS = 'java/net/Inet6Address';

/** An IPv4 address that Java keeps in an int. */
export const packedAddress = (bits: number): string =>
  addressText(Uint8Array.of(bits >>> 24, bits >>> 16, bits >>> 8, bits));

export class Net {
  private usesV6: boolean | undefined;

  constructor(
    readonly io: Io,
    readonly granted: Network | undefined,
  ) {}

  get network(): Network {
    if (!this.granted) throw new JavaError('java/net/SocketException', NO_NETWORK);
    return this.granted;
  }

  /** As on HotSpot, the property counts as it is when the network is first used. */
  *hasV6(): Task<boolean> {
    const { jdk, runtime } = this.io;
    if (this.usesV6 !== undefined) return this.usesV6;
    const name = runtime.objects.hold(jdk.string('java.net.preferIPv4Stack'));
    const prefersV4 = yield* jdk.class('Boolean').call<number>('getBoolean(Ljava/lang/String;)Z', name);
    const hasAddress = ({ addresses }: NetworkInterface): boolean => addresses.some(({ address }) => isV6(address));
    this.usesV6 = !prefersV4 && (this.granted?.interfaces().some(hasAddress) ?? false);
    return this.usesV6;
  }

  interfaceAt(index: number): NetworkInterface | undefined {
    return this.granted?.interfaces().find((candidate) => candidate.index === index);
  }

  /** An IPv6 address names its interface by a number in Java, and by a name after a `%` for the host. */
  scoped(bytes: Uint8Array, scope: number): string {
    const address = addressText(bytes);
    return scope > 0 && isV6(address) ? `${address}%${this.interfaceAt(scope)?.name ?? scope}` : address;
  }

  scopeOf(address: string): number {
    const zone = address.split('%')[1];
    return zone ? (this.granted?.interfaces().find(({ name }) => name === zone)?.index ?? Number(zone)) || 0 : 0;
  }

  /** Reads an `InetAddress`. */
  address(object: Ref): string {
    const { jdk, runtime } = this.io;
    if (runtime.classes.of(nonNull(object)).name !== INET6_ADDRESS) {
      const holder = jdk.class(INET_ADDRESS).get(object, 'holder');
      return packedAddress(jdk.class(`${INET_ADDRESS}$InetAddressHolder`).get<number>(holder, 'address'));
    }
    const holder = jdk.class(INET6_ADDRESS).get(object, 'holder6');
    const holders = jdk.class(`${INET6_ADDRESS}$Inet6AddressHolder`);
    return this.scoped(jdk.bytesOf(holders.get(holder, 'ipaddress')), holders.get<number>(holder, 'scope_id'));
  }

  *newAddress(address: string, hostName?: string): Task<Handle> {
    const { jdk, runtime } = this.io;
    const name = hostName === undefined ? NULL : runtime.objects.hold(jdk.string(hostName));
    const bytes = runtime.objects.hold(jdk.byteArray(addressBytes(address)));
    const scope = this.scopeOf(address);
    const made = scope
      ? jdk.class(INET6_ADDRESS).call(`getByAddress(Ljava/lang/String;[BI)L${INET6_ADDRESS};`, name, bytes, scope)
      : jdk.class(INET_ADDRESS).call(`getByAddress(Ljava/lang/String;[B)L${INET_ADDRESS};`, name, bytes);
    return runtime.objects.hold(yield* made);
  }

  *newSocketAddress({ address, port }: Place): Task<Handle> {
    const made = yield* this.newAddress(address);
    return yield* this.io.jdk.class('java/net/InetSocketAddress').construct(`(L${INET_ADDRESS};I)V`, made, port);
  }

  arrayOf(className: string, elements: readonly Handle[]): Ref {
    const { jdk, runtime } = this.io;
    return runtime.objects.newReferenceArray(jdk.class(className).klass, elements, ({ ref }) => ref);
  }
}
