/** Collects compiled functions into one module. */

import type { Method } from '../src/runtime/classes/method.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { CodeWriter } from '../src/wasm/code-writer.ts';
import { METHOD_SIGNATURE, ModuleWriter } from '../src/wasm/module-writer.ts';
import type { ValueType } from '../src/wasm/opcodes.ts';
import type { WrittenFunction } from './emit/function.ts';
import type { Linkage } from './emit/function-writer.ts';
import { writePrologue } from './emit/prologue.ts';
import { importedFunctions } from './templates/catalogue.ts';
import { helperFunctions } from './templates/helpers.ts';
import type { Batch, Unit } from './unit.ts';

export class ModuleBuilder implements Linkage {
  /** Each function's code, once the module is finished. */
  readonly bodies: Uint8Array[] = [];
  private readonly module = new ModuleWriter();
  private readonly imports = new Map<string, number>();
  private readonly own = new Map<Method, { readonly unit: Unit; readonly index: number }>();
  private readonly slots = new Map<Method, number>();

  constructor(
    private readonly runtime: Pick<Runtime, 'options' | 'metadata'>,
    private readonly units: readonly Unit[],
  ) {
    const { module } = this;
    const helpers = runtime.options.jit.shape === 'small' ? helperFunctions() : [];
    for (const each of [...importedFunctions(), ...helpers]) {
      this.imports.set(each.name, module.importFunction(each.name, each));
    }
    units.forEach((unit, position) => {
      const index = module.declareFunction(String(unit), METHOD_SIGNATURE);
      module.exportFunction(String(position), index);
      if (unit.entry === 0) this.own.set(unit.body.method, { unit, index });
    });
  }

  imported(name: string): number {
    return this.imports.get(name) as number;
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

  blockType(results: readonly ValueType[]): number {
    return this.module.type({ params: [], results });
  }

  /** Takes the function of each unit, in order. */
  finish(functions: readonly WrittenFunction[]): Batch {
    const { module, units } = this;
    functions.forEach(({ writer: { out, locals }, checks }, position) => {
      const prologue = writePrologue(units[position], checks, this);
      const body = new CodeWriter(prologue.length + out.length).append(prologue).append(out.bytes).bytes;
      module.addBody(locals.types.slice(METHOD_SIGNATURE.params.length), body);
      units[position].bytes = body.length;
      this.bodies.push(body);
    });
    const callees = [...this.slots.keys()];
    const interpreted = callees.map(() => this.imported('core_call_interpreted'));
    if (callees.length > 0) module.addTable(interpreted, 'callees');
    return { units, callees, module: module.finish() };
  }
}
