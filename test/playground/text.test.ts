/** The words that the user types, and the text that a program prints. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitWords } from '../../src/playground/page/words.ts';
import { Transcript } from '../../src/playground/worker/transcript.ts';

describe('words', () => {
  test.each([
    ['color #ff0000 red', ['color', '#ff0000', 'red']],
    [String.raw`"C:\temp\new" C:\temp\ "C:\my files\"`, ['C:\\temp\\new', 'C:\\temp\\', 'C:\\my files\\']],
    ["it's fine, isn't it", ["it's", 'fine,', "isn't", 'it']],
    [`"" 'a "b" c' 'it's so' 5" {"a":1} @file`, ['', 'a "b" c', "it's so", '5"', '{"a":1}', '@file']],
    ['-Dname="a b" x="1"', ['-Dname=a b', 'x="1"']],
    ['  ', []],
  ])('%s', (line, words) => expect(splitWords(line, 'Arguments')).toEqual(words));

  test.each(['one "two three', "'tis so", '"a"b', '-Dx="', '"'])('%s has an open quote', (line) => {
    expect(() => splitWords(line, 'Arguments')).toThrow(/^Arguments has an open quote at: /);
  });

  test('any words come back from their quotes', () => {
    const word = fc.string({ unit: fc.constantFrom(...`a #\\'=-@$`) });
    const property = fc.property(fc.array(word), (words) => {
      expect(splitWords(words.map((it) => `"${it}"`).join(' '), '')).toEqual(words);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a transcript', () => {
  test('keeps the first 200 and the last 2,200 lines, and counts the rest, however the text arrives', () => {
    const count = fc.oneof(fc.integer({ min: 2398, max: 2403 }), fc.nat(9000));
    const property = fc.property(count, fc.integer({ min: 500, max: 40_000 }), (length, piece) => {
      const lines = Array.from({ length }, (_, line) => (line % 7 === 0 ? '\n' : `line ${line}\n`));
      const [all, transcript] = [lines.join(''), new Transcript()];
      for (let at = 0; at < all.length; at += piece) {
        transcript.append(all.slice(at, at + piece));
        if (at % 3 === 0) transcript.read();
      }
      const { start, gap, end } = transcript.read();
      const leftOut = Math.max(0, length - 2400);
      expect([start, end]).toEqual([lines.slice(0, 200).join(''), lines.slice(200 + leftOut).join('')]);
      expect(Number(gap.replace(/\D/g, ''))).toBe(leftOut);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('cuts one endless line', () => {
    const transcript = new Transcript();
    for (let piece = 0; piece < 100; piece++) transcript.append('x'.repeat(10_000));
    const { start, gap, end } = transcript.read();
    expect([start.length, gap, end.length]).toEqual([20_000, '680,000 characters', 300_000]);
  });
});
