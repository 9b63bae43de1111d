/** Ways to damage a file. Those that know the format keep a class nearly right, so that it gets deep into the VM. */
import { u2 } from '../../src/classfile/big-endian.ts';
import { LazyPool } from '../../src/classfile/constant-pool.ts';
import { branchTargets, localIndex } from '../../src/classfile/instructions.ts';
import { instructionLength, Opcode } from '../../src/classfile/opcodes.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { Reader } from '../../src/classfile/reader.ts';
import { stackEffect } from '../../src/classfile/stack-effects.ts';
import type { Choices } from '../random/choices.ts';

const EDGE_BYTES = [0, 1, 2, 0x7f, 0x80, 0xfe, 0xff];
const POOL_AT = 8;
const OPCODES = Object.values(Opcode).filter((opcode) => typeof opcode === 'number' && opcode !== Opcode.wide);
const lengthOf = (opcode: number) => instructionLength(Uint8Array.of(opcode), 0);
const depthChange = (opcode: number) => `${stackEffect(opcode)?.pops.length} ${stackEffect(opcode)?.pushes.length}`;
const ALIKE = OPCODES.map((one) => [one, OPCODES.filter((other) => lengthOf(other) === lengthOf(one))] as const);
const SAME_LENGTH = new Map(ALIKE);
const SAME_DEPTH = new Map(
  ALIKE.map(([one, all]) => [one, all.filter((other) => depthChange(other) === depthChange(one))]),
);

/** Knows nothing of any format. */
export function damage(original: Uint8Array, choose: Choices): Uint8Array {
  const bytes = Uint8Array.from(original);
  const at = choose.below(bytes.length || 1);
  const span = choose.between(1, 8);
  const from = choose.below(bytes.length || 1);
  const spliced = (removed: number, added: Uint8Array) =>
    new Uint8Array(Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]));
  return choose.weighted<() => Uint8Array>([
    [4, () => bytes.fill(bytes[at] ^ (1 << choose.below(8)), at, at + 1)],
    [3, () => bytes.fill(choose.below(256), at, at + 1)],
    [3, () => bytes.fill(bytes[at] + choose.between(-3, 3), at, at + 1)],
    [3, () => bytes.fill(choose.pick(EDGE_BYTES), at, at + choose.pick([1, 2, 4]))],
    [2, () => bytes.copyWithin(at, from, from + span)],
    [1, () => bytes.slice(0, at)],
    [1, () => spliced(span, new Uint8Array())],
    [1, () => spliced(0, bytes.subarray(from, from + span))],
  ])();
}

/** Where the parts of a sound class file lie. */
interface Layout {
  readonly pool: LazyPool;
  /** The offsets of access flags, of pool indices outside code, and of the bytes of attributes. */
  readonly flags: number[];
  readonly indices: number[];
  readonly tables: number[];
  /** The offsets of the bytes of every attribute but `Code`, an attribute at a time. */
  readonly attributes: number[][];
  readonly methods: { readonly start: number; readonly instructions: number[]; readonly maxLocals: number }[];
}

const range = (start: number, length: number, step = 1) => Array.from({ length }, (_, index) => start + index * step);

function poolIndices(pool: LazyPool): number[] {
  return pool.offsets.flatMap((at, index) => {
    const tag = pool.tag(index) ?? '';
    if (/ref$|NameAndType/.test(tag)) return [at + 1, at + 3];
    if (/Class|String|MethodType/.test(tag)) return [at + 1];
    return tag === 'MethodHandle' ? [at + 2] : /Dynamic/.test(tag) ? [at + 3] : [];
  });
}

export function layoutOf(bytes: Uint8Array): Layout {
  const file = parseClassFile(bytes);
  const reader = new Reader(bytes, 'class file', POOL_AT);
  const pool = new LazyPool(reader);
  const layout: Layout = {
    pool,
    flags: [reader.skip(4)],
    indices: poolIndices(pool),
    tables: [],
    attributes: [],
    methods: [],
  };
  const startOf = (part: Uint8Array) => part.byteOffset - bytes.byteOffset;
  layout.indices.push(reader.skip(2), ...reader.list(() => reader.skip(2)));
  for (const _ of ['fields', 'methods']) {
    reader.list(() => {
      layout.flags.push(reader.skip(2));
      layout.indices.push(reader.skip(2), reader.skip(2));
      reader.list(() => [reader.u2(), reader.skip(reader.u4())]);
    });
  }
  for (const { name, bytes: table } of file.attributes) {
    if (/Bootstrap|Nest|Permitted/.test(name)) layout.indices.push(...range(startOf(table), table.length / 2, 2));
  }
  for (const owner of [file, ...file.fields, ...file.methods, ...file.methods.flatMap(({ code }) => code ?? [])]) {
    const described = owner.attributes.filter(({ name, bytes }) => name !== 'Code' && bytes.length > 0);
    layout.attributes.push(...described.map(({ bytes: part }) => range(startOf(part), part.length)));
  }
  for (const code of file.methods.flatMap((method) => method.code ?? [])) {
    const start = startOf(code.bytes);
    const instructions = [];
    for (let at = 0; at < code.bytes.length; at += instructionLength(code.bytes, at)) instructions.push(at);
    layout.methods.push({ start, instructions, maxLocals: code.maxLocals });
    const map = code.attributes.find(({ name }) => name === 'StackMapTable')?.bytes;
    layout.tables.push(...range(start - 8, 4), ...range(start + code.bytes.length + 2, 8 * code.handlers.length));
    if (map) layout.tables.push(...range(startOf(map), map.length));
  }
  return layout;
}

