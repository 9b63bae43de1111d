/** `cortado profile --path-to`: looks for a class's objects as the heap grows, and once more at the end. */

import { nearest } from '../host/nearest.ts';
import { sourceName } from '../inspect/frames.ts';
import { findPaths, type Path } from '../inspect/retainers.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { onPeak } from './histogram.ts';

export interface Retention {
  readonly className: string;
  /** Undefined if the class was never loaded. */
  readonly sighting: Sighting | undefined;
  /** Then, the name of a class that was, and may have been meant. */
  readonly meant?: string;
}

interface Sighting {
  readonly isAtEnd: boolean;
  readonly objects: number;
  readonly paths: readonly Path[];
}

/** Gives what reads the paths at the moment when they held most objects. */
export function watchRetention(runtime: Runtime, className: string): () => Retention {
  let best: Sighting | undefined;
  const names = (): string[] => runtime.classes.all.map(sourceName);
  const look = (isAtEnd: boolean): void => {
    if (!names().includes(className)) return;
    const paths = findPaths(runtime, (klass) => sourceName(klass) === className);
    const objects = paths.reduce((sum, path) => sum + path.objects, 0);
    if (objects >= (best?.objects ?? 0)) best = { isAtEnd, objects, paths };
  };
  onPeak(runtime.events, () => look(false));
  return () => {
    look(true);
    if (best) return { className, sighting: best };
    const tail = `.${className.replaceAll('$', '.')}`;
    const meant = names().find((name) => `.${name.replaceAll('$', '.')}`.endsWith(tail)) ?? nearest(className, names());
    return { className, sighting: undefined, meant };
  };
}
