import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../src/host/node-files.ts';
import { readArgumentFile, splitArguments } from '../../src/options/argument-file.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { requireJdk } from '../support/jdk.ts';

const scratch = scratchDirectories();
const read = (bytes) => readArgumentFile(`${scratch({ args: bytes })}/args`, nodeFiles);

test('words are split as java splits them', () => {
  const lines = [
    'plain\twords\fapart  "two words" \'single "quotes"\' mid"dle of"word "" \'\'',
    'C:\\no\\escapes "tab\\there\\n\\\\ \\q \\"" # a comment "with a quote',
    '"# no comment" touched#comment',
    '"open quote',
    '"joined \\\r\n\n    line" "kept \\\n  \\ space"',
    '@nested @@twice last',
  ];
  const text = lines.join('\n');
  const echo = 'class Echo { public static void main(String[] a) { System.out.print(String.join("|", a)); } }';
  const cwd = scratch({ 'Echo.java': echo, args: `Echo.java ${text}` });
  expect(splitArguments(text, 'args')).toEqual(
    execFileSync(requireJdk().java, ['@args'], { cwd }).toString().split('|'),
  );
});

test('any words survive quoting', () => {
  const quote = (word) => `"${word.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  const words = fc.array(fc.string({ unit: fc.constantFrom(...'an "\'\\#@\n\r\té𝒳') }));
  const property = fc.property(words, fc.constantFrom(' ', '\r\n', ' # note\n'), (expected, gap) => {
    expect(splitArguments(expected.map(quote).join(gap), 'args')).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

const TEXT = '-cp "café lib"\r\nMain\r\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['a code page in a comment only', Buffer.concat([Buffer.from('# résumé\n', 'latin1'), Buffer.from(TEXT)])],
])('%s', (_, bytes) => {
  expect(read(bytes)).toEqual(['-cp', 'café lib', 'Main']);
});

test('a code page is not guessed', () => {
  expect(() => read(Buffer.from(`-ea\r\n${TEXT}`, 'latin1'))).toThrow(/Line 2 of .* Save the file as UTF-8/);
});
