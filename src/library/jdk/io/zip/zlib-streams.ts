/** What `Inflater` and `Deflater` share: the streams of pako, a port of zlib, that their natives name by number. */

import type { ZStream } from 'pako';
import type { Ref } from '../../../../heap/layout.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';

/** The window's size in bits. Negated, it asks for no header and no checksum. */
export const WINDOW_BITS = 15;

/** The top bits of a step's result. FLAG means that a dictionary is needed, or that new parameters are not in force yet. */
export const Outcome = { GOING: 0, FINISHED: 1 << 30, FLAG: 1 << 31 } as const;

interface Codec {
  /** `inflate` or `deflate`, which starts the names of the natives. */
  readonly verb: string;
  /** The descriptors of the arguments that follow the output. */
  readonly settings: string;
  /** Gives an `Outcome`. */
  step(stream: ZStream, self: Ref, flush: number, parameters: number): number;
  /** Says whether the stream took it. */
  setDictionary(stream: ZStream, dictionary: Uint8Array): boolean;
  reset(stream: ZStream): void;
  end(stream: ZStream): void;
}

type Argument = number | bigint;

const NOTHING = new Uint8Array(0);
const result = new DataView(new ArrayBuffer(8));

export class ZlibStreams {
  private readonly streams = new Map<number, ZStream>();
  private lastId = 0;

  constructor(private readonly io: Io) {}

  add(stream: ZStream): bigint {
    this.streams.set(++this.lastId, stream);
    return BigInt(this.lastId);
  }

  natives(codec: Codec): Natives {
    const { marshal } = this.io;
    const setDictionary = (id: bigint, dictionary: Uint8Array): void => {
      if (!codec.setDictionary(this.get(id), dictionary)) throw new JavaError('IllegalArgumentException');
    };
    const step = (self: Ref, id: bigint, ...args: Argument[]): bigint => {
      const stream = this.get(id);
      stream.input = this.takeBuffer(args);
      stream.output = this.takeBuffer(args) as Uint8Array<ArrayBuffer>;
      stream.avail_in = stream.input.length;
      stream.avail_out = stream.output.length;
      stream.next_in = stream.next_out = 0;
      try {
        const outcome = codec.step(stream, self, args[0] as number, args[1] as number);
        // The counts of bytes read and written take 31 bits each.
        result.setInt32(0, outcome | (stream.next_out >> 1));
        result.setInt32(4, (stream.next_out << 31) | stream.next_in);
        return result.getBigInt64(0);
      } finally {
        // A stream that has a seat on the workbench may outlive its VM, and must not hold on to the memory.
        stream.input = stream.output = NOTHING;
      }
    };
    const { verb, settings } = codec;
    return {
      [`${verb}BytesBytes(J[BII[BII${settings})J`]: step,
      [`${verb}BytesBuffer(J[BIIJI${settings})J`]: step,
      [`${verb}BufferBytes(JJI[BII${settings})J`]: step,
      [`${verb}BufferBuffer(JJIJI${settings})J`]: step,
      'setDictionary(J[BII)V': (id: bigint, array: Ref, offset: number, length: number) =>
        setDictionary(id, marshal.slice(array, offset, length)),
      'setDictionaryBuffer(JJI)V': (id: bigint, address: bigint, length: number) =>
        setDictionary(id, marshal.block(address, length)),
      'getAdler(J)I': (id: bigint) => this.get(id).adler | 0,
      'reset(J)V': (id: bigint) => codec.reset(this.get(id)),
      'end(J)V': (id: bigint) => {
        codec.end(this.get(id));
        this.streams.delete(Number(id));
      },
    };
  }

  private get(id: bigint): ZStream {
    const stream = this.streams.get(Number(id));
    if (!stream) throw new JavaError('InternalError', 'The zlib stream has ended');
    return stream;
  }

  /** Takes an address and a length, or an array, an offset and a length, off the front of the arguments. */
  private takeBuffer(args: Argument[]): Uint8Array {
    const source = args.shift();
    const second = args.shift() as number;
    const { marshal } = this.io;
    return typeof source === 'bigint'
      ? marshal.block(source, second)
      : marshal.slice(source as Ref, second, args.shift() as number);
  }
}
