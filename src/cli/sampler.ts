/** Runs V8's sampling profiler on this thread. The session is in-process, and opens no port. */
import { InputError } from '../host/input-error.ts';
import { type CpuProfile, type TierTimes, tierTimes } from '../observe/samples.ts';

const INTERVAL_MICROSECONDS = 500;

/** Gives what stops it. */
export async function startSampling(): Promise<() => TierTimes> {
  if (!process.features.inspector)
    throw new InputError('This Node was built without the profiler that times each tier.');
  const session = new (await import('node:inspector')).Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.setSamplingInterval', { interval: INTERVAL_MICROSECONDS });
  session.post('Profiler.start');
  return () => {
    let outcome: CpuProfile | Error = new Error('the profiler did not answer');
    // A session on its own thread answers at once.
    session.post('Profiler.stop', (error, answer) => {
      outcome = error ?? answer.profile;
    });
    session.disconnect();
    if (outcome instanceof Error) throw outcome;
    return tierTimes(outcome);
  };
}
