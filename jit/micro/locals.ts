/**
 * A method's local variables. Each lives in a Wasm local, and goes to the frame only when the interpreter or the
 * collector may look for it there. Two sets, with a bit for each slot, say how the two places differ:
 *
 * - `unsaved`: the variable has been assigned, and the frame does not have the value yet.
 * - `loaded`: the Wasm local has the reference. A safepoint may move objects, and so empties this set.
 *
 * A slot that has no bit, or that holds several kinds in turn, is saved as soon as it is assigned.
 */

import { isPassedInRegister, REGISTER_SLOTS } from '../../src/runtime/classes/method-table.ts';
import { Op } from '../../src/runtime/code/instruction.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType } from '../../src/wasm/opcodes.ts';
import { FP, typeOf } from '../code/function-writer.ts';
import { Micro } from '../policy/tuning.ts';
import type { Label } from './blocks.ts';
import { bitOf } from './operand.ts';
import type { Output, Scope, SlotLocals } from './scope.ts';

export const NO_COPY = -1;

function highestSlot(set: number): number {
  return 31 - Math.clz32(set);
}

export class Locals {
  unsaved = 0;
  loaded = 0;
  /** The slots that the method stores to. */
  readonly assigned: number = 0;
  /** The slots that only ever hold one kind, and each one's kind. */
  private plain = 0;
  private readonly kinds: Kind[] = [];
  private used = 0;
  private references = 0;
  private readonly out: CodeWriter;
  private readonly slotLocals: SlotLocals;

  constructor(
    { writer, slotLocals }: Output,
    private readonly scope: Scope,
  ) {
    const { method, instructions } = scope.body;
    const { argumentSlots } = method;
    this.out = writer.out;
    this.slotLocals = slotLocals;
    if (scope.caller) return;
    for (let slot = 0; slot < argumentSlots.length; slot++) {
      if (argumentSlots[slot] !== '-') this.declare(4 * slot, argumentSlots[slot] as Kind);
      if (isPassedInRegister(argumentSlots, slot)) this.loaded |= 1 << slot;
    }
    for (const { op, operand, kind } of instructions) {
      if (op !== Op.STORE) continue;
      this.declare(operand, kind);
      this.assigned |= bitOf(operand);
    }
    this.unsaved = this.loaded & this.plain;
    this.loaded &= this.references;
  }

  /** The Wasm local for the variable at a frame offset, or NO_COPY. */
  copyOf(offset: number, kind: Kind): number {
    return offset < 4 * Micro.COPIED_LOCALS ? this.slotLocals.at(this.scope.offset + offset, typeOf(kind)) : NO_COPY;
  }

  /** Makes sure that the Wasm local of a reference is up to date. */
  fetch(offset: number, copy: number): void {
    if (this.scope.caller || this.loaded & bitOf(offset)) return;
    this.out.get(FP).load(ValueType.I32, offset).set(copy);
    this.loaded |= bitOf(offset);
  }

  /** Call it once a variable's Wasm local has a new value. */
  changed(offset: number, kind: Kind, copy: number): void {
    const bit = bitOf(offset);
    if (kind === 'A') this.loaded |= bit;
    if (this.plain & bit) this.unsaved |= bit;
    else if (!this.scope.caller) this.out.get(FP).get(copy).store(typeOf(kind), offset);
  }

  save(set = this.unsaved): void {
    for (let rest = set; rest !== 0; rest ^= 1 << highestSlot(rest)) {
      const slot = highestSlot(rest);
      const type = typeOf(this.kinds[slot]);
      this.out
        .get(FP)
        .get(this.slotLocals.at(4 * slot, type))
        .store(type, 4 * slot);
    }
    this.unsaved &= ~set;
  }

  load(set: number): void {
    for (let rest = set; rest !== 0; rest ^= 1 << highestSlot(rest)) {
      const offset = 4 * highestSlot(rest);
      this.out.get(FP).load(ValueType.I32, offset).set(this.slotLocals.at(offset, ValueType.I32));
    }
    this.loaded |= set;
  }

  /** In front of a safepoint. */
  release(): void {
    this.save();
    this.loaded = 0;
  }

  /** In front of a detour, whose code would have to save and load all that is held. */
  releaseIfMany(): void {
    let count = 0;
    for (let rest = this.unsaved | this.loaded; rest !== 0; rest &= rest - 1) count++;
    if (count > Micro.HELD_OVER_DETOUR) this.release();
  }

  /** A tight loop keeps what it uses in Wasm locals from trip to trip. Any other starts each trip from the frame. */
  planLoop(head: Label): void {
    const { instructions } = this.scope.body;
    for (let index = head.index; index <= head.last; index++) {
      const { op, operand, kind } = instructions[index];
      if (op === Op.STORE || op === Op.INCREMENT) head.unsaved |= bitOf(operand) & this.plain;
      if ((op === Op.STORE || op === Op.LOAD) && kind === 'A') head.loaded |= bitOf(operand);
    }
  }

  /** Makes this path agree with the others that lead to a label. The first one decides, unless the label is a loop's. */
  agreeWith(label: Label): void {
    if (label.isLoopHead) {
      this.save(this.unsaved & ~label.unsaved);
      this.load(label.loaded & ~this.loaded);
      return;
    }
    if (label.isReached) {
      this.save(this.unsaved & this.references & ~label.loaded);
      this.load(label.unsaved & this.references & ~this.loaded);
    }
    label.loaded = label.isReached ? label.loaded & this.loaded : this.loaded;
    label.unsaved |= this.unsaved;
  }

  /** Fills the Wasm locals, as the method is called or entered at a loop. Either way the parameters are in place. */
  writeStart(out: CodeWriter, isCall: boolean): void {
    const { method, header, stackBase } = this.scope.body;
    const { argumentSlots } = method;
    for (let slot = 0; isCall && slot < REGISTER_SLOTS; slot++) {
      if (!isPassedInRegister(argumentSlots, slot) || this.plain & (1 << slot)) continue;
      out.get(FP).get(slot);
      out.store(ValueType.I32, 4 * slot);
    }
    this.slotLocals.forEach(isCall ? header : Math.min(stackBase, 4 * Micro.COPIED_LOCALS), (local, offset, type) => {
      if (local < REGISTER_SLOTS || (isCall && argumentSlots[offset >> 2] === 'A')) return;
      out.get(FP).load(type, offset).set(local);
    });
  }

  private declare(offset: number, kind: Kind): void {
    const bit = bitOf(offset);
    if (kind === 'A') this.references |= bit;
    if (bit === 0) return;
    const slot = offset >> 2;
    const isWide = kind === 'J' || kind === 'D';
    const next = isWide ? bit << 1 : 0;
    if (this.kinds[slot] === kind) return;
    if (this.used & (bit | next)) this.plain &= ~(bit | next | (this.isWideAt(slot - 1) ? bit >> 1 : 0));
    else if (!isWide || bitOf(offset + 4) !== 0) this.plain |= bit;
    this.used |= bit | next;
    this.kinds[slot] = kind;
  }

  private isWideAt(slot: number): boolean {
    return slot >= 0 && (this.kinds[slot] === 'J' || this.kinds[slot] === 'D');
  }
}
