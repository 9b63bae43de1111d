/** Finds the user's JDK. It runs `java` only if that is a shim: a script or stub that stands outside any JDK. */
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { canonicalPath, directoryPrefix } from './paths.ts';

const SUPPORTED_RELEASES: readonly number[] = [17, 21, 25];

export interface JavaHome {
  /** With links followed, and no separator at the end. */
  readonly path: string;
  readonly release: number;
  /** Such as `17.0.2`. */
  readonly version: string;
}

type Machine = Pick<Host, 'files' | 'environment' | 'askJavaHome'>;

const ADVICE = 'Name a JDK 17, 21 or 25 with --java-home or JAVA_HOME, or use --library=embedded.';

export class NoJdkError extends InputError {
  /** `reason` is a clause, such as `there is no JAVA_HOME`. */
  constructor(readonly reason: string) {
    super(`${reason.replace(/^t/, 'T')}. ${ADVICE}`);
  }
}

const hasRelease = ({ files }: Machine, directory: string): boolean => files.kind(`${directory}/release`) === 'file';

/** The directory of the JDK that a `java` command starts. Undefined if it starts none, as when it is Cortado. */
function homeBehind(host: Machine, command: string): string | undefined {
  if (host.files.kind(command) !== 'file') return undefined;
  const real = canonicalPath(host.files, command);
  if (real.endsWith('/cortado.js')) return undefined;
  const above = `${directoryPrefix(real)}..`;
  return hasRelease(host, above) ? above : host.askJavaHome?.(command);
}

/** The JDK in a directory, or why there is none. */
function inspect(host: Machine, directory: string): JavaHome | string {
  const { files } = host;
  if (files.kind(directory) !== 'directory') return 'is not a directory';
  if (!hasRelease(host, directory)) return 'is not a JDK: it has no release file';
  const file = files.open(`${directory}/release`);
  const text = new TextDecoder().decode(file.read(0, Math.min(file.size, 65536)));
  file.close();
  const [, version, major] = /^JAVA_VERSION="((?:1\.)?(\d+)[^"]*)"/m.exec(text) ?? [];
  const release = Number(major);
  if (!release) return 'is not a JDK: its release file gives no JAVA_VERSION';
  if (!SUPPORTED_RELEASES.includes(release)) return `is JDK ${release}, which Cortado does not support`;
  if (/^OS_NAME="Windows/m.test(text)) return 'is a JDK for Windows, whose natives Cortado does not have';
  if (files.kind(`${directory}/lib/modules`) !== 'file') return 'is not a whole JDK: it has no lib/modules';
  return { path: canonicalPath(files, directory), release, version };
}

function jdkIn(host: Machine, directory: string, source: string): JavaHome | NoJdkError {
  const found = inspect(host, directory);
  if (typeof found !== 'string') return found;
  return new NoJdkError(`${canonicalPath(host.files, directory)} (from ${source}) ${found}`);
}

function jdkOnPath(host: Machine, searchPath: string, whyNotJavaHome: string): JavaHome | NoJdkError {
  const commands = searchPath
    .split(searchPath.includes(';') ? ';' : ':')
    .map((directory) => `${directory || '.'}/java`);
  for (const command of new Set(commands)) {
    const home = homeBehind(host, command);
    if (home !== undefined) return jdkIn(host, home, 'the java on the PATH');
  }
  const idle = commands.find((command) => host.files.kind(command) === 'file');
  const whyNotPath = idle ? `the java on the PATH (${idle}) leads to no JDK` : 'no java on the PATH';
  return new NoJdkError(`${whyNotJavaHome}, and ${whyNotPath}`);
}

/** Looks at `chosen`, or else `JAVA_HOME`, or else the `java` on the PATH. An error is returned, not thrown. */
export function findJavaHome(host: Machine, chosen: string | undefined): JavaHome | NoJdkError {
  if (chosen !== undefined) return jdkIn(host, chosen, '--java-home');
  const { JAVA_HOME, PATH = '' } = host.environment();
  if (!JAVA_HOME) return jdkOnPath(host, PATH, 'there is no JAVA_HOME');
  // Start scripts ask no more of JAVA_HOME than a bin/java, so it may be /usr, or a folder with a link to Cortado.
  const command = `${JAVA_HOME}/bin/java`;
  if (hasRelease(host, JAVA_HOME) || host.files.kind(command) !== 'file') return jdkIn(host, JAVA_HOME, 'JAVA_HOME');
  const home = homeBehind(host, command);
  return home === undefined
    ? jdkOnPath(host, PATH, `JAVA_HOME (${JAVA_HOME}) is no JDK`)
    : jdkIn(host, home, 'JAVA_HOME');
}
