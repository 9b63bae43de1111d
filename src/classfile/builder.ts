/**
 * A small class-file writer. It writes what it is told, so it can also make classes that are wrong on purpose.
 *
 * ```ts
 * const builder = new ClassBuilder('Abs');
 * builder.method(Access.PUBLIC | Access.STATIC, 'abs', '(I)I', (code) =>
 *   code.local('iload', 0).op('dup').jump('ifge', 'done').op('ineg').label('done').op('ireturn'),
 * );
 * const bytes = builder.build();
 * ```
 */

import { encodeU2, encodeU4 } from './big-endian.ts';
import { Access } from './class-file.ts';
import { CodeBuilder } from './code-builder.ts';
import { parameterSlots } from './descriptors.ts';
import { encodeList, PoolBuilder, type RawAttribute } from './pool-builder.ts';

export interface ClassOptions {
  /** 49 by default, the last version whose branches need no stack map frames. */
  readonly major?: number;
  readonly minor?: number;
  /** Public by default. */
  readonly access?: number;
  /** `java/lang/Object` by default, and null for none. */
  readonly superName?: string | null;
  readonly interfaces?: readonly string[];
}

export class ClassBuilder {
  readonly pool = new PoolBuilder();
  private readonly superName: string | null;
  private readonly fields: number[][] = [];
  private readonly methods: number[][] = [];
  private readonly attributes: RawAttribute[] = [];

  constructor(
    readonly name: string,
    private readonly options: ClassOptions = {},
  ) {
    this.superName = options.superName === undefined ? 'java/lang/Object' : options.superName;
  }

  field(access: number, name: string, descriptor: string, attributes: readonly RawAttribute[] = []): this {
    this.fields.push(this.member(access, name, descriptor, attributes));
    return this;
  }

  /** Abstract and native methods have no `body`. */
  method(
    access: number,
    name: string,
    descriptor: string,
    body?: (code: CodeBuilder) => unknown,
    attributes: readonly RawAttribute[] = [],
  ): this {
    const all = [...attributes];
    if (body) {
      const code = new CodeBuilder(this.pool, parameterSlots(descriptor) + (access & Access.STATIC ? 0 : 1));
      body(code);
      all.unshift({ name: 'Code', bytes: code.encode() });
    }
    this.methods.push(this.member(access, name, descriptor, all));
    return this;
  }

  /** A public constructor that only calls the superclass's. */
  defaultConstructor(): this {
    return this.method(Access.PUBLIC, '<init>', '()V', (code) =>
      code
        .op('aload_0')
        .invoke('invokespecial', this.superName ?? 'java/lang/Object', '<init>', '()V')
        .op('return'),
    );
  }

  attribute(name: string, bytes: ArrayLike<number>): this {
    this.attributes.push({ name, bytes });
    return this;
  }

  build(): Uint8Array {
    const { pool, superName } = this;
    const { major = 49, minor = 0, access = Access.PUBLIC | Access.SUPER, interfaces = [] } = this.options;
    const attributes = [...this.attributes];
    if (pool.bootstraps.length > 0) attributes.push({ name: 'BootstrapMethods', bytes: encodeList(pool.bootstraps) });
    // The body comes first, since writing it adds to the pool.
    const body = [access, pool.class(this.name), superName === null ? 0 : pool.class(superName)]
      .flatMap(encodeU2)
      .concat(
        encodeList(interfaces.map((name) => encodeU2(pool.class(name)))),
        encodeList(this.fields),
        encodeList(this.methods),
        pool.encodeAttributes(attributes),
      );
    return Uint8Array.from(encodeU4(0xcafebabe).concat(encodeU2(minor), encodeU2(major), pool.encode(), body));
  }

  private member(access: number, name: string, descriptor: string, attributes: readonly RawAttribute[]): number[] {
    const { pool } = this;
    return [access, pool.utf8(name), pool.utf8(descriptor)].flatMap(encodeU2).concat(pool.encodeAttributes(attributes));
  }
}
