import { CodeWriter } from './code-writer.ts';
import { ValueType } from './opcodes.ts';

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;
/** An element segment that names its table. */
const ACTIVE_SEGMENT = 2;

enum Section {
  CUSTOM = 0,
  TYPE = 1,
  IMPORT = 2,
  FUNCTION = 3,
  TABLE = 4,
  EXPORT = 7,
  ELEMENT = 9,
  CODE = 10,
}

enum External {
  FUNCTION,
  TABLE,
  MEMORY,
}

const { I32, I64 } = ValueType;
/** The signature of compiled code, which is type 0 of every module: see jit/templates/imports.wat. */
export const METHOD_TYPE = 0;
export const METHOD_SIGNATURE = { params: [I32, I32, I32, I32, I32], results: [I64, I32] } as const;

interface FunctionType {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

/** A section that is a list. */
class List {
  count = 0;
  readonly items = new CodeWriter(64);

  add(): CodeWriter {
    this.count++;
    return this.items;
  }
}

const encoder = new TextEncoder();

/** Writes a module that imports the VM's memory. All of its imports come from `vm`, and must be declared first. */
export class ModuleWriter {
  private readonly typeIndices = new Map<string, number>();
  private readonly types = new List();
  private readonly imports = new List();
  private readonly functions = new List();
  private readonly tables = new List();
  private readonly exports = new List();
  private readonly elements = new List();
  private readonly bodies = new List();
  private readonly names = new List();
  private functionCount = 0;

  constructor() {
    this.type(METHOD_SIGNATURE);
    this.import('memory', External.MEMORY).byte(0).byte(1);
  }

  type({ params, results }: FunctionType): number {
    const key = `${params}>${results}`;
    let index = this.typeIndices.get(key);
    if (index === undefined) {
      index = this.types.count;
      this.types.add().byte(FUNCTION_TYPE).sized(params).sized(results);
      this.typeIndices.set(key, index);
    }
    return index;
  }

  importFunction(name: string, type: FunctionType): number {
    this.import(name, External.FUNCTION).unsigned(this.type(type));
    this.names.add().unsigned(this.functionCount).sized(encoder.encode(name));
    return this.functionCount++;
  }

  /** Bodies must be added in the order of their declarations. */
  declareFunction(name: string, type: FunctionType): number {
    this.functions.add().unsigned(this.type(type));
    this.names.add().unsigned(this.functionCount).sized(encoder.encode(name));
    return this.functionCount++;
  }

  /** `locals` does not include the parameters, nor `code` the last `end`. */
  addBody(locals: readonly ValueType[], code: Uint8Array): void {
    const runs = new List();
    for (let start = 0, end = 0; start < locals.length; start = end) {
      while (locals[end] === locals[start]) end++;
      runs
        .add()
        .unsigned(end - start)
        .byte(locals[start]);
    }
    const head = new CodeWriter(16).unsigned(runs.count).append(runs.items.bytes);
    this.bodies
      .add()
      .unsigned(head.length + code.length + 1)
      .append(head.bytes)
      .append(code)
      .end();
  }

  /** A table that starts with `functions` and may grow. */
  addTable(functions: readonly number[], exportAs?: string): number {
    const index = this.tables.count;
    this.tables.add().byte(FUNCTION_REFERENCE).byte(0).unsigned(functions.length);
    const segment = this.elements
      .add()
      .byte(ACTIVE_SEGMENT)
      .unsigned(index)
      .i32(0)
      .end()
      .byte(0)
      .unsigned(functions.length);
    for (const entry of functions) segment.unsigned(entry);
    if (exportAs) this.exports.add().sized(encoder.encode(exportAs)).byte(External.TABLE).unsigned(index);
    return index;
  }

  exportFunction(name: string, index: number): void {
    this.exports.add().sized(encoder.encode(name)).byte(External.FUNCTION).unsigned(index);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const out = new CodeWriter(this.bodies.items.length + 1024).append(PREAMBLE);
    const listed = ({ count, items }: List): Uint8Array =>
      new CodeWriter(items.length + 5).unsigned(count).append(items.bytes).bytes;
    const section = (id: Section, list: List): void => {
      if (list.count > 0) out.byte(id).sized(listed(list));
    };
    section(Section.TYPE, this.types);
    section(Section.IMPORT, this.imports);
    section(Section.FUNCTION, this.functions);
    section(Section.TABLE, this.tables);
    section(Section.EXPORT, this.exports);
    section(Section.ELEMENT, this.elements);
    section(Section.CODE, this.bodies);
    // Function names show in the engine's profiles, and in listings.
    const names = new CodeWriter().sized(encoder.encode('name')).byte(FUNCTION_NAMES).sized(listed(this.names));
    return out.byte(Section.CUSTOM).sized(names.bytes).bytes;
  }

  private import(name: string, kind: External): CodeWriter {
    return this.imports.add().sized(encoder.encode('vm')).sized(encoder.encode(name)).byte(kind);
  }
}
