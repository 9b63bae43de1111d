/**
 * A class keeps the constant pools of all its versions, one after another. So every index that is in use stays good: in old
 * code that is still running, in what has been resolved, and in the attributes. New code adds its `poolBase` to its own.
 *
 *     | first version | second version | third version |
 *     0               ^ poolBase       ^ poolBase
 */

import type { ClassFile, Constant, ConstantPool, DynamicRef, MemberRef } from '../classfile/class-file.ts';
import type { Klass } from '../runtime/classes/klass.ts';

interface Part {
  readonly pool: ConstantPool;
  /** Where its entries start, and where its bootstrap methods do. */
  readonly base: number;
  readonly bootstrapBase: number;
}

class JoinedPool implements ConstantPool {
  readonly count: number;

  constructor(readonly parts: readonly Part[]) {
    const { base, pool } = parts[parts.length - 1];
    this.count = base + pool.count;
  }

  tag(index: number): Constant['tag'] | undefined {
    const { pool, base } = this.partAt(index);
    return pool.tag(index - base);
  }

  get(index: number): Constant {
    const { pool, base, bootstrapBase } = this.partAt(index);
    const constant = pool.get(index - base);
    if ('classIndex' in constant) return this.member(index);
    if ('bootstrapIndex' in constant) return { ...constant, bootstrapIndex: bootstrapBase + constant.bootstrapIndex };
    if (!('memberIndex' in constant)) return constant;
    const memberIndex = base + constant.memberIndex;
    return { ...constant, memberIndex, member: this.member(memberIndex) };
  }

  utf8(index: number): string {
    const { pool, base } = this.partAt(index);
    return pool.utf8(index - base);
  }

  className(index: number): string {
    const { pool, base } = this.partAt(index);
    return pool.className(index - base);
  }

  member(index: number): MemberRef {
    const { pool, base } = this.partAt(index);
    const member = pool.member(index - base);
    return { ...member, classIndex: base + member.classIndex };
  }

  dynamic(index: number): DynamicRef {
    const { pool, base, bootstrapBase } = this.partAt(index);
    const dynamic = pool.dynamic(index - base);
    return { ...dynamic, bootstrapIndex: bootstrapBase + dynamic.bootstrapIndex };
  }

  private partAt(index: number): Part {
    return this.parts.findLast(({ base }) => base <= index) ?? this.parts[0];
  }
}

const newest = new WeakMap<Klass, ClassFile>();

/** The file of the class's last update, or else its own. */
export function newestFile(klass: Klass): ClassFile {
  return newest.get(klass) ?? (klass.file as ClassFile);
}

/** Gives the `poolBase` of the new version's code. */
export function addVersion(klass: Klass, next: ClassFile): number {
  const file = klass.file as ClassFile;
  const { pool, bootstrapMethods } = file;
  const base = pool.count;
  const parts = pool instanceof JoinedPool ? pool.parts : [{ pool, base: 0, bootstrapBase: 0 }];
  const added = next.bootstrapMethods.map((method) => ({
    handle: base + method.handle,
    arguments: method.arguments.map((index) => base + index),
  }));
  klass.file = {
    ...file,
    // An older version may have subroutines, and is laxer about final fields.
    major: Math.min(file.major, next.major),
    pool: new JoinedPool([...parts, { pool: next.pool, base, bootstrapBase: bootstrapMethods.length }]),
    bootstrapMethods: [...bootstrapMethods, ...added],
    sourceFile: next.sourceFile,
  };
  newest.set(klass, next);
  return base;
}
