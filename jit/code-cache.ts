/**
 * The installed code. A method's record leads to its code through the interpreter's table. Each compiled module also
 * has a small table of its own, with a slot for each method that it calls, which is kept pointing at the current code.
 */

import { MethodLayout } from '../src/heap/layout.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import type { ModuleBuilder } from './module-builder.ts';
import type { Unit } from './unit.ts';

interface Slot {
  readonly table: WebAssembly.Table;
  readonly index: number;
  /** The units of the module that has the slot. */
  readonly units: readonly Unit[];
}

export class CodeCache {
  private readonly table: WebAssembly.Table;
  private readonly imports: WebAssembly.Imports;
  private readonly freeIndices: number[] = [];
  private nextIndex = 1;
  private readonly units = new Map<Body, Map<number, Unit>>();
  private readonly callers = new Map<Method, Slot[]>();

  constructor(private readonly runtime: Pick<Runtime, 'memory' | 'interpreter'>) {
    const { exports } = runtime.interpreter;
    this.table = exports.code as WebAssembly.Table;
    this.imports = { vm: { ...exports, memory: runtime.memory.wasm } };
  }

  find(body: Body, entry: number): Unit | undefined {
    return this.units.get(body)?.get(entry);
  }

  install(module: WebAssembly.Module, { units, callees }: ModuleBuilder): void {
    const { exports } = new WebAssembly.Instance(module, this.imports);
    const table = exports.callees as WebAssembly.Table;
    callees.forEach((callee, index) => {
      const entry = this.entryOf(callee);
      if (entry !== 0) table.set(index, this.table.get(entry));
      if (!this.callers.has(callee)) this.callers.set(callee, []);
      this.callers.get(callee)?.push({ table, index, units });
    });
    units.forEach((unit, position) => {
      unit.index = this.freeIndices.pop() ?? this.nextIndex++;
      if (unit.index >= this.table.length) this.table.grow(this.table.length + 64);
      this.table.set(unit.index, exports[position]);
      this.units.set(unit.body, (this.units.get(unit.body) ?? new Map()).set(unit.entry, unit));
    });
    for (const { body, entry, index } of units) if (entry === 0) this.setEntry(body.method, index);
  }

  /** Frames that are already in the code go on in it. */
  remove(unit: Unit): void {
    if (unit.entry === 0) this.setEntry(unit.body.method, 0);
    this.units.get(unit.body)?.delete(unit.entry);
    this.table.set(unit.index, null);
    this.freeIndices.push(unit.index);
    unit.index = 0;
  }

  private entryOf(method: Method): number {
    return this.runtime.memory.i32[(method.address + MethodLayout.ENTRY) >> 2];
  }

  private setEntry(method: Method, entry: number): void {
    const code = this.table.get(entry);
    this.runtime.memory.i32[(method.address + MethodLayout.ENTRY) >> 2] = entry;
    const slots = this.callers.get(method) ?? [];
    for (const { table, index } of slots) table.set(index, code);
    // A module whose code has all been dropped may still have frames, so it is left calling the interpreter's way in.
    const isDead = ({ units }: Slot): boolean => units.every(({ index }) => index === 0);
    for (const { table, index } of slots.filter(isDead)) table.set(index, this.table.get(0));
    this.callers.set(
      method,
      slots.filter((slot) => !isDead(slot)),
    );
  }
}
