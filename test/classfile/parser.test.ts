import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access, ClassFileError } from '../../src/classfile/class-file.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { HandleKind } from '../../src/classfile/pool-builder.ts';

const SEEDED = { seed: 1, numRuns: 200 };

function constantOf(add) {
  const builder = new ClassBuilder('T', { major: 61 });
  const index = add(builder.pool);
  return parseClassFile(builder.build()).pool.get(index);
}

function sample() {
  const builder = new ClassBuilder('p/T', { major: 61, superName: 'p/Base', interfaces: ['p/I', 'p/J'] });
  const value = builder.pool.long(7n);
  const attributes = [{ name: 'ConstantValue', bytes: [0, value] }];
  return builder
    .field(Access.STATIC, 'shared', 'J', attributes)
    .field(Access.PRIVATE, 'own', 'J', attributes)
    .method(Access.NATIVE, 'outside', '()V')
    .method(Access.STATIC, 'guarded', '(D)V', (code) =>
      code.label('try').op('nop').label('catch').op('return').handler('try', 'catch', 'catch', 'p/Failure'),
    )
    .attribute('SourceFile', [0, builder.pool.utf8('T.java')])
    .attribute('NestHost', [0, builder.pool.class('p/Host')])
    .build();
}

describe('constants', () => {
  test('any text survives, with NUL, lone surrogates and every length', () => {
    const unit = fc.oneof(fc.nat(0x7f), fc.nat(0x900), fc.nat(0xffff));
    const units = fc.oneof(fc.array(unit), fc.array(fc.nat(0x7f), { maxLength: 200, size: 'max' }));
    fc.assert(
      fc.property(units, (codes) => {
        const value = String.fromCharCode(...codes);
        expect(constantOf((pool) => pool.string(value))).toEqual({ tag: 'String', value });
      }),
      SEEDED,
    );
  });

  test.each(['a'.repeat(0xffff), '€'.repeat(0x5555)])('the longest text survives (%#)', (value) => {
    expect(constantOf((pool) => pool.utf8(value))).toEqual({ tag: 'Utf8', value });
  });

  test('numbers keep their bits', () => {
    fc.assert(
      fc.property(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (int, long) => {
        expect(constantOf((pool) => pool.int(int))).toEqual({ tag: 'Integer', bits: int });
        expect(constantOf((pool) => pool.long(long))).toEqual({ tag: 'Long', bits: long });
      }),
      SEEDED,
    );
    expect(constantOf((pool) => pool.raw('Float', [0x7f, 0x80, 0, 1]))).toEqual({ tag: 'Float', bits: 0x7f800001 });
    expect(constantOf((pool) => pool.double(-0))).toEqual({ tag: 'Double', bits: -(2n ** 63n) });
  });

  test('handles and call sites are decoded down to their names', () => {
    const handle = (pool) => pool.methodHandle(HandleKind.invokeStatic, 'B', 'link', '()V');
    expect(constantOf(handle)).toMatchObject({ kind: 6, member: { className: 'B', name: 'link', descriptor: '()V' } });
    const site = constantOf((pool) => pool.callSite(pool.bootstrap(handle(pool)), 'call', '(I)J'));
    expect(site).toEqual({ tag: 'InvokeDynamic', bootstrapIndex: 0, name: 'call', descriptor: '(I)J' });
  });

  test('an index that names nothing, or another kind of entry, is a format error', () => {
    const { pool, thisClass } = parseClassFile(sample());
    for (const index of [0, 2, pool.count, 0xffff]) {
      expect(pool.tag(index)).toBeUndefined();
      expect(() => pool.get(index)).toThrow(ClassFileError);
    }
    for (const read of ['utf8', 'member', 'dynamic']) expect(() => pool[read](thisClass)).toThrow(/holds Class/);
  });
});

describe('classes', () => {
  test.each([true, false])('every part is read (trusted: %s)', (trusted) => {
    // A class from a jar is a view of a larger buffer.
    const file = parseClassFile(Uint8Array.of(9, 9, 9, ...sample(), 9).subarray(3, -1), { trusted });
    expect(file).toMatchObject({ major: 61, name: 'p/T', superName: 'p/Base', interfaceNames: ['p/I', 'p/J'] });
    expect(file).toMatchObject({ sourceFile: 'T.java', nestHost: 'p/Host', permittedSubclasses: undefined });
    expect(file.fields.map(({ name, constantValue }) => `${name} ${constantValue}`)).toEqual(['shared 1', 'own 0']);
    const [outside, { code }] = file.methods;
    expect(outside.code).toBeUndefined();
    expect(code).toMatchObject({
      maxLocals: 2,
      bytes: Uint8Array.of(0, 177),
      handlers: [{ start: 0, end: 1, handler: 1 }],
    });
    expect(file.pool.className(code.handlers[0].catchType)).toBe('p/Failure');
  });

  test('every shorter file is refused', () => {
    const bytes = sample();
    for (let length = 0; length < bytes.length; length++) {
      expect(() => parseClassFile(bytes.subarray(0, length))).toThrow(ClassFileError);
    }
  });

  test('only a trusted class skips the format checks', () => {
    const bytes = new ClassBuilder('T').field(0, 'a.b', 'I').build();
    expect(parseClassFile(bytes, { trusted: true }).fields[0].name).toBe('a.b');
    expect(() => parseClassFile(bytes, { expectedName: 'T' })).toThrow('Illegal field name "a.b" (in T.class)');
  });

  test('versions 45 to 69 are read, and a later one gets the way out', () => {
    const parse = (major) => parseClassFile(new ClassBuilder('Foo', { major }).build(), { expectedName: 'Foo' });
    for (let major = 45; major <= 69; major++) expect(parse(major).major).toBe(major);
    expect(() => parse(71)).toThrow(
      'Foo.class needs Java 27 (class file version 71); Cortado reads up to 69. Compile with --release 25.',
    );
  });
});
