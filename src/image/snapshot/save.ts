/** Writes a snapshot. */

import { Region } from '../../heap/layout.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Baseline } from './baseline.ts';
import { listCountdowns } from './countdowns.ts';
import { bytesOfWords, type Header, joinSections, UnsavableError } from './format.ts';
import { GraphWriter } from './graph-writer.ts';
import { HeapPacker } from './heap-packer.ts';
import type { Saved } from './restore.ts';
import { partsOf, type SavedTypes, savedTypes, UNSAVED_PARTS } from './saved-types.ts';

export interface Extras {
  /** Bytes that whoever restores the snapshot has as well, such as the classes of an image. */
  readonly outside?: Uint8Array;
  /** Comes back from `restoreSnapshot`, as a copy. */
  readonly payload?: object;
  readonly types?: SavedTypes;
}

export class SnapshotWriter {
  private readonly baseline: Baseline;

  /** Make it before the VM has a thread. */
  constructor(private readonly runtime: Runtime) {
    this.baseline = new Baseline(partsOf(runtime), UNSAVED_PARTS);
  }

  /** The main thread must have no Java frames. Throws `UnsavableError`. */
  write({ outside, payload, types }: Extras): Uint8Array {
    const { runtime, baseline } = this;
    const { scheduler, metadata, memory, weakRoots } = runtime;
    if (scheduler.switches > 1) throw new UnsavableError('another thread has run');
    const packer = new HeapPacker(memory);
    const threads = [...scheduler.threads].map((thread, index) => {
      baseline.paths.set(thread, ['threads', String(index)]);
      return { object: packer.add(thread.object.ref), priority: thread.priority, isDaemon: thread.isDaemon };
    });
    const cells = memory.i32.slice(Region.ROOTS >> 2, metadata.rootsEnd >> 2).map((ref) => packer.add(ref));
    const interned = weakRoots.interned.list().map(([string, hash]) => [packer.add(string), hash] as const);
    const registered = weakRoots.finalisable.list().map(([object]) => object);
    const finalisable = [...registered, ...weakRoots.doomed].map((object) => packer.add(object));
    const { heap, references } = packer.finish();
    const saved: Saved = { changes: baseline.changes(), payload };
    const writer = new GraphWriter({ ...savedTypes(runtime), ...types }, baseline.paths, outside);
    const { shapes, anchors, ...sections } = writer.write(saved);
    const header: Header = { shapes, anchors, threads, interned, finalisable };
    return joinSections({
      ...sections,
      header: new TextEncoder().encode(JSON.stringify(header)),
      heap,
      references: bytesOfWords(references),
      roots: new Uint8Array(cells.buffer),
      metadata: memory.u8.subarray(Region.METADATA, metadata.top),
      countdowns: listCountdowns(runtime),
    });
  }
}
