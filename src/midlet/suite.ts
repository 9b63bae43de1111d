/** Opens a MIDlet suite, given as its descriptor or as its jar, as a class path with a main class. */

import { type ClassPath, openClassPath } from '../classpath/class-path.ts';
import { MANIFEST_PATH } from '../classpath/manifest.ts';
import { isDescriptor, MIDLET_SUITE } from '../classpath/midlet-suite.ts';
import { directoryPrefix } from '../classpath/paths.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readFile } from '../host/read-file.ts';
import { type Attributes, listMidlets, parseAttributes } from './attributes.ts';
import { writeMainClass } from './main-class.ts';

/** Some jars carry the stubs that they were compiled against. As on a phone, the platform's classes win. */
const PLATFORM_CLASS = /^(javax\/microedition\/(midlet|lcdui|io)\/[^/]+|com\/sun\/cldchi\/jvm\/JVM)\.class$/;
/** Two letters or more, so that it is not a drive of Windows. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

function readDescriptor(path: string, { files }: Host): Attributes {
  if (files.kind(path) !== 'file')
    throw new InputError(`Unable to access the descriptor ${path}: there is no such file.`);
  const bytes = readFile(files, path);
  if (String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04') {
    throw new InputError(`${path} is a jar, not a descriptor. Give it a name that ends in .jar, and run it with -jar.`);
  }
  return parseAttributes(bytes, 'descriptor', path);
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Nothing is fetched. A jar that the descriptor places on a server, or on another machine, may lie beside it. */
function findJar(descriptor: Attributes, path: string, { files }: Host): string {
  const url = descriptor.get('MIDlet-Jar-URL');
  if (!url) throw new InputError(`${path} names no jar. Add a line such as "MIDlet-Jar-URL: app.jar".`);
  const local = url.replace(/^file:(\/\/(localhost)?(?=\/))?/i, '').replaceAll('\\', '/');
  const isRemote = SCHEME.test(local) || local.startsWith('//');
  const folder = directoryPrefix(path);
  const named = /^(\/|[a-z]:\/)/i.test(local) ? local.replace(/^\/(?=[a-z]:\/)/i, '') : folder + local;
  const withoutQuery = local.replace(/[?#].*/, '');
  const beside = folder + withoutQuery.slice(directoryPrefix(withoutQuery).length);
  const candidates = (isRemote ? [beside] : [named, beside]).flatMap((it) => [unescaped(it), it]);
  const found = candidates.find((candidate) => files.kind(candidate) === 'file');
  if (found !== undefined) return found;
  throw new InputError(
    isRemote
      ? `The MIDlet-Jar-URL of ${path} is ${url}, and Cortado downloads nothing. Save the jar as ${candidates[0]}.`
      : `The MIDlet-Jar-URL of ${path} is ${url}, but there is no file ${candidates[0]}.`,
  );
}

/** The first of `entries` is the suite, and any others hold libraries for it. */
export function openSuite([suite, ...libraries]: readonly string[], host: Host, release: number): ClassPath {
  const descriptor = isDescriptor(suite) ? readDescriptor(suite, host) : undefined;
  const jar = descriptor ? findJar(descriptor, suite, host) : suite;
  const classPath = openClassPath([jar, ...libraries], host, release);
  try {
    const paths = [...classPath.list()].filter((path) => !PLATFORM_CLASS.test(path));
    const manifestPath = paths.find((path) => path.toUpperCase() === MANIFEST_PATH);
    const found = manifestPath === undefined ? undefined : classPath.find(manifestPath);
    const manifest = found?.origin === jar ? parseAttributes(found.bytes, 'manifest', `the manifest of ${jar}`) : [];
    const attributes = new Map([...manifest, ...(descriptor ?? [])]);
    const midlets = listMidlets(attributes, suite);
    const missing = midlets.find(({ className }) => !classPath.find(`${className.replaceAll('.', '/')}.class`));
    if (missing) {
      throw new InputError(
        `The MIDlet ${missing.name} of ${suite} is the class ${missing.className}, which is not in ${jar}.`,
      );
    }
    const name = MIDLET_SUITE.replaceAll('.', '/');
    const main = { bytes: writeMainClass(name, attributes, midlets), origin: suite };
    return {
      find: (path) => (path === `${name}.class` ? main : PLATFORM_CLASS.test(path) ? undefined : classPath.find(path)),
      list: () => [`${name}.class`, ...paths],
      explainMissing: () => undefined,
      close: () => classPath.close(),
    };
  } catch (error) {
    classPath.close();
    throw error;
  }
}
