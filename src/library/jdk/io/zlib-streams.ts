/** What `Inflater` and `Deflater` share: streams of pako, a port of zlib, which is loaded on first use. */

import type { ZStream } from 'pako';
import type { Ref } from '../../../heap/layout.ts';
import { JavaError, Retry } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Io } from './io.ts';

export type Zlib = typeof import('pako');

/** The window's size in bits. Negated, it asks for no header and no checksum. */
export const WINDOW_BITS = 15;

/** The result of one step. `flag` means a dictionary is needed, or that new parameters are not in force yet. */
export interface Outcome {
  readonly isFinished: boolean;
  readonly flag: boolean;
}

interface Codec {
  /** `inflate` or `deflate`, which starts the names of the natives. */
  readonly verb: string;
  /** The descriptors of the arguments that follow the output. */
  readonly settings: string;
  step(stream: ZStream, self: Ref, ...settings: number[]): Outcome;
  /** Says whether the stream took it. */
  setDictionary(stream: ZStream, dictionary: Uint8Array): boolean;
  reset(stream: ZStream): void;
}

type Argument = number | bigint;

export class ZlibStreams {
  private loaded: Zlib | undefined;
  private readonly streams = new Map<bigint, ZStream>();
  private lastId = 0n;

  constructor(private readonly io: Io) {}

  /** Throws `Retry` the first time. */
  get zlib(): Zlib {
    if (this.loaded) return this.loaded;
    throw new Retry(this.load());
  }

  add(stream: ZStream): bigint {
    this.streams.set(++this.lastId, stream);
    return this.lastId;
  }

  natives(codec: Codec): Natives {
    const { marshal } = this.io;
    const setDictionary = (id: bigint, dictionary: Uint8Array): void => {
      if (!codec.setDictionary(this.get(id), dictionary)) throw new JavaError('IllegalArgumentException');
    };
    const step = (self: Ref, id: bigint, ...args: Argument[]): bigint => {
      const stream = this.get(id);
      const [input, output] = [this.takeBuffer(args), this.takeBuffer(args)];
      Object.assign(stream, {
        input,
        next_in: 0,
        avail_in: input.length,
        output,
        next_out: 0,
        avail_out: output.length,
      });
      const { isFinished, flag } = codec.step(stream, self, ...(args as number[]));
      const flags = (isFinished ? 1n << 62n : 0n) | (flag ? -(1n << 63n) : 0n);
      return BigInt(stream.next_in) | (BigInt(stream.next_out) << 31n) | flags;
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
        this.streams.delete(id);
      },
    };
  }

  private get(id: bigint): ZStream {
    const stream = this.streams.get(id);
    if (!stream) throw new JavaError('InternalError', 'The zlib stream has ended');
    return stream;
  }

  /** Takes an address and a length, or an array, an offset and a length, off the front of the arguments. */
  private takeBuffer(args: Argument[]): Uint8Array {
    const [source, second] = [args.shift(), args.shift() as number];
    const { marshal } = this.io;
    return typeof source === 'bigint'
      ? marshal.block(source, second)
      : marshal.slice(source as Ref, second, args.shift() as number);
  }

  private *load(): Task<void> {
    this.loaded = yield* this.io.runtime.scheduler.await(import('pako'));
  }
}
