/**
 * Writes one method's code for a `ClassBuilder`. Calls chain, and labels are strings that may be used before they are
 * placed.
 */

import { encodeU2, encodeU4 } from './big-endian.ts';
import { parameterSlots, parseMethodDescriptor, slotsOf } from './descriptors.ts';
import { fallsThrough, isJsr, NEWARRAY_ELEMENTS } from './instructions.ts';
import { type Mnemonic, Opcode } from './opcodes.ts';
import { encodeList, type PoolBuilder, type RawAttribute } from './pool-builder.ts';
import { stackEffect } from './stack-effects.ts';

/**
 * A type in a stack map frame: `top`, `int`, `float`, `double`, `long`, `null`, `uninitializedThis`, a class or array
 * name, or the label of a `new`. A long or double is listed once.
 */
export type FrameType = string | { readonly newAt: string };

const FRAME_TAGS = ['top', 'int', 'float', 'double', 'long', 'null', 'uninitializedThis'];

interface Instruction {
  readonly opcode: number;
  readonly offset: number;
  readonly stackChange: number;
  readonly targets: string[];
}

export class CodeBuilder {
  /** Set these to override the computed sizes. */
  maxStack: number | undefined;
  maxLocals: number | undefined;
  /** `StackMap` writes the frames in CLDC's form. */
  frameAttribute: 'StackMapTable' | 'StackMap' = 'StackMapTable';
  private readonly bytes: number[] = [];
  private readonly instructions: Instruction[] = [];
  private readonly labels = new Map<string, { offset: number; instruction: number }>();
  private readonly fixups: { at: number; from: number; label: string; wide: boolean }[] = [];
  private readonly handlers: { labels: string[]; catchType: number }[] = [];
  private readonly frames: { offset: number; locals: readonly FrameType[]; stack: readonly FrameType[] }[] = [];
  private readonly lines: number[][] = [];
  private readonly attributes: RawAttribute[] = [];
  private labelsMade = 0;

  constructor(
    readonly pool: PoolBuilder,
    private localsUsed: number,
  ) {}

  get offset(): number {
    return this.bytes.length;
  }

  /** Instructions that have no operands. */
  op(...mnemonics: Mnemonic[]): this {
    for (const mnemonic of mnemonics) {
      if (/^.(load|store)_/.test(mnemonic)) this.useLocal(mnemonic, Number(mnemonic.at(-1)));
      this.emit(mnemonic, []);
    }
    return this;
  }

  /** Bytes as they are. The computed sizes ignore them. */
  raw(...bytes: number[]): this {
    this.bytes.push(...bytes);
    return this;
  }

  /** Pushes an int by the shortest instruction. */
  int(value: number): this {
    if (value >= -1 && value <= 5) return this.op(`iconst_${value < 0 ? 'm1' : value}` as Mnemonic);
    if (value === (value << 24) >> 24) return this.emit('bipush', [value & 0xff]);
    if (value === (value << 16) >> 16) return this.emit('sipush', encodeU2(value));
    return this.ldc(this.pool.int(value));
  }

  /** Pushes a pool entry, as in `code.ldc(code.pool.long(1n))`. `wide` forces `ldc_w`. */
  ldc(index: number, wide = index > 0xff): this {
    if (this.pool.slotsAt(index) === 2) return this.emit('ldc2_w', encodeU2(index), 2);
    return wide ? this.emit('ldc_w', encodeU2(index), 1) : this.emit('ldc', [index], 1);
  }

  /** A load, store or `ret` with an explicit index. */
  local(mnemonic: Mnemonic, slot: number, wide = slot > 0xff): this {
    this.useLocal(mnemonic, slot);
    return wide ? this.raw(Opcode.wide).emit(mnemonic, encodeU2(slot)) : this.emit(mnemonic, [slot]);
  }

  /** Pushes a local of the type that a field descriptor names. */
  load(descriptor: string, slot: number): this {
    return this.local(`${typePrefix(descriptor)}load`, slot);
  }

  store(descriptor: string, slot: number): this {
    return this.local(`${typePrefix(descriptor)}store`, slot);
  }

  /** Returns a value of the type that a field descriptor names, or nothing for `V`. */
  return(descriptor: string): this {
    return this.op(descriptor === 'V' ? 'return' : `${typePrefix(descriptor)}return`);
  }

