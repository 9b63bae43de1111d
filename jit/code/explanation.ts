import type { Commentary } from './compilation.ts';
import type { WrittenFunction } from './function-writer.ts';
import type { Batch, Unit } from './unit.ts';

/** A compilation with all that a listing needs. */
export interface Explanation extends Commentary {
  readonly unit: Unit;
  readonly module: Uint8Array;
  readonly callees: Batch['callees'];
  /** The function's code, and where in it each instruction's part starts. */
  readonly code: Uint8Array;
  readonly marks: WrittenFunction['marks'];
}
