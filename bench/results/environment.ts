/** The machine and the versions that results are measured on. */
import { availableParallelism, cpus, machine, release, totalmem, type } from 'node:os';
import manifest from '../../package.json' with { type: 'json' };
import type { HotSpot } from '../hotspot.ts';
import type { Environment } from './format.ts';

export function currentEnvironment(hotSpot: HotSpot | undefined, withheld: readonly string[]): Environment {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${type()} ${release()} ${machine()}`,
    node: process.versions.node,
    cortado: manifest.version,
    ...(hotSpot && { java: hotSpot.version }),
    ...(withheld.length > 0 && { withheld: [...withheld] }),
  };
}
