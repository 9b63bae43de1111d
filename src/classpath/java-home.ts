/** Finds the user's JDK, without running it. */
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

type Machine = Pick<Host, 'files' | 'environment'>;

const ADVICE = 'Name a JDK 17, 21 or 25 with --java-home or JAVA_HOME, or use --library=embedded.';

function homeOnPath({ files }: Machine, searchPath: string): string | undefined {
  for (const directory of searchPath.split(searchPath.includes(';') ? ';' : ':')) {
    const launcher = `${directory || '.'}/java`;
    if (files.kind(launcher) === 'file') return `${directoryPrefix(canonicalPath(files, launcher))}..`;
  }
  return undefined;
}

/** The JDK in a directory, or why there is none. */
function inspect({ files }: Machine, directory: string): JavaHome | string {
  if (files.kind(directory) !== 'directory') return 'is not a directory';
  if (files.kind(`${directory}/release`) !== 'file') return 'is not a JDK: it has no release file';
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

/** Looks at `chosen`, or else `JAVA_HOME`, or else the `java` on the PATH. An error is returned, not thrown. */
export function findJavaHome(host: Machine, chosen: string | undefined): JavaHome | InputError {
  const { JAVA_HOME, PATH = '' } = host.environment();
  const directory = chosen ?? (JAVA_HOME || homeOnPath(host, PATH));
  if (directory === undefined) return new InputError(`There is no JAVA_HOME, and no java on the PATH. ${ADVICE}`);
  const found = inspect(host, directory);
  if (typeof found !== 'string') return found;
  const source = chosen ? '--java-home' : JAVA_HOME ? 'JAVA_HOME' : 'the java on the PATH';
  return new InputError(`${canonicalPath(host.files, directory)} (from ${source}) ${found}. ${ADVICE}`);
}
