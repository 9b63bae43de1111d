import { CodeWriter } from './code-writer.ts';
import { ValueType } from './opcodes.ts';

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;
const HAS_MAXIMUM = 1;
const BRANCH_HINTS = 'metadata.code.branch_hint';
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
  DATA = 11,
}

enum External {
  FUNCTION,
  TABLE,
  MEMORY,
  GLOBAL,
}

const { I32, I64 } = ValueType;
/** The signature of compiled code, which is type 0 of every module: see jit/templates/imports.wat. */
export const METHOD_TYPE = 0;
export const METHOD_SIGNATURE = { params: [I32, I32, I32, I32, I32], results: [I64, I32] } as const;

interface FunctionType {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

function bytesOfUnsigned(value: number): number {
  return value < 0x80 ? 1 : 1 + bytesOfUnsigned(value >>> 7);
}

/** A section that is a list. */
class List {
  count = 0;
  readonly items = new CodeWriter(64);

  add(): CodeWriter {
    this.count++;
    return this.items;
  }

  get bytes(): number {
    return bytesOfUnsigned(this.count) + this.items.length;
  }

  copy({ count, items }: List): void {
    this.count = count;
    this.items.length = 0;
    if (count > 0) this.items.append(items.bytes);
  }

  /** Writes its size in bytes, and then itself. */
  writeTo(out: CodeWriter): void {
    out.unsigned(this.bytes).unsigned(this.count).append(this.items.bytes);
  }
}

/** Writes a module that imports the VM's memory. All of its imports come from `vm`, and must be declared first. */
export class ModuleWriter {
  private typeIndices = new Map<string, number>();
  private readonly types = new List();
  private readonly imports = new List();
  private readonly functions = new List();
  private readonly tables = new List();
  private readonly exports = new List();
  private readonly elements = new List();
  private readonly bodies = new List();
  private readonly names = new List();
  private readonly hints = new List();
  /** Few modules have any. */
  private data: List | undefined;
  private functionCount = 0;
  private lastCopy: ModuleWriter | undefined;

  constructor(usesMemory = true) {
    this.type(METHOD_SIGNATURE);
    if (usesMemory) this.import('memory', External.MEMORY).byte(0).byte(1);
  }

  /**
   * Another module with the same types, which must be all that this one has. It takes over the buffers of the copy
   * before it, since making and growing them is a tenth of the micro tier's time.
   */
  copy(): ModuleWriter {
    this.lastCopy ??= new ModuleWriter();
    const module = this.lastCopy;
    module.typeIndices = new Map(this.typeIndices);
    const own = this.lists;
    for (const [at, list] of module.lists.entries()) list.copy(own[at]);
    module.functionCount = 0;
    return module;
  }

  type(type: FunctionType): number {
    if (type === METHOD_SIGNATURE && this.types.count > 0) return METHOD_TYPE;
    const { params, results } = type;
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
    this.names.add().unsigned(this.functionCount).text(name);
    return this.functionCount++;
  }

  /** A mutable one. Globals are numbered apart from functions. */
  importGlobal(name: string, type: ValueType): void {
    this.import(name, External.GLOBAL).byte(type).byte(1);
  }

  /** Bodies must be added in the order of their declarations. */
  declareFunction(name: string, type: FunctionType): number {
    this.functions.add().unsigned(this.type(type));
    this.names.add().unsigned(this.functionCount).text(name);
    return this.functionCount++;
  }

  /**
   * `locals` does not include the parameters, nor `code` the last `end`. Each hint is twice the offset of a branch in
   * `code`, plus 1 if it is nearly always taken rather than hardly ever.
   */
  addBody(locals: readonly ValueType[], code: Uint8Array, hints: readonly number[] = []): void {
    const runs: number[] = [];
    for (let start = 0, end = 0; start < locals.length; start = end) {
      while (end < locals.length && locals[end] === locals[start]) end++;
      runs.push(end - start, locals[start]);
    }
    const headBytes = runs.reduce((sum, each) => sum + bytesOfUnsigned(each), bytesOfUnsigned(runs.length / 2));
    if (hints.length > 0) {
      const index = this.functionCount - this.functions.count + this.bodies.count;
      const entry = this.hints.add().unsigned(index).unsigned(hints.length);
      for (const hint of hints)
        entry
          .unsigned(headBytes + (hint >> 1))
          .byte(1)
          .byte(hint & 1);
    }
    const body = this.bodies
      .add()
      .unsigned(headBytes + code.length + 1)
      .unsigned(runs.length / 2);
    for (const each of runs) body.unsigned(each);
    body.append(code).end();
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
    if (exportAs) this.exports.add().text(exportAs).byte(External.TABLE).unsigned(index);
    return index;
  }

  /** A table for the host to fill. Its size is fixed, so the engine needs no bounds check for a constant slot. */
  addEmptyTable(size: number, exportAs: string): void {
    this.exports.add().text(exportAs).byte(External.TABLE).unsigned(this.tables.count);
    this.tables.add().byte(FUNCTION_REFERENCE).byte(HAS_MAXIMUM).unsigned(size).unsigned(size);
  }

  /** Bytes that each instance copies to an address of the memory as it starts. */
  addData(address: number, bytes: Uint8Array): void {
    this.data ??= new List();
    this.data.add().byte(0).i32(address).end().unsigned(bytes.length).append(bytes);
  }

  exportFunction(name: string, index: number): void {
    this.exports.add().text(name).byte(External.FUNCTION).unsigned(index);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const { types, imports, functions, tables, exports, elements, hints, bodies, names } = this;
    const out = new CodeWriter(this.lists.reduce((sum, { items }) => sum + items.length, 160)).append(PREAMBLE);
    const section = (id: Section, list: List): void => {
      if (list.count > 0) list.writeTo(out.byte(id));
    };
    section(Section.TYPE, types);
    section(Section.IMPORT, imports);
    section(Section.FUNCTION, functions);
    section(Section.TABLE, tables);
    section(Section.EXPORT, exports);
    section(Section.ELEMENT, elements);
    if (hints.count > 0) {
      out.byte(Section.CUSTOM).unsigned(1 + BRANCH_HINTS.length + hints.bytes);
      out.text(BRANCH_HINTS).unsigned(hints.count).append(hints.items.bytes);
    }
    section(Section.CODE, bodies);
    if (this.data) section(Section.DATA, this.data);
    // Function names show in the engine's profiles, and in listings.
    out.byte(Section.CUSTOM).unsigned(1 + 'name'.length + 1 + bytesOfUnsigned(names.bytes) + names.bytes);
    names.writeTo(out.text('name').byte(FUNCTION_NAMES));
    return out.bytes;
  }

  private get lists(): List[] {
    const { types, imports, functions, tables, exports, elements, hints, bodies, names } = this;
    return [types, imports, functions, tables, exports, elements, hints, bodies, names];
  }

  private import(name: string, kind: External): CodeWriter {
    return this.imports.add().text('vm').text(name).byte(kind);
  }
}
