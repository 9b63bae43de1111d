/** Writes a class with only the members and attributes that are needed. */

import { findAttribute, readInnerClasses, readRecordComponents } from '../../classfile/attributes.ts';
import { encodeU2, encodeU4 } from '../../classfile/big-endian.ts';
import { Access, type Attribute, type Code } from '../../classfile/class-file.ts';
import { parameterSlots } from '../../classfile/descriptors.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import { keepHint } from '../keep-hint.ts';
import { isCopied, visitAttribute, visitCode } from './constant-uses.ts';
import { join, type Piece, PoolCompactor, ref, sizeOf, toPieces } from './pool-compactor.ts';
import type { Reachability } from './reachability.ts';
import type { Member, Routine, Type } from './types.ts';

const list = (items: readonly (readonly Piece[])[]): Piece[] => join([encodeU2(items.length), ...items]);

export function writeShrunkClass(type: Type, analysis: Reachability): Uint8Array {
  return new ClassWriter(type, analysis).write();
}

class ClassWriter {
  private readonly pool: PoolCompactor;

  constructor(
    private readonly type: Type,
    private readonly analysis: Reachability,
  ) {
    this.pool = new PoolCompactor(type.file);
  }

  write(): Uint8Array {
    const { file, fields, methods } = this.type;
    const members = (all: readonly Member[]): Piece[] =>
      list(all.filter((member) => this.analysis.declared.has(member)).map((member) => this.member(member)));
    const body = [
      ...encodeU2(file.access),
      ref(file.thisClass),
      file.superName === undefined ? ref(0) : this.classRef(file.superName),
      ...list(file.interfaceNames.map((name) => [this.classRef(name)])),
      ...members(fields),
      ...members(methods),
    ];
    return this.pool.write(body, [...this.copies(file.attributes), ...this.nesting(), ...this.record()]);
  }

  private classRef(name: string): Piece {
    const { pool } = this.type.file;
    for (let index = 1; index < pool.count; index++) {
      if (pool.tag(index) === 'Class' && pool.className(index) === name) return ref(index);
    }
    return ref(this.pool.entry('Class', this.pool.utf8(name)));
  }

  private copies(attributes: readonly Attribute[]): Piece[][] {
    return attributes
      .filter((attribute) => isCopied(attribute, !this.analysis.types.library.isShrunk))
      .filter(({ name }) => name !== 'StackMapTable' || !this.type.ofLibrary)
      .map((it) => this.pool.attribute(it.name, toPieces(it.bytes, visitAttribute.bind(undefined, it))));
  }

  private nesting(): Piece[][] {
    const { pool, analysis } = this;
    const { file } = this.type;
    const isKept = (name: string): boolean => analysis.isKept(name);
    const inner = readInnerClasses(file)
      .filter(({ innerName }) => isKept(innerName))
      .map(({ innerIndex, outerIndex, simpleName, access }) => [
        ...[innerIndex, outerIndex, simpleName === undefined ? 0 : pool.utf8(simpleName)].map(ref),
        ...encodeU2(access),
      ]);
    const nest = file.nestMembers.filter(isKept).map((name) => [this.classRef(name)]);
    return Object.entries({ InnerClasses: inner, NestMembers: nest })
      .filter(([, items]) => items.length > 0)
      .map(([name, items]) => pool.attribute(name, list(items)));
  }

  private record(): Piece[][] {
    const components = readRecordComponents(this.type.file)?.map(({ name, descriptor, attributes }) => [
      ...this.nameAndType(name, descriptor),
      ...list(this.copies(attributes)),
    ]);
    return components ? [this.pool.attribute('Record', list(components))] : [];
  }

  private nameAndType(name: string, descriptor: string): Piece[] {
    return [name, descriptor].map((text) => ref(this.pool.utf8(text)));
  }

  private member(member: Member): Piece[] {
    const { info } = member;
    const attributes = this.copies(info.attributes);
    if (info.descriptor[0] === '(' && findAttribute(info, 'Code')) {
      const method = member as Routine;
      const code = this.analysis.reached.has(method) ? this.code(method.info.code as Code) : this.stub(method);
      attributes.unshift(this.pool.attribute('Code', code));
    }
    return [...encodeU2(info.access), ...this.nameAndType(info.name, info.descriptor), ...list(attributes)];
  }

  private code({ maxStack, maxLocals, bytes, handlers, attributes }: Code): Piece[] {
    return [
      ...[maxStack, maxLocals].flatMap(encodeU2),
      ...encodeU4(bytes.length),
      ...toPieces(bytes, visitCode.bind(undefined, bytes)),
      ...list(handlers.map((it) => [...[it.start, it.end, it.handler].flatMap(encodeU2), ref(it.catchType)])),
      ...list(this.copies(attributes)),
    ];
  }

  /** Code that throws, for a method that must exist but is never expected to run. */
  private stub(method: Routine): Piece[] {
    const { pool, type } = this;
    const error = pool.entry('Class', pool.utf8('java/lang/NoSuchMethodError'));
    const signature = pool.entry('NameAndType', pool.utf8('<init>'), pool.utf8('(Ljava/lang/String;)V'));
    const message = pool.entry('String', pool.utf8(`This code was removed as unreachable. ${keepHint(String(type))}`));
    const code = [
      ...[Opcode.new, ref(error), Opcode.dup, Opcode.ldc_w, ref(message)],
      ...[Opcode.invokespecial, ref(pool.entry('Methodref', error, signature)), Opcode.athrow],
    ];
    const locals = parameterSlots(method.info.descriptor) + (method.is(Access.STATIC) ? 0 : 1);
    return [...[3, locals].flatMap(encodeU2), ...encodeU4(sizeOf(code)), ...code, ...list([]), ...list([])];
  }
}
