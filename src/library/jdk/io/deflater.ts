import type { Z_FlushMode, Z_Strategy, ZStream } from 'pako';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { WINDOW_BITS, type Zlib, ZlibStreams } from './zlib-streams.ts';

const DEFLATE_METHOD = 8;
const MEMORY_LEVEL = 8;
const [DEFAULT_LEVEL, ASK_FOR_DEFAULT] = [6, -1];
/** `last_flush` before the first step. */
const NOT_STARTED = -2;

function newStream(zlib: Zlib, level: number, strategy: number, windowBits: number): ZStream {
  const stream = new zlib.ZStream();
  // The legacy hash is zlib's own, and so gives HotSpot's bytes. The other is Chromium's.
  const status = zlib.zlibDeflateInit2(
    stream,
    level,
    DEFLATE_METHOD,
    windowBits,
    MEMORY_LEVEL,
    strategy as Z_Strategy,
    true,
  );
  if (status !== zlib.Z_OK) throw new JavaError('IllegalArgumentException');
  return stream;
}

/** Levels store, match greedily or match lazily. */
function algorithmOf(level: number): number {
  return level === 0 ? 0 : level < 4 ? 1 : 2;
}

/** zlib's `deflateParams`, which pako lacks. False if the input so far needs more room for its output first. */
function changeParameters(zlib: Zlib, stream: ZStream, level: number, strategy: number): boolean {
  const { state } = stream;
  if (
    (strategy !== state.strategy || algorithmOf(level) !== algorithmOf(state.level)) &&
    state.last_flush !== NOT_STARTED
  ) {
    zlib.zlibDeflate(stream, zlib.Z_BLOCK);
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
    const { max_lazy_match, good_match, nice_match, max_chain_length } = newStream(
      zlib,
      level,
      strategy,
      WINDOW_BITS,
    ).state;
    Object.assign(state, { level, max_lazy_match, good_match, nice_match, max_chain_length });
  }
  state.strategy = strategy;
  return true;
}

export function deflaterNatives(io: Io): Natives {
  const streams = new ZlibStreams(io);
  return {
    'init(IIZ)J': (level: number, strategy: number, isRaw: number) =>
      streams.add(newStream(streams.zlib, level, strategy, isRaw ? -WINDOW_BITS : WINDOW_BITS)),
    ...streams.natives({
      verb: 'deflate',
      settings: 'II',
      step(stream, _, flush, parameters) {
        const { zlib } = streams;
        // The lowest bit says that the others hold a new strategy and a new level.
        if (parameters & 1) {
          const [strategy, level] = [(parameters >> 1) & 3, parameters >> 3];
          const isDone = changeParameters(zlib, stream, level === ASK_FOR_DEFAULT ? DEFAULT_LEVEL : level, strategy);
          return { isFinished: false, flag: !isDone };
        }
        const status = zlib.zlibDeflate(stream, flush as Z_FlushMode);
        if (status === zlib.Z_STREAM_ERROR) throw new JavaError('InternalError', stream.msg);
        return { isFinished: status === zlib.Z_STREAM_END, flag: false };
      },
      setDictionary: (stream, dictionary) =>
        streams.zlib.zlibDeflateSetDictionary(stream, dictionary) === streams.zlib.Z_OK,
      reset: (stream) => streams.zlib.zlibDeflateReset(stream),
    }),
  };
}
