import { InputError } from '../src/host/input-error.ts';
import type { VmOptions } from '../src/options/options.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { CompilerEnv } from '../src/runtime/environments.ts';
import { Jit } from './jit.ts';
import type { Observer } from './pipeline.ts';
import { matcherOf } from './policy/policy.ts';
import { tallyDeoptimisations } from './transfer/tally.ts';

type Log = (text: string) => void;

const NOTES = { micro: ' (micro)', opt: '' };

function nameOf(body: Body, entry: number): string {
  return `${body.method}${entry === 0 ? '' : ` @${body.sourceOffset(entry)}`}`;
}

function logger({ host }: CompilerEnv): Log {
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
      for (const { method, tier, why, count, ms } of tally()) {
        log(
          `[jit] deoptimised ${method}: ${why}, ${count} ${count === 1 ? 'frame' : 'frames'}, ${ms.toFixed(2)} ms${NOTES[tier]}`,
        );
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

/** Loads what `print` and `--profile` need, and gives a `makeJit` that uses it. */
export async function loadJit(options: VmOptions, observer?: Observer): Promise<(runtime: CompilerEnv) => Jit> {
  const { profile } = options;
  const printer = observer ? undefined : await loadPrinter(options.jit.print);
  const replay = profile === undefined ? undefined : await import('./policy/profile-replay.ts');
  return (runtime) => {
    const jit = makeJit(runtime, observer ?? printer?.(logger(runtime)));
    if (profile !== undefined) jit.replay = replay?.loadProfile(runtime, profile);
    return jit;
  };
}

async function loadPrinter(pattern: string | undefined): Promise<((log: Log) => Observer) | undefined> {
  const wants = matcherOf(pattern);
  if (!wants) return undefined;
  const list = await (await import('./listing/listing.ts')).loadLister();
  return (log) => ({ wants, compiled: (explanation) => log(list(explanation)) });
}
