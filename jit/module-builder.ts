/** Collects compiled functions into one module. */

import type { Method } from '../src/runtime/classes/method.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { CodeWriter } from '../src/wasm/code-writer.ts';
import { METHOD_SIGNATURE, ModuleWriter } from '../src/wasm/module-writer.ts';
import type { Linkage } from './emit/function-writer.ts';
import { FAIL_TYPE, type WrittenFunction, writePrologue } from './emit/prologue.ts';
import { importedFunctions, importIndex } from './templates/catalogue.ts';
import { helpers } from './templates/helpers.ts';
import type { Batch, Unit } from './unit.ts';

const beginnings = new Map<string, ModuleWriter>();

/** All modules of a shape have the same types and imports. */
function beginningOf(shape: string): ModuleWriter {
  let module = beginnings.get(shape);
  if (!module) {
    module = new ModuleWriter();
    module.type(FAIL_TYPE);
    for (const each of [...importedFunctions(), ...(shape === 'small' ? helpers() : [])]) {
      module.importFunction(each.name, each);
    }
    beginnings.set(shape, module);
  }
  return module;
}

/** Modules are built one at a time, so they share these. */
const bodies = new CodeWriter(4096);
const whole = new CodeWriter(4096);

export class ModuleBuilder implements Linkage {
  readonly out = bodies;
  private readonly module: ModuleWriter;
  private readonly own = new Map<Method, { readonly unit: Unit; readonly index: number }>();
  private readonly slots = new Map<Method, number>();

  constructor(
    private readonly runtime: Pick<Runtime, 'options' | 'metadata'>,
    private readonly units: readonly Unit[],
  ) {
    const module = beginningOf(runtime.options.jit.shape).copy();
    this.module = module;
    bodies.length = 0;
    units.forEach((unit, position) => {
      const index = module.declareFunction(String(unit), METHOD_SIGNATURE);
      module.exportFunction(String(position), index);
      if (unit.entry === 0) this.own.set(unit.body.method, { unit, index });
    });
  }

  holds(method: Method): boolean {
    return this.own.has(method);
  }

  direct(method: Method, caller: Unit): number {
    const { unit, index } = this.own.get(method) as { unit: Unit; index: number };
    if (unit !== caller) unit.staleFlag ||= this.runtime.metadata.allocate(4);
    return index;
  }

  slot(method: Method): number {
    if (!this.slots.has(method)) this.slots.set(method, this.slots.size);
    return this.slots.get(method) as number;
  }

  /** A unit's whole code, valid until the next call, and its hints. */
  codeOf(unit: Unit, written: WrittenFunction): [code: Uint8Array, hints: number[]] {
    whole.length = 0;
    const hints = writePrologue(whole, unit, written);
    for (const hint of written.hints) hints.push(hint + 2 * whole.length);
    return [whole.append(bodies.view(written.start, written.end)).bytes, hints];
  }

  /** Takes the function of each unit, in order. */
  finish(functions: readonly WrittenFunction[]): Batch {
    const { module, units } = this;
    functions.forEach((written, position) => {
      const [code, hints] = this.codeOf(units[position], written);
      module.addBody(written.locals.slice(METHOD_SIGNATURE.params.length), code, hints);
      units[position].bytes = code.length;
    });
    const callees = [...this.slots.keys()];
    const interpreted = new Array<number>(callees.length).fill(importIndex('core_call_interpreted'));
    if (callees.length > 0) module.addTable(interpreted, 'callees');
    return { units, callees, module: module.finish() };
  }
}
