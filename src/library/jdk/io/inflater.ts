import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { WINDOW_BITS, ZlibStreams } from './zlib-streams.ts';

export function inflaterNatives(io: Io): Natives {
  const streams = new ZlibStreams(io);
  return {
    'init(Z)J'(isRaw: number) {
      const stream = new streams.zlib.ZStream();
      streams.zlib.zlibInflateInit2(stream, isRaw ? -WINDOW_BITS : WINDOW_BITS);
      return streams.add(stream);
    },
    ...streams.natives({
      verb: 'inflate',
      settings: '',
      step(stream, self) {
        const { zlibInflate, Z_SYNC_FLUSH, Z_DATA_ERROR, Z_STREAM_END, Z_NEED_DICT } = streams.zlib;
        const status = zlibInflate(stream, Z_SYNC_FLUSH);
        if (status === Z_DATA_ERROR) {
          io.marshal.fill('java/util/zip/Inflater', self, {
            inputConsumed: stream.next_in,
            outputConsumed: stream.next_out,
          });
          throw new JavaError('java/util/zip/DataFormatException', stream.msg);
        }
        return { isFinished: status === Z_STREAM_END, flag: status === Z_NEED_DICT };
      },
      setDictionary: (stream, dictionary) =>
        streams.zlib.zlibInflateSetDictionary(stream, dictionary) === streams.zlib.Z_OK,
      reset: (stream) => streams.zlib.zlibInflateReset(stream),
    }),
  };
}
