/** Programs that would treat one type as another, unless linking or an engine stopped them. */
import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { construct, OBJECT, PUBLIC_STATIC, STRING } from '../../support/assemble.ts';
import { OBJECT as ROOT } from './case.ts';
import {
  add,
  callFace,
  FACE,
  face,
  INCOMPATIBLE,
  members,
  nothing,
  OTHER,
  other,
  type Program,
  text,
  withFace,
} from './program.ts';

const { PUBLIC, FINAL, NATIVE, ABSTRACT } = Access;

export const linkingPrograms: Program[] = [
  ['a string as an interface', INCOMPATIBLE, (code) => callFace(text(code)), withFace()],
  [
    'an array as an interface',
    INCOMPATIBLE,
    (code) => callFace(code.int(1).newarray('I').type('checkcast', ROOT)),
    withFace(),
  ],
  [
    'a method of the right name in a class without the interface',
    INCOMPATIBLE,
    (code) => callFace(construct(code, OTHER)),
    [members().method(PUBLIC, 'm', '()V', nothing), face().method(PUBLIC | ABSTRACT, 'm', '()V')],
  ],
  [
    'invokevirtual of an interface',
    INCOMPATIBLE,
    (code) => text(code).invoke('invokevirtual', FACE, 'm', '()V'),
    withFace(),
  ],
  [
    'invokeinterface of a class',
    INCOMPATIBLE,
    (code) => construct(code, OTHER).invoke('invokeinterface', OTHER, 'own', '()V'),
  ],
  [
    'a string as the receiver of a default method, through invokespecial',
    'returned',
    (code) => text(construct(code, OTHER)).invoke('invokestatic', FACE, 'call', `(L${FACE};)V`, true),
    [
      other({ interfaces: [FACE] })
        .defaultConstructor()
        .method(PUBLIC, 'm', '()V', (code) => add(code.int(1), 'I').op('return')),
      face()
        .method(PUBLIC | ABSTRACT, 'm', '()V')
        .method(PUBLIC, 'inner', '()V', (code) => callFace(code.op('aload_0')).op('return'))
        .method(PUBLIC_STATIC, 'call', `(L${FACE};)V`, (code) => {
          // HotSpot refuses the first call and Cortado the second, so only the family of the error is the same.
          const refusal = `java/lang/${INCOMPATIBLE}`;
          code.label('try').op('aload_0').invoke('invokespecial', FACE, 'inner', '()V', true).op('return');
          add(code.label('catch').frame([], [refusal]).int(2), 'I')
            .op('return')
            .handler('try', 'catch', 'catch', refusal);
        }),
    ],
  ],
  ['getstatic of an instance field', INCOMPATIBLE, (code) => code.field('getstatic', OTHER, 'own', OBJECT)],
  [
    'getfield of a static field',
    INCOMPATIBLE,
    (code) => construct(code, OTHER).field('getfield', OTHER, 'shared', OBJECT),
  ],
  [
    'getfield of a static field that getstatic has resolved',
    INCOMPATIBLE,
    (code) =>
      construct(code.field('getstatic', OTHER, 'shared', OBJECT), OTHER).field('getfield', OTHER, 'shared', OBJECT),
  ],
  [
    'putstatic of an instance field that getfield has resolved',
    INCOMPATIBLE,
    (code) => construct(code, OTHER).field('getfield', OTHER, 'own', OBJECT).field('putstatic', OTHER, 'own', OBJECT),
  ],
  ['a field under another type', 'NoSuchFieldError', (code) => code.int(8).field('putstatic', OTHER, 'shared', 'I')],
  ['invokestatic of an instance method', INCOMPATIBLE, (code) => code.invoke('invokestatic', OTHER, 'own', '()V')],
  [
    'invokestatic of an instance method that invokevirtual has resolved',
    INCOMPATIBLE,
    (code) =>
      construct(code, OTHER).invoke('invokevirtual', OTHER, 'own', '()V').invoke('invokestatic', OTHER, 'own', '()V'),
  ],
  [
    'invokevirtual of a static method that invokestatic has resolved',
    INCOMPATIBLE,
    (code) =>
      construct(code.invoke('invokestatic', OTHER, 'number', '()I'), OTHER).invoke(
        'invokevirtual',
        OTHER,
        'number',
        '()I',
      ),
  ],
  ['an inherited constructor', 'NoSuchMethodError', (code) => construct(code, OTHER), [other()]],
  ['new of an interface', 'InstantiationError', (code) => code.type('new', FACE), withFace()],
  ['new of an abstract class', 'InstantiationError', (code) => code.type('new', OTHER), [other({ access: ABSTRACT })]],
  ['a subclass of String', INCOMPATIBLE, (code) => code.type('new', OTHER), [other({ superName: 'java/lang/String' })]],
  ['an interface as superclass', INCOMPATIBLE, (code) => code.type('new', OTHER), [other({ superName: FACE }), face()]],
  [
    'a class as interface',
    INCOMPATIBLE,
    (code) => code.type('new', OTHER),
    [other({ interfaces: ['java/lang/Thread'] })],
  ],
  [
    'a class that extends itself',
    'ClassCircularityError',
    (code) => code.type('new', OTHER),
    [other({ superName: OTHER })],
  ],
  [
    'an override of getClass',
    INCOMPATIBLE,
    (code) => code.type('new', OTHER),
    [other().method(PUBLIC | NATIVE, 'getClass', '()Ljava/lang/Class;')],
  ],
  [
    'a native method of the application',
    'UnsatisfiedLinkError',
    (code) => code.invoke('invokestatic', OTHER, 'm', '()V'),
    [other().method(PUBLIC_STATIC | NATIVE, 'm', '()V')],
  ],
  [
    'a write to a final field of another class',
    'IllegalAccessError',
    (code) => code.field('getstatic', OTHER, 'f', 'I').field('putstatic', OTHER, 'f', 'I'),
    [other().field(PUBLIC_STATIC | FINAL, 'f', 'I')],
  ],
  [
    'a class of the application in a java package',
    'SecurityException',
    (code) => code.type('new', 'java/own/Intruder'),
    [new ClassBuilder('java/own/Intruder')],
  ],
  [
    'an ill-typed superclass of a class that is used',
    'VerifyError',
    (code) => code.type('new', OTHER),
    [other({ superName: FACE }), new ClassBuilder(FACE).method(PUBLIC, 'm', '()V', (code) => code.op('pop', 'return'))],
  ],
  [
    'an ill-typed default method',
    'VerifyError',
    (code) => callFace(construct(code, OTHER)),
    [
      other({ interfaces: [FACE] }).defaultConstructor(),
      face().method(PUBLIC, 'm', '()V', (code) => code.op('pop', 'return')),
    ],
  ],
  [
    'a string in an array of an interface',
    'ArrayStoreException',
    (code) => text(code.int(1).type('anewarray', FACE).int(0)).op('aastore'),
    withFace(),
  ],
  [
    'a parenthesis in a class name',
    'returned',
    (code) => add(text(code.op('aconst_null').int(5)).invoke('invokestatic', OTHER, 'm', `(La)J;I${OBJECT})I`), 'I'),
    [
      other().method(PUBLIC_STATIC, 'm', `(La)J;I${OBJECT})I`, (code) =>
        add(code.op('aload_2'), OBJECT).op('iload_1', 'ireturn'),
      ),
    ],
  ],
  ...['I', 'J', 'V', 'Z'].map((letter) => [
    `a result whose class name ends in )${letter}`,
    'returned',
    (code) =>
      add(
        code
          .invoke('invokestatic', OTHER, 'm', `()L${FACE})${letter};`)
          .int(64)
          .newarray('J')
          .op('pop')
          .invoke('invokevirtual', ROOT, 'getClass', '()Ljava/lang/Class;')
          .invoke('invokevirtual', 'java/lang/Class', 'getSimpleName', `()${STRING}`),
        OBJECT,
      ),
    [
      other().method(PUBLIC_STATIC, 'm', `()L${FACE})${letter};`, (code) =>
        construct(code, `${FACE})${letter}`).op('areturn'),
      ),
      new ClassBuilder(`${FACE})${letter}`).defaultConstructor(),
    ],
  ]),
  [
    'a long whose first half replaces the last argument',
    'returned',
    (code) => add(code.int(3).invoke('invokestatic', OTHER, 'm', '(I)J'), 'J'),
    [
      other().method(PUBLIC_STATIC, 'm', '(I)J', (code) =>
        add(code.ldc(code.pool.long(-(2n ** 40n))).op('lstore_0', 'lload_0'), 'J').op('lload_0', 'lreturn'),
      ),
    ],
  ],
  [
    'a call on null of a method that is ill typed',
    'NullPointerException',
    (code) => code.op('aconst_null').invoke('invokevirtual', OTHER, 'm', '()V'),
    [other().method(PUBLIC | FINAL, 'm', '()V', (code) => code.raw(0xfd))],
  ],
  [
    'an ill-typed override in a class that is loaded but never linked',
    'NullPointerException',
    (code) => code.ldc(code.pool.class(FACE)).op('aconst_null').invoke('invokevirtual', OTHER, 'm', '()V'),
    [
      other({ access: ABSTRACT }).method(PUBLIC | ABSTRACT, 'm', '()V'),
      new ClassBuilder(FACE, { superName: OTHER }).method(PUBLIC, 'm', '()V', (code) => code.raw(0xfd)),
    ],
  ],
];
