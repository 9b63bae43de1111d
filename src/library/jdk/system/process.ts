/** `ProcessHandle`, which knows of the VM's own process alone. */

import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Jdk } from '../jdk.ts';

/** What `isAlive0` gives in place of the time at which a living process started. */
const START_UNKNOWN = 0n;

function unsupported(): never {
  throw new JavaError('UnsupportedOperationException', 'Cortado knows no more of processes than its own identifier');
}

export function processHandleNatives({ runtime: { host } }: Jdk): Natives {
  const own = (): bigint => BigInt(host.processId ?? unsupported());
  return {
    'initNative()V'() {},
    'getCurrentPid0()J': own,
    'isAlive0(J)J': (id: bigint) => (id === own() ? START_UNKNOWN : unsupported()),
    'parent0(JJ)J': unsupported,
    'getProcessPids0(J[J[J[J)I': unsupported,
  };
}
