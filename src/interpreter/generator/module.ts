/** Generates the interpreter's module: the handlers, their dispatch, and the `core_` functions. */

import { type Template, type TemplateSet, withPosition } from '../../../jit/templates/template.ts';
import { InstructionLayout, MathTable } from '../../heap/layout.ts';
import { CodeWriter } from '../../wasm/code-writer.ts';
import { ModuleWriter } from '../../wasm/module-writer.ts';
import { ValueType, Wasm } from '../../wasm/opcodes.ts';
import { FP, HandlerWriter, PC, SP, type Surroundings } from './handler.ts';
import type { Tokens } from './tokens.ts';

/**
 * `running` has both styles of dispatch. `stepping` tells the host of every instruction, for counts and traces. One that
 * is `fitted` to a program has only the table's loop.
 */
export type Build = 'running' | 'stepping' | 'fitted';

const { I32 } = ValueType;
const HANDLER = { params: [I32, I32, I32], results: [I32] };
/** The table of compiled code comes first, as the templates expect. */
const HANDLER_TABLE = 1;
/** The module's one global: see dispatch.ts. */
const USES_TABLE = 0;

const nameOf = (sequence: readonly Template[]): string => sequence.map(({ name }) => name).join('+');
/** The table's loop leaves these to their threaded handlers, which keeps it smaller. */
const isRare = (sequence: readonly Template[]): boolean => sequence.length === 1 && sequence[0].isRare;

