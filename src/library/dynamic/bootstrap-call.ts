/** A dynamic constant or call site, seen as a call of its bootstrap method (JVMS 5.4.3.6). */

import type { ClassFile, Constant, ConstantPool, MemberRef } from '../../classfile/class-file.ts';
import { classNameOf } from '../../classfile/descriptors.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';

/** Says that the VM cannot link an entry by itself, because the bootstrap method would refuse it or must really run. */
export class Unlinkable {
  constructor(readonly reason: string) {}
}

export function expect(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Unlinkable(reason);
}

export class BootstrapCall {
  readonly pool: ConstantPool;
  readonly name: string;
  readonly descriptor: string;
  /** The constant-pool indices of the bootstrap method's handle, and of its static arguments. */
  readonly handle: number;
  readonly arguments: readonly number[];
  readonly method: MemberRef;

  constructor(
    readonly runtime: NativeEnv,
    readonly caller: Klass,
    readonly index: number,
  ) {
    const { pool, bootstrapMethods } = caller.file as ClassFile;
    const { bootstrapIndex, name, descriptor } = pool.dynamic(index);
    this.pool = pool;
    this.name = name;
    this.descriptor = descriptor;
    this.handle = bootstrapMethods[bootstrapIndex].handle;
    this.arguments = bootstrapMethods[bootstrapIndex].arguments;
    this.method = (pool.get(this.handle) as Constant & { tag: 'MethodHandle' }).member;
  }

  /** The bootstrap method's class and name, such as `java/lang/invoke/LambdaMetafactory.metafactory`. */
  get methodName(): string {
    return `${this.method.className}.${this.method.name}`;
  }

  /** A static argument that must be of one kind. */
  argument<Tag extends Constant['tag']>(position: number, tag: Tag): Constant & { tag: Tag } {
    const index = this.arguments[position];
    expect(index !== undefined && this.pool.tag(index) === tag, `static argument ${position} is not a ${tag}`);
    return this.pool.get(index) as Constant & { tag: Tag };
  }

  classArgument(position: number): Klass {
    this.argument(position, 'Class');
    return this.runtime.resolver.klass(this.caller, this.arguments[position]);
  }

  /** The class that the caller means by a field descriptor. May throw `Retry`. */
  classOf(type: string): Klass {
    const { caller, runtime } = this;
    if (type.length === 1) return runtime.classes.primitive(type);
    return type === caller.descriptor ? caller : runtime.resolver.accessibleClass(caller, classNameOf(type));
  }
}
