/** Values used as what they are not. */
import { Access } from '../../../src/classfile/class-file.ts';
import { type Body, bothWays, illTyped, newClass, OBJECT, OLD, refused, STRING, sound, withMethod } from './case.ts';

const O = `L${OBJECT};`;
const S = `L${STRING};`;

export const typeCases = bothWays((major) => {
  const bad = (title: string, reason: string, descriptor: string, body: Body) =>
    illTyped(title, reason, withMethod(major, descriptor, body));
  const ops = (title: string, reason: string, descriptor: string, mnemonics: string) =>
    bad(title, reason, descriptor, (code) => code.op(...mnemonics.split(' ')));
  const returning = (from: string, to: string) =>
    withMethod(major, `(${from})${to}`, (code) => code.op('aload_0', 'areturn'));
  return [
    ops('an int as a reference', 'found int', `(I)${O}`, 'iload_0 areturn'),
    ops('a reference as an int', 'expected int', `(${O})I`, 'aload_0 ireturn'),
    ops('a float as an int', 'found float', '()I', 'fconst_0 iconst_0 iadd ireturn'),
    ops('a double as a long', 'found double', '()J', 'dconst_0 lneg lreturn'),
    ops('two ints as a long', 'found int', '()J', 'iconst_0 iconst_0 lreturn'),
    ops('a long as a shift count', 'found long', '()J', 'lconst_0 lconst_0 lshl lreturn'),
    ops('null as an int', 'found null', '()I', 'aconst_null ireturn'),
    ops('an int local as a reference', 'local 0', '(I)V', 'aload_0 return'),
    ops('a reference local as an int', 'local 0', `(${O})V`, 'iload_0 return'),
    ops('a local that was never set', 'nothing usable', '()V', 'iload_1 return'),
    ops('the second half of a long', 'half a long', '(J)V', 'iload_1 return'),
    ops('a long with its second half overwritten', 'local 0', '(J)V', 'iconst_0 istore_1 lload_0 return'),
    ops('a long with its first half overwritten', 'local 1', '(IJ)V', 'lconst_0 lstore_0 lload_1 return'),
    ops('an int stored as a reference', 'found int', '()V', 'iconst_0 astore_0 return'),
    ops('a reference stored as a float', 'found null', '()V', 'aconst_null fstore_0 return'),
    bad('iinc of a reference', 'local 0', `(${O})V`, (code) => code.iinc(0, 8).op('return')),
    ops('pop from an empty stack', 'underflow', '()V', 'pop return'),
    ops('iadd with one operand', 'underflow', '()V', 'iconst_0 iadd return'),
    ops('pop of half a long', 'split', '()V', 'lconst_0 pop return'),
    ops('dup of half a double', 'split', '()V', 'dconst_0 dup return'),
    ops('swap of a long', 'split', '()V', 'lconst_0 swap return'),
    ops('dup_x1 into a long', 'split', '()V', 'lconst_0 iconst_0 dup_x1 return'),
    ops('dup_x2 into a long', 'split', '()V', 'lconst_0 iconst_0 iconst_0 dup_x2 return'),
    ops('dup2 of an int and half a long', 'split', '()V', 'lconst_0 iconst_0 dup2 return'),
    ops('dup2_x1 into a long', 'split', '()V', 'lconst_0 lconst_0 dup2_x1 return'),
    ops('dup2_x2 into a long', 'split', '()V', 'lconst_0 iconst_0 lconst_0 dup2_x2 return'),
    ops('pop2 of an int and half a long', 'split', '()V', 'lconst_0 iconst_0 pop2 return'),
    ops('too many operands', 'overflow', '()V', 'lconst_0 dup2 dup2 dup2 iconst_0 return'),
    ops('a long with room for half', 'overflow', '()V', 'iconst_0 lconst_0 dup2 dup2 lconst_0 return'),
    ops('too many copies', 'overflow', '()V', 'lconst_0 dup2 dup2 dup2 dup2 return'),
    ops('a value from a void method', 'return instruction', '()V', 'iconst_0 ireturn'),
    ops('no value from an int method', 'return instruction', '()I', 'return'),
    ops('a float from an int method', 'return instruction', '()I', 'fconst_0 freturn'),
    ops('null from a long method', 'return instruction', '()J', 'aconst_null areturn'),
    ops('the length of a string', 'array', `(${S})I`, 'aload_0 arraylength ireturn'),
    ops('the length of an int', 'array', '(I)I', 'iload_0 arraylength ireturn'),
    ops('an int from a byte array', 'array', '([B)I', 'aload_0 iconst_0 iaload ireturn'),
    ops('a char from a short array', 'array', '([S)I', 'aload_0 iconst_0 caload ireturn'),
    ops('a reference from an int array', 'array', `([I)${O}`, 'aload_0 iconst_0 aaload areturn'),
    ops('an int from an array of int arrays', 'array', '([[I)I', 'aload_0 iconst_0 iaload ireturn'),
    ops('an int into an array of objects', 'array', `([${O})V`, 'aload_0 iconst_0 iconst_0 iastore return'),
    ops('a reference into an int array', 'array', '([I)V', 'aload_0 iconst_0 aload_0 aastore return'),
    ops('aastore of an int', 'found int', `([${O})V`, 'aload_0 iconst_0 iconst_0 aastore return'),
    ops('a float as an index', 'found float', '([I)I', 'aload_0 fconst_0 iaload ireturn'),
    ops('an element as a subclass', 'found java.lang.Object', `([${O})${S}`, 'aload_0 iconst_0 aaload areturn'),
    ops('a thrown string', 'Throwable', `(${S})V`, 'aload_0 athrow'),
    ops('a lock on an int', 'found int', '()V', 'iconst_0 monitorenter return'),
    bad('a cast of an int', 'found int', '()V', (code) => code.op('iconst_0').type('checkcast', STRING).op('return')),
    bad('instanceof a float', 'found float', '()V', (code) =>
      code.op('fconst_0').type('instanceof', STRING).op('return'),
    ),
    bad('an array of float length', 'found float', '()V', (code) => code.op('fconst_0').newarray('I').op('return')),
    bad('too few array lengths', 'underflow', '()V', (code) => code.int(1).multianewarray('[[I', 2).op('return')),
    bad('a field of the wrong class', 'expected T', `(${S})V`, (code) =>
      code.op('aload_0').field('getfield', 'T', 'f', 'I').op('return'),
    ),
    bad('an int into a reference field', 'found int', '(LT;)V', (code) =>
      code.op('aload_0', 'iconst_0').field('putfield', 'T', 'f', O).op('return'),
    ),
    bad('an int into a long static', 'found int', '()V', (code) =>
      code.op('iconst_0', 'iconst_0').field('putstatic', 'T', 'f', 'J').op('return'),
    ),
    bad('a receiver of the wrong class', 'expected java.lang.String', `(${O})V`, (code) =>
      code.op('aload_0').invoke('invokevirtual', STRING, 'length', '()I').op('return'),
    ),
    bad('arguments in the wrong order', 'found int', '()V', (code) =>
      code.op('fconst_0', 'iconst_0').invoke('invokestatic', 'T', 'm', '(IF)V').op('return'),
    ),
    bad('an int as an interface', 'found int', '()V', (code) =>
      code.op('iconst_0').invoke('invokeinterface', 'java/lang/Runnable', 'run', '()V').op('return'),
    ),
    bad('a long result as an int', 'found long', '()I', (code) =>
      code.invoke('invokestatic', 'T', 'm', '()J').op('ireturn'),
    ),
    illTyped('a superclass as its subclass', 'expected java.lang.String', returning(O, S)),
    illTyped('an interface as a class', 'found java.lang.Comparable', returning('Ljava/lang/Comparable;', S)),
    illTyped('an int array as a long array', 'found int[]', returning('[I', '[J')),
    illTyped('a byte array as a boolean array', 'found byte[]', returning('[B', '[Z')),
    illTyped('an int array as an array of objects', 'found int[]', returning('[I', `[${O}`)),
    illTyped('an array with too few dimensions', 'found java.lang.String[]', returning(`[${S}`, `[[${O}`)),
    illTyped('an array of objects as one of strings', 'found java.lang.Object[]', returning(`[${O}`, `[${S}`)),
    major === OLD
      ? sound('an array as a Runnable', returning('[I', 'Ljava/lang/Runnable;'))
      : illTyped('an array as a Runnable', 'found int[]', returning('[I', 'Ljava/lang/Runnable;')),
    illTyped('an object as an array', 'found java.lang.Object', returning(O, '[I')),
    illTyped('an array of a class named I as an int array', 'found I[]', returning('[LI;', '[I')),
    refused('NoClassDefFoundError')('a missing class that decides a check', 'Absent', returning('LAbsent;', S)),
    illTyped(
      'this in a static method',
      'local 0',
      newClass(major).method(Access.STATIC, 'm', '()V', (code) => code.op('aload_0', 'return')),
    ),
    sound('a missing class that no check needs', returning('LAbsent;', O)),
    sound('any object as an interface', returning(S, 'Ljava/lang/Runnable;')),
    sound('an array as Cloneable', returning('[I', 'Ljava/lang/Cloneable;')),
    sound('an array of arrays as one of Serializable', returning('[[I', '[Ljava/io/Serializable;')),
    sound('an array of strings as one of objects', returning(`[[${S}`, `[${O}`)),
    sound(
      'an element of a null array',
      withMethod(major, `()${S}`, (code) => code.op('aconst_null', 'iconst_0', 'aaload', 'areturn')),
    ),
    sound(
      'a boolean array read as bytes',
      withMethod(major, '([Z)B', (code) => code.op('aload_0', 'iconst_0', 'baload', 'ireturn')),
    ),
  ];
});
