/** Starts a VM only to survey an image's code, and fits an interpreter to that. */

import type { Host } from '../host/host.ts';
import type { Fit } from '../image/fitted/fit.ts';
import { Survey } from '../image/fitted/survey.ts';
import { profileForImage } from '../image/image-profile.ts';
import type { Run } from '../interpreter/generator/runs.ts';
import { defaultOptions } from '../options/options.ts';
import type { Profile } from '../profile/format.ts';
import { Halt } from '../runtime/errors.ts';
import type { Task } from '../runtime/threads/thread.ts';
import { assemble } from './assembly.ts';
import type { Acceleration } from './image-accelerators.ts';

type Request = Pick<Acceleration, 'home' | 'image' | 'shrunk' | 'preinit'> & { readonly recorded: Profile };

export async function fitToProfile(host: Host, { home, image, shrunk, preinit, recorded }: Request): Promise<Fit> {
  const { analysis } = shrunk;
  const { runtime } = await assemble(defaultOptions(), host, { home, image });
  const methods = profileForImage(shrunk, analysis, recorded).methods.filter(
    (method) => method.name !== '<clinit>' || !preinit.includes(method.class),
  );
  let runs: Run[] = [];
  let used: Set<string> | undefined;
  function* mainThread(): Task<never> {
    const survey = new Survey(runtime, yield* runtime.library.start());
    runs = survey.runs({ methods });
    // The JDK's library is not analysed, so it may use any instruction.
    if (!home) used = survey.templates([...analysis.kept.keys()].map(({ name }) => name));
    throw new Halt(0);
  }
  runtime.scheduler.spawn(mainThread());
  try {
    await runtime.scheduler.run();
  } finally {
    runtime.events.emit('ended');
  }
  // The templates are large, and no other build needs them.
  return (await import('../image/fitted/fit.ts')).fitInterpreter(runs, used);
}
