/** Class files that are wrong before any code is looked at. */
import { encodeU2 } from '../../../src/classfile/big-endian.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { HandleKind } from '../../../src/classfile/pool-builder.ts';
import { type Body, illFormed, NEW, newClass, OBJECT, refused, STRING, sound, withMethod } from './case.ts';

const { PUBLIC, PRIVATE, STATIC, FINAL, VOLATILE, NATIVE, ABSTRACT, INTERFACE } = Access;
const plain = newClass().build();
const patched = (at: number, ...bytes: number[]) => plain.map((byte, index) => bytes[index - at] ?? byte);
const leave: Body = (code) => code.op('return');
const anInterface = (major = NEW) => newClass(major, { access: INTERFACE | ABSTRACT });
const tooNew = refused('UnsupportedClassVersionError');

function adding(add: (builder, pool) => unknown, major = NEW) {
  const builder = newClass(major);
  add(builder, builder.pool);
  return builder;
}
const constant = (add: (pool) => unknown, major = NEW) => adding((_, pool) => add(pool), major);
const text = (major: number, ...bytes: number[]) =>
  constant((pool) => pool.raw('Utf8', [0, bytes.length, ...bytes]), major);
const coded = (body: Body) =>
  withMethod(NEW, '(I)V', (code) => {
    body(code.label('start').op('return').label('end'));
  });
const variables = (...rows: [start: number, length: number, name: string, type: string, slot: number][]) =>
  coded((code) => {
    const words = rows.flat().map((word) => (typeof word === 'string' ? code.pool.utf8(word) : word));
    code.attribute('LocalVariableTable', [rows.length, ...words].flatMap(encodeU2));
  });
const classAttribute = (name: string, words: (pool) => number[]) =>
  adding((builder, pool) => builder.attribute(name, words(pool).flatMap(encodeU2)));

