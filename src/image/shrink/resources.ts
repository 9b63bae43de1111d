/** The files of the class path that are not classes. */

import type { ClassSource } from '../../classpath/class-source.ts';
import type { Reachability, Rule } from './reachability.ts';
import { type Reason, root, step } from './reasons.ts';

const SERVICES = 'META-INF/services/';
/** Code, hidden files, and what describes or signs the jar that a file came from. */
const NEVER_KEPT = /\.(class|java|jar|cimg)$|(^|\/)\.|^META-INF\/(MANIFEST\.MF|INDEX\.LIST|[^/]*\.(SF|RSA|DSA|EC))$/i;

/**
 * A program that reads resources keeps them all, since it may compute their names. The JDK also reads some by itself,
 * so with it `META-INF` and files of properties stay in any case.
 */
export function chooseResources(
  classPath: ClassSource,
  paths: readonly string[],
  areRead: boolean,
  isEmbedded: boolean,
): Map<string, Uint8Array> {
  const resources = new Map<string, Uint8Array>();
  if (isEmbedded && !areRead) return resources;
  for (const path of paths.filter((it) => !NEVER_KEPT.test(it))) {
    const isConfiguration = path.startsWith('META-INF/') || path.endsWith('.properties');
    const found = areRead || isConfiguration ? classPath.find(path) : undefined;
    if (found) resources.set(path, found.bytes);
  }
  return resources;
}

/** Keeps the providers of each service that is the library's, or is kept. */
export function serviceProviders(analysis: Reachability, paths: readonly string[]): Rule {
  const { types } = analysis;
  const provide = (service: string, because: Reason): void => {
    const path = SERVICES + service.replaceAll('/', '.');
    if (!paths.includes(path)) return;
    const reason = step(`${path} lists it`, because, 'reflection');
    const text = new TextDecoder().decode(types.classPath.find(path)?.bytes);
    for (const name of text.replace(/#.*/g, '').match(/\S+/g) ?? []) {
      const maker = analysis.require(name.replaceAll('.', '/'), reason)?.method('<init>', '()V');
      if (maker) analysis.use(maker, reason);
    }
  };
  for (const path of paths.filter((it) => it.startsWith(SERVICES))) {
    const service = path.slice(SERVICES.length).replaceAll('.', '/');
    if (types.library.find(service)) provide(service, root('the library may load services', 'reflection'));
  }
  return { kept: (type, reason) => provide(type.name, reason) };
}
