import type { Body } from '../src/runtime/code/body.ts';
import type { Site, SiteFrame } from '../src/runtime/compiler.ts';
import type { GuardKind } from '../src/runtime/guard-failures.ts';
import { ExitReason } from './graph/ir.ts';
import type { Unit } from './unit.ts';

/** Where a word of an interpreter frame comes from when compiled code is left. */
export enum Source {
  CONSTANT,
  /** An offset in the compiled frame. */
  FRAME,
  /** An offset in `Region.EXIT_BUFFER`, which the code fills as it leaves. */
  BUFFER,
}

const NONE: readonly number[] = [];

/** A point at which compiled code calls out or leaves. */
export class CompiledSite implements Site {
  /** What the code passes to name the site. It is odd, and not TASK_LINK. */
  position = 0;
  references = NONE;
  calleeOffset = 0;
  /** Where the callee's header is, if the site is a call of a method. */
  calleeHeader = -1;
  /** Three numbers for each word of the interpreter frames: its offset, its `Source`, and a constant or an offset. */
  words = NONE;
  reason = ExitReason.NONE;
  guard: GuardKind | undefined;

  constructor(
    readonly unit: Unit,
    readonly frame: SiteFrame,
  ) {}

  get root(): Body {
    return this.unit.body;
  }
}

export class SiteTable {
  private sites: (CompiledSite | undefined)[] = [];
  private free: number[] = [];

  add(unit: Unit, frame: SiteFrame): CompiledSite {
    const site = new CompiledSite(unit, frame);
    const id = this.free.pop() ?? this.sites.length;
    site.position = 2 * id + 3;
    this.sites[id] = site;
    unit.sites.push(site);
    return site;
  }

  /** Takes the sites of code that was compiled ahead of time. This table must be empty. */
  takeOver({ sites, free }: SiteTable): void {
    this.sites = sites;
    this.free = free;
  }

  at(position: number): CompiledSite {
    return this.sites[(position - 3) >> 1] as CompiledSite;
  }

  /** The unit must have no frames. */
  remove(unit: Unit): void {
    for (const { position } of unit.sites.splice(0)) {
      this.sites[(position - 3) >> 1] = undefined;
      this.free.push((position - 3) >> 1);
    }
  }
}