export const formatCases = [
  illFormed('an empty file', 'Truncated', new Uint8Array()),
  illFormed('a wrong magic number', 'magic', patched(0, 0xca, 0xfe, 0xd0, 0x0d)),
  illFormed('a file that ends in the pool', 'Truncated', plain.slice(0, 16)),
  illFormed('a file without its last byte', 'Truncated', plain.slice(0, -1)),
  illFormed('a byte after the end', 'Extra bytes', Uint8Array.of(...plain, 0)),
  illFormed('a pool of size zero', 'pool size', patched(8, 0, 0)),
  illFormed('an unknown constant tag', 'constant tag', patched(10, 2)),
  tooNew('a version from the future', 'needs Java 55', newClass(99)),
  tooNew('a version from before Java', 'no Java release', newClass(44)),
  tooNew('preview features', 'preview', newClass(NEW, { minor: 0xffff })),
  tooNew('a minor version after Java 11', 'no Java release', newClass(NEW, { minor: 1 })),
  refused('NoClassDefFoundError')('a module', 'module', newClass(NEW, { access: Access.MODULE })),

  illFormed('a zero byte in text', 'UTF-8', text(NEW, 0x41, 0)),
  illFormed('a four-byte character', 'UTF-8', text(NEW, 0xf0, 0x9f, 0x98, 0x80)),
  illFormed('a character that is cut short', 'UTF-8', text(NEW, 0xe2, 0x82)),
  illFormed('a character in more bytes than it needs', 'UTF-8', text(NEW, 0xc1, 0x81)),
  sound('the same in a Java 1.3 class', text(47, 0xc1, 0x81)),
  ...Object.entries({
    'a class constant that names a number': ['Utf8 entry', (pool) => pool.raw('Class', encodeU2(pool.int(1)))],
    'a string constant past the pool': ['Utf8 entry', (pool) => pool.raw('String', [9, 9])],
    'a field constant without a class': [
      'Class entry',
      (pool) => pool.raw('Fieldref', [pool.utf8('T'), pool.nameAndType('f', 'I')].flatMap(encodeU2)),
    ],
    'a class name with a dot': ['class name', (pool) => pool.class('a.B')],
    'a class name with an empty part': ['class name', (pool) => pool.class('a//B')],
    'an empty class name': ['class name', (pool) => pool.class('')],
    'an array of void': ['class name', (pool) => pool.class('[V')],
    'an array of 256 dimensions': ['class name', (pool) => pool.class(`${'['.repeat(256)}I`)],
    'a field constant of method type': ['cannot name', (pool) => pool.member('Fieldref', 'T', 'f', '()V')],
    'a method constant of field type': ['cannot name', (pool) => pool.member('Methodref', 'T', 'm', 'I')],
    'a method constant for an initialiser': ['cannot name', (pool) => pool.member('Methodref', 'T', '<clinit>', '()V')],
    'a constructor constant with a result': ['descriptor', (pool) => pool.member('Methodref', 'T', '<init>', '()I')],
    'a method type that is a field type': ['method descriptor', (pool) => pool.methodType('I')],
    'a handle of no known kind': ['handle', (pool) => pool.methodHandle(10, 'T', 'm', '()V')],
    'a static handle to a constructor': ['handle', (pool) => pool.methodHandle(6, 'T', '<init>', '()V')],
    'a handle to itself': ['field or method', (pool) => pool.raw('MethodHandle', [6, 0, 1])],
    'a call site with no bootstrap method': ['is missing', (pool) => pool.callSite(0, 'm', '()V')],
    'a bootstrap method that is a string': ['not a method handle', (pool) => pool.bootstrap(pool.string('m'))],
    'a bootstrap argument that is bare text': [
      'loadable',
      (pool) => pool.bootstrap(pool.methodHandle(HandleKind.invokeStatic, 'T', 'm', '()V'), [pool.utf8('m')]),
    ],
    'a package constant': ['module', (pool) => pool.raw('Package', encodeU2(pool.utf8('p')))],
  }).map(([title, [reason, add]]) => illFormed(title, reason, constant(add))),
  illFormed(
    'a method type before Java 7',
    'has no MethodType',
    constant((pool) => pool.methodType('()V'), 50),
  ),

  illFormed('a final abstract class', 'modifiers', newClass(NEW, { access: FINAL | ABSTRACT })),
  illFormed('an interface that is not abstract', 'modifiers', newClass(NEW, { access: INTERFACE })),
  sound('the same in a Java 5 class', newClass(49, { access: INTERFACE })),
  illFormed('no superclass', 'no superclass', newClass(NEW, { superName: null })),
  illFormed('an array as superclass', 'array type', newClass(NEW, { superName: '[I' })),
  illFormed(
    'an interface with a superclass',
    'must be',
    newClass(NEW, { access: 0x600, superName: 'java/lang/Number' }),
  ),
  illFormed(
    'an interface listed twice',
    'Duplicate',
    newClass(NEW, { interfaces: Array(2).fill('java/io/Closeable') }),
  ),

  illFormed('a field of type void', 'field descriptor', newClass().field(0, 'f', 'V')),
  illFormed('a field type with no semicolon', 'field descriptor', newClass().field(0, 'f', `L${OBJECT}`)),
  illFormed('a field name with a slash', 'field name', newClass().field(0, 'a/b', 'I')),
  illFormed('a field declared twice', 'Duplicate field', newClass().field(0, 'f', 'I').field(STATIC, 'f', 'I')),
  sound('two fields of one name', newClass().field(0, 'f', 'I').field(0, 'f', 'J')),
  illFormed(
    'a field declared twice through different constants',
    'Duplicate field',
    newClass()
      .field(0, 'twin', 'I')
      .field(0, 'twim', 'I')
      .build()
      .map((byte) => (byte === 'm'.charCodeAt(0) ? byte + 1 : byte)),
  ),
  illFormed('a public private field', 'modifiers', newClass().field(PUBLIC | PRIVATE, 'f', 'I')),
  illFormed('a final volatile field', 'modifiers', newClass().field(FINAL | VOLATILE, 'f', 'I')),
  illFormed('an instance field in an interface', 'modifiers', anInterface().field(PUBLIC | FINAL, 'f', 'I')),
  illFormed(
    'an int as the value of a string field',
    'constant value',
    adding((builder, pool) =>
      builder.field(STATIC, 'f', `L${STRING};`, [{ name: 'ConstantValue', bytes: encodeU2(pool.int(8)) }]),
    ),
  ),

  illFormed('a method with no result type', 'method descriptor', newClass().method(NATIVE, 'm', '()')),
  illFormed('a void parameter', 'method descriptor', newClass().method(NATIVE, 'm', '(V)V')),
  illFormed('a method name in angle brackets', 'method name', newClass().method(NATIVE, '<m>', '()V')),
  illFormed('256 slots of arguments', 'too many', newClass().method(NATIVE, 'm', `(I${'J'.repeat(127)})V`)),
  sound('255 slots of arguments', newClass().method(NATIVE | STATIC, 'm', `(I${'J'.repeat(127)})V`)),
  illFormed('a method declared twice', 'Duplicate', newClass().method(NATIVE, 'm', '()V').method(0, 'm', '()V', leave)),
  illFormed('a method with no code', 'no code', newClass().method(0, 'm', '()V')),
  illFormed('an abstract method with code', 'has code', newClass().method(ABSTRACT, 'm', '()V', leave)),
  illFormed('a private abstract method', 'modifiers', newClass().method(ABSTRACT | PRIVATE, 'm', '()V')),
  illFormed('a static constructor', 'modifiers', newClass().method(STATIC, '<init>', '()V', leave)),
  illFormed('an initialiser that is not static', 'modifiers', newClass().method(0, '<clinit>', '()V', leave)),
  illFormed('an initialiser with an argument', 'descriptor', newClass().method(STATIC, '<clinit>', '(I)V', leave)),
  illFormed('a constructor in an interface', 'constructor', anInterface().method(PUBLIC, '<init>', '()V', leave)),
  illFormed('a default method before Java 8', 'modifiers', anInterface(51).method(PUBLIC, 'm', '()V', leave)),

  illFormed(
    'empty code',
    'code length',
    withMethod(NEW, '()V', () => {}),
  ),
  illFormed(
    '65,536 bytes of code',
    'code length',
    withMethod(NEW, '()V', (code) =>
      code
        .raw(...new Uint8Array(0x8000))
        .raw(...new Uint8Array(0x7fff))
        .op('return'),
    ),
  ),
  ...Object.entries({
    'arguments that do not fit the locals': ['do not fit', (code) => Object.assign(code, { maxLocals: 0 })],
    'an empty try': ['handler range', (code) => code.handler('start', 'start', 'start')],
    'a handler at the end of the code': ['handler range', (code) => code.handler('start', 'end', 'end')],
    'a line past the code': ['starts outside', (code) => code.line(1)],
    'a line table of the wrong length': ['Extra bytes', (code) => code.attribute('LineNumberTable', [0, 0, 0])],
    'two stack maps': [
      'Multiple',
      (code) => code.attribute('StackMapTable', [0, 0]).attribute('StackMapTable', [0, 0]),
    ],
  }).map(([title, [reason, body]]) => illFormed(title, reason, coded(body))),
  illFormed('a variable past the locals', 'outside', variables([0, 1, 'v', 'J', 0])),
  illFormed('a variable past the code', 'outside', variables([0, 2, 'v', 'I', 0])),
  illFormed('a variable of no type', 'field descriptor', variables([0, 1, 'v', 'Q', 0])),
  illFormed('a variable listed twice', 'twice', variables([0, 1, 'v', 'I', 0], [0, 1, 'v', 'I', 0])),
  sound('two variables in one slot', variables([0, 1, 'v', 'I', 0], [0, 1, 'w', 'I', 0])),

  illFormed(
    'a source file that is a class',
    'Utf8 entry',
    classAttribute('SourceFile', (pool) => [pool.class('T')]),
  ),
  illFormed(
    'a class inside itself',
    'outer class',
    classAttribute('InnerClasses', (pool) => [1, pool.class('T'), pool.class('T'), 0, 0]),
  ),
  illFormed(
    'a nest host that has a host',
    'nest member',
    classAttribute('NestHost', (pool) => [pool.class('H')]).attribute('NestMembers', [0, 0]),
  ),
  illFormed(
    'a record component of type void',
    'field descriptor',
    classAttribute('Record', (pool) => [1, pool.utf8('c'), pool.utf8('V'), 0]),
  ),
  illFormed('a Deprecated with contents', 'Extra bytes', newClass().attribute('Deprecated', [0])),
  sound('an unknown attribute', newClass().attribute('constructor', [1, 2, 3])),
  sound('a damaged attribute from a later version', newClass(52).attribute('NestHost', [1])),
];
