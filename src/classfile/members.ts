/** Fields and methods (JVMS 4.5, 4.6). Most are never used, so their attributes are read on demand. */

import { findAttribute, readAttributes } from './attributes.ts';
import {
  Access,
  type Attribute,
  type ClassFile,
  type Code,
  type ConstantPool,
  type ExceptionHandler,
  type FieldInfo,
  type MemberInfo,
  type MethodInfo,
} from './class-file.ts';
import type { LazyPool } from './constant-pool.ts';
import { Reader } from './reader.ts';

/** A class file as the parser makes it, with the indices that the format checks work from. */
export interface LazyClassFile extends ClassFile {
  readonly pool: LazyPool;
  readonly fields: readonly LazyField[];
  readonly methods: readonly LazyMethod[];
}

const FIELD_FLAGS = 0x50df;
const METHOD_FLAGS = 0x1dff;

class LazyMember implements MemberInfo {
  access: number;
  readonly nameIndex: number;
  readonly descriptorIndex: number;
  readonly name: string;
  readonly descriptor: string;
  private readonly bytes: Uint8Array;
  private readonly attributesAt: number;
  private parsedAttributes: readonly Attribute[] | undefined;

  /**
   * Leaves `reader` just after the member. It reads bytes in line because start-up runs it cold, thousands of times.
   */
  constructor(
    reader: Reader,
    protected readonly pool: ConstantPool,
    knownFlags: number,
  ) {
    const bytes = reader.bytes;
    const start = reader.skip(8);
    this.access = ((bytes[start] << 8) | bytes[start + 1]) & knownFlags;
    this.nameIndex = (bytes[start + 2] << 8) | bytes[start + 3];
    this.descriptorIndex = (bytes[start + 4] << 8) | bytes[start + 5];
    this.name = pool.utf8(this.nameIndex);
    this.descriptor = pool.utf8(this.descriptorIndex);
    this.bytes = bytes;
    this.attributesAt = start + 6;
    for (let left = (bytes[start + 6] << 8) | bytes[start + 7]; left > 0; left--) {
      const at = reader.at;
      reader.skip(6 + (((bytes[at + 2] << 24) | (bytes[at + 3] << 16) | (bytes[at + 4] << 8) | bytes[at + 5]) >>> 0));
    }
  }

  get attributes(): readonly Attribute[] {
    this.parsedAttributes ??= readAttributes(new Reader(this.bytes, 'class file', this.attributesAt), this.pool);
    return this.parsedAttributes;
  }

  forget(): void {
    this.parsedAttributes = undefined;
  }
}

export class LazyField extends LazyMember implements FieldInfo {
  constructor(reader: Reader, pool: ConstantPool) {
    super(reader, pool, FIELD_FLAGS);
  }

  get constantValue(): number {
    return (this.access & Access.STATIC && findAttribute(this, 'ConstantValue')?.u2()) || 0;
  }
}

export class LazyMethod extends LazyMember implements MethodInfo {
  private parsedCode: Code | undefined;

  constructor(reader: Reader, pool: ConstantPool, major: number) {
    super(reader, pool, METHOD_FLAGS);
    // An initialiser's other flags mean nothing, and before Java 7 it need not even be marked static.
    if (this.name === '<clinit>') this.access = major < 51 ? Access.STATIC : this.access & Access.STATIC;
  }

  get code(): Code | undefined {
    this.parsedCode ??= this.readCode();
    return this.parsedCode;
  }

  override forget(): void {
    super.forget();
    this.parsedCode = undefined;
  }

  private readCode(): Code | undefined {
    const reader = findAttribute(this, 'Code');
    if (!reader) return undefined;
    const code = {
      pool: this.pool,
      maxStack: reader.u2(),
      maxLocals: reader.u2(),
      bytes: reader.take(reader.u4()),
      handlers: readHandlers(reader),
      attributes: readAttributes(reader, this.pool),
    };
    reader.expectEnd();
    return code;
  }
}

const NO_HANDLERS: readonly ExceptionHandler[] = [];

function readHandlers(reader: Reader): readonly ExceptionHandler[] {
  const count = reader.u2();
  if (count === 0) return NO_HANDLERS;
  const handlers: ExceptionHandler[] = new Array(count);
  for (let index = 0; index < count; index++) {
    handlers[index] = { start: reader.u2(), end: reader.u2(), handler: reader.u2(), catchType: reader.u2() };
  }
  return handlers;
}
