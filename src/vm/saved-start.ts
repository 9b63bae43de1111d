/** Starts a VM from the best snapshot that it may use: an image's, the embedded library's, or the user's cached JDK. */

import { digest } from '../host/checksum.ts';
import { BUILD_ID } from '../host/generated/build-id.ts';
import type { Host } from '../host/host.ts';
import type { Image } from '../image/image-file.ts';
import { SAVED_COUNTDOWN } from '../image/snapshot/countdowns.ts';
import { restoreSnapshot } from '../image/snapshot/restore.ts';
import type { BootPlan } from '../library/jdk/saved-boot.ts';
import { hasDefaultJit } from '../options/jit-options.ts';
import type { VmOptions } from '../options/options.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { Task } from '../runtime/threads/thread.ts';
import type { Assembly, Sources } from './assembly.ts';
import type { CachedStart } from './cached-jdk.ts';
import type { ProgramPayload } from './programs/program-snapshot.ts';

type Start = () => Task<Loader>;

const LEAST_HEAP_TO_LEARN = 32 * 1024 * 1024;
const LEAST_METASPACE_TO_LEARN = 128 * 1024 * 1024;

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

/** An image's own interpreter has no traps for a debugger, and its compiled code has lost the locals that one may want. */
function fitsImage({ description }: Image, key: string, { assertions, debug }: VmOptions): boolean {
  return description.key === key && !debug && !assertions.some(({ enabled }) => enabled);
}

/** A snapshot's code has the superinstructions of one interpreter, so an image's own goes with its own snapshot. */
export async function withFittedInterpreter(sources: Sources, options: VmOptions, host: Host): Promise<Sources> {
  const { home, image } = sources;
  if (!image?.interpreter || !allowsSnapshots(options)) return sources;
  const plan = home && (await import('../library/jdk/saved-boot.ts')).planBoot(options, host, home);
  return fitsImage(image, snapshotKey(plan), options) ? { ...sources, fitted: image.interpreter } : sources;
}

/**
 * A program's own snapshot holds what earlier runs have taught. An experiment must not meet that, so only the launcher's
 * plain modes use it. It also takes more of the heap and of the metadata than the JDK's.
 */
function mayLearn(options: VmOptions): boolean {
  const { command, mode, jit, profile, stress, heapBytes, metaspaceBytes = Number.POSITIVE_INFINITY } = options;
  // A debugger must see the program's classes being prepared, and code that has kept its locals.
  if (options.debug) return false;
  // Launch scripts often stop HotSpot at its first tier, for the sake of start-up.
  const isUsualJit = hasDefaultJit({ ...jit, verbose: false, tier: jit.tier === 'micro' ? 'tiered' : jit.tier });
  const isPlain = mode === 'interpret' || (mode === 'mixed' && isUsualJit && profile === undefined);
  const hasRoom = heapBytes >= LEAST_HEAP_TO_LEARN && metaspaceBytes >= LEAST_METASPACE_TO_LEARN;
  return command !== undefined && isPlain && hasRoom && !countsClosely(options) && !stress.gc && !stress.deopt;
}

/** `isWatched` says that a tool looks into the VM, and must see all that a run does. */
export async function chooseStart(
  { runtime, isStepping }: Assembly,
  { home, image }: Sources,
  isWatched: boolean,
): Promise<Start> {
  const { options, host, library } = runtime;
  const afresh: Start = () => library.start();
  if (isStepping || !allowsSnapshots(options)) return afresh;
  const plan = home && (await import('../library/jdk/saved-boot.ts')).planBoot(options, host, home);
  const key = snapshotKey(plan);
  const isOwn = image !== undefined && fitsImage(image, key, options);
  let found: CachedStart | undefined;
  if (isOwn) found = { bytes: image.snapshot };
  else if (home) {
    const { cachedJdk } = await import('./cached-jdk.ts');
    found = plan && (await cachedJdk(runtime, home, plan, key, !isWatched && !image && mayLearn(options)));
  } else if (!image) found = { bytes: (await import('./generated/embedded.snapshot')).default };
  const { bytes, isProgram } = found ?? {};
  if (!bytes?.length) return afresh;
  const hasCode = isProgram ? runtime.compiler : isOwn && image.description.isCompiled;
  const ahead = hasCode ? await import('../../jit/ahead-of-time.ts') : undefined;
  const withheld = isProgram && (await import('./programs/withheld.ts'));
  return function* () {
    const manner = { outside: image?.jar, types: ahead?.COMPILED_TYPES, countsClosely: countsClosely(options) };
    const saved = restoreSnapshot(runtime, bytes, manner);
    if (!saved) return yield* afresh();
    const program = withheld && (saved.payload as ProgramPayload);
    if (program) withheld.releaseOnInitialising(runtime, program.withheld);
    const code = program ? program.code : saved.payload;
    if (ahead && code) runtime.compiler?.adopt(code, isProgram && host.programCache);
    return yield* library.saving.resume();
  };
}
