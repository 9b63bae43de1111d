/**
 * The JDK reads its resources, and the `jrt:` file system, from a mapping of the whole of lib/modules. A copy of that
 * would take over 100 MB, so it is given a copy of the index alone, and each resource is read when it is asked for.
 */

import type { Ref } from '../../../heap/layout.ts';
import type { OpenFile } from '../../../host/host.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Io } from './io.ts';

const HEADER_BYTES = 28;
/** Offsets in the header. Each entry of the table takes a word in each of two arrays. */
const Header = { TABLE_LENGTH: 16, LOCATIONS_BYTES: 20, STRINGS_BYTES: 24 } as const;

function indexBytes(image: OpenFile): number {
  const header = image.read(0, HEADER_BYTES);
  const word = (offset: number): number => new DataView(header.buffer, header.byteOffset).getUint32(offset, true);
  return HEADER_BYTES + 8 * word(Header.TABLE_LENGTH) + word(Header.LOCATIONS_BYTES) + word(Header.STRINGS_BYTES);
}

function imageAt({ jdk, runtime, images }: Io, name: Ref): OpenFile {
  const path = jdk.text(name);
  const image = images.get(path) ?? runtime.host.files.open(path);
  images.set(path, image);
  return image;
}

function wrap({ jdk, runtime }: Io, bytes: Uint8Array): Task<Ref> {
  const array = runtime.objects.hold(jdk.byteArray(bytes));
  return jdk.class('java/nio/ByteBuffer').call('wrap([B)Ljava/nio/ByteBuffer;', array);
}

export function imageBufferNatives(io: Io): Natives {
  return {
    'getNativeMap(Ljava/lang/String;)Ljava/nio/ByteBuffer;'(path: Ref) {
      const image = imageAt(io, path);
      return wrap(io, image.read(0, indexBytes(image)));
    },
  };
}

export function imageReaderNatives(io: Io): Natives {
  const reader = io.jdk.class('jdk/internal/jimage/BasicImageReader');
  return {
    // `jdk.image.map.all` is off for the copy of this class in jrt-fs.jar. This one then need not open a channel.
    'isSystemProperty(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Z': () => true,
    'readBuffer(JJ)Ljava/nio/ByteBuffer;'(self: Ref, offset: bigint, size: bigint) {
      const image = imageAt(io, reader.get(self, 'name'));
      if (offset < 0n || size < 0n || offset + size > image.size) {
        throw new JavaError('IndexOutOfBoundsException', `Bad offset or size: ${offset}, ${size}`);
      }
      return wrap(io, image.read(Number(offset), Number(size)));
    },
  };
}
