import { detectEncoding } from '../host/text-encoding.ts';

export const MANIFEST_PATH = 'META-INF/MANIFEST.MF';

/** The attributes of a manifest's main section, by lower-case name. */
export type Manifest = ReadonlyMap<string, string>;

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;

/**
 * The main section with each wrapped line made whole. It works on bytes, since tools wrap at 72 bytes even within a
 * character, and stops at the first empty line, since a signed jar goes on for megabytes.
 */
function unwrapMainSection(bytes: Uint8Array): Uint8Array {
  const joined = new Uint8Array(bytes.length);
  let length = 0;
  let at = 0;
  while (bytes[at] === LINE_FEED || bytes[at] === RETURN) at++;
  while (at < bytes.length) {
    const byte = bytes[at++];
    if (byte !== LINE_FEED && byte !== RETURN) {
      joined[length++] = byte;
      continue;
    }
    if (byte === RETURN && bytes[at] === LINE_FEED) at++;
    if (bytes[at] === LINE_FEED || bytes[at] === RETURN) break;
    if (bytes[at] === SPACE) at++;
    else joined[length++] = LINE_FEED;
  }
  return joined.subarray(0, length);
}

/** More lenient than `java` with manifests written by hand: a byte-order mark or a missing last newline is fine. */
export function parseManifest(bytes: Uint8Array): Manifest {
  const encoding = detectEncoding(bytes);
  const utf8 = encoding === 'utf-8' ? bytes : new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  const attributes = new Map<string, string>();
  for (const line of new TextDecoder().decode(unwrapMainSection(utf8)).split('\n')) {
    const colon = line.indexOf(':');
    if (colon > 0) attributes.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  // Only the section of an entry has a name. It comes first when the main section is empty.
  return attributes.keys().next().value === 'name' ? new Map() : attributes;
}

function decodeUrlPath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A percent sign that starts no escape stands for itself.
    return path;
  }
}

const FILE_SCHEME = /^file:(\/\/(localhost)?(?=\/))?/i;

/** The path that a `file:` URL, or a relative one, stands for. */
export function pathOfFileUrl(url: string): string {
  return decodeUrlPath(url.replace(FILE_SCHEME, '')).replace(/^\/(?=[a-z]:\/)/i, '');
}

/** The paths in `Class-Path`, which holds URLs relative to the jar. Those of any scheme but `file:` are left out. */
export function manifestClassPath(manifest: Manifest, jarDirectory: string): string[] {
  return (manifest.get('class-path') ?? '')
    .split(/\s+/)
    .filter((url) => !/^($|[a-z][a-z\d+.-]+:)/i.test(url.replace(FILE_SCHEME, '')))
    .map(pathOfFileUrl)
    .map((path) => (/^(\/|[a-z]:[\\/])/i.test(path) ? path : jarDirectory + path));
}
