/** One call of zlib's `deflate`, with the search for matches done by loops.wat. */

import {
  Z_BLOCK,
  Z_BUF_ERROR,
  Z_FILTERED,
  type Z_FlushMode,
  Z_FULL_FLUSH,
  Z_NO_FLUSH,
  Z_OK,
  Z_SYNC_FLUSH,
  type ZStream,
  zlibDeflate,
} from 'pako';
import type { Checksum } from './checksums.ts';
import { Deflating, Word } from './loops-layout.ts';
import { bytes, loops, Seat, words } from './workbench.ts';

const { REACH, LOOKAHEAD } = Deflating;
const FIRST_LAZY_LEVEL = 4;
const NO_MATCH = 2;
/** With `Z_FILTERED`, matches of up to this length are dropped. */
const FILTERED_LENGTH = 5;
/** A header and the checksum of a dictionary. */
const LONGEST_HEADER = 6;
/** pako's `status` once the header is written, and once the last block is. */
const [BUSY, FINISHED] = [113, 666];
/** A `last_flush` after which no call is taken for a needless repeat. */
const UNFINISHED_CALL = -1;

const { buffer } = loops.memory;
const BUFFERS = {
  window: new Uint8Array(buffer, Deflating.WINDOW, 2 * REACH),
  head: new Uint16Array(buffer, Deflating.HEADS, REACH),
  prev: new Uint16Array(buffer, Deflating.CHAINS, REACH),
  pending_buf: new Uint8Array(buffer, Deflating.PENDING, 2 * REACH),
  dyn_ltree: new Uint16Array(buffer, Deflating.LITERAL_COUNTS, 1146),
  dyn_dtree: new Uint16Array(buffer, Deflating.DISTANCE_COUNTS, 122),
};

function moveBuffers({ state }: ZStream, isComing: boolean): void {
  for (const [name, array] of Object.entries(BUFFERS)) {
    if (isComing) array.set(state[name]);
    state[name] = isComing ? array : array.slice();
  }
  state.l_desc.dyn_tree = state.dyn_ltree;
  state.d_desc.dyn_tree = state.dyn_dtree;
}

/** A deflater keeps it when it ends, since the next takes over its buffers. */
const seat = new Seat(
  (stream) => moveBuffers(stream, true),
  (stream) => moveBuffers(stream, false),
);

/** After a block, zlib gives out every whole byte, where pako holds back up to two. */
function runPako(stream: ZStream, flush: Z_FlushMode): number {
  const { state } = stream;
  const status = zlibDeflate(stream, flush);
  for (; state.bi_valid >= 8; state.bi_valid -= 8, state.bi_buf >>= 8) {
    if (stream.avail_out === 0) state.pending_buf[state.pending_out + state.pending++] = state.bi_buf;
    else {
      stream.output[stream.next_out++] = state.bi_buf;
      if (--stream.avail_out === 0) state.last_flush = UNFINISHED_CALL;
    }
  }
  return status;
}

/**
 * Has pako write its header and what is pending, and with `Z_BLOCK` end the block. It is shown neither the input nor
 * the rest of the window, and a window so large that it does not slide.
 */
function writeOut(stream: ZStream, flush: Z_FlushMode): void {
  const { state, avail_in } = stream;
  const { strstart, lookahead, match_available, insert } = state;
  stream.avail_in = state.lookahead = state.match_available = 0;
  if (flush === Z_BLOCK) state.strstart -= match_available;
  state.w_size = flush === Z_BLOCK ? 2 * REACH : REACH;
  state.last_flush = UNFINISHED_CALL;
  runPako(stream, flush);
  stream.avail_in = avail_in;
  state.strstart = strstart;
  state.lookahead = lookahead;
  state.match_available = match_available;
  state.insert = insert;
  state.w_size = REACH;
  state.last_flush = UNFINISHED_CALL;
}

function slideIfFull({ state }: ZStream): void {
  if (state.strstart < 2 * REACH - LOOKAHEAD) return;
  state.strstart -= REACH;
  state.match_start -= REACH;
  state.block_start -= REACH;
  state.insert = Math.min(state.insert, state.strstart);
  loops.slide(state.strstart + state.lookahead);
}

