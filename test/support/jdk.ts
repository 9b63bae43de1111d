/** Finds the installed JDKs, which the tests use as compiler and as reference. */
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

export interface Jdk {
  readonly home: string;
  /** The full version, such as `17.0.15`. */
  readonly version: string;
  /** The feature release, such as 17. */
  readonly release: number;
  readonly java: string;
}

export const OLDEST_RELEASE = 17;
/** The releases whose libraries Cortado runs on. */
const RELEASES = [OLDEST_RELEASE, 21, 25];

const SUFFIX = process.platform === 'win32' ? '.exe' : '';
const USUAL_FOLDERS = ['/usr/lib/jvm', '/Library/Java/JavaVirtualMachines'];

function jdkAt(home: string): Jdk[] {
  const releaseFile = join(home, 'release');
  if (!existsSync(releaseFile) || !existsSync(join(home, 'bin', `javac${SUFFIX}`))) return [];
  const version = /^JAVA_VERSION="(.+)"/m.exec(readFileSync(releaseFile, 'utf8'))?.[1];
  if (version === undefined) return [];
  return [{ home, version, release: Number.parseInt(version, 10), java: join(home, 'bin', `java${SUFFIX}`) }];
}

/** The JDK of `JAVA_HOME` or the PATH comes first, then those of `CORTADO_JDKS`, beside it or in the usual places. */
function discover(): Jdk[] {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, `javac${SUFFIX}`))
    .filter((file) => existsSync(file))
    .map((file) => dirname(dirname(realpathSync(file))));
  const chosen = [...(process.env.JAVA_HOME ? [process.env.JAVA_HOME] : []), ...onPath].flatMap(jdkAt);
  const others = [...chosen.map((jdk) => dirname(jdk.home)), ...USUAL_FOLDERS]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .concat(process.env.CORTADO_JDKS?.split(delimiter).filter(Boolean) ?? [])
    .flatMap((home) => [home, join(home, 'Contents', 'Home')])
    .flatMap(jdkAt);
  return [...chosen, ...others.sort((a, b) => a.release - b.release)];
}

let installed: Jdk[] | undefined;

export function missingReleases(): number[] {
  installed ??= discover();
  return RELEASES.filter((release) => !installed.some((jdk) => jdk.release === release));
}

/** A JDK of the given feature release or a later one. In CI, all the releases must be there, or tests would drop out. */
export function findJdk(release: number): Jdk | undefined {
  const missing = missingReleases();
  if (process.env.CI && missing.length > 0) {
    throw new Error(`CI needs JDK ${missing.join(' and ')}. Add the home to CORTADO_JDKS, as .ci/run does.`);
  }
  return installed.find((jdk) => jdk.release >= release);
}

/** The default JDK, and one of each later release that is installed. */
export function eachJdk(): Jdk[] {
  return [...new Set([requireJdk(), ...RELEASES.map(findJdk)])].filter((jdk) => jdk !== undefined);
}

export function requireJdk(release = OLDEST_RELEASE): Jdk {
  const jdk = findJdk(release);
  if (jdk === undefined) {
    throw new Error(`The tests need JDK ${release} or later. Put its javac on the PATH, or set JAVA_HOME.`);
  }
  return jdk;
}
