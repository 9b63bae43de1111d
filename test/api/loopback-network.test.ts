/** The grant of loopback, over a network that only records what it is asked. */
import { BlockList } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loopbackOnly } from '../../src/api/loopback-network.ts';
import { addressBytes, addressText } from '../../src/host/address-text.ts';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');
const REFUSAL = /has granted the loopback addresses alone/;
const INTERFACES = [
  { name: 'lo', isLoopback: true, addresses: [{ address: '127.0.0.1' }, { address: '192.0.2.1' }] },
  { name: 'eth0', isLoopback: false, addresses: [{ address: '192.0.2.2' }] },
];

function recorded() {
  const asked = [];
  const note = (...places) => void asked.push(...places.filter(Boolean).map(({ address }) => address));
  const network = loopbackOnly({
    listen: (place) => note(place),
    connect: (remote, local) => note(remote, local),
    bindDatagrams: (place) => note(place) ?? { send: (_, to) => note(to), connect: note },
    interfaces: () => INTERFACES,
  });
  return { asked, network };
}

const v4 = fc.oneof(
  fc.ipV4(),
  fc.ipV4().map((address) => address.replace(/^\d+/, '127')),
);
const addresses = fc.oneof(
  v4,
  v4.map((address) => `::ffff:${address}`),
  fc.ipV6(),
  fc.constantFrom('::1', '0:0:0:0:0:0:0:1', '::127.0.0.1', '7f00::1', '1::'),
);

test('an address gets through if and only if it is of loopback', async () => {
  const home = { address: '127.0.0.1', port: 0 };
  const property = fc.asyncProperty(addresses, async (address) => {
    fc.pre(addressBytes(address).some(Boolean));
    const { asked, network } = recorded();
    const port = await network.bindDatagrams(home);
    const place = { address, port: 1 };
    const outcomes = await Promise.allSettled([
      network.listen(place),
      network.connect(place),
      network.connect(home, place),
      network.bindDatagrams(place),
      port.send(new Uint8Array(), place),
      port.connect(place),
    ]);
    const isAllowed = LOOPBACK.check(address, address.includes(':') ? 'ipv6' : 'ipv4');
    expect(outcomes.map(({ status }) => status)).toEqual(Array(6).fill(isAllowed ? 'fulfilled' : 'rejected'));
    expect(asked.includes(address)).toBe(isAllowed);
  });
  await fc.assert(property, { seed: 12, numRuns: 300 });
});

test('the text of an address gives its bytes back', () => {
  const property = fc.property(addresses.map(addressBytes), (bytes) => {
    expect(addressBytes(addressText(bytes))).toEqual(bytes);
  });
  fc.assert(property, { seed: 12 });
});

test('what is bound to every address is bound to loopback', async () => {
  const { asked, network } = recorded();
  for (const address of ['0.0.0.0', '::']) {
    await network.listen({ address, port: 0 });
    await network.bindDatagrams({ address, port: 0 });
  }
  expect(asked).toEqual(['127.0.0.1', '127.0.0.1', '127.0.0.1', '::ffff:127.0.0.1']);
});

test('there is one name, one interface and no multicast', async () => {
  const { network } = recorded();
  expect([network.hostName(), await network.nameOf('127.0.0.1')]).toEqual(['localhost', 'localhost']);
  expect(await network.addressesOf('LocalHost')).toEqual(['127.0.0.1']);
  await expect(network.addressesOf('other.invalid')).rejects.toThrow(REFUSAL);
  await expect(network.nameOf('192.0.2.2')).rejects.toThrow(REFUSAL);
  expect(network.interfaces()).toEqual([{ ...INTERFACES[0], addresses: [{ address: '127.0.0.1' }] }]);
  const port = await network.bindDatagrams({ address: '127.0.0.1', port: 0 });
  expect(() => port.setMembership(true, '233.252.0.1')).toThrow(REFUSAL);
});