/** Reads as much input as the window takes, which must make a whole lookahead. */
function fillWindow(stream: ZStream, adler: Checksum): void {
  const { state, input, next_in } = stream;
  slideIfFull(stream);
  const end = state.strstart + state.lookahead;
  const count = Math.min(stream.avail_in, 2 * REACH - end);
  bytes.set(input.subarray(next_in, next_in + count), Deflating.WINDOW + end);
  if (state.wrap === 1) stream.adler = adler(stream.adler, input.byteOffset + next_in, count);
  stream.next_in += count;
  stream.avail_in -= count;
  state.lookahead += count;
  for (; state.insert > 0; state.insert--) loops.insert(state.strstart - state.insert);
}

/** Goes on while there is a whole lookahead, and says whether the block is full. */
function findMatches({ state }: ZStream): boolean {
  const { strstart, max_chain_length: tries, nice_match: enough, max_lazy_match: settled } = state;
  const end = strstart + state.lookahead;
  words[Word.POSITION >> 2] = strstart;
  words[Word.SYMBOL_END >> 2] = state.sym_next;
  words[Word.MATCH_LENGTH >> 2] = state.match_length;
  words[Word.MATCH_START >> 2] = state.match_start;
  words[Word.IS_WAITING >> 2] = state.match_available;
  const tooShort = state.strategy === Z_FILTERED ? FILTERED_LENGTH : NO_MATCH;
  const isFull =
    state.level < FIRST_LAZY_LEVEL
      ? loops.matchGreedily(end - LOOKAHEAD, tries, enough, settled)
      : loops.matchLazily(end - LOOKAHEAD, tries, enough, settled, state.good_match, tooShort);
  const position = words[Word.POSITION >> 2];
  state.strstart = position;
  state.lookahead = end - position;
  state.ins_h = (bytes[Deflating.WINDOW + position] << state.hash_shift) ^ bytes[Deflating.WINDOW + position + 1];
  state.sym_next = words[Word.SYMBOL_END >> 2];
  state.match_length = words[Word.MATCH_LENGTH >> 2];
  state.match_start = words[Word.MATCH_START >> 2];
  state.match_available = words[Word.IS_WAITING >> 2];
  return isFull !== 0;
}

const hasLookahead = ({ state, avail_in }: ZStream): boolean => state.lookahead + avail_in >= LOOKAHEAD;

/** A change of level may leave the length of a match behind, and zlib's next choices then depend on it. */
function suitsLoops(stream: ZStream): boolean {
  const { level, strategy, status, pending, prev_length, match_length } = stream.state;
  return (
    level > 0 &&
    strategy <= Z_FILTERED &&
    status !== FINISHED &&
    stream.avail_out > pending + (status === BUSY ? 0 : LONGEST_HEADER) &&
    (level < FIRST_LAZY_LEVEL ? prev_length === NO_MATCH : match_length >= NO_MATCH) &&
    hasLookahead(stream)
  );
}

/** Gives zlib's status. */
export function deflate(stream: ZStream, flush: Z_FlushMode, adler: Checksum): number {
  const { state } = stream;
  // With no room for output, zlib takes no input either, but pako would.
  if (stream.avail_out === 0) return Z_BUF_ERROR;
  if (suitsLoops(stream) && seat.claim(stream, state.lookahead + stream.avail_in - LOOKAHEAD)) {
    if (state.pending > 0 || state.status !== BUSY) writeOut(stream, Z_NO_FLUSH);
    state.last_flush = UNFINISHED_CALL;
    while (hasLookahead(stream)) {
      if (state.lookahead < LOOKAHEAD) fillWindow(stream, adler);
      if (!findMatches(stream)) continue;
      writeOut(stream, Z_BLOCK);
      if (stream.avail_out === 0) return Z_OK;
    }
    slideIfFull(stream);
  }
  // A flush writes its marker only if the block before it leaves room, so the bytes that pako holds back must count.
  const isMarked = flush === Z_SYNC_FLUSH || flush === Z_FULL_FLUSH;
  if (isMarked && state.level > 0 && state.status !== FINISHED && stream.avail_in + state.lookahead > 0) {
    runPako(stream, Z_BLOCK);
    state.last_flush = UNFINISHED_CALL;
    if (stream.avail_out === 0) return Z_OK;
  }
  return runPako(stream, flush);
}
