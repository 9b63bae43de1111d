/** Makes an image's snapshot: its classes verified and linked, some of them initialised, and perhaps compiled. */

import { type AheadCode, COMPILED_TYPES, compileAhead, settingsOf } from '../../jit/ahead-of-time.ts';
import { ProfileReplay } from '../../jit/policy/profile-replay.ts';
import { binaryName } from '../classfile/descriptors.ts';
import type { JavaHome } from '../classpath/java-home.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { Image } from '../image/image-file.ts';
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
  /** The internal names of the classes to initialise. */
  readonly preinit: readonly string[];
  /** Says what to compile ahead of time, if anything. */
  readonly profile: Profile | undefined;
}

export interface Accelerators {
  readonly snapshot: Uint8Array;
  readonly key: string;
  readonly compiledMethods: number;
  readonly codeBytes: number;
}

/** Its initialiser seeds `Math.random`, which must be fresh in each run. */
const NEVER_INITIALISED = /^java\/lang\/Math\$/;

function describe({ throwables }: Runtime, error: unknown): string {
  if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
  const cause = error instanceof JavaError && !error.message && error.cause ? error.cause : error;
  const message = cause instanceof Thrown ? throwables.messageOf(cause.exception.ref) : cause.message;
  return throwables.classOf(cause).javaName + (message ? `: ${message}` : '');
}

function prelink(runtime: Runtime, loader: Loader, { shrunk, profile }: Acceleration): void {
  for (const [{ name, ofLibrary }, { feature }] of shrunk.analysis.kept) {
    // Most runs never need these.
    if (ofLibrary && feature === 'exceptions' && !profile) continue;
    try {
      runtime.initialiser.link(runtime.classes.load(loader, name));
    } catch (error) {
      // It needs the JDK's module system, which cannot be saved. So it is linked when it is used.
      if (error instanceof Retry) continue;
      // Its verification needs a class that was allowed to be missing, so it fails if it is ever used.
      if (error instanceof JavaError && shrunk.analysis.types.absences.has(error.message ?? '') && shrunk.allowsMissing)
        continue;
      throw new InputError(`${binaryName(name)} cannot be linked: ${describe(runtime, error)}`);
    }
  }
}

function* initialise(runtime: Runtime, loader: Loader, { shrunk, preinit, profile }: Acceleration): Task<void> {
  const { classes, initialiser, scheduler } = runtime;
  const threads = scheduler.threads.size;
  for (const type of profile ? shrunk.analysis.initialised : []) {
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
  const { batch, sites } = compileAhead(runtime, new ProfileReplay(runtime, profile).catchUp());
  const module = (await runtime.host.optimiseWasm?.(batch.module)) ?? batch.module;
  return { batch: { ...batch, module }, sites, settings: settingsOf(runtime.options) };
}

/** Throws `UnsavableError`, or `InputError` for a class that does not verify or initialise. */
export async function makeAccelerators(host: Host, request: Acceleration): Promise<Accelerators> {
  const { options, home, image, profile } = request;
  const plan = home && planBoot(options, host, home);
  if (home && !plan) throw new UnsavableError('the module system must start first');
  const stdin = { read: () => Promise.reject(new Error('an image is being made, so there is no input')) };
  let code: AheadCode | undefined;
  const snapshot = await makeSnapshot(
    { ...host, stdin },
    {
      home,
      image,
      options: { jit: options.jit, properties: options.properties, heapBytes: options.heapBytes, ...plan?.options },
      placeholders: plan?.placeholders,
      *prepare(runtime, loader) {
        prelink(runtime, loader, request);
        yield* initialise(runtime, loader, request);
      },
      async finish(runtime) {
        code = profile && (await compile(runtime, profile));
        return { payload: code, types: COMPILED_TYPES };
      },
    },
  );
  const compiledMethods = new Set(code?.batch.units.map(({ body }) => body)).size;
  return { snapshot, key: snapshotKey(plan), compiledMethods, codeBytes: code?.batch.module.length ?? 0 };
}
