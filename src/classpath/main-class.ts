import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readManifest } from './jar.ts';
import { MANIFEST_PATH } from './manifest.ts';
import { isDescriptor, MIDLET_SUITE } from './midlet-suite.ts';
import { Zip } from './zip.ts';

/** What the manifest of the jar that `-jar` names says about running it. */
export interface JarLaunch {
  readonly mainClass: string;
  readonly exports?: string;
  readonly opens?: string;
  readonly agent?: string;
}

/** The messages begin with `java`'s words, which users search for. */
export function readJarLaunch(path: string, host: Host): JarLaunch {
  if (isDescriptor(path)) return { mainClass: MIDLET_SUITE };
  const kind = host.files.kind(path);
  if (kind === 'directory') {
    throw new InputError(
      `Invalid or corrupt jarfile ${path}: it is a directory. Give it with -cp, and name the class.`,
    );
  }
  if (kind === undefined) {
    const hint = host.files.kind(`${path}.jar`) ? ` Did you mean ${path}.jar?` : '';
    throw new InputError(`Unable to access jarfile ${path}: there is no such file.${hint}`);
  }
  if (/\.(class|java)$/.test(path)) {
    throw new InputError(`Invalid or corrupt jarfile ${path}: it is not a jar. Leave out -jar, and name the class.`);
  }
  const file = host.files.open(path);
  try {
    const manifest = readManifest(new Zip(file, path, host, true));
    const mainClass = manifest?.get('main-class');
    if (mainClass?.includes('\ufffd')) {
      throw new InputError(
        `The Main-Class of ${path} is not UTF-8 text. Save the manifest as UTF-8, and pack it again.`,
      );
    }
    if (mainClass) {
      const [exports, opens, agent] = ['add-exports', 'add-opens', 'launcher-agent-class'].map((name) =>
        manifest?.get(name),
      );
      return { mainClass, exports, opens, agent };
    }
    if (manifest?.has('midlet-1')) return { mainClass: MIDLET_SUITE };
    const cause = manifest ? `the first section of ${MANIFEST_PATH} has no Main-Class` : `it has no ${MANIFEST_PATH}`;
    throw new InputError(
      `no main manifest attribute, in ${path}: ${cause}. Give the jar with -cp, and name the class.`,
    );
  } finally {
    file.close();
  }
}
