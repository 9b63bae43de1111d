/**
 * Hot methods that wait to share a module. A module has a cost of its own, and calls inside one are direct. A small
 * program never waits: batches grow with the number of methods that have been compiled.
 */

import type { VmOptions } from '../../src/options/options.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Unit } from '../code/unit.ts';
import { Queueing } from './tuning.ts';

export class Queue {
  units: Unit[] = [];
  private taken = 0;
  private readonly limit: number;

  constructor({ jit, mode }: Pick<VmOptions, 'jit' | 'mode'>) {
    this.limit = jit.background && mode !== 'compile' ? jit.batch : 1;
  }

  get isFull(): boolean {
    return this.units.length >= Math.min(this.limit, (this.taken - Queueing.PROMPT_UNITS) / Queueing.UNITS_PER_PLACE);
  }

  has(body: Body, entry: number): boolean {
    return this.units.some((unit) => unit.body === body && unit.entry === entry);
  }

  add(unit: Unit): void {
    if (!this.has(unit.body, unit.entry)) this.units.push(unit);
  }

  takeAll(): Unit[] {
    const { units } = this;
    this.units = [];
    this.taken += units.length;
    return units;
  }
}
