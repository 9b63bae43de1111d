/** The natives of `FileDescriptor`, `FileInputStream`, `FileOutputStream` and `RandomAccessFile`. */

import type { Ref } from '../../../heap/layout.ts';
import { FileType, type OpenMode } from '../../../host/guest-files.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { failingWithIoException } from './native-tables.ts';
import { OpenFile } from './open-file.ts';
import type { Stream } from './standard-streams.ts';
import { describe, fail, ioException, succeeds } from './system-errors.ts';

export const FILE_DESCRIPTOR = 'java/io/FileDescriptor';
const CLOSED = -1;
const END = -1;
const MAX_INT = 2 ** 31 - 1;
const SKIP_BYTES = 8192;
/** `RandomAccessFile`'s bits for "rw", and for "rws" or "rwd". */
const RandomAccess = { WRITES: 2, SYNCS: 4 | 8 } as const;

export function fileDescriptorNatives({ marshal, descriptors }: Io): Natives {
  const numberOf = marshal.reader(FILE_DESCRIPTOR, 'fd');
  return failingWithIoException({
    // Only Windows has handles.
    'getHandle(I)J': () => -1n,
    // Asked of the standard streams, which cannot seek.
    'getAppend(I)Z': () => false,
    'sync()V'(self: Ref) {
      const synced = succeeds(() => descriptors.file(numberOf(self)).host.sync());
      if (!synced) throw new JavaError('java/io/SyncFailedException', 'sync failed');
    },
    'close0()V'(self: Ref) {
      const descriptor = numberOf(self);
      if (descriptor === CLOSED) return;
      marshal.fill(FILE_DESCRIPTOR, self, { fd: CLOSED });
      descriptors.close(descriptor);
    },
  });
}

export function fileCleanableNatives({ descriptors }: Io): Natives {
  return failingWithIoException({
    'cleanupClose0(IJ)V'(descriptor: number) {
      if (descriptor !== CLOSED) descriptors.close(descriptor);
    },
  });
}

/** What the three classes do alike. Each keeps its `FileDescriptor` in a field called `fd`. */
function streamOperations({ jdk, marshal, descriptors }: Io, className: string) {
  const holderOf = marshal.reader<Ref>(className, 'fd');
  const numberOf = marshal.reader(FILE_DESCRIPTOR, 'fd');
  const single = new Uint8Array(1);

  function descriptorOf(self: Ref): number {
    const descriptor = numberOf(holderOf(self));
    if (descriptor === CLOSED) throw ioException('Stream Closed');
    return descriptor;
  }
  const stream = (self: Ref): Stream => descriptors.stream(descriptorOf(self));

  return {
    stream,
    file: (self: Ref): OpenFile => descriptors.file(descriptorOf(self)),
    open(self: Ref, name: Ref, mode: OpenMode): void {
      const path = jdk.text(name);
      try {
        const descriptor = descriptors.open(path, mode);
        if (descriptors.file(descriptor).type === FileType.DIRECTORY) {
          descriptors.close(descriptor);
          fail('EISDIR');
        }
        marshal.fill(FILE_DESCRIPTOR, holderOf(self), { fd: descriptor, append: mode.appends === true });
      } catch (error) {
        throw new JavaError('java/io/FileNotFoundException', `${path} (${describe(error)})`);
      }
    },
    readByte: (self: Ref): number => (stream(self).read(single) === 0 ? END : single[0]),
    readBytes(self: Ref, array: Ref, offset: number, length: number): number {
      const into = marshal.slice(array, offset, length);
      return length === 0 ? 0 : stream(self).read(into) || END;
    },
    writeByte(self: Ref, byte: number): void {
      single[0] = byte;
      stream(self).write(single);
    },
    writeBytes(self: Ref, array: Ref, offset: number, length: number): void {
      const bytes = marshal.slice(array, offset, length);
      if (length > 0) stream(self).write(bytes);
    },
  };
}

export function fileInputStreamNatives(io: Io): Natives {
  const { stream, open, readByte, readBytes } = streamOperations(io, 'java/io/FileInputStream');
  const regularFile = (self: Ref): OpenFile | undefined => {
    const source = stream(self);
    return source instanceof OpenFile && source.isRegular ? source : undefined;
  };
  return failingWithIoException({
    'open0(Ljava/lang/String;)V': (self: Ref, name: Ref) => open(self, name, { reads: true }),
    'read0()I': readByte,
    'readBytes([BII)I': readBytes,
    'length0()J': (self: Ref) => BigInt(regularFile(self)?.size ?? 0),
    'position0()J': (self: Ref) => BigInt(regularFile(self)?.position ?? 0),
    'available0()I': (self: Ref) => Math.min(stream(self).available(), MAX_INT),
    'isRegularFile0(Ljava/io/FileDescriptor;)Z': (self: Ref) => regularFile(self) !== undefined,
    'skip0(J)J'(self: Ref, count: bigint) {
      const file = regularFile(self);
      if (file) {
        file.seek(file.position + Number(count));
        return count;
      }
      return count > 0n ? BigInt(stream(self).read(new Uint8Array(Math.min(Number(count), SKIP_BYTES)))) : 0n;
    },
  });
}

export function fileOutputStreamNatives(io: Io): Natives {
  const { open, writeByte, writeBytes } = streamOperations(io, 'java/io/FileOutputStream');
  return failingWithIoException({
    'open0(Ljava/lang/String;Z)V': (self: Ref, name: Ref, appends: number) =>
      open(self, name, { writes: true, creates: true, appends: appends !== 0, truncates: appends === 0 }),
    'write(IZ)V': writeByte,
    'writeBytes([BIIZ)V': writeBytes,
  });
}

export function randomAccessFileNatives(io: Io): Natives {
  const { file, open, readByte, readBytes, writeByte, writeBytes } = streamOperations(io, 'java/io/RandomAccessFile');
  return failingWithIoException({
    'open0(Ljava/lang/String;I)V'(self: Ref, name: Ref, mode: number) {
      const writes = (mode & RandomAccess.WRITES) !== 0;
      open(self, name, { reads: true, writes, creates: writes, syncs: (mode & RandomAccess.SYNCS) !== 0 });
    },
    'read0()I': readByte,
    'readBytes([BII)I': readBytes,
    'write0(I)V': writeByte,
    'writeBytes([BII)V': writeBytes,
    'getFilePointer()J': (self: Ref) => BigInt(file(self).position),
    'seek0(J)V'(self: Ref, position: bigint) {
      file(self).seek(Number(position));
    },
    'length()J': (self: Ref) => BigInt(file(self).size),
    'setLength(J)V'(self: Ref, length: bigint) {
      const target = file(self);
      if (length < 0n) fail('EINVAL');
      target.host.truncate(Number(length));
      target.seek(Math.min(target.position, Number(length)));
    },
  });
}
