import {
  Z_BLOCK,
  type Z_FlushMode,
  Z_OK,
  Z_STREAM_END,
  Z_STREAM_ERROR,
  type Z_Strategy,
  ZStream,
  zlibDeflateInit2,
  zlibDeflateReset,
  zlibDeflateSetDictionary,
} from 'pako';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';
import { adlerOf, type Checksum } from './checksums.ts';
import { deflate } from './deflating.ts';
import { Outcome, WINDOW_BITS, ZlibStreams } from './zlib-streams.ts';

const DEFLATE_METHOD = 8;
const MEMORY_LEVEL = 8;
const [DEFAULT_LEVEL, BEST_LEVEL, ASK_FOR_DEFAULT] = [6, 9, -1];
const NO_CHAINS = new Uint16Array(0);
/** `last_flush` before the first step. */
const NOT_STARTED = -2;

function newStream(level: number, strategy: number, windowBits: number): ZStream {
  const stream = new ZStream();
  // The legacy hash is zlib's own, and so gives HotSpot's bytes. The other is Chromium's.
  const status = zlibDeflateInit2(
    stream,
    level,
    DEFLATE_METHOD,
    windowBits,
    MEMORY_LEVEL,
    strategy as Z_Strategy,
    true,
  );
  if (status !== Z_OK) throw new JavaError('IllegalArgumentException');
  return stream;
}

/** Levels store, match greedily or match lazily. */
function algorithmOf(level: number): number {
  return level === 0 ? 0 : level < 4 ? 1 : 2;
}

/** zlib's `deflateParams`, which pako lacks. False if the input so far needs more room for its output first. */
function changeParameters(stream: ZStream, level: number, strategy: number, adler: Checksum): boolean {
  const { state } = stream;
  if (
    (strategy !== state.strategy || algorithmOf(level) !== algorithmOf(state.level)) &&
    state.last_flush !== NOT_STARTED
  ) {
    deflate(stream, Z_BLOCK, adler);
    if (stream.avail_in > 0 || state.strstart - state.block_start + state.lookahead > 0) return false;
  }
  if (level !== state.level) {
    // Storing moves the window and leaves the hash chains behind.
    if (state.level === 0 && state.matches !== 0) {
      const chains: Uint16Array[] = [state.head, state.prev];
      if (state.matches > 1) chains[0].fill(0);
      else for (const chain of chains) chain.set(chain.map((at: number) => Math.max(0, at - state.w_size)));
      state.matches = 0;
    }
    const { max_lazy_match, good_match, nice_match, max_chain_length } = newStream(level, strategy, WINDOW_BITS).state;
    Object.assign(state, { level, max_lazy_match, good_match, nice_match, max_chain_length });
  }
  state.strategy = strategy;
  return true;
}

const levelOf = (asked: number): number => (asked === ASK_FOR_DEFAULT ? DEFAULT_LEVEL : asked);

/** pako would clear the chains' heads one by one, which takes longer than to compress a short text. */
function reset(stream: ZStream): void {
  const { state } = stream;
  const heads: Uint16Array = state.head;
  state.head = NO_CHAINS;
  zlibDeflateReset(stream);
  state.head = heads.fill(0);
}

export function deflaterNatives(io: Io): Natives {
  const streams = new ZlibStreams(io);
  const adler = adlerOf(io);
  /** The stream that ended last, whose buffers the next one takes over. */
  let spare: ZStream | undefined;
  return {
    'init(IIZ)J'(level: number, strategy: number, isRaw: number) {
      const stream = spare;
      if (!stream || level < ASK_FOR_DEFAULT || level > BEST_LEVEL) {
        return streams.add(newStream(level, strategy, isRaw ? -WINDOW_BITS : WINDOW_BITS));
      }
      spare = undefined;
      Object.assign(stream.state, { level: levelOf(level), strategy, wrap: isRaw ? 0 : 1 });
      reset(stream);
      return streams.add(stream);
    },
    ...streams.natives({
      verb: 'deflate',
      settings: 'II',
      step(stream, _, flush, parameters) {
        // The lowest bit says that the others hold a new strategy and a new level.
        if (parameters & 1) {
          const isDone = changeParameters(stream, levelOf(parameters >> 3), (parameters >> 1) & 3, adler);
          return isDone ? Outcome.GOING : Outcome.FLAG;
        }
        const status = deflate(stream, flush as Z_FlushMode, adler);
        if (status === Z_STREAM_ERROR) throw new JavaError('InternalError', stream.msg);
        return status === Z_STREAM_END ? Outcome.FINISHED : Outcome.GOING;
      },
      setDictionary: (stream, dictionary) => zlibDeflateSetDictionary(stream, dictionary) === Z_OK,
      reset,
      end(stream) {
        spare = stream;
      },
    }),
  };
}
