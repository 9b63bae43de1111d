/**
 * Allocates a frame's virtual objects as it leaves compiled code. Allocating may collect, and the collector must find a
 * whole frame. So the values are read first, then the frame is rebuilt with nulls, and the objects take their place last.
 */

import { NULL, type Ref, Region } from '../../src/heap/layout.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import type { Handle } from '../../src/runtime/threads/thread.ts';
import { type CompiledSite, SOURCE_MASK, Source } from '../code/sites.ts';
import { PieceRole, type VirtualObject } from '../code/virtual-objects.ts';

export type MaterialisationParts = Pick<
  CompilerEnv,
  'memory' | 'classes' | 'objects' | 'monitors' | 'executor' | 'scheduler' | 'unloader'
>;

/** The value of a word of a record. A virtual object reads as null. */
export function readWord(i32: Int32Array, fp: number, place: number, from: number): number {
  const source = place & SOURCE_MASK;
  if (source === Source.CONSTANT) return from;
  return source === Source.OBJECT ? NULL : i32[((source === Source.FRAME ? fp : Region.EXIT_BUFFER) + from) >> 2];
}

export class Materialisation {
  /** By object, then by piece. */
  private readonly values: (number | Handle)[][];
  private readonly handles: number;

  /** Make it before the frame is rebuilt. */
  constructor(
    private readonly runtime: MaterialisationParts,
    private readonly fp: number,
    private readonly site: CompiledSite,
  ) {
    const { memory, objects, scheduler } = runtime;
    this.handles = scheduler.current.handles.length;
    this.values = site.objects.map(({ pieces }) =>
      Array.from({ length: pieces.length / 3 }, (_, piece) => {
        const [role, place, from] = pieces.subarray(3 * piece);
        const value = readWord(memory.i32, fp, place, from);
        return role === PieceRole.REFERENCE || role === PieceRole.EXISTING ? objects.hold(value as Ref) : value;
      }),
    );
  }

  /** The thread's top frame must be up to date. */
  finish(isThrowing: boolean): void {
    const { runtime, site, fp, values } = this;
    const { memory, objects, executor, scheduler } = runtime;
    const { words } = site;
    const thread = scheduler.current;
    const existing = site.objects.map((object, number) => this.existing(object, values[number]));
    const make = ({ classAddress, length }: VirtualObject, number: number): Handle =>
      existing[number] ?? objects.hold(objects.newOverdrawn(runtime.classes.at(classAddress), length));
    // An object that is still to be made may be all that keeps its class loaded.
    const made = runtime.unloader.paused(() => executor.whileLeaving(thread, isThrowing, () => site.objects.map(make)));
    site.objects.forEach((object, number) => {
      if (!existing[number]) this.fill(made[number].ref, object, values[number], made);
    });
    for (let at = 0; at < words.length; at += 2) {
      if ((words[at] & SOURCE_MASK) === Source.OBJECT) memory.i32[(fp + words[at]) >> 2] = made[words[at + 1]].ref;
    }
    thread.handles.length = this.handles;
  }

  private existing({ pieces }: VirtualObject, values: readonly (number | Handle)[]): Handle | undefined {
    if (pieces.at(-3) !== PieceRole.IS_PRESENT) return undefined;
    const [object, isPresent] = values.slice(-2) as [Handle, number];
    return object.ref !== NULL || isPresent === 0 ? object : undefined;
  }

  private fill(
    object: Ref,
    { pieces, locks }: VirtualObject,
    values: readonly (number | Handle)[],
    made: Handle[],
  ): void {
    const { memory, objects, monitors } = this.runtime;
    values.forEach((value, piece) => {
      const [role, place, from] = pieces.subarray(3 * piece);
      const offset = place >> 2;
      if (role === PieceRole.REFERENCE) {
        objects.setRef(object, offset, ((place & SOURCE_MASK) === Source.OBJECT ? made[from] : (value as Handle)).ref);
      } else
        for (let byte = 0; byte < role; byte++) memory.u8[object + offset + byte] = (value as number) >> (8 * byte);
    });
    for (let left = locks; left > 0; left--) monitors.tryEnter(object);
  }
}
