/** The checks that work on bytes, against the specification's rules written as regular expressions. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { ClassFileError } from '../../src/classfile/class-file.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';

const CLASS = '[^.;[/]+(/[^.;[/]+)*';
const TYPE = `\\[{0,255}([BCDFIJSZ]|L${CLASS};)`;
const PIECES = [...'()[;/.<>LIJVaé\0', 'La/b;', '()', '(I', '<init>', '['.repeat(255)];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''));

function accepts(add): boolean {
  const builder = new ClassBuilder('T', { major: 61 });
  add(builder.pool);
  try {
    parseClassFile(builder.build());
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(ClassFileError);
    return false;
  }
}

function expectSameLanguage(values, pattern: string, add, asText = (value) => value) {
  const rule = new RegExp(`^(${pattern})$`);
  const samples = fc.sample(values, { seed: 1, numRuns: 2500 });
  const legal = samples.filter((value) => rule.test(asText(value)));
  expect(legal.length).toBeGreaterThan(5);
  expect(samples.filter((value) => accepts((pool) => add(pool, value)))).toEqual(legal);
}

test.each([
  ['class names', `${CLASS}|(?=\\[)${TYPE}`, (pool, text) => pool.class(text)],
  ['field names', '[^.;[/]+', (pool, text) => pool.nameAndType(text, 'I')],
  ['method names', '[^.;[/<>]+|<init>', (pool, text) => pool.nameAndType(text, '()V')],
  ['field descriptors', TYPE, (pool, text) => pool.member('Fieldref', 'T', 'f', text)],
  ['method descriptors', `\\((${TYPE})*\\)(V|${TYPE})`, (pool, text) => pool.methodType(text)],
])('%s', (_, pattern, add) => {
  expectSameLanguage(texts, pattern, add);
});

test('modified UTF-8', () => {
  const bytes = fc.array(
    fc.constantFrom(0, 1, 0x7f, 0x80, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xef, 0xf0),
    {
      maxLength: 4,
    },
  );
  const character = '[\x01-\x7f]|\xc0\x80|[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}';
  expectSameLanguage(
    bytes,
    `(${character})*`,
    (pool, text) => pool.raw('Utf8', [0, text.length, ...text]),
    (text) => String.fromCharCode(...text),
  );
});

test('text that suits one role is still checked for another', () => {
  expect(accepts((pool) => pool.class('a/b'))).toBe(true);
  expect(accepts((pool) => [pool.class('a/b'), pool.nameAndType('a/b', 'I')])).toBe(false);
});
