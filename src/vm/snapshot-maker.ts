/** Starts a VM of its own, only to save it. */

import type { Host } from '../host/host.ts';
import { restartCountdowns, SAVED_COUNTDOWN } from '../image/snapshot/countdowns.ts';
import { splitSections, UnsavableError } from '../image/snapshot/format.ts';
import { type Extras, SnapshotWriter } from '../image/snapshot/save.ts';
import { defaultOptions, type VmOptions } from '../options/options.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { Halt } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';
import { assemble, type Sources } from './assembly.ts';
import { bootFurther } from './late-boot.ts';
import { rehearse } from './rehearsal.ts';

const HEAP_BYTES = 256 * 1024 * 1024;

export interface Recipe extends Sources {
  readonly options?: Partial<VmOptions>;
  /** Texts that must be in the heap exactly once. */
  readonly placeholders?: readonly string[];
  /** Whether the JDK is saved after all its phases of start-up. */
  readonly isLate?: boolean;
  /** Runs Java code, once the library has started. */
  prepare?(runtime: Runtime, loader: Loader): Task<void>;
  /** The last step, which runs none. */
  finish?(runtime: Runtime): Promise<Extras>;
}

function checkPlaceholders(snapshot: Uint8Array, placeholders: readonly string[]): void {
  const heap = new TextDecoder().decode(splitSections(snapshot).heap);
  const copied = placeholders.find((text) => heap.split(text).length !== 2);
  if (copied) throw new UnsavableError(`the library has made use of ${copied}`);
}

/** Throws `UnsavableError`. */
export async function makeSnapshot(host: Host, recipe: Recipe): Promise<Uint8Array> {
  const { image, home, isLate, prepare, finish, placeholders = [] } = recipe;
  const options = { ...defaultOptions(), heapBytes: HEAP_BYTES, ...recipe.options, unloadsClasses: false };
  let isHeard = false;
  const stdout = { write: (bytes: Uint8Array) => isHeard && host.stdout.write(bytes) };
  const { runtime } = await assemble(options, { ...host, stdout }, recipe);
  const { scheduler, library, throwables, events } = runtime;
  const writer = new SnapshotWriter(runtime);
  let isPrepared = false;
  function* mainThread(): Task<never> {
    const loader = yield* library.start();
    scheduler.uninterrupted = scheduler.current;
    throwables.makeReserve();
    // An image may lack the code.
    if (home || !image) yield* rehearse(runtime);
    const unsavable = isLate && (yield* bootFurther(runtime));
    if (unsavable) throw new UnsavableError(`the library has made use of ${unsavable}`);
    isHeard = true;
    yield* prepare?.(runtime, loader) ?? [];
    isPrepared = true;
    throw new Halt(0);
  }
  scheduler.spawn(mainThread());
  try {
    await scheduler.run();
    if (!isPrepared) throw new UnsavableError('the program has ended');
    // This settles what was quickened while its class was being initialised.
    runtime.interpreter.threadSwitched();
    for (const { body } of runtime.methods.all) body?.forgetObjects();
    restartCountdowns(runtime, SAVED_COUNTDOWN);
    const snapshot = writer.write({ outside: image?.jar, ...(await finish?.(runtime)) });
    checkPlaceholders(snapshot, placeholders);
    return snapshot;
  } finally {
    events.emit('ended');
  }
}

/** Also throws `UnsavableError` if the JDK prints a warning, which a run that restored it would never print. */
export async function makeSilently(host: Host, recipe: Recipe): Promise<Uint8Array> {
  let hasWarned = false;
  const stderr = {
    write() {
      hasWarned = true;
    },
  };
  const snapshot = await makeSnapshot({ ...host, stderr }, recipe);
  if (hasWarned) throw new UnsavableError('the JDK has printed a warning');
  return snapshot;
}
