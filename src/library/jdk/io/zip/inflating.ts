/** One call of zlib's `inflate`, with the symbols of each block expanded by loops.wat. */

import { Z_BUF_ERROR, Z_OK, Z_SYNC_FLUSH, Z_TREES, type ZStream, zlibInflate } from 'pako';
import type { Checksum } from './checksums.ts';
import { Inflating, Stop, Word } from './loops-layout.ts';
import { bytes, loops, Seat, words } from './workbench.ts';

const { RING, RING_BYTES, HELD, INPUT } = Inflating;
/** pako's modes. From FIRST_SYMBOL to NEXT_SYMBOL it is between symbols, and from there to LITERAL within one. */
const Mode = {
  HEADER: 16180,
  NEXT_BLOCK: 16191,
  FIRST_STORED: 16194,
  STORED: 16195,
  FIRST_SYMBOL: 16199,
  NEXT_SYMBOL: 16200,
  MATCH: 16204,
  LITERAL: 16205,
} as const;
/** The bit of `wrap` that has pako keep the checksum. */
const KEEPS_SUM = 4;
/** No symbol takes more than two bytes of input for each of output, nor more than this in all. */
const LONGEST_SYMBOL = 6;

const ring = bytes.subarray(RING, RING + RING_BYTES);

/** The ring becomes pako's window, with the oldest byte first. */
function moveIn({ state }: ZStream): void {
  const { window, whave, wnext } = state;
  if (whave > 0) {
    ring.set(window.subarray(wnext, whave));
    ring.set(window.subarray(0, wnext), whave - wnext);
  }
  state.window = ring;
  state.wsize = RING_BYTES;
  state.wnext = whave % RING_BYTES;
}

const seat = new Seat(moveIn, ({ state }) => {
  state.window = ring.slice();
});

/** pako's own reset makes new tables, which takes longer than to expand a short text. */
export function restart(stream: ZStream): void {
  const { state } = stream;
  seat.giveUp(stream);
  state.window = null;
  state.wsize = state.whave = state.wnext = state.hold = state.bits = state.last = state.havedict = 0;
  state.distcode = state.distdyn;
  state.mode = Mode.HEADER;
  stream.adler = state.wrap & 1;
}

/** Adds the latest output, which starts at `start`, to the checksum. */
function sumOutput(stream: ZStream, start: number, adler: Checksum): void {
  const { state, output } = stream;
  if (state.wrap === 0) return;
  state.check = adler(state.check, output.byteOffset + start, stream.next_out - start);
  stream.adler = state.check;
}

/** Says whether pako must take the next symbol. */
function expand(stream: ZStream, adler: Checksum): boolean {
  const { state, next_in, avail_in, next_out, avail_out } = stream;
  const start: number = state.wnext;
  const room = Math.min(avail_out, 2 * RING_BYTES);
  const offered = Math.min(avail_in, Inflating.INPUT_BYTES, 2 * room + LONGEST_SYMBOL);
  words.set(state.lencode, Inflating.LITERAL_CODES >> 2);
  words.set(state.distcode, Inflating.DISTANCE_CODES >> 2);
  bytes.set(stream.input.subarray(next_in, next_in + offered), INPUT);
  words[HELD >> 2] = state.hold << (32 - state.bits);
  words[Word.BIT >> 2] = 32 - state.bits;
  words[Word.POSITION >> 2] = start;
  const masks = [(1 << state.lenbits) - 1, (1 << state.distbits) - 1];
  const stop = loops.expand(32 + 8 * offered, start + room, state.whave - start, masks[0], masks[1]);

  const bit = words[Word.BIT >> 2];
  if (bit > 32) {
    const taken = (bit - 32 + 7) >> 3;
    state.bits = -bit & 7;
    state.hold = bytes[INPUT + taken - 1] >> (8 - state.bits);
    stream.next_in += taken;
    stream.avail_in -= taken;
  } else {
    state.hold >>>= bit - (32 - state.bits);
    state.bits = 32 - bit;
  }

  const end = words[Word.POSITION >> 2];
  stream.output.set(bytes.subarray(RING + start, RING + end), next_out);
  if (end > RING_BYTES) bytes.copyWithin(RING, RING + RING_BYTES, RING + end);
  state.wnext = end % RING_BYTES;
  state.whave = Math.min(state.whave + end - start, RING_BYTES);
  stream.next_out += end - start;
  stream.avail_out -= end - start;
  sumOutput(stream, next_out, adler);
  state.mode = stop === Stop.BLOCK_END ? Mode.NEXT_BLOCK : Mode.NEXT_SYMBOL;
  return stop === Stop.NEEDS_PAKO || (stop === Stop.NO_INPUT && offered === avail_in);
}

/** Runs pako on at most `offered` bytes, as far as the start or the end of a block. */
function step(stream: ZStream, offered: number, adler: Checksum): number {
  const { state, next_out } = stream;
  const hidden = stream.avail_in - offered;
  const { mode, wrap } = state;
  const isStored = mode === Mode.FIRST_STORED || mode === Mode.STORED;
  stream.avail_in = offered;
  if (isStored) state.wrap &= ~KEEPS_SUM;
  const status = zlibInflate(stream, Z_TREES);
  stream.avail_in += hidden;
  state.wrap = wrap;
  if (isStored) sumOutput(stream, next_out, adler);
  return status;
}

/** Gives zlib's status. */
export function inflate(stream: ZStream, adler: Checksum): number {
  const { state } = stream;
  if (!seat.claim(stream, Math.min(stream.avail_out, 4 * stream.avail_in))) return zlibInflate(stream, Z_SYNC_FLUSH);
  for (;;) {
    const isBetween = state.mode === Mode.FIRST_SYMBOL || state.mode === Mode.NEXT_SYMBOL;
    if (isBetween && !expand(stream, adler)) continue;
    // The last call ended within a symbol. pako is given no more than it needs to finish, or it would do the rest too.
    const isWithin = state.mode > Mode.NEXT_SYMBOL && state.mode <= Mode.LITERAL;
    const offered = isWithin ? Math.min(stream.avail_in, state.mode < Mode.MATCH ? 1 : 0) : stream.avail_in;
    const status = step(stream, offered, adler);
    if (status !== Z_OK && status !== Z_BUF_ERROR) return status;
    const { mode } = state;
    if (mode === Mode.NEXT_BLOCK || mode === Mode.FIRST_STORED || mode === Mode.FIRST_SYMBOL) continue;
    if (!isWithin || stream.avail_in === 0 || mode >= Mode.MATCH) return Z_OK;
  }
}
