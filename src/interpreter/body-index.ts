import { Region } from '../heap/layout.ts';
import type { Body } from '../runtime/code/body.ts';

/** Finds a body by an address in its code. */
export class BodyIndex {
  /** In the order of their addresses. */
  readonly bodies: Body[] = [];
  /** Their addresses, so that a search need not decode the bodies of a snapshot. */
  private readonly starts: number[] = [];

  add(body: Body): void {
    const { bodies, starts } = this;
    const { address } = body;
    if (starts.length === 0 || starts[starts.length - 1] < address) {
      bodies.push(body);
      starts.push(address);
      return;
    }
    const at = this.countUpTo(address);
    bodies.splice(at, 0, body);
    starts.splice(at, 0, address);
  }

  at(pc: number): Body {
    return this.bodies[this.countUpTo(pc) - 1];
  }

  removeUnloaded(): void {
    const { bodies, starts } = this;
    let kept = this.countUpTo(Region.ARENAS - 1);
    for (const body of bodies.slice(kept)) {
      if (body.method.owner.arena?.isDead) continue;
      bodies[kept] = body;
      starts[kept++] = body.address;
    }
    bodies.length = starts.length = kept;
  }

  /** How many bodies start at or below an address. */
  private countUpTo(address: number): number {
    const { starts } = this;
    let low = 0;
    for (let high = starts.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
