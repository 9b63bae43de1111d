import { expandWildcard } from '../../classpath/class-path.ts';
import type { NativeEnv } from '../../runtime/environments.ts';

/** `java.class.path`, with wildcards expanded as `java` expands them. */
export function classPathProperty({ options, host }: Pick<NativeEnv, 'options' | 'host'>): string {
  return options.classPath
    .flatMap((entry) => expandWildcard(entry, host))
    .join(host.systemProperties()['path.separator']);
}
