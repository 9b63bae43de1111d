import type { VmConfig } from '../../api/types.ts';

/** How to run a subject. */
export interface Plan {
  readonly config: VmConfig;
  readonly mainClass: string;
  readonly args: readonly string[];
}
