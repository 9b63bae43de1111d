import { expandWildcard } from '../../classpath/class-path.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** `java.class.path`, with wildcards expanded as `java` expands them. */
export function classPathProperty({ options, host }: Pick<Runtime, 'options' | 'host'>): string {
  return options.classPath
    .flatMap((entry) => expandWildcard(entry, host))
    .join(host.systemProperties()['path.separator']);
}
