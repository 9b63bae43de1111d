import type { Arena } from '../../src/runtime/classes/arena.ts';
import type { Klass } from '../../src/runtime/classes/klass.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Needs, SiteFrame, Tier } from '../../src/runtime/engines.ts';
import type { Compiled } from '../policy/request.ts';
import { Polling } from '../policy/tuning.ts';

/** That calling `resolved` on any instance of `root` runs `target`. */
export interface Assumption {
  readonly root: Klass;
  readonly resolved: Method;
  readonly target: Method;
}

/** The sites of one unit, which have consecutive numbers. It is a class so that a snapshot decodes it only if it is used. */
export class SiteRecords {
  constructor(
    readonly first: number,
    /** Where each record starts in `numbers`, and where the last ends. */
    readonly starts: readonly number[],
    readonly numbers: Int32Array,
    readonly scopes: readonly Omit<SiteFrame, 'index'>[],
  ) {}
}

/**
 * One Wasm function. The optimiser makes one for each way into a method: its start, a loop, or the return from a call.
 * The micro tier makes one for the whole method, which can be entered at its start and at every loop.
 */
export class Unit implements Compiled, Needs {
  sites: SiteRecords | undefined;
  /** The methods whose code it has copied in. */
  readonly inlined: Method[] = [];
  readonly assumptions: Assumption[] = [];
  /** The callees that it would have inlined, had they been hot. */
  readonly awaited: Method[] = [];
  readonly arenas: Arena[] = [];
  readonly weakCells: number[] = [];
  index = 0;
  bytes = 0;
  coldExits = 0;
  catches = 0;
  isDeep = false;
  /** Whether it has more ways in than `entry`, and so notes in the exit buffer which one a frame took. */
  hasLoopEntries = false;
  frameBytes = 0;
  /** If others in its module call it directly: the address of a word that is set once it is dropped. */
  staleFlag = 0;
  polls = 0;
  /** When it was installed, and the age at which a poll should next leave it. */
  bornAt = 0;
  leavesAt = 0;

  constructor(
    readonly tier: Tier,
    readonly body: Body,
    readonly entry: number,
    readonly trigger: string,
  ) {}

  /** Whether the code would be wrong if such a method's bytecode changed, or a debugger stopped in it. */
  dependsOn(picks: (method: Method) => boolean): boolean {
    return picks(this.body.method) || this.inlined.some(picks);
  }

  /** Notes a class that the code names though no constant pool led to it, such as one that a profile has met. */
  mention({ arena }: Klass): void {
    if (arena && !this.arenas.includes(arena)) this.arenas.push(arena);
  }

  /** The engine starts a module in its baseline code, so a new one is left and entered again soon, and then less often. */
  restartClock(now: number): void {
    this.bornAt = now;
    this.leavesAt = Polling.FIRST_REENTRY_MS;
  }

  toString(): string {
    if (this.tier === 'micro') return `${this.body.method} micro`;
    return `${this.body.method}${this.entry === 0 ? '' : `@${this.body.sourceOffset(this.entry)}`}`;
  }
}

/** The units that share a Wasm module, in the order of its exports. */
export interface Batch {
  readonly units: readonly Unit[];
  /** What each slot of the module's table calls: a method, or a function of the interpreter's module or a helper. */
  readonly callees: readonly (Method | string)[];
  readonly module: Uint8Array<ArrayBuffer>;
}
