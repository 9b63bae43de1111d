/** Starts a VM from the best snapshot that it may use: an image's, the embedded library's, or the user's cached JDK. */

import type { Jit } from '../../jit/jit.ts';
import type { JavaHome } from '../classpath/java-home.ts';
import { digest } from '../host/checksum.ts';
import { BUILD_ID } from '../host/generated/build-id.ts';
import { SAVED_COUNTDOWN } from '../image/snapshot/countdowns.ts';
import { restoreSnapshot } from '../image/snapshot/restore.ts';
import type { BootPlan } from '../library/jdk/saved-boot.ts';
import type { VmOptions } from '../options/options.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';
import type { Assembly, Sources } from './assembly.ts';

type Start = () => Task<Loader>;

/** Names what a snapshot was made by, and on the JDK's library from. */
export function snapshotKey(plan: BootPlan | undefined): string {
  return plan ? digest(BUILD_ID + plan.key) : BUILD_ID;
}

/**
 * A snapshot's classes were loaded unseen, unverified if they are the library's, with assertions off, and with every
 * optimisation of the interpreter on.
 */
function allowsSnapshots({ share, verbose, verify, assertions, jit }: VmOptions): boolean {
  const quickensAlike = jit.superinstructions && jit['inline-caches'] && jit['frameless-accessors'];
  return (
    share &&
    quickensAlike &&
    !verbose.class &&
    verify !== 'all' &&
    !assertions.some(({ enabled, scope }) => enabled && scope)
  );
}

/** Whether the runtime must hear of calls sooner than a snapshot's countdowns would tell it. */
function countsClosely({ mode, jit, stress, scheduleSeed }: VmOptions): boolean {
  const isEager = mode === 'mixed' && Math.min(jit.count, jit.bcount) <= SAVED_COUNTDOWN;
  return isEager || mode === 'compile' || stress.switch || scheduleSeed !== undefined;
}

async function cachedJdk({ host }: Runtime, home: JavaHome, plan: BootPlan): Promise<Uint8Array | undefined> {
  const name = `boot-${snapshotKey(plan)}`;
  const cached = host.cache?.read(name);
  if (cached || !host.cache?.isWritable()) return cached;
  const { makeSnapshot } = await import('./snapshot-maker.ts');
  // A JDK that cannot be saved, or cannot even start, is started in the usual way, which reports any fault.
  const snapshot = await makeSnapshot({ ...host, stderr: { write() {} } }, { home, ...plan }).catch(() => undefined);
  // An empty file saves the next run from trying.
  host.cache.write(name, snapshot ?? new Uint8Array(0));
  return snapshot;
}

export async function chooseStart({ runtime, isStepping }: Assembly, { home, image }: Sources): Promise<Start> {
  const { options, host, library } = runtime;
  const afresh: Start = () => library.start();
  if (isStepping || !allowsSnapshots(options)) return afresh;
  const plan = home && (await import('../library/jdk/saved-boot.ts')).planBoot(options, host, home);
  const isOwn = image?.description.key === snapshotKey(plan) && !options.assertions.some(({ enabled }) => enabled);
  let snapshot: Uint8Array | undefined;
  if (isOwn) snapshot = image.snapshot;
  else if (home) snapshot = plan && (await cachedJdk(runtime, home, plan));
  else if (!image) snapshot = (await import('./generated/embedded.snapshot')).default;
  if (!snapshot?.length) return afresh;
  const ahead = isOwn && image.description.isCompiled ? await import('../../jit/ahead-of-time.ts') : undefined;
  return function* () {
    const manner = { outside: image?.jar, types: ahead?.COMPILED_TYPES, countsClosely: countsClosely(options) };
    const saved = restoreSnapshot(runtime, snapshot, manner);
    if (!saved) return yield* afresh();
    if (runtime.compiler && saved.payload) ahead?.installAhead(runtime, runtime.compiler as Jit, saved.payload);
    return yield* library.saving.resume();
  };
}
