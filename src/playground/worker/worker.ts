/** The entry of the worker that makes one run. */

import type { Explanation } from '../../../jit/code/explanation.ts';
import type { Observer } from '../../../jit/pipeline.ts';
import { startInBrowser } from '../../api/browser-platform.ts';
import { type Blocks, ServedFolder } from '../../host/served-folder.ts';
import { describeFailure } from '../failure.ts';
import type { Ending, Program, Request, Run } from '../messages.ts';
import { JDK_FOLDER } from '../site.ts';
import { planBenchmark } from './benchmark.ts';
import type { Plan } from './plan.ts';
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
    const [method, isLibrary] = [String(body.method), body.method.owner.trusted];
    reporter.compiled({ id, method, isLibrary, tier, loop, trigger, bytes: explanation.code.length });
  },
};

function planProgram({ files, place, mainClass, args, stdin }: Program): Plan {
  return { config: { ...place, host: { files, stdin } }, mainClass, args };
}

async function run({ subject, options, hasJdk }: Run, blocks: Blocks): Promise<Ending> {
  try {
    const isBenchmark = 'benchmark' in subject;
    const { config, mainClass, args } = isBenchmark ? await planBenchmark(subject, reporter) : planProgram(subject);
    const print = (text: string): void => reporter.print(text);
    const host = { stdout: print, stderr: print, ...config.host };
    const jdk = hasJdk ? await ServedFolder.at(JDK_FOLDER, blocks) : undefined;
    const settings = {
      ...config,
      host,
      options: [HEAP, ...(config.options ?? []), ...options],
      signal: stopper.signal,
    };
    const vm = await startInBrowser(settings, jdk ?? 'this playground has no JDK', { observer });
    if (!isBenchmark) reporter.startClock();
    const waitedBefore = jdk?.waitedMs ?? 0;
    const exitCode = await vm.runMain(mainClass, args);
    // Only the first run of a comparison has to fetch the JDK's classes, and that must not count against it.
    return { how: 'exited', exitCode, ms: reporter.elapsedMs - ((jdk?.waitedMs ?? 0) - waitedBefore) };
  } catch (error) {
    return stopper.signal.aborted ? { how: 'stopped' } : { how: 'failed', message: await describeFailure(error) };
  }
}

async function list(id: number): Promise<void> {
  const listing = await import('./listing.ts')
    .then(({ listingOf }) => listingOf(explanations[id]))
    .catch(describeFailure);
  post({ kind: 'listing', id, listing });
}

addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  if (request.kind === 'run') {
    const { blocks } = request;
    const given = blocks.size;
    const ending = await run(request.run, blocks);
    reporter.flush();
    post({ kind: 'ended', ending, blocks: new Map([...blocks].slice(given)) });
  } else if (request.kind === 'stop') stopper.abort();
  else await list(request.id);
});
