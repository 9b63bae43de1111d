/**
 * Collects compiled functions into one module. It imports no function, since the engine may compile a wrapper for each
 * type of import, which takes longer than all the rest of making a small module. Calls go through its table instead.
 */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { METHOD_SIGNATURE, METHOD_TYPE, ModuleWriter } from '../../src/wasm/module-writer.ts';
import { Wasm } from '../../src/wasm/opcodes.ts';
import { importedFunctions } from '../templates/catalogue.ts';
import { helpers } from '../templates/helpers.ts';
import { FAIL_TYPE, type Linkage, type WrittenFunction } from './function-writer.ts';
import type { Batch, Unit } from './unit.ts';

/** What all modules of a shape start with, and the type of each function that they may call by name. */
interface Beginning {
  readonly module: ModuleWriter;
  readonly types: ReadonlyMap<string, number>;
}

const beginnings = new Map<string, Beginning>();

function beginningOf(shape: string): Beginning {
  let beginning = beginnings.get(shape);
  if (!beginning) {
    const module = new ModuleWriter();
    module.type(FAIL_TYPE);
    const functions = [...importedFunctions(), ...(shape === 'small' ? helpers() : [])];
    beginning = { module, types: new Map(functions.map((each) => [each.name, module.type(each)])) };
    beginnings.set(shape, beginning);
  }
  return beginning;
}

/** Modules are built one at a time, so they share these. */
const bodies = new CodeWriter(4096);
const whole = new CodeWriter(4096);

export class ModuleBuilder implements Linkage {
  readonly out = bodies;
  private readonly module: ModuleWriter;
  private readonly own = new Map<Method, { readonly unit: Unit; readonly index: number }>();
  private readonly indices: number[] = [];
  private readonly slots = new Map<Method | string, number>();
  private readonly types: Beginning['types'];

  constructor(
    private readonly runtime: Pick<CompilerEnv, 'options' | 'metadata'>,
    private readonly units: readonly Unit[],
  ) {
    const beginning = beginningOf(runtime.options.jit.shape);
    const module = beginning.module.copy();
    this.types = beginning.types;
    this.module = module;
    bodies.length = 0;
    for (const unit of units) {
      const index = module.declareFunction(String(unit), METHOD_SIGNATURE);
      this.indices.push(index);
      if (unit.entry === 0) this.own.set(unit.body.method, { unit, index });
    }
  }

  /** Nothing may have called it directly yet. */
  leaveOut({ body }: Unit): void {
    this.own.delete(body.method);
  }

  holds(method: Method): boolean {
    return this.own.has(method);
  }

  direct(method: Method, caller: Unit): number {
    const { unit, index } = this.own.get(method) as { unit: Unit; index: number };
    // A frame of the micro tier outlives its method's promotion, and must then call the new code.
    if (unit !== caller || unit.tier === 'micro')
      unit.staleFlag ||= this.runtime.metadata.allocate(4, method.owner.arena);
    return index;
  }

  slotOf(callee: Method | string): number {
    let slot = this.slots.get(callee);
    if (slot === undefined) {
      slot = this.slots.size;
      this.slots.set(callee, slot);
    }
    return slot;
  }

  call(out: CodeWriter, callee: Method | string, opcode: Wasm): void {
    out
      .i32(this.slotOf(callee))
      .op(opcode, typeof callee === 'string' ? (this.types.get(callee) as number) : METHOD_TYPE)
      .byte(0);
  }

  /** A unit's whole code, valid until the next call, and its hints. */
  codeOf(written: WrittenFunction): [code: Uint8Array, hints: number[]] {
    whole.length = 0;
    const hints = written.writePrologue(whole);
    for (const hint of written.hints) hints.push(hint + 2 * whole.length);
    return [whole.append(bodies.view(written.start, written.end)).bytes, hints];
  }

  /** Takes the function of each unit that was not left out. */
  finish(functions: ReadonlyMap<Unit, WrittenFunction>): Batch {
    const { module } = this;
    const units: Unit[] = [];
    for (const [position, unit] of this.units.entries()) {
      const written = functions.get(unit);
      const [code, hints] = written ? this.codeOf(written) : [Uint8Array.of(Wasm.UNREACHABLE), []];
      module.addBody(written?.locals.slice(METHOD_SIGNATURE.params.length) ?? [], code, hints);
      if (written) module.exportFunction(String(units.push(unit) - 1), this.indices[position]);
      unit.bytes = code.length;
    }
    const callees = [...this.slots.keys()];
    module.addEmptyTable(callees.length, 'callees');
    return { units, callees, module: module.finish() };
  }
}
