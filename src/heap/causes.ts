import type { Collection } from './heap.ts';

const CAUSES = {
  allocation: 'Allocation Failure',
  explicit: 'System.gc()',
  metadata: 'Metadata GC Threshold',
  stress: 'Stress',
};

/** In HotSpot's words, where it has them. */
export function describeCause(cause: Collection['cause']): string {
  return CAUSES[cause];
}
