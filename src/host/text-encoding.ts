/**
 * The encoding of a text file that starts with ASCII, as argument files and manifests do. Windows tools write UTF-16,
 * which shows in a byte-order mark or in a zero byte beside the first letter. `TextDecoder` drops the mark.
 */
export function detectEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}
