/** Constructors, `invokespecial` and protected members. */
import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { type Body, bothWays, illTyped, NEW, newClass, OBJECT, roomy, STRING, sound, withMethod } from './case.ts';

const O = `L${OBJECT};`;
const init = (code, className = OBJECT) => code.invoke('invokespecial', className, '<init>', '()V');

export const objectCases = bothWays((major) => {
  const fresh = (title: string, reason: string, body: Body) =>
    illTyped(
      title,
      reason,
      withMethod(major, '()V', (code) => {
        body(code.type('new', OBJECT));
        code.op('return');
      }),
    );
  const withInit = (body: Body, superName = OBJECT) =>
    newClass(major, { superName }).field(0, 'own', 'I').method(0, '<init>', '(I)V', roomy(body));
  const base = new ClassBuilder('other/Base', { major })
    .field(Access.PROTECTED, 'f', 'I')
    .method(Access.PROTECTED | Access.NATIVE, 'm', '()V')
    .method(Access.PROTECTED, '<init>', '()V', (code) => init(code.op('aload_0')).op('return'));
  const subclass = (argument: string, body: Body) => [
    newClass(major, { superName: base.name }).method(0, 'use', `(${argument})V`, (code) => {
      roomy(body)(code.op('aload_1'));
      code.op('return');
    }),
    base,
  ];
  const BASE = `L${base.name};`;
  return [
    fresh('a call on a new object', 'uninitialised', (code) => code.invoke('invokevirtual', OBJECT, 'notify', '()V')),
    fresh('a new object in a static', 'uninitialised', (code) => code.field('putstatic', 'T', 'f', O)),
    fresh('a new object as an argument', 'uninitialised', (code) => code.invoke('invokestatic', 'T', 'm', `(${O})V`)),
    fresh('a cast of a new object', 'uninitialised', (code) => code.type('checkcast', STRING)),
    fresh('the constructor of another class', 'cannot initialise', (code) => init(code, STRING)),
    fresh('two constructor calls', 'expected an uninitialised', (code) => init(init(code.op('dup')))),
    fresh('the other of two new objects', 'uninitialised', (code) =>
      init(code.type('new', OBJECT)).field('putstatic', 'T', 'f', O),
    ),
    fresh('a constructor by invokevirtual', 'Illegal call', (code) =>
      code.invoke('invokevirtual', OBJECT, '<init>', '()V'),
    ),
    illTyped(
      'a constructor call on null',
      'found null',
      withMethod(major, '()V', (code) => init(code.op('aconst_null')).op('return')),
    ),
    illTyped(
      'a constructor that calls none',
      'must call super',
      withInit((code) => code.op('return')),
    ),
    illTyped(
      'a constructor that overwrites this',
      'must call super',
      withInit((code) => code.op('aconst_null', 'astore_0', 'return')),
    ),
    illTyped(
      'a constructor that skips its superclass',
      'cannot initialise',
      withInit((code) => init(code.op('aload_0')).op('return'), 'java/lang/Number'),
    ),
    illTyped(
      'a field read before super()',
      'uninitialised this',
      withInit((code) => init(code.op('aload_0').field('getfield', 'T', 'own', 'I').op('aload_0')).op('return')),
    ),
    illTyped(
      'an inherited field written before super()',
      'uninitialised this',
      withInit((code) =>
        init(code.op('aload_0', 'iconst_0').field('putfield', 'T', 'inherited', 'I').op('aload_0')).op('return'),
      ),
    ),
    illTyped(
      'a constructor that calls super() on one path',
      major === NEW ? 'forgets' : 'must call super',
      withInit((code) =>
        init(code.op('iload_1').jump('ifeq', 'end').op('aload_0')).label('end').frame([]).op('return'),
      ),
    ),
    illTyped(
      'a constructor that swallows the failure of super()',
      major === NEW ? 'forgets' : 'must call super',
      withInit((code) =>
        init(code.op('aload_0').label('try'))
          .label('end')
          .op('return')
          .label('catch')
          .frame([], ['java/lang/Throwable'])
          .op('return')
          .handler('try', 'end', 'catch'),
      ),
    ),
    illTyped(
      'an object whose constructor threw',
      'local 0',
      withMethod(major, `()${O}`, (code) =>
        init(code.type('new', OBJECT).op('dup', 'astore_0').label('try'))
          .label('end')
          .op('aload_0', 'areturn')
          .label('catch')
          .frame([OBJECT], ['java/lang/Throwable'])
          .op('aload_0', 'areturn')
          .handler('try', 'end', 'catch'),
      ),
    ),
    illTyped(
      'invokespecial of an unrelated class',
      'Bad invokespecial',
      withMethod(major, '(LT;)V', (code) =>
        code.op('aload_0').invoke('invokespecial', STRING, 'length', '()I').op('return'),
      ),
    ),
    illTyped(
      'invokespecial on another object',
      'expected T',
      withMethod(major, `(${O})V`, (code) =>
        code.op('aload_0').invoke('invokespecial', OBJECT, 'hashCode', '()I').op('return'),
      ),
    ),
    illTyped(
      'a protected field of a superclass instance',
      'protected',
      subclass(BASE, (code) => code.field('getfield', base.name, 'f', 'I')),
    ),
    illTyped(
      'a write to a protected field of a superclass instance',
      'protected',
      subclass(BASE, (code) => code.int(0).field('putfield', base.name, 'f', 'I')),
    ),
    illTyped(
      'a protected method of a superclass instance',
      'protected',
      subclass(BASE, (code) => code.invoke('invokevirtual', base.name, 'm', '()V')),
    ),
    illTyped(
      'a protected constructor of a superclass',
      'protected',
      subclass(BASE, (code) => init(code.type('new', base.name), base.name)),
    ),
    illTyped(
      'clone of any object',
      'protected',
      subclass(O, (code) => code.invoke('invokevirtual', OBJECT, 'clone', `()${O}`)),
    ),
    sound(
      'a protected field of an own instance',
      subclass('LT;', (code) => code.field('getfield', base.name, 'f', 'I')),
    ),
    sound(
      'clone of an array',
      subclass('[I', (code) => code.invoke('invokevirtual', OBJECT, 'clone', `()${O}`)),
    ),
    sound(
      'an own field written before super()',
      withInit((code) =>
        init(code.op('aload_0', 'iconst_0').field('putfield', 'T', 'own', 'I').op('aload_0')).op('return'),
      ),
    ),
    sound(
      'a constructor that only throws',
      withInit((code) => code.op('aconst_null', 'athrow')),
    ),
    sound(
      'an alias of a constructed object',
      withMethod(major, `()${O}`, (code) =>
        init(code.type('new', OBJECT).op('dup', 'astore_0')).op('aload_0', 'areturn'),
      ),
    ),
  ];
});
