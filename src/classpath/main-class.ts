import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readManifest } from './jar.ts';
import { MANIFEST_PATH } from './manifest.ts';
import { Zip } from './zip.ts';

/** The `Main-Class` of the jar that `-jar` names. The messages begin with `java`'s words, which users search for. */
export function readMainClass(path: string, host: Host): string {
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
    if (mainClass) return mainClass;
    const cause = manifest ? `the first section of ${MANIFEST_PATH} has no Main-Class` : `it has no ${MANIFEST_PATH}`;
    throw new InputError(
      `no main manifest attribute, in ${path}: ${cause}. Give the jar with -cp, and name the class.`,
    );
  } finally {
    file.close();
  }
}
