/**
 * A POSIX file name is any bytes, and the host's interface takes text. A byte that is not part of valid UTF-8 stands in
 * that text as a lone surrogate from U+DC80 to U+DCFF, which no valid name has, so every name makes the round trip.
 */

const ESCAPE_BASE = 0xdc00;
/** With the `u` flag, the second half of a pair does not match. */
const ESCAPE = /([\udc80-\udcff])/u;
const REPLACEMENT = '\ufffd';
const MAX_SEQUENCE_BYTES = 4;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const hasRawBytes = (name: string): boolean => ESCAPE.test(name);

/** Whether a decoder of UTF-8 may have replaced some bytes to make this text. */
export const mayBeDamaged = (text: string): boolean => text.includes(REPLACEMENT);

export function encodeName(name: string): Uint8Array {
  if (!hasRawBytes(name)) return encoder.encode(name);
  // Splitting puts the escapes at the odd places.
  const parts = name.split(ESCAPE);
  return Uint8Array.from(
    parts.flatMap((part, at) => (at % 2 ? part.charCodeAt(0) - ESCAPE_BASE : [...encoder.encode(part)])),
  );
}

export function decodeName(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (!mayBeDamaged(text)) return text;
  let name = '';
  for (let at = 0; at < bytes.length; ) {
    const [character] = decoder.decode(bytes.subarray(at, at + MAX_SEQUENCE_BYTES));
    const sequence = encoder.encode(character);
    const isValid = sequence.every((byte, index) => byte === bytes[at + index]);
    name += isValid ? character : String.fromCharCode(ESCAPE_BASE + bytes[at]);
    at += isValid ? sequence.length : 1;
  }
  return name;
}

/** The name as a decoder of UTF-8 gives it, which is how `java.io.File` sees it. */
export function readableName(name: string): string {
  return hasRawBytes(name) ? decoder.decode(encodeName(name)) : name;
}
