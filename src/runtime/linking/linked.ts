/** What a SYMBOLIC instruction turns out to do. The interpreter quickens to it and the JIT compiles from it. */

import type { Field, Klass } from '../classes/klass.ts';
import type { Method } from '../classes/method.ts';
import type { JavaError } from '../java-error.ts';

export interface LinkedOperation {
  readonly form: 'operation';
  readonly template: string;
  readonly operand: number;
  readonly extra: number;
  /** The class that must be initialised first. */
  readonly uses: Klass | undefined;
  /** The field that is accessed, or the class that is made or tested for. */
  readonly subject: Field | Klass | undefined;
  /** What a failed cast throws instead of a `ClassCastException`: the error from resolving its class. */
  readonly failure?: JavaError;
}

export interface LinkedCall {
  readonly form: 'call';
  /** `address` calls the method whose record's address is on top of the arguments. */
  readonly dispatch: 'static' | 'special' | 'virtual' | 'interface' | 'address';
  /** The target, or for `virtual` and `interface` the resolved method. Undefined for `address`. */
  readonly method: Method | undefined;
  /** The class that the call names. */
  readonly named: Klass | undefined;
  /** See `CallSite.KEY`. */
  readonly key: number;
  readonly uses: Klass | undefined;
}

export type Linked = LinkedOperation | LinkedCall;
