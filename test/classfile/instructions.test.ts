import { expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { disassembleInstruction } from '../../src/classfile/disassembler.ts';
import { branchTargets, fallsThrough, switchKeys } from '../../src/classfile/instructions.ts';
import { instructionLength, MNEMONICS, Opcode } from '../../src/classfile/opcodes.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { operandSlots, stackEffect } from '../../src/classfile/stack-effects.ts';

function assemble(body) {
  const file = parseClassFile(new ClassBuilder('T').method(Access.STATIC, 'm', '()V', body).build());
  const { code } = file.methods[0];
  const offsets = [];
  for (let at = 0; at < code.bytes.length; at += instructionLength(code.bytes, at)) offsets.push(at);
  return { code, offsets, listing: offsets.map((at) => disassembleInstruction(file, code, at)) };
}

test('the opcodes are numbered in order, and only jumps, returns and throws do not fall through', () => {
  expect(MNEMONICS.map((mnemonic) => Opcode[mnemonic])).toEqual([...Array(202).keys()]);
  expect(MNEMONICS.filter((_, opcode) => !fallsThrough(opcode)).join(' ')).toBe(
    'goto jsr ret tableswitch lookupswitch ireturn lreturn freturn dreturn areturn return athrow goto_w jsr_w',
  );
});

test('the stack effect of each typed instruction follows from its name', () => {
  const slots = { i: 'I', l: 'J-', f: 'F', d: 'D-', a: 'A', b: 'I', c: 'I', s: 'I' };
  const patterns = [
    [/^([ilfda])(load|const_[m\d])/, (type) => `>${slots[type]}`],
    [/^(.)(store|return)/, (type) => `${slots[type]}>`],
    [/^(.)aload/, (type) => `${type === 'l' ? 'j' : type}I>${slots[type]}`],
    [/^(.)astore/, (type) => `${type === 'l' ? 'j' : type}I${slots[type]}>`],
    [/^(.)(add|sub|mul|div|rem|and|x?or)$/, (type) => `${slots[type].repeat(2)}>${slots[type]}`],
    [/^(.)u?sh[lr]/, (type) => `${slots[type]}I>${slots[type]}`],
    [/^(.)cmp/, (type) => `${slots[type].repeat(2)}>I`],
    [/^(.)2(.)/, (from, to) => `${slots[from]}>${slots[to]}`],
  ];
  const expected = MNEMONICS.flatMap((mnemonic) =>
    patterns.flatMap(([name, effect]) =>
      name.test(mnemonic) ? [[mnemonic, effect(...name.exec(mnemonic).slice(1))]] : [],
    ),
  );
  expect(expected.length).toBeGreaterThan(130);
  for (const [mnemonic, effect] of expected) {
    const { pops, pushes } = stackEffect(Opcode[mnemonic]);
    expect(`${pops}>${pushes}`, mnemonic).toBe(effect);
  }
});

test('operands decide the other effects', () => {
  const { code, offsets } = assemble((code) =>
    code
      .ldc(code.pool.double(1))
      .field('putfield', 'T', 'f', 'J')
      .field('getstatic', 'T', 'f', '[J')
      .invoke('invokeinterface', 'I', 'm', '(JLa)D;)D')
      .multianewarray('[[[I', 2),
  );
  expect(offsets.map((at) => stackEffect(code.bytes[at]))).toEqual(Array(5).fill(undefined));
  expect(offsets.map((at) => operandSlots(code, at).join('>'))).toEqual(['0>2', '3>0', '0>1', '4>2', '2>1']);
});

test.each([0, 1, 2, 3])('switches are decoded after %i other bytes', (padding) => {
  const { code, offsets } = assemble((code) =>
    code
      .op(...Array(padding).fill('nop'))
      .label('table')
      .tableswitch(-1, ['lookup', 'table'], 'end')
      .label('lookup')
      .lookupswitch([[-(2 ** 31), 'end']], 'table')
      .label('end')
      .op('return'),
  );
  const [table, lookup, end] = offsets.slice(padding);
  expect([switchKeys(code.bytes, table), switchKeys(code.bytes, lookup)]).toEqual([[-1, 0], [-(2 ** 31)]]);
  expect(branchTargets(code.bytes, table)).toEqual([end, lookup, table]);
  expect(branchTargets(code.bytes, lookup)).toEqual([table, end]);
});

test('instructions are written as javap writes them, with control characters escaped', () => {
  const { listing } = assemble((code) =>
    code
      .label('top')
      .ldc(code.pool.string('a\x1b\u2028'))
      .ldc(code.pool.float(-0))
      .int(-128)
      .int(-129)
      .iinc(300, -2)
      .local('dload', 7)
      .newarray('Z')
      .field('getfield', 'T', 'next', 'LT;')
      .jump('goto_w', 'top')
      .lookupswitch([[5, 'top']], 'top'),
  );
  expect(listing).toEqual([
    'ldc #2 // String "a\\u001b\\u2028"',
    'ldc #3 // float -0',
    'bipush -128',
    'sipush -129',
    'iinc_w 300, -2',
    'dload 7',
    'newarray boolean',
    'getfield #9 // Field next:LT;',
    'goto_w 0',
    'lookupswitch { 5: 0, default: 0 }',
  ]);
});

test('the builder works out the sizes, and names a label that is missing', () => {
  const { code } = assemble((code) => code.op('lconst_0', 'dup2').local('lstore', 3).op('pop2', 'return'));
  expect(code).toMatchObject({ maxStack: 4, maxLocals: 5 });
  expect(() => assemble((code) => code.jump('goto', 'nowhere'))).toThrow('Label nowhere is never placed');
});
