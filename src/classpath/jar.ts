import type { Host, OpenFile } from '../host/host.ts';
import type { ClassSource } from './class-source.ts';
import { MANIFEST_PATH, type Manifest, parseManifest } from './manifest.ts';
import { Zip } from './zip.ts';

export interface Jar extends ClassSource {
  /** Undefined if the jar has none. */
  readonly manifest: Manifest | undefined;
}

const NO_VERSIONS: ReadonlyMap<string, string> = new Map();
const VERSIONED_NAME = /^META-INF\/versions\/([1-9]\d*)\/(?!META-INF\/)(.+)$/;
/** The JAR specification starts at 9, but the JDK also honours a directory for 8. */
const FIRST_VERSION = 8;

export function readManifest(zip: Zip): Manifest | undefined {
  for (const name of zip.names()) {
    if (name.length !== MANIFEST_PATH.length || name.toUpperCase() !== MANIFEST_PATH) continue;
    return parseManifest(zip.read(name) as Uint8Array);
  }
  return undefined;
}

/** For each path with versions, the entry of the newest one that `release` may use. */
function chooseVersions(zip: Zip, release: number): ReadonlyMap<string, string> {
  const usable: { version: number; path: string; name: string }[] = [];
  for (const name of zip.names()) {
    const [, digits, path] = VERSIONED_NAME.exec(name) ?? [];
    const version = Number(digits);
    if (version >= FIRST_VERSION && version <= release) usable.push({ version, path, name });
  }
  return new Map(usable.sort((a, b) => a.version - b.version).map(({ path, name }) => [path, name]));
}

/**
 * Reads a jar as Java `release` sees it. The caller closes `file`. Throws `InputError` if the jar is damaged.
 * Only a jar that is part of Cortado itself should go without `checksums`, to save the time at start-up.
 */
export function openJar(file: OpenFile, origin: string, host: Host, release: number, checksums = true): Jar {
  const zip = new Zip(file, origin, host, checksums);
  const manifest = readManifest(zip);
  const multiRelease = release > FIRST_VERSION && manifest?.get('multi-release')?.toLowerCase() === 'true';
  const versions = multiRelease ? chooseVersions(zip, release) : NO_VERSIONS;
  return {
    manifest,
    find(path) {
      const bytes = zip.read(versions.get(path) ?? path);
      return bytes && { bytes, origin };
    },
    list() {
      if (!multiRelease) return zip.names();
      return new Set([...zip.names(), ...versions.keys()].filter((name) => !VERSIONED_NAME.test(name)));
    },
  };
}
