/** The file that `cortado image` writes. `docs/images.md` describes it. */

import { CHECKSUM_BYTES, checksum, hasChecksum } from '../host/checksum.ts';
import { InputError } from '../host/input-error.ts';
import type { FittedInterpreter } from '../interpreter/interpreter.ts';

/** `CIMG` */
const MAGIC = 0x474d4943;
/** Raised only if an older release could no longer run the portable section. */
const VERSION = 1;
const Offset = { MAGIC: 0, VERSION: 4, CHECKSUM: 8, DESCRIPTION_BYTES: 16, SNAPSHOT_BYTES: 20, END: 24 } as const;

/** The shrunk library, and the application's classes that were left out. No resource has a hidden name. */
export const LIBRARY_FOLDER = '.lib/';
export const REMOVED_LIST = '.removed';

/** Exceptions of the library. One that needs no code is left out, and taken from the VM's own library. */
export const VM_EXCEPTION = /^java\/lang\/\w+(Error|Exception)$/;

export interface Description {
  readonly mainClass: string;
  readonly library: 'embedded' | 'jdk';
  /** Names the embedded library that the jar has a part of. A release with another one uses its own, whole. */
  readonly libraryId?: string;
  /** Names the build that can use the snapshot, and any JDK that it needs. */
  readonly key?: string;
  /** Whether the snapshot holds compiled code. */
  readonly isCompiled?: boolean;
}

export interface Image {
  readonly description: Description;
  /** The accelerators. It may be empty. */
  readonly snapshot: Uint8Array;
  /** A further accelerator, which is stored after the snapshot. */
  readonly interpreter?: FittedInterpreter;
  /** The portable section. It comes last, so that tools for jars can read an image. */
  readonly jar: Uint8Array;
}

interface StoredDescription extends Description {
  readonly interpreter?: { readonly bytes: number; readonly sequences: FittedInterpreter['sequences'] };
}

export function formatImage({ description, snapshot, interpreter, jar }: Image): Uint8Array {
  const module = interpreter?.module ?? new Uint8Array(0);
  const stored: StoredDescription = {
    ...description,
    interpreter: interpreter && { bytes: module.length, sequences: interpreter.sequences },
  };
  const text = new TextEncoder().encode(JSON.stringify(stored));
  const bytes = new Uint8Array(Offset.END + text.length + snapshot.length + module.length + jar.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(Offset.MAGIC, MAGIC, true);
  view.setUint32(Offset.VERSION, VERSION, true);
  view.setUint32(Offset.DESCRIPTION_BYTES, text.length, true);
  view.setUint32(Offset.SNAPSHOT_BYTES, snapshot.length + module.length, true);
  bytes.set(text, Offset.END);
  bytes.set(snapshot, Offset.END + text.length);
  bytes.set(module, Offset.END + text.length + snapshot.length);
  bytes.set(jar, bytes.length - jar.length);
  bytes.set(checksum(bytes.subarray(Offset.CHECKSUM + CHECKSUM_BYTES)), Offset.CHECKSUM);
  return bytes;
}

/** Whether the bytes start as an image does. */
export function isImage(bytes: Uint8Array): boolean {
  return (
    bytes.length >= Offset.END && new DataView(bytes.buffer, bytes.byteOffset).getUint32(Offset.MAGIC, true) === MAGIC
  );
}

/** Throws `InputError`. `path` names the file in its message. */
export function parseImage(bytes: Uint8Array, path: string): Image {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isImage(bytes)) {
    throw new InputError(`${path} is not an image, or is damaged. Make one with cortado image.`);
  }
  const version = view.getUint32(Offset.VERSION, true);
  if (version !== VERSION) {
    throw new InputError(
      `${path} is damaged, or needs a newer Cortado: it has image format ${version}, and this one reads ${VERSION}.`,
    );
  }
  if (!hasChecksum(bytes.subarray(Offset.CHECKSUM + CHECKSUM_BYTES), bytes.subarray(Offset.CHECKSUM))) {
    throw new InputError(`${path} is damaged: it does not match its checksum. Build or copy it again.`);
  }
  const snapshotAt = Offset.END + view.getUint32(Offset.DESCRIPTION_BYTES, true);
  const jarAt = snapshotAt + view.getUint32(Offset.SNAPSHOT_BYTES, true);
  const { interpreter, ...description }: StoredDescription = JSON.parse(
    new TextDecoder().decode(bytes.subarray(Offset.END, snapshotAt)),
  );
  const moduleAt = jarAt - (interpreter?.bytes ?? 0);
  return {
    description,
    snapshot: bytes.subarray(snapshotAt, moduleAt),
    interpreter: interpreter && { module: bytes.subarray(moduleAt, jarAt), sequences: interpreter.sequences },
    jar: bytes.subarray(jarAt),
  };
}
