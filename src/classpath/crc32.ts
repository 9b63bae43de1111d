const POLYNOMIAL = 0xedb88320;

let remainders: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
}

/** The checksum of the ZIP format, unsigned. A browser has none to offer, nor has Node before 20.15. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  remainders ??= new Int32Array(256).map((_, byte) => remainderOf(byte));
  const table = remainders;
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
