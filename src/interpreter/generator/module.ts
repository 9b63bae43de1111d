/** Generates the interpreter's module: the handlers, their dispatch, and the `core_` functions. */

import type { Template, TemplateSet } from '../../../jit/templates/template.ts';
import { InstructionLayout } from '../../heap/layout.ts';
import { CodeWriter } from '../../wasm/code-writer.ts';
import { ModuleWriter } from '../../wasm/module-writer.ts';
import { ValueType, Wasm } from '../../wasm/opcodes.ts';
import { FP, HandlerWriter, PC, SP, type Surroundings } from './handler.ts';
import type { Tokens } from './tokens.ts';

/** `stepping` is a table interpreter that tells the host of every instruction, for counts and traces. */
export type Style = 'table' | 'threaded' | 'stepping';

const { I32 } = ValueType;
const HANDLER = { params: [I32, I32, I32], results: [I32] };
/** The table of compiled code comes first, as the templates expect. */
const HANDLER_TABLE = 1;
/** The table interpreter keeps the handlers of these files in functions of their own, which most programs never call. */
const RARE_FILES = ['library', 'math', 'mirrors', 'bulk', 'unsafe'];

const nameOf = (sequence: readonly Template[]): string => sequence.map(({ name }) => name).join('+');

class Generator {
  private readonly module = new ModuleWriter();
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly set: TemplateSet,
    private readonly tokens: Tokens,
    private readonly style: Style,
  ) {}

  generate(): Uint8Array {
    const { module, indices, set } = this;
    const imported = set.functions
      .filter(({ name }) => /^(host|runtime)_/.test(name))
      .map((each) => (each.name.startsWith('host_') ? each : { ...each, params: [...each.params, I32, I32] }));
    for (const each of imported) indices.set(each.name, module.importFunction(each.name, each));
    // Importing JavaScript makes the engine compile a wrapper, so compiled code imports these forwarders instead.
    for (const each of imported.filter(({ isForJit }) => isForJit)) {
      const out = new CodeWriter();
      for (const index of each.params.keys()) out.get(index);
      module.exportFunction(each.name, module.declareFunction(`to_${each.name}`, each));
      module.addBody([], out.op(Wasm.CALL, indices.get(each.name) as number).bytes);
    }
    const core = Object.values(set.templates).filter(({ name }) => name.startsWith('core_'));
    for (const { name, params, results } of [...core, { name: 'interpret', params: [], results: [I32] }]) {
      indices.set(name, module.declareFunction(name, { params, results }));
      module.exportFunction(name, indices.get(name) as number);
    }
    module.addTable([indices.get('core_call_interpreted') as number], 'code');
    for (const template of core) this.addCoreFunction(template);
    if (this.style === 'threaded') this.addThreadedInterpreter();
    else this.addTableInterpreter();
    return module.finish();
  }

  /** Adds a body whose first `fixed.length` locals come before any that the templates ask for. */
  private addBody(paramCount: number, fixed: readonly ValueType[], write: (around: Surroundings) => void): void {
    const locals = [...fixed];
    const out = new CodeWriter();
    const next = (): void => {
      out.get(PC).get(SP).get(FP).get(PC).access(Wasm.I32_LOAD16_U, InstructionLayout.TOKEN);
      out.op(Wasm.RETURN_CALL_INDIRECT, this.module.type(HANDLER)).unsigned(HANDLER_TABLE);
    };
    write({
      set: this.set,
      out,
      functionIndex: (name) => this.indices.get(name) as number,
      newLocal: (type) => paramCount + locals.push(type) - 1,
      next,
    });
    this.module.addBody(locals, out.bytes);
  }

  private addCoreFunction(template: Template): void {
    this.addBody(template.params.length, [], (around) => {
      const args = template.params.map((_, index) => () => around.out.get(index));
      new HandlerWriter(around).copy(template, args, 0);
    });
  }

  /** Each handler is a function, which ends in a tail call to the next. */
  private addThreadedInterpreter(): void {
    const { module, tokens, set } = this;
    module.addTable(tokens.sequences.map((sequence) => module.declareFunction(nameOf(sequence), HANDLER)));
    this.addBody(0, HANDLER.params, (around) => {
      new HandlerWriter(around).copy(set.templates.reload, [], 0);
      around.next(0);
    });
    for (const sequence of tokens.sequences) {
      this.addBody(HANDLER.params.length, [], (around) => new HandlerWriter(around).write(sequence));
    }
  }

  /** One function: a loop around a `br_table`, with a block for each handler. */
  private addTableInterpreter(): void {
    const { templates } = this.set;
    const sequences = this.tokens.sequences.filter((sequence) => this.style !== 'stepping' || sequence.length === 1);
    const rare = sequences.filter(([first, second]) => !second && RARE_FILES.includes(first.file));
    const apart = new Map(rare.map((sequence) => [sequence, this.module.declareFunction(nameOf(sequence), HANDLER)]));
    this.addBody(0, HANDLER.params, (base) => {
      const { out } = base;
      const plain = new HandlerWriter(base);
      plain.copy(templates.reload, [], 0);
      out.open(Wasm.LOOP);
      if (this.style === 'stepping') plain.copy(templates.step, [], 0);
      for (const _ of sequences) out.open(Wasm.BLOCK);
      out.get(PC).access(Wasm.I32_LOAD16_U, InstructionLayout.TOKEN).op(Wasm.BR_TABLE, sequences.length);
      for (const token of [...sequences.keys(), 0]) out.unsigned(token);
      const locals = new LocalPool(base);
      for (const [token, sequence] of sequences.entries()) {
        out.end();
        if (apart.has(sequence)) {
          out
            .get(PC)
            .get(SP)
            .get(FP)
            .op(Wasm.RETURN_CALL, apart.get(sequence) as number);
          continue;
        }
        locals.reset();
        new HandlerWriter({
          ...base,
          newLocal: (type) => locals.take(type),
          next: (depth) => out.op(Wasm.BR, depth + sequences.length - 1 - token),
        }).write(sequence);
      }
      out.end().byte(Wasm.UNREACHABLE);
    });
    for (const sequence of rare) this.addRareHandler(sequence);
  }

  private addRareHandler(sequence: readonly Template[]): void {
    this.addBody(HANDLER.params.length, [], (base) => {
      const next = (): void => {
        new HandlerWriter(base).copy(this.set.templates.save, [], 0);
        base.out.op(Wasm.RETURN_CALL, base.functionIndex('interpret'));
      };
      new HandlerWriter({ ...base, next }).write(sequence);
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

export function generateInterpreter(set: TemplateSet, tokens: Tokens, style: Style): Uint8Array {
  return new Generator(set, tokens, style).generate();
}
