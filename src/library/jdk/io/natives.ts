/** The natives for files, channels, compression and the rest of the world outside the VM. */

import { Access } from '../../../classfile/class-file.ts';
import { NULL } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { Retry } from '../../../runtime/errors.ts';
import type { Native, Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { LateNatives } from '../late-natives.ts';
import * as channels from './channels.ts';
import { ChannelStatus, ReadLater } from './descriptors.ts';
import * as streams from './file-streams.ts';
import { fileSystemNatives } from './file-system.ts';
import { createIo, type Io } from './io.ts';
import { imageBufferNatives, imageReaderNatives } from './module-image.ts';
import { objectStreamClassNatives } from './serialisation.ts';
import { STRICT_MATH_NATIVES } from './strict-math.ts';
import { consoleNatives, environmentNatives, macNameNatives, timeZoneNatives } from './surroundings.ts';
import { copyNatives, unixDispatcherNatives } from './unix-dispatcher.ts';
import { mountNatives } from './unix-tables.ts';
import { adler32Natives, crc32Natives } from './zip/checksums.ts';

/**
 * `Process.destroy` closes a child's output, though a thread may be reading it. On HotSpot that read goes on to find the
 * end, so here it must not find the stream closed.
 */
function fileInputStreamNatives(io: Io): Natives {
  function* resume({ task, channel }: ReadLater): Task<number> {
    yield* task;
    if (channel.isClosed) return ChannelStatus.END;
    throw new Retry(io.runtime.scheduler.giveWay());
  }
  const patient =
    (read: Native): Native =>
    (...args) => {
      try {
        return read(...args);
      } catch (error) {
        if (error instanceof ReadLater) return resume(error);
        throw error;
      }
    };
  const natives = streams.fileInputStreamNatives(io);
  return {
    ...natives,
    'read0()I': patient(natives['read0()I']),
    'readBytes([BII)I': patient(natives['readBytes([BII)I']),
  };
}

/** A class that one release or system lacks is never asked for. */
const BY_CLASS: Readonly<Record<string, (io: Io) => Natives>> = {
  'java/io/Console': consoleNatives,
  'java/io/FileCleanable': streams.fileCleanableNatives,
  'java/io/FileDescriptor': streams.fileDescriptorNatives,
  'java/io/FileInputStream': fileInputStreamNatives,
  'java/io/FileOutputStream': streams.fileOutputStreamNatives,
  'java/io/ObjectStreamClass': objectStreamClassNatives,
  'java/io/RandomAccessFile': streams.randomAccessFileNatives,
  'java/io/UnixFileSystem': fileSystemNatives,
  'java/lang/ProcessEnvironment': environmentNatives,
  'java/lang/StrictMath': () => STRICT_MATH_NATIVES,
  'java/nio/MappedMemoryUtils': channels.mappedMemoryNatives,
  'java/util/TimeZone': timeZoneNatives,
  'java/util/zip/Adler32': adler32Natives,
  'java/util/zip/CRC32': crc32Natives,
  'jdk/internal/io/JdkConsoleImpl': consoleNatives,
  'jdk/internal/jimage/BasicImageReader': imageReaderNatives,
  'jdk/internal/jimage/NativeImageBuffer': imageBufferNatives,
  'sun/nio/ch/FileChannelImpl': channels.fileChannelNatives,
  'sun/nio/ch/FileDispatcherImpl': channels.fileDispatcherNatives,
  'sun/nio/ch/FileKey': channels.fileKeyNatives,
  // No socket is ever inherited, as it would be from inetd.
  'sun/nio/ch/InheritedChannel': () => ({ 'getChannel()Ljava/nio/channels/Channel;': () => NULL }),
  'sun/nio/ch/IOUtil': channels.ioUtilNatives,
  'sun/nio/ch/NativeThread': channels.nativeThreadNatives,
  'sun/nio/ch/UnixDispatcher': channels.closingNatives,
  'sun/nio/ch/UnixFileDispatcherImpl': channels.fileDispatcherNatives,
  'sun/nio/fs/BsdNativeDispatcher': copyNatives,
  'sun/nio/fs/LinuxNativeDispatcher': (io) => ({ ...mountNatives(io), ...copyNatives(io) }),
  'sun/nio/fs/MacOSXNativeDispatcher': macNameNatives,
  'sun/nio/fs/UnixCopyFile': copyNatives,
  'sun/nio/fs/UnixFileSystem': copyNatives,
  'sun/nio/fs/UnixNativeDispatcher': unixDispatcherNatives,
};

/** The only methods with bytecode that are replaced. */
const REPLACED = ['readBuffer', 'isSystemProperty', 'getChannel'];

/**
 * Gives each native method of a class its native. When a release wraps a native in Java code, it adds a 0 to the
 * native's name: that name gets the native too, and the wrapper keeps its bytecode.
 */
function matchRelease({ methods }: Klass, natives: Natives): Natives {
  const matched: Record<string, Native> = { ...natives };
  for (const { access, name, descriptor } of methods) {
    const native = natives[name + descriptor] ?? natives[name.replace(/0$/, '') + descriptor];
    if (!(access & Access.NATIVE) && !REPLACED.includes(name)) delete matched[name + descriptor];
    else if (native) matched[name + descriptor] = native;
  }
  return matched;
}

const ioByJdk = new WeakMap<Jdk, Io>();

function ioOf(jdk: Jdk): Io {
  const io = ioByJdk.get(jdk) ?? createIo(jdk);
  ioByJdk.set(jdk, io);
  return io;
}

export const IO_NATIVES: JdkNatives = Object.fromEntries(
  Object.entries(BY_CLASS).map(([name, natives]) => [
    name,
    (jdk: Jdk) => matchRelease(jdk.class(name).klass, natives(ioOf(jdk))),
  ]),
);

/** The natives of the network, of processes, of compression and of watching directories. */
export function lateIoNatives(jdk: Jdk): LateNatives[] {
  return [
    {
      classes:
        /^((java|jdk|sun)\/net\/|sun\/nio\/ch\/(Datagram|EPoll$|EventFD|IOUtil|NativeSocket|Net$|Socket|UnixAsync|UnixDomain))/,
      load: async () => (await import('./network/network-natives.ts')).networkNatives(ioOf(jdk)),
    },
    {
      classes: /^java\/lang\/Process(Handle)?Impl/,
      load: async () => (await import('./processes/process-natives.ts')).processNatives(ioOf(jdk)),
    },
    {
      classes: /^java\/util\/zip\/(De|In)flater$/,
      load: async () => (await import('./zip/zip-natives.ts')).zipNatives(ioOf(jdk)),
    },
    {
      classes: /^sun\/nio\/fs\/LinuxWatchService$/,
      load: async () => (await import('./watching/watch-natives.ts')).watchNatives(ioOf(jdk)),
    },
  ];
}
