import { InputError } from '../src/host/input-error.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { CompilerEnv } from '../src/runtime/environments.ts';
import { Jit } from './jit.ts';
import type { Observer } from './pipeline.ts';
import { matcherOf } from './policy/policy.ts';
import { tallyDeoptimisations } from './transfer/tally.ts';

const NOTES = { micro: ' (micro)', opt: '' };

function nameOf(body: Body, entry: number): string {
  return `${body.method}${entry === 0 ? '' : ` @${body.sourceOffset(entry)}`}`;
}

function logger({ host }: CompilerEnv): (text: string) => void {
  return (text) => host.stderr.write(new TextEncoder().encode(`${text}\n`));
}

/** Makes the JIT, with the logs that the options ask for. They go to standard error. */
export function makeJit(runtime: CompilerEnv, observer?: Observer): Jit {
  const { options, events, host } = runtime;
  const log = logger(runtime);
  if (options.jit.verbose) {
    events.on('compiled', ({ tier, body, entry, trigger, bytes, durationMs }) => {
      log(
        `[jit] ${entry === 0 ? 'compiled' : 'OSR'} ${nameOf(body, entry)}: ${trigger}, ${bytes} bytes, ${durationMs.toFixed(2)} ms${NOTES[tier]}`,
      );
    });
    events.on('codeDropped', (body, entry, reason, tier) =>
      log(`[jit] dropped ${nameOf(body, entry)}: ${reason}${NOTES[tier]}`),
    );
    const tally = tallyDeoptimisations(events);
    events.on('ended', () => {
      for (const { method, why, count, ms } of tally()) {
        log(`[jit] deoptimised ${method}: ${why}, ${count} ${count === 1 ? 'frame' : 'frames'}, ${ms.toFixed(2)} ms`);
      }
    });
    events.on('compilationFailed', (method, error, tier) =>
      log(`[jit] cannot compile ${method}: ${error.message}${NOTES[tier]}`),
    );
  }
  if (options.jit.optimize === 'binaryen' && !host.optimiseWasm)
    throw new InputError('This host cannot run binaryen. Leave out optimize=binaryen.');
  return new Jit(runtime, observer);
}

/** `makeJit`, and then what `print` and `--profile` have to load. */
export async function createJit(runtime: CompilerEnv, observer?: Observer): Promise<Jit> {
  const { options } = runtime;
  const jit = makeJit(runtime, observer ?? (await printer(options.jit.print, logger(runtime))));
  if (options.profile !== undefined) {
    const { loadProfile } = await import('./policy/profile-replay.ts');
    jit.replay = loadProfile(runtime, options.profile);
  }
  return jit;
}

async function printer(pattern: string | undefined, log: (text: string) => void): Promise<Observer | undefined> {
  const wants = matcherOf(pattern);
  if (!wants) return undefined;
  const list = await (await import('./listing/listing.ts')).loadLister();
  return { wants, compiled: (explanation) => log(list(explanation)) };
}
