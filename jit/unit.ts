import type { Klass } from '../src/runtime/classes/klass.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { CompiledSite } from './sites.ts';

/** That calling `resolved` on any instance of `root` runs `target`. */
export interface Assumption {
  readonly root: Klass;
  readonly resolved: Method;
  readonly target: Method;
}

/** The code for one way into a method: its start, or a loop. */
export class Unit {
  readonly sites: CompiledSite[] = [];
  readonly assumptions: Assumption[] = [];
  /** Its index in the table of code, or 0 while it is not installed. */
  index = 0;
  bytes = 0;
  /** How often it has met code that it left to the interpreter. */
  coldExits = 0;
  /** How much Java stack it needs. */
  frameBytes = 0;
  polls = 0;
  /** When it was made, and the age at which a poll should next leave it. */
  bornAt = 0;
  leavesAt = 0;

  constructor(
    readonly body: Body,
    /** The instruction that it starts at: 0, or the target of a back-edge. */
    readonly entry: number,
  ) {}
}
