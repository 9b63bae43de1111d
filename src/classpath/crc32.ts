const POLYNOMIAL = 0xedb88320;

let remainders: Int32Array | undefined;

/** The remainder is linear in the byte, so each bit's doubles the table. Start-up runs this cold. */
function makeRemainders(): Int32Array {
  const table = new Int32Array(256);
  for (let bit = 128, remainder = POLYNOMIAL; bit > 0; bit >>= 1) {
    for (let higher = 0; higher < 256; higher += 2 * bit) table[higher + bit] = table[higher] ^ remainder;
    remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  }
  return table;
}

/** The checksum of the ZIP format, unsigned. A browser has none to offer, nor has Node before 20.15. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  remainders ??= makeRemainders();
  const table = remainders;
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
