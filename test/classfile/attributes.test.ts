import { expect, test } from 'vitest';
import {
  lineNumberAt,
  localVariableName,
  readEnclosingMethod,
  readExceptions,
  readInnerClasses,
  readMethodParameters,
  readRecordComponents,
  readSignature,
} from '../../src/classfile/attributes.ts';
import { encodeU2 } from '../../src/classfile/big-endian.ts';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';

const words = (...values) => values.flatMap(encodeU2);

function sample(major) {
  const builder = new ClassBuilder('T', { major });
  const { pool } = builder;
  const body = (code) =>
    code
      .op('nop')
      .line(20)
      .op('nop', 'nop')
      .line(10)
      .op('nop', 'return')
      .attribute('LocalVariableTable', words(1, 1, 2, pool.utf8('count'), pool.utf8('I'), 0));
  builder
    .method(Access.STATIC, 'm', '(I)V', body, [
      { name: 'Exceptions', bytes: words(2, pool.class('A'), pool.class('B')) },
      { name: 'MethodParameters', bytes: [1, ...words(pool.utf8('count'), Access.FINAL)] },
    ])
    .attribute('Signature', words(pool.utf8('<X:LA;>LB;')))
    .attribute('InnerClasses', words(1, pool.class('T'), 0, 0, Access.STATIC))
    .attribute('EnclosingMethod', words(pool.class('Outer'), pool.nameAndType('make', '()V')))
    .attribute('Record', words(1, pool.utf8('x'), pool.utf8('D'), 0));
  return parseClassFile(builder.build());
}

const file = sample(61);
const [method] = file.methods;

test('an offset has the line of the nearest entry at or before it', () => {
  expect([0, 1, 2, 3, 4].map((offset) => lineNumberAt(file, method.code, offset))).toEqual([-1, 20, 20, 10, 10]);
});

test('a local has its name only inside its range', () => {
  const names = [0, 1, 4].map((offset) => localVariableName(method.code, 0, offset));
  expect(names).toEqual([undefined, 'count', undefined]);
  expect(localVariableName(method.code, 1, 1)).toBeUndefined();
});

test('the attributes for reflection are read', () => {
  expect(readExceptions(file, method)).toEqual(['A', 'B']);
  expect(readMethodParameters(file, method)).toEqual([{ name: 'count', access: Access.FINAL }]);
  expect([readSignature(file, file), readSignature(file, method)]).toEqual(['<X:LA;>LB;', undefined]);
  expect(readInnerClasses(file)).toMatchObject([{ innerName: 'T', outerName: undefined, simpleName: undefined }]);
  expect(readEnclosingMethod(file)).toMatchObject({ className: 'Outer', method: { name: 'make', descriptor: '()V' } });
  expect(readRecordComponents(file)).toEqual([{ name: 'x', descriptor: 'D', attributes: [] }]);
});

test('an attribute means nothing in a class file older than it', () => {
  const old = sample(48);
  expect([readSignature(old, old), readEnclosingMethod(old), readRecordComponents(old)]).toEqual(
    Array(3).fill(undefined),
  );
});
