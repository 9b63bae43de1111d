/** The natives of file channels in `sun.nio.ch`, and those that sockets and pipes share with them. */

import { ArrayLayout, type Ref } from '../../../heap/layout.ts';
import { FileType } from '../../../host/guest-files.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { type Channel, ChannelStatus } from './descriptors.ts';
import { FILE_DESCRIPTOR } from './file-streams.ts';
import type { Io } from './io.ts';
import { type MapMode, PAGE_BYTES } from './mappings.ts';
import { failingWithIoException, nothingToPrepare } from './native-tables.ts';
import { OpenFile } from './open-file.ts';
import type { Stream } from './standard-streams.ts';
import { ioException } from './system-errors.ts';

const FD = 'Ljava/io/FileDescriptor;';
const { END } = ChannelStatus;
/** Tells the JDK to do a transfer by reading and writing. */
const UNSUPPORTED_CASE = -6n;
const Lock = { TAKEN_BY_OTHER: -1, LOCKED: 0, ASK_AGAIN: 2 } as const;
const LOCK_POLL_MS = 20;
const MAX_INT = 2 ** 31 - 1;
const MAX_VECTORS = 1024;

function descriptorsOf({ marshal, descriptors }: Io) {
  const numberOf = marshal.reader(FILE_DESCRIPTOR, 'fd');
  return {
    numberOf,
    stream: (holder: Ref): Stream => descriptors.stream(numberOf(holder)),
    channel: (holder: Ref): Channel | undefined => descriptors.channel(numberOf(holder)),
    file: (holder: Ref): OpenFile => descriptors.file(numberOf(holder)),
  };
}

/** The buffers of an array of `struct iovec`, whose two fields are as wide as `Unsafe` says an address is. */
export function vectors({ runtime, marshal }: Io, address: bigint, count: number): Uint8Array[] {
  const { memory, classes } = runtime;
  const width = memory.i32[classes.boot('jdk/internal/misc/Unsafe').field('ADDRESS_SIZE').offset >> 2];
  const word = (index: number): number => memory.i32[(Number(address) + index * width) >> 2];
  return Array.from({ length: count }, (_, index) => marshal.block(BigInt(word(2 * index)), word(2 * index + 1)));
}

/** Reading and writing at a descriptor's own position. */
export function transferNatives(io: Io): Natives {
  const { stream, channel } = descriptorsOf(io);
  function read(holder: Ref, buffers: readonly Uint8Array[]): number {
    const source = stream(holder);
    let total = 0;
    for (const buffer of buffers) {
      const length = source.read(buffer);
      total += length;
      // A second read from a pipe might wait.
      if (length < buffer.length || !(source instanceof OpenFile && source.isRegular)) break;
    }
    return total || END;
  }
  function write(holder: Ref, buffers: readonly Uint8Array[]): number {
    for (const buffer of buffers) stream(holder).write(buffer);
    return buffers.reduce((total, buffer) => total + buffer.length, 0);
  }
  const scatter = (holder: Ref, buffers: Uint8Array[]) => channel(holder)?.scatter(buffers) ?? read(holder, buffers);
  const gather = (holder: Ref, buffers: Uint8Array[]) => channel(holder)?.gather(buffers) ?? write(holder, buffers);
  return failingWithIoException({
    [`read0(${FD}JI)I`]: (holder: Ref, address: bigint, length: number) =>
      length === 0 ? 0 : scatter(holder, [io.marshal.block(address, length)]),
    [`readv0(${FD}JI)J`]: (holder: Ref, address: bigint, count: number) =>
      BigInt(scatter(holder, vectors(io, address, count))),
    [`write0(${FD}JI)I`]: (holder: Ref, address: bigint, length: number) =>
      gather(holder, [io.marshal.block(address, length)]),
    [`writev0(${FD}JI)J`]: (holder: Ref, address: bigint, count: number) =>
      BigInt(gather(holder, vectors(io, address, count))),
  });
}

