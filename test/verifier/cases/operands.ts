/** Instructions whose own bytes are wrong. */
import { encodeU2, encodeU4 } from '../../../src/classfile/big-endian.ts';
import { Opcode } from '../../../src/classfile/opcodes.ts';
import { type Body, bothWays, illTyped, NEW, OBJECT, OLD, STRING, withMethod } from './case.ts';

const RUNNABLE = 'java/lang/Runnable';

function bad(major: number, title: string, reason: string, body: Body) {
  const builder = withMethod(major, '()V', (code) => {
    body(code);
    code.op('return');
  });
  return illTyped(title, reason, builder);
}

/** A switch at offset 1 whose targets are all the `return` after it. */
function rawSwitch(code, opcode: number, words: (end: number) => number[], padding = 0) {
  const end = 3 + 4 * words(0).length;
  code.op('iconst_0').raw(opcode, padding, 0, ...words(end).flatMap(encodeU4));
  code.frame([]);
}

const common = bothWays((major) => {
  const invalid = (title: string, reason: string, body: Body) => bad(major, title, reason, body);
  const indexed = (title: string, reason: string, opcode: number, entry: (pool) => number, ...rest: number[]) =>
    invalid(title, reason, (code) => code.op('aconst_null').raw(opcode, ...encodeU2(entry(code.pool)), ...rest));
  const run = (tag) => (pool) => pool.member(tag, RUNNABLE, 'run', '()V');
  return [
    invalid('an undefined opcode', 'Illegal opcode', (code) => code.raw(0xfd)),
    invalid('a breakpoint', 'Illegal opcode', (code) => code.raw(0xca)),
    invalid('a last instruction that is cut short', 'cut short', (code) => code.raw(Opcode.sipush)),
    invalid('wide before nop', 'no wide form', (code) => code.raw(Opcode.wide, Opcode.nop, 0, 0)),
    invalid('a store past the locals', 'local variable number', (code) => code.op('iconst_0').raw(Opcode.istore, 0)),
    invalid('a wide store past the locals', 'local variable number', (code) =>
      code.op('iconst_0').raw(Opcode.wide, Opcode.istore, 1, 0),
    ),
    invalid('a long in the last local', 'local variable number', (code) => {
      code.op('lconst_0', 'lstore_0').maxLocals = 1;
    }),
    invalid('a jump past the end', 'branch target', (code) => code.raw(Opcode.goto, 0, 4).frame([])),
    invalid('a jump before the start', 'branch target', (code) => code.raw(Opcode.goto, 0xff, 0xff).frame([])),
    invalid('a jump into an instruction', 'branch target', (code) => code.raw(Opcode.goto, 0, 1).frame([])),
    invalid('a tableswitch from high to low', 'number of cases', (code) =>
      rawSwitch(code, Opcode.tableswitch, (end) => [end, 1, 0]),
    ),
    invalid('a tableswitch over all ints', 'cut short', (code) =>
      rawSwitch(code, Opcode.tableswitch, (end) => [end, -(2 ** 31), 2 ** 31 - 1]),
    ),
    invalid('a lookupswitch with a repeated key', 'ascend', (code) =>
      rawSwitch(code, Opcode.lookupswitch, (end) => [end, 2, 5, end, 5, end]),
    ),
    invalid('a switch into itself', 'branch target', (code) =>
      rawSwitch(code, Opcode.lookupswitch, (end) => [end, 1, 5, 2]),
    ),
    invalid('an array of no known type', 'array type', (code) => code.op('iconst_0').raw(Opcode.newarray, 3)),
    invalid('new of an array', 'dimensions', (code) => code.type('new', '[I')),
    invalid('an array of 256 dimensions', 'dimensions', (code) => code.int(0).type('anewarray', `${'['.repeat(255)}I`)),
    invalid('multianewarray of no dimensions', 'dimensions', (code) => code.multianewarray('[I', 0)),
    invalid('more lengths than dimensions', 'dimensions', (code) => code.int(0).int(0).multianewarray('[I', 2)),
    indexed('ldc of a long', 'cannot load', Opcode.ldc_w, (pool) => pool.long(1n)),
    indexed('ldc2_w of an int', 'cannot load', Opcode.ldc2_w, (pool) => pool.int(1)),
    indexed('ldc of bare text', 'cannot load', Opcode.ldc_w, (pool) => pool.utf8('text')),
    indexed('ldc of the second slot of a long', 'cannot load', Opcode.ldc_w, (pool) => pool.long(1n) + 1),
    indexed('new of a string', 'no Class', Opcode.new, (pool) => pool.string(OBJECT)),
    indexed('checkcast past the pool', 'no Class', Opcode.checkcast, () => 999),
    indexed('getstatic of a method', 'no Fieldref', Opcode.getstatic, run('Methodref')),
    indexed('invokevirtual of an interface method', 'no Methodref', Opcode.invokevirtual, run('InterfaceMethodref')),
    indexed('invokeinterface of a class method', 'no Interface', Opcode.invokeinterface, run('Methodref'), 1, 0),
    indexed('invokeinterface with a wrong count', 'operand', Opcode.invokeinterface, run('InterfaceMethodref'), 2, 0),
    indexed('invokeinterface without its zero', 'operand', Opcode.invokeinterface, run('InterfaceMethodref'), 1, 1),
    indexed('invokedynamic of a method', 'no InvokeDynamic', Opcode.invokedynamic, run('Methodref'), 0, 0),
  ];
});

export const operandCases = [
  ...common,
  bad(NEW, 'a field of an array', 'no fields', (code) => code.op('aconst_null').field('getfield', '[I', 'f', 'I')),
  bad(48, 'ldc of a class before Java 5', 'cannot load', (code) => code.ldc(code.pool.class(STRING))),
  bad(51, 'a static interface call before Java 8', 'no Methodref', (code) =>
    code.invoke('invokestatic', RUNNABLE, 'run', '()V', true),
  ),
  bad(OLD, 'an old switch with padding that is not zero', 'padding', (code) =>
    rawSwitch(code, Opcode.lookupswitch, (end) => [end, 0], 1),
  ),
  bad(OLD, 'an undefined opcode in dead code', 'Illegal opcode', (code) => code.op('return').raw(0xfd)),
];
