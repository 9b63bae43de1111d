/** Finds a ZIP file's central directory from the records at its end. */
import type { OpenFile } from '../host/host.ts';

const END_SIGNATURE = 0x06054b50;
const END_SIZE = 22;
const MAX_COMMENT = 0xffff;
const LOCATOR_SIGNATURE = 0x07064b50;
const LOCATOR_SIZE = 20;
const END64_SIGNATURE = 0x06064b50;
const END64_SIZE = 56;
export const HEADER_SIGNATURE = 0x02014b50;

export interface DirectoryPlace {
  readonly start: number;
  readonly size: number;
  /** What to add to each recorded offset: the length of a launch script that was put in front with `cat`. */
  readonly shift: number;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Exact up to 2^53, which is past the end of any file. */
export function getUint64(view: DataView, at: number): number {
  return view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32;
}

/** The record at `position`, if it lies within the file and starts with `signature`. */
export function readRecord(file: OpenFile, position: number, size: number, signature: number): DataView | undefined {
  if (position < 0 || position + size > file.size) return undefined;
  const view = viewOf(file.read(position, size));
  return view.byteLength === size && view.getUint32(0, true) === signature ? view : undefined;
}

/** The directory ends where the end records begin, whatever offset they claim for it. */
function placeBefore(file: OpenFile, end: number, size: number, offset: number): DirectoryPlace | undefined {
  const start = end - size;
  if (start < offset) return undefined;
  const plausible = size === 0 ? offset === 0 || start === offset : readRecord(file, start, 4, HEADER_SIGNATURE);
  return plausible ? { start, size, shift: start - offset } : undefined;
}

function placeFromZip64(file: OpenFile, endPosition: number): DirectoryPlace | undefined {
  const locatorPosition = endPosition - LOCATOR_SIZE;
  const locator = readRecord(file, locatorPosition, LOCATOR_SIZE, LOCATOR_SIGNATURE);
  if (!locator) return undefined;
  // A script in front makes the locator's offset wrong, but the record is nearly always just before it.
  for (const position of [locatorPosition - END64_SIZE, getUint64(locator, 8)]) {
    const record = readRecord(file, position, END64_SIZE, END64_SIGNATURE);
    if (record) return placeBefore(file, position, getUint64(record, 40), getUint64(record, 48));
  }
  return undefined;
}

function searchTail(file: OpenFile, length: number): DirectoryPlace | undefined {
  const tailStart = Math.max(0, file.size - length);
  const tail = viewOf(file.read(tailStart, file.size - tailStart));
  for (let at = tail.byteLength - END_SIZE; at >= 0; at--) {
    if (tail.getUint32(at, true) !== END_SIGNATURE) continue;
    const position = tailStart + at;
    const place =
      placeFromZip64(file, position) ??
      placeBefore(file, position, tail.getUint32(at + 12, true), tail.getUint32(at + 16, true));
    // A comment may hold the signature too, so a record that leads nowhere is passed over.
    if (place) return place;
  }
  return undefined;
}

export function findDirectory(file: OpenFile): DirectoryPlace | undefined {
  // Few jars have a comment, so the short read is usually the only one.
  return searchTail(file, END_SIZE) ?? searchTail(file, END_SIZE + MAX_COMMENT);
}