function setU2(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 8;
  bytes[at + 1] = value;
}

/** Points a pool index at another entry of the same kind, and for text at one that starts alike. */
function redirect(bytes: Uint8Array, at: number, { pool }: Layout, choose: Choices): void {
  const kindOf = (index: number) =>
    pool.tag(index) === 'Utf8' ? /^[(L[]?/.exec(pool.utf8(index))?.[0] : pool.tag(index);
  const kind = kindOf(u2(bytes, at));
  setU2(bytes, at, choose.pick(range(0, pool.count).filter((index) => kindOf(index) === kind)));
}

function changeInstruction(bytes: Uint8Array, layout: Layout, choose: Choices): void {
  const { start, instructions, maxLocals } = choose.weighted(
    layout.methods.map((each) => [each.instructions.length, each]),
  );
  const offset = choose.pick(instructions);
  const code = bytes.subarray(start);
  const opcode = code[offset];
  const length = lengthOf(opcode);
  if (
    opcode === Opcode.wide ||
    opcode > Opcode.jsr_w ||
    opcode === Opcode.tableswitch ||
    opcode === Opcode.lookupswitch
  ) {
    code[offset + choose.between(1, 20)] += choose.between(-4, 4);
  } else if (choose.chance(35)) {
    code[offset] = choose.pick((choose.chance(70) ? SAME_DEPTH : SAME_LENGTH).get(opcode) as number[]);
  } else if (choose.chance(10)) {
    code.fill(Opcode.nop, offset, offset + length);
  } else if (length === 3 && branchTargets(code, offset).length > 0) {
    setU2(code, offset + 1, choose.pick(instructions) - offset);
  } else if (length >= 3 && opcode >= Opcode.getstatic) {
    redirect(code, offset + 1, layout, choose);
  } else if (length > 1) {
    code[offset + 1] = choose.below(opcode === Opcode.ldc ? layout.pool.count : Math.max(maxLocals, 1));
  } else if (isShortLocal(opcode)) {
    code[offset] += choose.below(4) - localIndex(code, offset);
  } else {
    code[offset] = choose.pick(SAME_DEPTH.get(opcode) as number[]);
  }
}

function isShortLocal(opcode: number): boolean {
  return (
    (opcode >= Opcode.iload_0 && opcode <= Opcode.aload_3) || (opcode >= Opcode.istore_0 && opcode <= Opcode.astore_3)
  );
}

/** Changes one part of a class file in place. */
export function mutateClass(bytes: Uint8Array, layout: Layout, choose: Choices): void {
  const hasCode = layout.methods.length > 0 ? 1 : 0;
  const flip = (at: number) => setU2(bytes, at, u2(bytes, at) ^ (1 << choose.below(13)));
  const nudge = (at: number) => bytes.fill(bytes[at] + choose.between(-3, 3), at, at + 1);
  choose.weighted<() => void>([
    [20 * hasCode, () => changeInstruction(bytes, layout, choose)],
    [4 * hasCode, () => nudge(choose.pick(layout.tables))],
    [6, () => redirect(bytes, choose.pick(layout.indices), layout, choose)],
    [3, () => flip(choose.pick(layout.flags))],
    [1, () => setU2(bytes, POOL_AT - 2, choose.between(45, 61))],
  ])();
}

/** Changes the contents of one attribute in place. Loading checks some of these, and leaves the rest to reflection. */
export function mutateAttribute(bytes: Uint8Array, layout: Layout, choose: Choices): void {
  const at = choose.pick(choose.pick(layout.attributes));
  bytes[at] = choose.pick([
    choose.below(layout.pool.count),
    choose.pick(EDGE_BYTES),
    bytes[at] + choose.between(-2, 2),
  ]);
  if (choose.chance(10)) setU2(bytes, POOL_AT - 2, choose.between(45, 61));
}
