/** Branches, handlers, stack maps and subroutines. */
import { Opcode } from '../../../src/classfile/opcodes.ts';
import { type Body, bothWays, illFormed, illTyped, NEW, OBJECT, OLD, STRING, sound, withMethod } from './case.ts';

const O = `L${OBJECT};`;
const THROWABLE = 'java/lang/Throwable';

/** Runs `left` or `right`, and then `after`. Local 0 is the condition. */
const diamond =
  (locals: string[], left: Body, right: Body, after: Body): Body =>
  (code) => {
    left(code.op('iload_0').jump('ifeq', 'right'));
    right(code.jump('goto', 'join').label('right').frame(locals));
    after(code.label('join'));
  };

const ops =
  (mnemonics: string): Body =>
  (code) =>
    code.op(...mnemonics.split(' '));

const common = bothWays((major) => {
  const bad = (title: string, reason: string, descriptor: string, body: Body) =>
    illTyped(title, reason, withMethod(major, descriptor, body));
  const either = (first: string, second: string, merged: string) => {
    const body = diamond(['int', first, second], ops('aload_1'), ops('aload_2'), (code) =>
      code.frame([], [merged]).op('areturn'),
    );
    const [a, b, result] = [first, second, merged].map((name) => (name[0] === '[' ? name : `L${name};`));
    return withMethod(major, `(I${a}${b})${result}`, body);
  };
  return [
    bad('code that runs off its end', 'falls off', '()V', ops('nop')),
    bad('a branch that runs off the end', 'falls off', '(I)V', (code) =>
      code.label('top').frame(['int']).op('iload_0').jump('ifeq', 'top'),
    ),
    bad('a loop that grows the stack', 'depth', '()V', (code) =>
      code.label('top').frame([]).op('iconst_0').jump('goto', 'top'),
    ),
    bad('a branch on a reference', 'found null', '()V', (code) =>
      code.op('aconst_null').jump('ifeq', 'end').label('end').frame([]).op('return'),
    ),
    bad('a null test of an int', 'found int', '()V', (code) =>
      code.op('iconst_0').jump('ifnull', 'end').label('end').frame([]).op('return'),
    ),
    bad('a reference compared with an int', 'found int', '()V', (code) =>
      code.op('iconst_0', 'aconst_null').jump('if_acmpeq', 'end').label('end').frame([]).op('return'),
    ),
    bad('a switch on a long', 'found long', '()V', (code) =>
      code.op('lconst_0').lookupswitch([], 'end').label('end').frame([]).op('return'),
    ),
    bad(
      'an operand that is an int or a reference',
      'stack',
      '(I)V',
      diamond(['int'], ops('iconst_0'), ops('aconst_null'), (code) => code.frame([], [OBJECT]).op('return')),
    ),
    bad(
      'a local that is an int or a reference',
      'local 1',
      '(I)V',
      diamond(['int'], ops('iconst_0 istore_1'), ops('aconst_null astore_1'), (code) =>
        code.frame(['int', OBJECT]).op('aload_1', 'return'),
      ),
    ),
    bad('a local whose type changes round a loop', 'local 0', `(${O})V`, (code) =>
      code.label('top').frame([OBJECT]).op('aload_0', 'pop', 'iconst_0', 'istore_0').jump('goto', 'top'),
    ),
    bad('a local whose type changes inside a try', 'local 0', `(${O})${O}`, (code) =>
      code
        .label('try')
        .op('iconst_0', 'istore_0', 'aconst_null', 'athrow')
        .label('catch')
        .frame([OBJECT], [THROWABLE])
        .op('aload_0', 'areturn')
        .handler('try', 'catch', 'catch'),
    ),
    bad('a caught string', 'not a Throwable', '()V', (code) =>
      code
        .label('try')
        .op('return')
        .label('catch')
        .frame([], [STRING])
        .op('return')
        .handler('try', 'catch', 'catch', STRING),
    ),
    bad('a caught exception as its subclass', 'found java.lang.Throwable', '()Ljava/lang/Error;', (code) =>
      code
        .label('try')
        .op('aconst_null', 'areturn')
        .label('catch')
        .frame([], ['java/lang/Error'])
        .op('areturn')
        .handler('try', 'catch', 'catch'),
    ),
    illFormed(
      'a handler inside an instruction',
      'splits',
      withMethod(major, '()V', (code) =>
        code
          .label('try')
          .raw(Opcode.bipush)
          .label('catch')
          .raw(0)
          .label('end')
          .op('return')
          .handler('try', 'end', 'catch'),
      ),
    ),
    illTyped('two classes as one of them', 'found', either('java/lang/Integer', 'java/lang/Long', 'java/lang/Long')),
    illTyped('two primitive arrays as one of them', 'found', either('[I', '[J', '[J')),
    sound('two classes as their superclass', either('java/lang/Integer', 'java/lang/Long', 'java/lang/Number')),
    sound(
      'two arrays as one of the superclass',
      either('[Ljava/lang/Byte;', '[Ljava/lang/Long;', '[Ljava/lang/Number;'),
    ),
    sound('arrays of different depth as one of objects', either('[[I', `[L${STRING};`, `[${O}`)),
    sound(
      'a store that ends a try',
      withMethod(major, `(${O})${O}`, (code) =>
        code
          .label('try')
          .op('iconst_0', 'istore_0')
          .label('end')
          .op('aconst_null', 'areturn')
          .label('catch')
          .frame([OBJECT], [THROWABLE])
          .op('aload_0', 'areturn')
          .handler('try', 'end', 'catch'),
      ),
    ),
  ];
});

