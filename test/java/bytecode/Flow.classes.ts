import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { addToSum, allocate, classFiles, convertInt, STRING, withStatics } from '../../support/assemble.ts';

/** Mixes a marker into local 1, so that the result records the path taken. */
const mark = (code, marker) => code.op('iload_1').int(31).op('imul').int(marker).op('iadd', 'istore_1');
const start = (code) => code.op('iconst_1', 'istore_1');
const finish = (code) => code.op('iload_1', 'ireturn');
const countDown = (code, mnemonic, label) => code.iinc(0, -1).op('iload_0').jump(mnemonic, label);
const ifOdd = (code, label) => code.op('iload_0', 'iconst_1', 'iand').jump('ifne', label);

const jumps = withStatics(new ClassBuilder('Jumps'), '(I)I', {
  twoEntries(code) {
    ifOdd(start(code), 'second');
    countDown(mark(code.label('first'), 1), 'ifle', 'done');
    countDown(mark(code.label('second'), 2), 'ifgt', 'first');
    finish(code.label('done'));
  },

  /** Three blocks reach each other through switches, one holds a proper loop, and all lie inside another. */
  tangle(code) {
    const dispatch = () =>
      code.op('iload_1').int(29).op('iushr', 'iconst_3', 'iand').tableswitch(0, ['a', 'b', 'c'], 'b');
    start(code).label('outer');
    dispatch();
    countDown(mark(code.label('a'), 1), 'ifle', 'done');
    dispatch();
    mark(code.label('b').int(2).op('istore_2').label('inner'), 2).iinc(2, -1).op('iload_2').jump('ifgt', 'inner');
    ifOdd(countDown(code, 'ifle', 'done'), 'outer');
    countDown(mark(code.label('c'), 3), 'ifle', 'done')
      .op('iload_0')
      .int(5)
      .op('irem');
    code.lookupswitch(
      [
        [0, 'outer'],
        [2, 'c'],
        [4, 'b'],
      ],
      'a',
    );
    finish(code.label('done'));
  },

  /** An irreducible loop that carries a string, a double and an int on the stack. */
  carriesOperands(code) {
    ifOdd(convertInt(code.op('iload_0'), STRING).op('dconst_1', 'iconst_2'), 'second');
    allocate(code.label('first').op('iload_0', 'iadd'));
    countDown(code.label('second').op('dup_x2', 'i2d', 'dadd', 'dup2_x1', 'pop2'), 'ifgt', 'first').op('istore_1');
    finish(addToSum(addToSum(code, 'D'), STRING));
  },

  headerAtZero(code) {
    countDown(addToSum(code.label('top').op('iload_0'), 'I'), 'ifgt', 'top').op('iload_0', 'ireturn');
  },

  /** The blocks lie in the opposite order to the one they run in, with dead code between them. */
  backwards(code) {
    start(code).jump('goto', 'third').op('aconst_null', 'athrow');
    finish(mark(code.label('first'), 1))
      .label('dead')
      .jump('goto', 'dead');
    ifOdd(mark(code.label('second'), 2), 'same')
      .label('same')
      .jump('goto_w', 'first');
    mark(code.label('third'), 3).op('iload_0').lookupswitch([], 'second');
  },

  far(code) {
    start(code).label('top').jump('goto_w', 'bottom').label('back');
    countDown(mark(code, 1), 'ifgt', 'top');
    finish(code).raw(...new Array(33_000).fill(0));
    mark(code.label('bottom'), 2).jump('goto_w', 'back');
  },

  /** A handler that lies before its range, covers itself, and is also entered without an exception. */
  handlerLoop(code) {
    start(code).op('aconst_null').label('handler').op('pop');
    countDown(mark(code, 1), 'ifle', 'done').op('iconst_1', 'iload_0', 'iconst_3', 'irem', 'idiv', 'pop');
    mark(code, 2).op('aconst_null').jump('goto', 'handler').label('done');
    finish(code).handler('handler', 'done', 'handler');
  },

  /** Ranges that overlap without nesting. The first matching row wins, even if a later one is tighter. */
  overlappingRanges(code) {
    const divide = (divisor) => mark(code.op('iconst_1', 'iload_0').int(divisor).op('irem', 'idiv', 'pop'), divisor);
    start(code).label('a');
    divide(5).label('b');
    divide(3).label('c');
    divide(2).label('d');
    finish(code);
    ifOdd(mark(code.label('left').op('pop'), 7), 'c');
    finish(code);
    finish(mark(code.label('right').op('pop'), 8));
    code.handler('a', 'd', 'right', 'java/lang/Error').handler('a', 'c', 'left').handler('b', 'c', 'right');
    code.handler('b', 'd', 'right', 'java/lang/ArithmeticException');
  },

  leavesOperands(code) {
    code.op('dconst_1', 'aconst_null', 'lconst_1', 'iload_0', 'ireturn');
  },
});

const subroutines = withStatics(new ClassBuilder('Subroutines', { major: 45, minor: 3 }), '(I)I', {
  nested(code) {
    mark(start(code).jump('jsr', 'outer'), 1).jump('jsr_w', 'alone');
    finish(mark(code, 2).jump('jsr', 'outer'));
    ifOdd(code.label('outer').op('astore_2'), 'skip').jump('jsr', 'inner');
    mark(code.label('skip'), 3).local('ret', 2);
    mark(code.label('inner').local('astore', 300), 4).local('ret', 300);
    mark(code.label('alone').op('astore_3'), 5).local('ret', 3);
  },

  /** The subroutine loops and allocates while a local that it does not touch differs in type between its callers. */
  polymorphicLocal(code) {
    start(code);
    for (const type of [STRING, 'I', 'D', STRING]) {
      addToSum(convertInt(code.op('iload_1'), type).store(type, 4).jump('jsr', 'sub').load(type, 4), type);
    }
    finish(code).label('sub').op('astore_2', 'iload_0', 'istore_3').label('loop');
    mark(allocate(code), 1).iinc(3, -1).op('iload_3').jump('ifgt', 'loop').local('ret', 2);
  },

  /** try and finally as old compilers made them, in a loop. The finally block may leave by a jump. */
  oldFinally(code) {
    start(code).label('try').op('iconst_1', 'iload_0').int(7).op('irem', 'idiv', 'pop').label('end');
    mark(code.jump('jsr', 'finally'), 1).jump('goto', 'next');
    code.label('any').op('astore_3').jump('jsr', 'finally').op('aload_3', 'athrow');
    ifOdd(mark(code.label('finally').op('astore_2'), 2), 'next').local('ret', 2);
    mark(code.label('caught').op('pop'), 3);
    finish(countDown(code.label('next'), 'ifgt', 'try'));
    code.handler('try', 'end', 'any').handler('try', 'finally', 'caught', 'java/lang/ArithmeticException');
  },

  /** Arguments and results pass on the stack, under the return address. */
  stackArguments(code) {
    code.op('iload_0').jump('jsr', 'square').op('iconst_3', 'iadd').jump('jsr', 'square').op('ireturn');
    code.label('square').op('swap', 'dup', 'imul', 'swap', 'dup', 'astore_1', 'astore_2').local('ret', 2);
  },
});

export default classFiles(jumps, subroutines);
