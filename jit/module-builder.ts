/** Collects compiled functions into one module. */

import type { Method } from '../src/runtime/classes/method.ts';
import { METHOD_SIGNATURE, ModuleWriter } from '../src/wasm/module-writer.ts';
import { ValueType } from '../src/wasm/opcodes.ts';
import type { FunctionWriter, Linkage } from './emit/function-writer.ts';
import { templateSet } from './templates/catalogue.ts';
import type { Unit } from './unit.ts';

/** What compiled code may call, all of it exported by the interpreter's module. Indices are fixed by this order. */
let importable: readonly string[] | undefined;

function importableNames(): readonly string[] {
  importable ??= templateSet()
    .functions.filter(({ isForJit }) => isForJit)
    .map(({ name }) => name);
  return importable;
}

export class ModuleBuilder implements Linkage {
  /** The method that each slot of the module's table calls. */
  readonly callees: Method[] = [];
  private readonly module = new ModuleWriter();
  private readonly slots = new Map<Method, number>();
  private readonly firstUnit = importableNames().length;

  /** Functions must be added in the order of `units`. */
  constructor(readonly units: readonly Unit[]) {
    const { module } = this;
    for (const { name, params, results, isForJit } of templateSet().functions) {
      const extra = name.startsWith('runtime_') ? [ValueType.I32, ValueType.I32] : [];
      if (isForJit) module.importFunction(name, { params: [...params, ...extra], results });
    }
    units.forEach(({ body, entry }, position) => {
      const name = `${body.method}${entry === 0 ? '' : `@${body.sourceOffset(entry)}`}`;
      module.exportFunction(String(position), module.declareFunction(name, METHOD_SIGNATURE));
    });
  }

  imported(name: string): number {
    return importableNames().indexOf(name);
  }

  local(method: Method): number | undefined {
    const position = this.units.findIndex(({ body, entry }) => body.method === method && entry === 0);
    return position < 0 ? undefined : this.firstUnit + position;
  }

  slot(method: Method): number {
    if (!this.slots.has(method)) this.slots.set(method, this.callees.push(method) - 1);
    return this.slots.get(method) as number;
  }

  blockType(results: readonly ValueType[]): number {
    return this.module.type({ params: [], results });
  }

  add({ locals, out }: FunctionWriter): void {
    this.module.addBody(locals.types.slice(METHOD_SIGNATURE.params.length), out.bytes);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const interpreted = this.imported('core_call_interpreted');
    if (this.callees.length > 0)
      this.module.addTable(
        this.callees.map(() => interpreted),
        'callees',
      );
    return this.module.finish();
  }
}