  iinc(slot: number, amount: number, wide = slot > 0xff || amount !== (amount << 24) >> 24): this {
    this.useLocal('iinc', slot);
    if (wide) return this.raw(Opcode.wide).emit('iinc', [slot, amount].flatMap(encodeU2));
    return this.emit('iinc', [slot, amount & 0xff]);
  }

  /** `new`, `anewarray`, `checkcast` or `instanceof`. */
  type(mnemonic: Mnemonic, className: string): this {
    return this.emit(mnemonic, encodeU2(this.pool.class(className)));
  }

  /** A new array of a primitive type, given as its descriptor. */
  newarray(element: string): this {
    return this.emit('newarray', [NEWARRAY_ELEMENTS.indexOf(element)]);
  }

  multianewarray(arrayName: string, dimensions: number): this {
    return this.emit('multianewarray', [...encodeU2(this.pool.class(arrayName)), dimensions], 1 - dimensions);
  }

  field(mnemonic: Mnemonic, className: string, name: string, descriptor: string): this {
    const index = this.pool.member('Fieldref', className, name, descriptor);
    const value = mnemonic.startsWith('get') ? slotsOf(descriptor) : -slotsOf(descriptor);
    return this.emit(mnemonic, encodeU2(index), mnemonic.endsWith('field') ? value - 1 : value);
  }

  invoke(
    mnemonic: Mnemonic,
    className: string,
    name: string,
    descriptor: string,
    onInterface = mnemonic === 'invokeinterface',
  ): this {
    const index = this.pool.member(onInterface ? 'InterfaceMethodref' : 'Methodref', className, name, descriptor);
    const popped = parameterSlots(descriptor) + (mnemonic === 'invokestatic' ? 0 : 1);
    const operands = mnemonic === 'invokeinterface' ? [...encodeU2(index), popped, 0] : encodeU2(index);
    return this.emit(mnemonic, operands, slotsOf(parseMethodDescriptor(descriptor).result) - popped);
  }

  /** `bootstrap` comes from `pool.bootstrap`. */
  invokedynamic(bootstrap: number, name: string, descriptor: string): this {
    const change = slotsOf(parseMethodDescriptor(descriptor).result) - parameterSlots(descriptor);
    return this.emit('invokedynamic', [...encodeU2(this.pool.callSite(bootstrap, name, descriptor)), 0, 0], change);
  }

  /** A label name that no other call returns. */
  newLabel(): string {
    return `#${this.labelsMade++}`;
  }

  /** Places a label at the next instruction. */
  label(name: string): this {
    if (this.labels.has(name)) throw new Error(`Label ${name} is placed twice`);
    this.labels.set(name, { offset: this.offset, instruction: this.instructions.length });
    return this;
  }

  /** A conditional branch, `goto`, `jsr` or one of their `_w` forms. */
  jump(mnemonic: Mnemonic, label: string): this {
    return this.emit(mnemonic, []).target(label, mnemonic.endsWith('_w'));
  }

  tableswitch(low: number, cases: readonly string[], otherwise: string): this {
    this.startSwitch('tableswitch', otherwise).raw(...encodeU4(low), ...encodeU4(low + cases.length - 1));
    for (const label of cases) this.target(label, true);
    return this;
  }

  /** The keys must ascend. */
  lookupswitch(cases: readonly (readonly [key: number, label: string])[], otherwise: string): this {
    this.startSwitch('lookupswitch', otherwise).raw(...encodeU4(cases.length));
    for (const [key, label] of cases) this.raw(...encodeU4(key)).target(label, true);
    return this;
  }

  /** Adds a row to the exception table. With no class, it catches everything. */
  handler(start: string, end: string, handler: string, className?: string): this {
    this.handlers.push({ labels: [start, end, handler], catchType: className ? this.pool.class(className) : 0 });
    return this;
  }

  /** States the stack map frame of the next instruction. */
  frame(locals: readonly FrameType[], stack: readonly FrameType[] = []): this {
    this.frames.push({ offset: this.offset, locals, stack });
    return this;
  }

  /** States the source line of the instructions that follow. */
  line(line: number): this {
    this.lines.push([this.offset, line].flatMap(encodeU2));
    return this;
  }

  attribute(name: string, bytes: ArrayLike<number>): this {
    this.attributes.push({ name, bytes });
    return this;
  }

