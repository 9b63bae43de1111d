/** What the policy asks for, and all that it needs to know of the code that results. */

import type { Body } from '../../src/runtime/code/body.ts';
import type { Tier } from '../../src/runtime/engines.ts';

export interface Request {
  readonly tier: Tier;
  readonly body: Body;
  /** The instruction to start at: 0, the target of a back-edge, or the one after a call. */
  readonly entry: number;
  /** Why it is compiled, for logs. */
  readonly trigger: string;
}

export interface Compiled extends Request {
  /** Its index in the table of code, or 0 while it is not installed. */
  readonly index: number;
  readonly bytes: number;
  /** How much Java stack it needs. */
  readonly frameBytes: number;
  /** Whether its method is known to recurse until the engine's stack is full. */
  readonly isDeep: boolean;
  /** How often it has met code that it left to the interpreter. */
  coldExits: number;
  /** How often it has left to have an exception caught. */
  catches: number;
}

/** Finds the code that is installed. */
export interface Installed {
  micro(body: Body): Compiled | undefined;
  optimised(body: Body, entry: number): Compiled | undefined;
}