export function closingNatives(io: Io): Natives {
  const { numberOf, channel } = descriptorsOf(io);
  return failingWithIoException({
    'init()V': nothingToPrepare,
    [`close0(${FD})V`]: (holder: Ref) => io.descriptors.close(numberOf(holder)),
    // The number stays taken until the threads that were blocked on it have left.
    [`preClose0(${FD})V`]: (holder: Ref) => channel(holder)?.close(),
  });
}

export function fileDispatcherNatives(io: Io): Natives {
  const { runtime, marshal, descriptors } = io;
  const { stream, file } = descriptorsOf(io);
  const endOf = (start: bigint, size: bigint): number =>
    size === 0n ? Number.POSITIVE_INFINITY : Number(start + size);

  function* pauseBeforeLocking() {
    yield* runtime.scheduler.sleep(LOCK_POLL_MS);
    return Lock.ASK_AGAIN;
  }

  return failingWithIoException({
    ...mappingNatives(io),
    ...transferNatives(io),
    ...closingNatives(io),
    [`pread0(${FD}JIJ)I`]: (holder: Ref, address: bigint, length: number, position: bigint) =>
      length === 0 ? 0 : file(holder).readAt(marshal.block(address, length), Number(position)) || END,
    [`pwrite0(${FD}JIJ)I`](holder: Ref, address: bigint, length: number, position: bigint) {
      file(holder).writeAt(marshal.block(address, length), Number(position));
      return length;
    },
    [`force0(${FD}Z)I`](holder: Ref) {
      io.mappings.willRead(file(holder), 0, Number.POSITIVE_INFINITY);
      file(holder).host.sync();
      return 0;
    },
    [`seek0(${FD}J)J`]: (holder: Ref, position: bigint) =>
      BigInt(file(holder).seek(position < 0n ? file(holder).position : Number(position))),
    [`truncate0(${FD}J)I`](holder: Ref, size: bigint) {
      file(holder).host.truncate(Number(size));
      return 0;
    },
    [`size0(${FD})J`]: (holder: Ref) => BigInt(stream(holder) instanceof OpenFile ? file(holder).size : 0),
    [`available0(${FD})I`]: (holder: Ref) => Math.min(stream(holder).available(), MAX_INT),
    [`isOther0(${FD})Z`]: (holder: Ref) =>
      !(stream(holder) instanceof OpenFile && (file(holder).isRegular || file(holder).type === FileType.DIRECTORY)),
    [`lock0(${FD}ZJJZ)I`](holder: Ref, waits: number, start: bigint, size: bigint, isShared: number) {
      if (file(holder).tryLock(Number(start), endOf(start, size), isShared !== 0)) return Lock.LOCKED;
      return waits ? pauseBeforeLocking() : Lock.TAKEN_BY_OTHER;
    },
    [`release0(${FD}JJ)V`]: (holder: Ref, start: bigint, size: bigint) =>
      file(holder).unlock(Number(start), endOf(start, size)),
    'closeIntFD(I)V': (descriptor: number) => descriptors.close(descriptor),
    'canTransferToFromOverlappedMap0()Z': () => true,
    [`setDirect0(${FD})I`]() {
      throw new JavaError('UnsupportedOperationException', 'Cortado has no direct I/O');
    },
  });
}

/** Mapping and transfer, in the forms that take a `FileDescriptor`. */
function mappingNatives(io: Io): Natives {
  const { file } = descriptorsOf(io);
  const { map, unmap, transferTo } = mappingOperations(io);
  return {
    'allocationGranularity0()J': () => BigInt(PAGE_BYTES),
    [`map0(${FD}IJJZ)J`]: map,
    'unmap0(JJ)I': unmap,
    [`transferTo0(${FD}JJ${FD}Z)J`]: transferTo,
    [`transferFrom0(${FD}${FD}JJZ)J`](from: Ref, to: Ref, position: bigint, count: bigint) {
      if (!(descriptorsOf(io).stream(from) instanceof OpenFile && file(from).isRegular)) return UNSUPPORTED_CASE;
      const [source, target] = [file(from), file(to)];
      const resumeAt = target.position;
      target.seek(Number(position));
      try {
        const copied = source.copyTo(target, source.position, Number(count));
        source.seek(source.position + copied);
        return BigInt(copied);
      } finally {
        target.seek(resumeAt);
      }
    },
  };
}

