/** A network that holds this machine's loopback addresses and nothing else. It never asks a name server. */

import { addressBytes, isAnywhere, isV6 } from '../host/address-text.ts';
import type { Network, Place } from '../host/outside.ts';

const NAME = 'localhost';
const [V4, V6] = ['127.0.0.1', '::1'];

function isLoopback(address: string): boolean {
  const bytes = addressBytes(address);
  return bytes.length === 4 ? bytes[0] === 127 : bytes.join() === addressBytes(V6).join();
}

function refuse(what: string): never {
  throw new Error(`${what}: Cortado's host has granted the loopback addresses alone`);
}

function checked(place: Place): Place {
  return isLoopback(place.address) ? place : refuse(place.address);
}

export function loopbackOnly(network: Network): Network {
  const interfaces = () =>
    network
      .interfaces()
      .filter(({ isLoopback }) => isLoopback)
      .map((found) => ({ ...found, addresses: found.addresses.filter(({ address }) => isLoopback(address)) }));
  /** What would be bound to every address is bound to IPv4's loopback, in the form that its socket takes. */
  const narrowed = ({ address, port }: Place, home: string): Place =>
    isAnywhere(address) ? { address: home, port } : checked({ address, port });
  return {
    listen: async (place, onConnection) => network.listen(narrowed(place, V4), onConnection),
    connect: async (remote, local, signal) => network.connect(checked(remote), local && checked(local), signal),
    async bindDatagrams(place, isShared, receiver) {
      const home = isV6(place.address) ? `::ffff:${V4}` : V4;
      const port = await network.bindDatagrams(narrowed(place, home), isShared, receiver);
      return {
        get local() {
          return port.local;
        },
        send: async (bytes, to) => port.send(bytes, to && checked(to)),
        connect: async (remote) => port.connect(checked(remote)),
        setOption: port.setOption,
        setMulticastInterface: refuse,
        setMembership: (_, group) => refuse(group),
        close: port.close,
      };
    },
    hostName: () => NAME,
    addressesOf: async (name) =>
      name.toLowerCase() === NAME
        ? [V4, ...(interfaces().some(({ addresses }) => addresses.some(({ address }) => isV6(address))) ? [V6] : [])]
        : refuse('Name not looked up'),
    nameOf: async (address) => (isLoopback(address) ? NAME : refuse(address)),
    interfaces,
  };
}
