/** The memory of loops.wat, which takes these numbers by name. It holds the buffers of one deflater and one inflater. */

const KIB = 1024;

export const Deflating = {
  WINDOW: 0,
  /** For each hash of three bytes the latest position that has it, and for each position the one before. */
  HEADS: 64 * KIB,
  CHAINS: 128 * KIB,
  /** Output that waits for room, and from 16 KiB on the block's symbols, at three bytes each. */
  PENDING: 192 * KIB,
  SYMBOLS: 208 * KIB,
  /** How often each code occurs in the block, in every other 16-bit word. */
  LITERAL_COUNTS: 256 * KIB,
  DISTANCE_COUNTS: 259 * KIB,
  /** The sizes that zlib has at a window of 15 bits and a memory level of 8. */
  REACH: 32 * KIB,
  LOOKAHEAD: 262,
  FURTHEST: 32 * KIB - 262,
  SYMBOL_BYTES: 3 * (16 * KIB - 1),
} as const;

export const Inflating = {
  LITERAL_CODES: 260 * KIB,
  DISTANCE_CODES: 264 * KIB,
  /** The latest output. It is twice as long as a match can reach, so a copy may run a little past its end. */
  RING: 268 * KIB,
  RING_BYTES: 64 * KIB,
  /** A word with the bits that were left over, and then the input. */
  HELD: 334 * KIB - 4,
  INPUT: 334 * KIB,
  INPUT_BYTES: 48 * KIB,
} as const;

/** Why `expand` stopped. NEEDS_PAKO is for a symbol that is invalid, or too long for the output. */
export const Stop = { FULL_RING: 0, BLOCK_END: 1, NO_INPUT: 2, NEEDS_PAKO: 3 } as const;

/** The words through which the loops take and give back their state, as addresses. */
export const Word = {
  POSITION: 383 * KIB,
  SYMBOL_END: 383 * KIB + 4,
  MATCH_LENGTH: 383 * KIB + 8,
  MATCH_START: 383 * KIB + 12,
  IS_WAITING: 383 * KIB + 16,
  BIT: 383 * KIB + 20,
} as const;
