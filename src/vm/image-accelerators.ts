/** Makes an image's snapshot: its classes verified and linked, some of them initialised, and perhaps compiled. */

import { COMPILED_TYPES, compileAhead } from '../../jit/ahead-of-time.ts';
import { AheadCode } from '../../jit/code/ahead-code.ts';
import { ProfileReplay } from '../../jit/policy/profile-replay.ts';
import { binaryName } from '../classfile/descriptors.ts';
import type { JavaHome } from '../classpath/java-home.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { Image } from '../image/image-file.ts';
import { profileForImage } from '../image/image-profile.ts';
import { writePortableSection } from '../image/jar-writer.ts';
import { type FollowedHeap, followHeap } from '../image/preinit/follow-heap.ts';
import { type HeapSizes, sizesOfHeap } from '../image/preinit/heap-sizes.ts';
import { UnfollowableError } from '../image/preinit/start-heap.ts';
import { Transplant } from '../image/preinit/transplant.ts';
import type { Reachability } from '../image/shrink/reachability.ts';
import type { Shrunk } from '../image/shrink/shrink.ts';
import { UnsavableError } from '../image/snapshot/format.ts';
import { planBoot } from '../library/jdk/saved-boot.ts';
import type { VmOptions } from '../options/options.ts';
import type { Profile } from '../profile/format.ts';
import { ClassState } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { JavaError, Retry, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';
import { snapshotKey } from './saved-start.ts';
import { makeSnapshot } from './snapshot-maker.ts';

export interface Acceleration {
  readonly options: VmOptions;
  readonly home: JavaHome | undefined;
  /** With no snapshot yet. */
  readonly image: Image;
  readonly shrunk: Shrunk;
  /** Further lines for the manifest. */
  readonly attributes: readonly string[];
  /** The internal names of the classes to initialise. */
  readonly preinit: readonly string[];
  /** Whether to save only what the program can still reach after that. */
  readonly followsHeap: boolean;
  readonly aot: boolean;
  readonly recorded: Profile | undefined;
}

export interface HeapReport extends HeapSizes {
  readonly omittedFields: number;
  readonly frozenFields: number;
}

export interface Accelerators {
  readonly image: Image;
  readonly compiledMethods: number;
  readonly codeBytes: number;
  /** If the heap was to be followed: what came of it, or why it could not be. */
  readonly heap?: HeapReport | UnfollowableError;
}

/** What fills a VM that is to be saved. */
interface Filling {
  prepare(runtime: Runtime, loader: Loader): Task<void>;
  /** Gives what the program can reach, or nothing if this VM will not go into the image. */
  finish(runtime: Runtime): Reachability | undefined;
}

/** Its initialiser seeds `Math.random`, which must be fresh in each run. */
const NEVER_INITIALISED = /^java\/lang\/Math\$/;

function describe({ throwables }: Runtime, error: unknown): string {
  if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
  const cause = error instanceof JavaError && !error.message && error.cause ? error.cause : error;
  const message = cause instanceof Thrown ? throwables.messageOf(cause.exception.ref) : cause.message;
  return throwables.classOf(cause).javaName + (message ? `: ${message}` : '');
}

function prelink(runtime: Runtime, loader: Loader, { kept, types }: Reachability, request: Acceleration): void {
  const { allowsMissing } = request.shrunk.request;
  for (const [{ name, ofLibrary }, { feature }] of kept) {
    // Most runs never need these.
    if (ofLibrary && feature === 'exceptions' && !request.aot) continue;
    try {
      runtime.initialiser.link(runtime.classes.load(loader, name));
    } catch (error) {
      // It needs the JDK's module system, which cannot be saved. So it is linked when it is used.
      if (error instanceof Retry) continue;
      // Its verification needs a class that is missing, so it fails if it is ever used.
      if (allowsMissing && error instanceof JavaError && types.absences.has(error.message ?? '')) continue;
      throw new InputError(`${binaryName(name)} cannot be linked: ${describe(runtime, error)}`);
    }
  }
}

function* initialise(runtime: Runtime, loader: Loader, { shrunk, preinit, aot }: Acceleration): Task<void> {
  const { classes, initialiser, scheduler } = runtime;
  const threads = scheduler.threads.size;
  for (const type of aot ? shrunk.analysis.initialised : []) {
    // Compiled code is spared the checks of these classes, and no program can tell.
    const klass = loader.classes.get(type.name);
    if (klass && type.ofLibrary && !NEVER_INITIALISED.test(type.name)) yield* initialiser.initialise(klass);
    else if (klass && klass.state !== ClassState.LOADED) initialiser.initialiseSilently(klass);
  }
  for (const name of preinit) {
    try {
      yield* initialiser.initialise(classes.load(loader, name));
    } catch (error) {
      throw new InputError(`The initialiser of ${binaryName(name)} threw ${describe(runtime, error)}`);
    }
  }
  if (scheduler.threads.size > threads) throw new UnsavableError('a thread has been started');
}

async function compile(runtime: Runtime, profile: Profile): Promise<AheadCode> {
  const { batch, sites, settings } = compileAhead(runtime, new ProfileReplay(runtime, profile).catchUp());
  const module = (await runtime.host.optimiseWasm?.(batch.module)) ?? batch.module;
  return new AheadCode({ ...batch, module }, sites, settings);
}

async function save(host: Host, request: Acceleration, { prepare, finish }: Filling): Promise<Accelerators> {
  const { options, home, image, shrunk, aot, recorded } = request;
  const plan = home && planBoot(options, host, home);
  if (home && !plan?.canBeEarly) throw new UnsavableError('the module system must start first');
  const stdin = { read: () => Promise.reject(new Error('an image is being made, so there is no input')) };
  let code: AheadCode | undefined;
  const snapshot = await makeSnapshot(
    { ...host, stdin },
    {
      home,
      image,
      fitted: image.interpreter,
      options: { jit: options.jit, properties: options.properties, heapBytes: options.heapBytes, ...plan?.options },
      placeholders: plan?.placeholders,
      prepare,
      async finish(runtime) {
        const analysis = finish(runtime);
        code = aot && analysis ? await compile(runtime, profileForImage(shrunk, analysis, recorded)) : undefined;
        return { payload: code, types: COMPILED_TYPES };
      },
    },
  );
  return {
    image: { ...image, snapshot, description: { ...image.description, key: snapshotKey(plan), isCompiled: aot } },
    compiledMethods: new Set(code?.batch.units.map(({ body }) => body)).size,
    codeBytes: code?.batch.module.length ?? 0,
  };
}

/** Saves a second VM, which gets only what is live in the first. */
async function saveLivePart(host: Host, request: Acceleration, followed: FollowedHeap): Promise<Accelerators> {
  const { analysis } = followed;
  const jar = writePortableSection(request.shrunk, request.attributes, (type) => !analysis.kept.has(type));
  let transplant: Transplant;
  let heap: HeapReport | undefined;
  const filling: Filling = {
    *prepare(runtime, loader) {
      transplant = new Transplant(followed, runtime, loader);
      prelink(runtime, loader, analysis, request);
      yield* transplant.run();
    },
    finish(runtime) {
      const counts = { frozenFields: transplant.freezeFields(), omittedFields: transplant.omittedFields };
      heap = { ...counts, ...sizesOfHeap(followed, runtime, (object) => transplant.copyOf(object)) };
      return analysis;
    },
  };
  return { ...(await save(host, { ...request, image: { ...request.image, jar } }, filling)), heap };
}

/** Throws `UnsavableError`, or `InputError` for a class that does not verify or initialise. */
export async function makeAccelerators(host: Host, request: Acceleration): Promise<Accelerators> {
  const { shrunk, followsHeap } = request;
  let followed: FollowedHeap | undefined;
  let obstacle: UnfollowableError | undefined;
  const whole = await save(host, request, {
    *prepare(runtime, loader) {
      prelink(runtime, loader, shrunk.analysis, request);
      yield* initialise(runtime, loader, request);
    },
    finish(runtime) {
      try {
        followed = followsHeap ? followHeap(runtime, shrunk) : undefined;
      } catch (error) {
        if (!(error instanceof UnfollowableError)) throw error;
        obstacle = error;
      }
      return followed ? undefined : shrunk.analysis;
    },
  });
  return followed ? saveLivePart(host, request, followed) : { ...whole, heap: obstacle };
}
