/** The entry of the playground's worker. */

import type { Explanation } from '../../../jit/code/explanation.ts';
import type { Observer } from '../../../jit/pipeline.ts';
import { startInBrowser } from '../../api/browser-platform.ts';
import { InputError } from '../../host/input-error.ts';
import type { Ending, Request, Run } from '../messages.ts';
import { planBenchmark } from './benchmark.ts';
import { planDropped } from './dropped-program.ts';
import { post, Reporter } from './reporter.ts';

/** Browsers on small devices refuse the command's default. A run's own options come later, and so win. */
const HEAP = '-Xmx256m';

const reporter = new Reporter();
const stopper = new AbortController();
const explanations: Explanation[] = [];

const observer: Observer = {
  wants: () => true,
  compiled(explanation) {
    const { tier, body, entry, trigger } = explanation.unit;
    const loop = entry === 0 ? undefined : body.sourceOffset(entry);
    const id = explanations.push(explanation) - 1;
    reporter.compiled({ id, method: String(body.method), tier, loop, trigger, bytes: explanation.code.length });
  },
};

function describe(error: unknown): string {
  return error instanceof InputError ? error.message : `Internal error in Cortado: ${error}`;
}

async function run({ subject, options }: Run): Promise<Ending> {
  try {
    const isBenchmark = 'benchmark' in subject;
    const { config, mainClass, args } = isBenchmark ? await planBenchmark(subject, reporter) : planDropped(subject);
    const print = (text: string): void => reporter.print(text);
    const host = { stdout: print, stderr: print, ...config.host };
    const vm = await startInBrowser(
      { ...config, host, options: [HEAP, ...options], signal: stopper.signal },
      'this playground has no JDK',
      {
        observer,
      },
    );
    if (!isBenchmark) reporter.startClock();
    return { how: 'exited', exitCode: await vm.runMain(mainClass, args), ms: reporter.elapsedMs };
  } catch (error) {
    return stopper.signal.aborted ? { how: 'stopped' } : { how: 'failed', message: describe(error) };
  }
}

async function list(id: number): Promise<void> {
  const { listingOf } = await import('./listing.ts');
  post({ kind: 'listing', id, listing: await listingOf(explanations[id]) });
}

addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  if (request.kind === 'run') {
    const ending = await run(request.run);
    reporter.flush();
    post({ kind: 'ended', ending });
  } else if (request.kind === 'stop') stopper.abort();
  else list(request.id).catch((error) => post({ kind: 'listing', id: request.id, listing: describe(error) }));
});
