/** The natives of processes, by class. */

import type { JdkNatives } from '../../jdk.ts';
import type { Io } from '../io.ts';
import { HANDLE, handleNatives, infoNatives } from './handle-natives.ts';
import { type Granted, launchNatives } from './launch-natives.ts';
import { SameJava } from './same-java.ts';

export async function processNatives(io: Io): Promise<JdkNatives> {
  const { host, options } = io.runtime;
  const processes = await host.outside?.processes?.();
  const granted: Granted | undefined = processes && {
    processes,
    sameJava: new SameJava(io.jdk.home.path, options, host, processes),
    exits: new Map(),
  };
  return {
    'java/lang/ProcessImpl': () => launchNatives(io, granted),
    [HANDLE]: () => handleNatives(io, granted),
    [`${HANDLE}$Info`]: () => infoNatives(io, granted),
  };
}
