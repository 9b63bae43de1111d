/**
 * Which locals may still be read, before each instruction. A local is a frame offset together with a kind. In verified
 * code a local that is live holds its kind on every path, so this is also the collector's map of the locals.
 */

import type { Body } from './body.ts';
import { forEachSuccessor, NO_HANDLER, Op } from './instruction.ts';
import type { Kind } from './kinds.ts';

export interface Local {
  readonly offset: number;
  readonly kind: Kind;
}

export class Liveness {
  private readonly locals: Local[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly words: number;
  /** A row of bits for each instruction. */
  private readonly rows: Int32Array;
  private readonly lists: (Local[] | undefined)[] = [];

  constructor(body: Body) {
    const { instructions, method } = body;
    const accessed = instructions.map(({ op, operand, kind }) => {
      if (op === Op.INCREMENT) return this.number(operand, 'I');
      return op === Op.LOAD || op === Op.STORE ? this.number(operand, kind) : -1;
    });
    const nativeArguments = method.native
      ? [...method.argumentSlots].flatMap((kind, slot) => (kind === '-' ? [] : this.number(4 * slot, kind as Kind)))
      : [];
    const kept = body.keptLocals?.(body)?.map((locals) => locals.map(({ offset, kind }) => this.number(offset, kind)));
    this.words = (this.locals.length + 31) >> 5;
    this.rows = new Int32Array(instructions.length * this.words);
    while (this.sweep(body, accessed, nativeArguments, kept));
  }

  liveBefore(index: number): readonly Local[] {
    const row = index * this.words;
    this.lists[index] ??= this.locals.filter((_, number) => this.rows[row + (number >> 5)] & (1 << number));
    return this.lists[index];
  }

  private number(offset: number, kind: Kind): number {
    const key = offset * 128 + kind.charCodeAt(0);
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.locals.push({ offset, kind }) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }

  /** One backward pass. Returns whether anything changed. */
  private sweep(
    { instructions }: Body,
    accessed: readonly number[],
    nativeArguments: readonly number[],
    kept: readonly number[][] | undefined,
  ): boolean {
    const { rows, words } = this;
    const live = new Int32Array(words);
    const include = (index: number): void => {
      for (let word = 0; word < words; word++) live[word] |= rows[index * words + word];
    };
    let changed = false;
    for (let index = instructions.length - 1; index >= 0; index--) {
      const instruction = instructions[index];
      const local = accessed[index];
      for (let word = 0; word < words; word++) live[word] = 0;
      forEachSuccessor(instruction, index, include);
      if (instruction.op === Op.STORE) live[local >> 5] &= ~(1 << local);
      else if (local >= 0) live[local >> 5] |= 1 << local;
      if (instruction.op === Op.NATIVE) for (const number of nativeArguments) live[number >> 5] |= 1 << number;
      if (kept) for (const number of kept[index]) live[number >> 5] |= 1 << number;
      if (instruction.handler !== NO_HANDLER) include(instruction.handler);
      for (let word = 0; word < words; word++) {
        if (rows[index * words + word] === live[word]) continue;
        rows[index * words + word] = live[word];
        changed = true;
      }
    }
    return changed;
  }
}