  /** The contents of the `Code` attribute. */
  encode(): number[] {
    for (const { at, from, label, wide } of this.fixups) {
      const distance = this.find(label).offset - from;
      if (!wide && distance !== (distance << 16) >> 16) throw new Error(`Label ${label} is too far; use goto_w`);
      this.bytes.splice(at, wide ? 4 : 2, ...(wide ? encodeU4(distance) : encodeU2(distance)));
    }
    const attributes = [...this.attributes];
    if (this.frames.length > 0) attributes.push({ name: this.frameAttribute, bytes: this.encodeFrames() });
    if (this.lines.length > 0) attributes.push({ name: 'LineNumberTable', bytes: encodeList(this.lines) });
    const handlers = this.handlers.map(({ labels, catchType }) =>
      [...labels.map((label) => this.find(label).offset), catchType].flatMap(encodeU2),
    );
    return [this.maxStack ?? this.deepestStack(), this.maxLocals ?? this.localsUsed]
      .flatMap(encodeU2)
      .concat(encodeU4(this.offset), this.bytes, encodeList(handlers), this.pool.encodeAttributes(attributes));
  }

  private emit(mnemonic: Mnemonic, operands: readonly number[], change = 0): this {
    const opcode = Opcode[mnemonic];
    const effect = stackEffect(opcode);
    const stackChange = effect ? effect.pushes.length - effect.pops.length : change;
    this.instructions.push({ opcode, offset: this.offset, stackChange, targets: [] });
    return this.raw(opcode, ...operands);
  }

  private target(label: string, wide: boolean): this {
    const instruction = this.instructions[this.instructions.length - 1];
    instruction.targets.push(label);
    this.fixups.push({ at: this.offset, from: instruction.offset, label, wide });
    return wide ? this.raw(0, 0, 0, 0) : this.raw(0, 0);
  }

  private startSwitch(mnemonic: Mnemonic, otherwise: string): this {
    return this.emit(mnemonic, new Array(3 - (this.offset & 3)).fill(0)).target(otherwise, true);
  }

  private useLocal(mnemonic: Mnemonic, slot: number): void {
    this.localsUsed = Math.max(this.localsUsed, slot + (/^[ld]/.test(mnemonic) ? 2 : 1));
  }

  private find(label: string): { offset: number; instruction: number } {
    const place = this.labels.get(label);
    if (!place) throw new Error(`Label ${label} is never placed`);
    return place;
  }

  /** Follows every path once. A subroutine is taken to return with the stack that it was called with. */
  private deepestStack(): number {
    const pending = [[0, 0], ...this.handlers.map(({ labels }) => [this.find(labels[2]).instruction, 1])];
    const seen = new Set<number>();
    let deepest = 0;
    for (const [index, depth] of pending) {
      deepest = Math.max(deepest, depth);
      if (seen.has(index) || index === this.instructions.length) continue;
      seen.add(index);
      const { opcode, stackChange, targets } = this.instructions[index];
      for (const label of targets) pending.push([this.find(label).instruction, depth + stackChange]);
      if (isJsr(opcode)) pending.push([index + 1, depth]);
      else if (fallsThrough(opcode)) pending.push([index + 1, depth + stackChange]);
    }
    return deepest;
  }

  private encodeFrames(): number[] {
    const encodeType = (type: FrameType): number[] => {
      if (typeof type !== 'string') return [8, ...encodeU2(this.find(type.newAt).offset)];
      return FRAME_TAGS.includes(type) ? [FRAME_TAGS.indexOf(type)] : [7, ...encodeU2(this.pool.class(type))];
    };
    return encodeList(
      this.frames.map(({ offset, locals, stack }, index) => {
        const delta = index === 0 ? offset : offset - this.frames[index - 1].offset - 1;
        const header = this.frameAttribute === 'StackMap' ? encodeU2(offset) : [255, ...encodeU2(delta)];
        return header.concat(encodeList(locals.map(encodeType)), encodeList(stack.map(encodeType)));
      }),
    );
  }
}

function typePrefix(descriptor: string): 'i' | 'l' | 'f' | 'd' | 'a' {
  if (descriptor.length > 1) return 'a';
  if (descriptor === 'J') return 'l';
  if (descriptor === 'F') return 'f';
  return descriptor === 'D' ? 'd' : 'i';
}