class Generator {
  private readonly module = new ModuleWriter();
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly set: TemplateSet,
    private readonly tokens: Tokens,
    private readonly build: Build,
  ) {}

  generate(mathTables: Uint8Array): Uint8Array {
    const { module, indices, set } = this;
    const imported = set.functions.filter(({ home }) => home === 'host' || home === 'safepoint').map(withPosition);
    for (const each of imported) indices.set(each.name, module.importFunction(each.name, each));
    module.importGlobal('uses_table', I32);
    // Importing JavaScript makes the engine compile a wrapper, so compiled code imports these forwarders instead.
    for (const each of imported.filter(({ isForJit }) => isForJit)) {
      const out = new CodeWriter();
      for (const index of each.params.keys()) out.get(index);
      module.exportFunction(each.name, module.declareFunction(`to_${each.name}`, each));
      module.addBody([], out.op(Wasm.CALL, indices.get(each.name) as number).bytes);
    }
    const core = Object.values(set.templates).filter(({ role }) => role === 'called');
    for (const { name, params, results } of [...core, { name: 'interpret', params: [], results: [I32] }]) {
      indices.set(name, module.declareFunction(name, { params, results }));
    }
    const forJit = set.functions.filter(({ home, isForJit }) => isForJit && home === 'core');
    for (const name of ['interpret', 'core_invoke', ...forJit.map((each) => each.name)]) {
      module.exportFunction(name, indices.get(name) as number);
    }
    module.addTable([indices.get('core_call_interpreted') as number], 'code');
    for (const template of core) this.addCoreFunction(template);
    this.addInterpreter();
    if (mathTables.length > 0) module.addData(MathTable.START, mathTables);
    return module.finish();
  }

  /** Adds a body whose first `fixed.length` locals come before any that the templates ask for. */
  private addBody(paramCount: number, fixed: readonly ValueType[], write: (around: Surroundings) => void): void {
    const locals = [...fixed];
    const out = new CodeWriter();
    const newLocal = (type: ValueType): number => paramCount + locals.push(type) - 1;
    const dispatch = (pushToken: () => void): void => {
      out.get(PC).get(SP).get(FP);
      pushToken();
      out.op(Wasm.RETURN_CALL_INDIRECT, this.module.type(HANDLER)).unsigned(HANDLER_TABLE);
    };
    write({
      set: this.set,
      out,
      functionIndex: (name) => this.indices.get(name) as number,
      newLocal,
      next: () => dispatch(() => out.get(PC).access(Wasm.I32_LOAD16_U, InstructionLayout.TOKEN)),
      runAs() {
        const token = newLocal(I32);
        out.set(token);
        dispatch(() => out.get(token));
      },
    });
    this.module.addBody(locals, out.bytes);
  }

  private addCoreFunction(template: Template): void {
    this.addBody(template.params.length, [], (around) => {
      const args = template.params.map((_, index) => () => around.out.get(index));
      new HandlerWriter(around).copy(template, args, 0);
    });
  }

  private addInterpreter(): void {
    const { module, set } = this;
    const isStepping = this.build === 'stepping';
    const sequences = this.tokens.sequences.filter((sequence) => !isStepping || sequence.length === 1);
    const loop = module.declareFunction('interpret_table', HANDLER);
    const isRunning = this.build === 'running';
    const threaded = isRunning ? sequences : sequences.filter((sequence) => !isStepping && isRare(sequence));
    const handlers = new Map(threaded.map((sequence) => [sequence, module.declareFunction(nameOf(sequence), HANDLER)]));
    module.addTable(isRunning ? [...handlers.values()] : []);
    this.addBody(0, HANDLER.params, (around) => {
      const { out } = around;
      new HandlerWriter(around).copy(set.templates.reload, [], 0);
      if (isRunning) out.op(Wasm.GLOBAL_GET, USES_TABLE);
      else out.i32(1);
      out.open(Wasm.IF).get(PC).get(SP).get(FP).op(Wasm.RETURN_CALL, loop).end();
      around.next(0);
    });
    this.addTableLoop(sequences, handlers);
    for (const sequence of threaded) this.addThreadedHandler(sequence);
  }

  /** Ends in a tail call to the next handler. A rare one serves both styles, so it starts a new activation instead. */
  private addThreadedHandler(sequence: readonly Template[]): void {
    this.addBody(HANDLER.params.length, [], (around) => {
      const restart = (): void => {
        new HandlerWriter(around).copy(this.set.templates.save, [], 0);
        around.out.op(Wasm.RETURN_CALL, around.functionIndex('interpret'));
      };
      new HandlerWriter(isRare(sequence) ? { ...around, next: restart } : around).write(sequence);
    });
  }

  /** One function: a loop around a `br_table`, with a block for each handler. */
  private addTableLoop(all: Tokens['sequences'], threaded: ReadonlyMap<readonly Template[], number>): void {
    const isStepping = this.build === 'stepping';
    const sequences = all.filter(({ length }) => length > 0);
    this.addBody(HANDLER.params.length, [], (base) => {
      const { out } = base;
      out.open(Wasm.LOOP);
      if (isStepping) new HandlerWriter(base).copy(this.set.templates.step, [], 0);
      for (const _ of sequences) out.open(Wasm.BLOCK);
      out.get(PC).access(Wasm.I32_LOAD16_U, InstructionLayout.TOKEN).op(Wasm.BR_TABLE, all.length);
      // A token with no handler goes to that of token 0, which asks the runtime.
      for (const sequence of [...all, all[0]]) out.unsigned(Math.max(0, sequences.indexOf(sequence)));
      const locals = new LocalPool(base);
      for (const [block, sequence] of sequences.entries()) {
        out.end();
        if (isRare(sequence) && !isStepping) {
          out
            .get(PC)
            .get(SP)
            .get(FP)
            .op(Wasm.RETURN_CALL, threaded.get(sequence) as number);
          continue;
        }
        locals.reset();
        new HandlerWriter({
          ...base,
          newLocal: (type) => locals.take(type),
          next: (depth) => out.op(Wasm.BR, depth + sequences.length - 1 - block),
        }).write(sequence);
      }
      out.end().byte(Wasm.UNREACHABLE);
    });
  }
}

/** Lets the handlers of one function share their locals. */
class LocalPool {
  private readonly all: { local: number; type: ValueType; isTaken: boolean }[] = [];

  constructor(private readonly around: Surroundings) {}

  reset(): void {
    for (const entry of this.all) entry.isTaken = false;
  }

  take(type: ValueType): number {
    let entry = this.all.find((candidate) => candidate.type === type && !candidate.isTaken);
    if (!entry) {
      entry = { local: this.around.newLocal(type), type, isTaken: false };
      this.all.push(entry);
    }
    entry.isTaken = true;
    return entry.local;
  }
}

export function generateInterpreter(
  set: TemplateSet,
  tokens: Tokens,
  build: Build,
  mathTables: Uint8Array,
): Uint8Array {
  return new Generator(set, tokens, build).generate(mathTables);
}
