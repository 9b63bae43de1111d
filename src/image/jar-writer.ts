/** Packs what the analysis kept as a jar. */

import { type Zippable, zipSync } from 'fflate';
import { MANIFEST_PATH } from '../classpath/manifest.ts';
import { LIBRARY_FOLDER, REMOVED_LIST } from './image-file.ts';
import type { Shrunk } from './shrink/shrink.ts';
import type { Type } from './shrink/types.ts';

/** ZIP keeps local time, so this date is the same in every zone, and equal inputs give equal jars. */
const DATE = new Date(2000, 0, 1, 12);
/** A manifest's line holds 72 bytes, and this many characters never take more. */
const MANIFEST_PIECE = /.{1,17}/gu;
const MANIFEST_LINE_BYTES = 72;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

const pathOf = ({ name, ofLibrary }: Type): string => `${ofLibrary ? LIBRARY_FOLDER : ''}${name}.class`;

function manifestLine(line: string): string {
  return `${encode(line).length <= MANIFEST_LINE_BYTES ? line : line.match(MANIFEST_PIECE)?.join('\r\n ')}\r\n`;
}

function entriesOf({ main, classes, resources }: Shrunk, attributes: readonly string[]): Record<string, Uint8Array> {
  const manifest = ['Manifest-Version: 1.0', `Main-Class: ${main}`, ...attributes, ''].map(manifestLine).join('');
  return Object.fromEntries([
    [MANIFEST_PATH, encode(manifest)],
    ...[...classes].map(([type, bytes]) => [pathOf(type), bytes]),
    ...resources,
  ]);
}

/** `attributes` are further lines for the manifest. */
export function writeJar(shrunk: Shrunk, attributes: readonly string[]): Uint8Array {
  return zipSync(entriesOf(shrunk, attributes), { level: 9, mtime: DATE });
}

/** Its entries are stored, so that the VM reads them in place, but for the classes that are `seldomRead`. */
export function writePortableSection(
  shrunk: Shrunk,
  attributes: readonly string[],
  seldomRead: (type: Type) => boolean = () => false,
): Uint8Array {
  const entries: Zippable = { ...entriesOf(shrunk, attributes), [REMOVED_LIST]: encode(shrunk.removed.join('\n')) };
  for (const [type, bytes] of shrunk.classes) if (seldomRead(type)) entries[pathOf(type)] = [bytes, { level: 9 }];
  return zipSync(entries, { level: 0, mtime: DATE });
}
