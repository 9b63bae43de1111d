/**
 * The installed code. A method's record leads to its code through the interpreter's table. Each compiled module also
 * has a small table of its own, with a slot for all that it calls. A method's is kept pointing at the current code.
 */

import { MethodLayout } from '../../src/heap/layout.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { helperModule } from '../templates/helpers.ts';
import type { Batch, Unit } from './unit.ts';

/** An instance of a batch's module. */
interface Resident {
  readonly batch: Batch;
  readonly table: WebAssembly.Table;
}

/** Where the micro tier's unit is kept, among a method's optimised ones. */
const MICRO = -1;

function keyOf({ tier, entry }: Unit): number {
  return tier === 'micro' ? MICRO : entry;
}

export class CodeCache {
  /** The size of the installed units. */
  bytes = 0;
  private readonly table: WebAssembly.Table;
  private helpers: WebAssembly.Exports | undefined;
  private readonly freeIndices: number[] = [];
  private nextIndex = 1;
  private readonly units = new WeakMap<Body, Map<number, Unit>>();
  /** Oldest first. A batch has two instances if it was optimised. */
  private readonly residents = new Map<Batch, Resident[]>();
  /** For each method, the instances that call it, with its slot in each. */
  private readonly callers = new WeakMap<Method, Map<Resident, number>>();

  constructor(private readonly runtime: Pick<CompilerEnv, 'memory' | 'interpreter' | 'options'>) {
    this.table = runtime.interpreter.exports.code as WebAssembly.Table;
  }

  /** Oldest first. */
  get batches(): Iterable<Batch> {
    return this.residents.keys();
  }

  optimised(body: Body, entry: number): Unit | undefined {
    return this.units.get(body)?.get(entry);
  }

  /** It stays when its method is promoted, and takes over again if the optimised code is dropped. */
  micro(body: Body): Unit | undefined {
    return this.units.get(body)?.get(MICRO);
  }

  /** The installed unit whose place a new one would take. */
  rivalOf(unit: Unit): Unit | undefined {
    return this.units.get(unit.body)?.get(keyOf(unit));
  }

  /** No other code may be installed for the same entries. */
  install(batch: Batch, module: WebAssembly.Module): void {
    const exports = this.instantiate(batch, module);
    for (const unit of batch.units) {
      unit.index = this.freeIndices.pop() ?? this.nextIndex++;
      if (unit.index >= this.table.length) this.table.grow(this.table.length + 64);
      this.units.set(unit.body, (this.units.get(unit.body) ?? new Map()).set(keyOf(unit), unit));
      this.bytes += unit.bytes;
    }
    this.publish(batch, exports);
  }

  /** Swaps in a module that does the same as the batch's own, for those of its units that are still installed. */
  replace(batch: Batch, module: WebAssembly.Module): void {
    if (this.residents.has(batch)) this.publish(batch, this.instantiate(batch, module));
  }

  /** Frames that are already in the code go on in it. */
  remove(unit: Unit): void {
    if (unit.staleFlag !== 0) this.runtime.memory.i32[unit.staleFlag >> 2] = 1;
    this.units.get(unit.body)?.delete(keyOf(unit));
    if (unit.entry === 0) this.updateEntry(unit.body);
    this.table.set(unit.index, null);
    this.freeIndices.push(unit.index);
    this.bytes -= unit.bytes;
    unit.index = 0;
  }

  /** Lets the engine free a batch whose units have all been removed, and have no frames. */
  release(batch: Batch): void {
    for (const resident of this.residents.get(batch) ?? []) {
      for (const callee of batch.callees) if (typeof callee !== 'string') this.callers.get(callee)?.delete(resident);
    }
    this.residents.delete(batch);
  }

  private instantiate(batch: Batch, module: WebAssembly.Module): WebAssembly.Exports {
    const { memory } = this.runtime;
    const { exports } = new WebAssembly.Instance(module, { vm: { memory: memory.wasm } });
    const resident = { batch, table: exports.callees as WebAssembly.Table };
    this.residents.set(batch, [...(this.residents.get(batch) ?? []), resident]);
    batch.callees.forEach((callee, slot) => {
      if (typeof callee === 'string') resident.table.set(slot, this.functionNamed(callee));
      // Only units that have been dropped call a method that has been unloaded.
      else if (!callee.owner.arena?.isDead) {
        resident.table.set(slot, this.table.get(memory.i32[(callee.address + MethodLayout.ENTRY) >> 2]));
        this.callers.set(callee, (this.callers.get(callee) ?? new Map()).set(resident, slot));
      }
    });
    return exports;
  }

  private functionNamed(name: string): WebAssembly.ExportValue {
    const { interpreter, memory } = this.runtime;
    if (name in interpreter.exports) return interpreter.exports[name];
    const vm = { ...interpreter.exports, memory: memory.wasm };
    this.helpers ??= new WebAssembly.Instance(new WebAssembly.Module(helperModule()), { vm }).exports;
    return this.helpers[name];
  }

  private publish({ units }: Batch, exports: WebAssembly.Exports): void {
    units.forEach(({ body, entry, index }, position) => {
      if (index === 0) return;
      this.table.set(index, exports[position]);
      if (entry === 0) this.updateEntry(body);
    });
  }

  /** Makes calls go to the method's best code. */
  private updateEntry(body: Body): void {
    const { i32 } = this.runtime.memory;
    const { method } = body;
    const micro = this.micro(body);
    const best = this.optimised(body, 0) ?? micro;
    const code = this.table.get(best?.index ?? 0);
    i32[(method.address + MethodLayout.ENTRY) >> 2] = best?.index ?? 0;
    if (micro?.staleFlag) i32[micro.staleFlag >> 2] = Number(best !== micro);
    for (const [{ table }, slot] of this.callers.get(method) ?? []) table.set(slot, code);
  }
}
