import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeName, encodeName, readableName } from '../../src/host/file-names.ts';

test('any bytes make the round trip, and valid UTF-8 is its own text', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 3 }), fc.constantFrom('\ufffd', '\ufeff', '\u{10080}'));
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    text.map((valid) => Buffer.from(valid)),
  );
  const property = fc.property(fc.array(piece), text, (pieces, valid) => {
    const bytes = Buffer.concat(pieces);
    expect([...encodeName(decodeName(bytes))]).toEqual([...bytes]);
    expect(readableName(decodeName(bytes))).toBe(bytes.toString());
    expect(decodeName(Buffer.from(valid))).toBe(valid);
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});