function mappingOperations(io: Io) {
  const { stream, channel, file } = descriptorsOf(io);
  return {
    map(holder: Ref, mode: MapMode, position: bigint, length: bigint, isPersistent: number): bigint {
      if (isPersistent) throw ioException('map with mode MAP_SYNC unsupported');
      return BigInt(io.mappings.map(file(holder), mode, Number(position), Number(length)));
    },
    unmap(address: bigint): number {
      io.mappings.unmap(Number(address));
      return 0;
    },
    transferTo: (from: Ref, position: bigint, count: bigint, to: Ref): bigint =>
      channel(to) ? UNSUPPORTED_CASE : BigInt(file(from).copyTo(stream(to), Number(position), Number(count))),
  };
}

/** Release 17 has mapping and transfer in the channel itself. */
export function fileChannelNatives(io: Io): Natives {
  const holderOf = io.marshal.reader<Ref>('sun/nio/ch/FileChannelImpl', 'fd');
  const { map, unmap, transferTo } = mappingOperations(io);
  return failingWithIoException({
    'initIDs()J': () => BigInt(PAGE_BYTES),
    'map0(IJJZ)J': (self: Ref, mode: MapMode, position: bigint, length: bigint, isPersistent: number) =>
      map(holderOf(self), mode, position, length, isPersistent),
    'unmap0(JJ)I': unmap,
    [`transferTo0(${FD}JJ${FD})J`]: (_: Ref, from: Ref, position: bigint, count: bigint, to: Ref) =>
      transferTo(from, position, count, to),
    'maxDirectTransferSize0()I': () => MAX_INT,
  });
}

export function mappedMemoryNatives({ mappings }: Io): Natives {
  return failingWithIoException({
    // A copy is in memory from the start, and stays there.
    'isLoaded0(JJJ)Z': () => true,
    'load0(JJ)V': () => {},
    'unload0(JJ)V': () => {},
    [`force0(${FD}JJ)V`]: (_: Ref, address: bigint, length: bigint) => mappings.force(Number(address), Number(length)),
  });
}

export function fileKeyNatives(io: Io): Natives {
  const { file } = descriptorsOf(io);
  return failingWithIoException({
    [`init(${FD})V`](self: Ref, holder: Ref) {
      const { dev, ino } = file(holder).host.status();
      io.marshal.fill('sun/nio/ch/FileKey', self, { st_dev: dev, st_ino: ino });
    },
    [`init(${FD}[J)V`](holder: Ref, result: Ref) {
      const { dev, ino } = file(holder).host.status();
      io.runtime.objects.write(result + ArrayLayout.WIDE_ELEMENTS, 'J', dev);
      io.runtime.objects.write(result + ArrayLayout.WIDE_ELEMENTS + 8, 'J', ino);
    },
  });
}

export function ioUtilNatives(io: Io): Natives {
  return {
    'iovMax()I': () => MAX_VECTORS,
    'writevMax()J': () => BigInt(MAX_INT),
    'fdLimit()I': () => MAX_INT,
    [`fdVal(${FD})I`]: descriptorsOf(io).numberOf,
    [`setfdVal(${FD}I)V`]: (holder: Ref, fd: number) => io.marshal.fill(FILE_DESCRIPTOR, holder, { fd }),
  };
}

/** Signals get a thread out of a system call when its channel is closed. Here the closing itself wakes it. */
export function nativeThreadNatives({ runtime }: Io): Natives {
  return {
    'init()V': nothingToPrepare,
    'supportPendingSignals0()Z': () => false,
    'current()J': () => BigInt(runtime.scheduler.current.id),
    'signal(J)V': () => {},
  };
}