const skip: Body = (code) => code.jump('goto', 'end').label('end');
const mapped = (...bytes: number[]) =>
  withMethod(NEW, '(I)V', (code) => {
    skip(code.attribute('StackMapTable', bytes));
    code.op('return');
  });
const preverified = (local: string, load: string) =>
  withMethod(46, '(I)V', (code) => {
    code.frameAttribute = 'StackMap';
    skip(code);
    code.frame([local]).op(load, 'return');
  });

const stackMaps = [
  illTyped('a jump with no frame', 'Expecting a stack map', mapped(0, 0)),
  illTyped('dead code with no frame', 'Expecting a stack map', withMethod(NEW, '()V', ops('return return'))),
  illTyped('a frame inside an instruction', 'not at an instruction', mapped(0, 2, 1, 1)),
  illTyped('a frame past the end', 'not at an instruction', mapped(0, 2, 3, 9)),
  illTyped('a frame that invents an operand', 'depth', mapped(0, 1, 64 + 3, 1)),
  illTyped('a frame that calls an int a float', 'local 0', mapped(0, 1, 255, 0, 3, 0, 1, 2, 0, 0)),
  illFormed('a reserved frame type', 'Reserved', mapped(0, 1, 200, 0, 3)),
  illFormed('an unknown type in a frame', 'Unknown type tag', mapped(0, 1, 64 + 3, 9)),
  illFormed('a frame with too many locals', 'larger', mapped(0, 1, 252, 0, 3, 1)),
  illFormed('a frame that drops too many locals', 'drops more', mapped(0, 1, 249, 0, 3)),
  illFormed('a frame that names no new', 'names a new', mapped(0, 1, 64 + 3, 8, 0, 0)),
  illFormed('a frame that names no class', 'Class entry', mapped(0, 1, 64 + 3, 7, 0, 0)),
  illFormed('a stack map that is cut short', 'Truncated', mapped(0, 2, 3)),
  illFormed('a stack map with bytes left over', 'Extra bytes', mapped(0, 1, 3, 0)),
  sound('an extended frame', mapped(0, 1, 251, 0, 3)),
  sound('a dropped local', mapped(0, 1, 250, 0, 3)),
  sound(
    'Java 6 code with no frames',
    withMethod(50, '()V', (code) => code.jump('goto', 'end').label('end').op('return')),
  ),
  sound('old dead code that is ill typed', withMethod(OLD, '()V', ops('return iadd'))),
  sound('a CLDC stack map', preverified('int', 'iload_0')),
  sound('right code under a wrong CLDC stack map', preverified('float', 'iload_0')),
  illTyped('wrong code under a CLDC stack map that excuses it', 'local 0', preverified(OBJECT, 'aload_0')),
];

/** `main` may call `sub`, whose return address goes to local 1. */
const calling = (main: Body, subroutine: Body, major = OLD) =>
  withMethod(major, '(I)V', (code) => {
    main(code);
    subroutine(code.op('return').label('sub').op('astore_1'));
  });
const call: Body = (code) => code.jump('jsr', 'sub');
const ret: Body = (code) => code.local('ret', 1);
const steps =
  (...bodies: Body[]): Body =>
  (code) => {
    for (const body of bodies) body(code);
  };

const subroutines = [
  illTyped('a subroutine in Java 7', 'illegal from', calling(call, ret, 51)),
  illTyped('ret through an int', 'return address', withMethod(OLD, '(II)V', ret)),
  illTyped('ret through an overwritten address', 'return address', calling(call, steps(ops('iconst_0 istore_1'), ret))),
  illTyped('ret through a null', 'return address', calling(call, steps(ops('aconst_null astore_1'), ret))),
  illTyped('a return address as a reference', 'found a return address', calling(call, steps(ops('aload_1 pop'), ret))),
  illTyped('a recursive subroutine', 'calls itself', calling(call, steps(call, ret))),
  illTyped('a second ret through one address', 'return address', calling(steps(call, ret), ret)),
  illTyped(
    'a local that a subroutine retypes',
    'local 0',
    calling(steps(call, ops('iload_0')), steps(ops('fconst_0 fstore_0'), ret)),
  ),
  illTyped(
    'a return past the end',
    'falls off',
    withMethod(OLD, '()V', (code) =>
      code.jump('goto', 'main').label('sub').op('astore_1').local('ret', 1).label('main').jump('jsr', 'sub'),
    ),
  ),
  sound('a subroutine in Java 6', calling(call, ret, 50)),
  sound(
    'a local of two types across a subroutine',
    calling(steps(call, ops('iload_0 i2f fstore_0'), call, ops('fload_0 pop')), ret),
  ),
  sound(
    'a ret from two subroutines at once',
    calling(call, (code) => code.jump('jsr', 'inner').op('return').label('inner').op('pop').local('ret', 1)),
  ),
  sound(
    'a subroutine that jumps back to its caller',
    calling(
      (code) => code.label('top').jump('jsr', 'sub'),
      (code) => code.op('iload_0').jump('ifeq', 'top').local('ret', 1),
    ),
  ),
];

export const flowCases = [...common, ...stackMaps, ...subroutines];
