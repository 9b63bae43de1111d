/**
 * Hot methods that wait to share a module. A module has a cost of its own, and calls inside one are direct. A small
 * program never waits: batches grow with the number of methods that have been compiled.
 */

import type { VmOptions } from '../../src/options/options.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Request } from './request.ts';
import { Queueing } from './tuning.ts';

export class Queue {
  requests: Request[] = [];
  /** How many units have been compiled. */
  taken = 0;
  private readonly limit: number;

  constructor({ jit, mode }: Pick<VmOptions, 'jit' | 'mode'>) {
    this.limit = jit.background && mode !== 'compile' ? jit.batch : 1;
  }

  get isFull(): boolean {
    return (
      this.requests.length >= Math.min(this.limit, (this.taken - Queueing.PROMPT_UNITS) / Queueing.UNITS_PER_PLACE)
    );
  }

  has(body: Body, entry: number): boolean {
    return this.requests.some((request) => request.body === body && request.entry === entry);
  }

  add(request: Request): void {
    if (!this.has(request.body, request.entry)) this.requests.push(request);
  }

  takeAll(): Request[] {
    const { requests } = this;
    this.requests = [];
    this.taken += requests.length;
    return requests;
  }
}
