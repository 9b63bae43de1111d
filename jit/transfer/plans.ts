/**
 * A deep recursion has thousands of frames at the same few calls. When it unwinds, the runtime rebuilds the first two
 * at each, and leaves a plan by which `core_leave` does the rest without leaving Wasm.
 */

import { PlannedLink, PlannedWord, Region, UnwindPlan } from '../../src/heap/layout.ts';
import { type CompiledSite, SOURCE_MASK, Source } from '../code/sites.ts';

/** What goes into the header of one of the frames that a site stands for, or of its callee. */
export interface Link {
  /** The header's `Frame.LINK`, as an offset in the compiled frame. `distance` goes in the next word. */
  readonly offset: number;
  readonly link: number;
  readonly distance: number;
}

export class Plans {
  private end: number = Region.UNWIND_PLANS;

  constructor(private readonly i32: Int32Array) {}

  /** Gives the plan's address, or 0 if there is no room. The site must be a call, which leaves no word in another's way. */
  add({ position, words }: CompiledSite, links: readonly Link[]): number {
    const { i32, end: plan } = this;
    const most = 2 * UnwindPlan.SIZE + links.length * PlannedLink.SIZE + (words.length >> 1) * PlannedWord.SIZE;
    if (plan + most > Region.LOOKUP_CACHE) return 0;
    let step = plan + UnwindPlan.SIZE;
    for (const { offset, link, distance } of links) {
      i32[(step + PlannedLink.TO) >> 2] = offset;
      i32.set([link, distance], (step + PlannedLink.BITS) >> 2);
      step += PlannedLink.SIZE;
    }
    i32[(plan + UnwindPlan.WORDS) >> 2] = step;
    for (let at = 0; at < words.length; at += 2) {
      const source = words[at] & SOURCE_MASK;
      const to = words[at] - source;
      const from = words[at + 1];
      if (source === Source.FRAME && from === to) continue;
      const base = source === Source.BUFFER ? Region.EXIT_BUFFER : 0;
      i32[(step + PlannedWord.TO) >> 2] = to;
      i32[(step + PlannedWord.FROM) >> 2] = source === Source.CONSTANT ? step + PlannedWord.CONSTANT : base + from;
      i32[(step + PlannedWord.FRAME_MASK) >> 2] = source === Source.FRAME ? -1 : 0;
      i32[(step + PlannedWord.CONSTANT) >> 2] = from;
      step += PlannedWord.SIZE;
    }
    i32[(plan + UnwindPlan.SITE) >> 2] = position;
    i32[(plan + UnwindPlan.USES) >> 2] = 0;
    i32[(plan + UnwindPlan.NEXT) >> 2] = step;
    i32[(step + UnwindPlan.SITE) >> 2] = 0;
    this.end = step;
    return plan;
  }

  usesOf(plan: number): number {
    return plan === 0 ? 0 : this.i32[(plan + UnwindPlan.USES) >> 2];
  }

  clear(): void {
    this.end = Region.UNWIND_PLANS;
    this.i32[(this.end + UnwindPlan.SITE) >> 2] = 0;
  }
}
