import {
  Z_DATA_ERROR,
  Z_NEED_DICT,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflateInit2,
  zlibInflateSetDictionary,
} from 'pako';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';
import { adlerOf } from './checksums.ts';
import { inflate, restart } from './inflating.ts';
import { Outcome, WINDOW_BITS, ZlibStreams } from './zlib-streams.ts';

export function inflaterNatives(io: Io): Natives {
  const streams = new ZlibStreams(io);
  const adler = adlerOf(io);
  /** For streams with a header and for those without, the one that ended last. The next takes it over. */
  const spares: (ZStream | undefined)[] = [undefined, undefined];
  return {
    'init(Z)J'(isRaw: number) {
      const stream = spares[isRaw] ?? new ZStream();
      if (!spares[isRaw]) zlibInflateInit2(stream, isRaw ? -WINDOW_BITS : WINDOW_BITS);
      spares[isRaw] = undefined;
      return streams.add(stream);
    },
    ...streams.natives({
      verb: 'inflate',
      settings: '',
      step(stream, self) {
        const status = inflate(stream, adler);
        if (status === Z_DATA_ERROR) {
          io.marshal.fill('java/util/zip/Inflater', self, {
            inputConsumed: stream.next_in,
            outputConsumed: stream.next_out,
          });
          throw new JavaError('java/util/zip/DataFormatException', stream.msg);
        }
        if (status === Z_NEED_DICT) return Outcome.FLAG;
        return status === Z_STREAM_END ? Outcome.FINISHED : Outcome.GOING;
      },
      setDictionary: (stream, dictionary) => zlibInflateSetDictionary(stream, dictionary) === Z_OK,
      reset: restart,
      end(stream) {
        restart(stream);
        spares[stream.state.wrap === 0 ? 1 : 0] = stream;
      },
    }),
  };
}
