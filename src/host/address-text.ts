/** IP addresses, between their bytes and their text. */

/** What comes before an IPv4 address when an IPv6 socket uses it. */
const MAPPED_PREFIX = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff];
const V6_BYTES = 16;

export const isV6 = (address: string): boolean => address.includes(':');

function groupBytes(groups: string): number[] {
  return (groups === '' ? [] : groups.split(':')).flatMap((group) => {
    if (group.includes('.')) return group.split('.').map(Number);
    const value = Number.parseInt(group, 16);
    return [value >> 8, value & 0xff];
  });
}

/** An IPv4 address gives four bytes, even in its IPv6 form. A zone, which follows a `%`, is left out. */
export function addressBytes(address: string): Uint8Array {
  const [front, back] = address.split('%')[0].split('::').map(groupBytes);
  const bytes = back ? [...front, ...new Array(V6_BYTES - front.length - back.length).fill(0), ...back] : front;
  const isMapped = bytes.length === V6_BYTES && MAPPED_PREFIX.every((byte, index) => bytes[index] === byte);
  return Uint8Array.from(isMapped ? bytes.slice(MAPPED_PREFIX.length) : bytes);
}

/** Takes 4 bytes or 16. */
export function addressText(bytes: Uint8Array): string {
  if (bytes.length < V6_BYTES) return bytes.join('.');
  if (MAPPED_PREFIX.every((byte, index) => bytes[index] === byte))
    return bytes.subarray(MAPPED_PREFIX.length).join('.');
  if (bytes.every((byte) => byte === 0)) return '::';
  const groups = Array.from({ length: V6_BYTES / 2 }, (_, index) => (bytes[2 * index] << 8) | bytes[2 * index + 1]);
  return groups.map((group) => group.toString(16)).join(':');
}

export const isAnywhere = (address: string): boolean => addressBytes(address).every((byte) => byte === 0);

/** The 16 bytes by which an IPv6 socket knows an address. */
export function wideBytes(address: string): Uint8Array {
  const bytes = addressBytes(address);
  return bytes.length === V6_BYTES ? bytes : Uint8Array.from([...MAPPED_PREFIX, ...bytes]);
}
