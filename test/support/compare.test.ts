import fc from 'fast-check';
import { expect, it } from 'vitest';
import { differences, firstDifference } from './compare.ts';
import { modeNamed } from './modes.ts';
import { defineProgram } from './programs.ts';

const outcome = { stdout: 'a\n', stderr: 'warning\n', exit: 0 };

it('finds the first line that differs', () => {
  const lines = fc.array(fc.stringMatching(/^\w*$/), { minLength: 1 });
  const property = fc.property(lines, fc.nat(), (expected, pick) => {
    const at = pick % expected.length;
    const text = expected.join('\n');
    expect(firstDifference(text, text)).toBeUndefined();
    expect(firstDifference(text, expected.with(at, '?').join('\n'))).toMatch(new RegExp(`^line ${at + 1}\n`));
    expect(firstDifference(text, `${text}\n`)).toContain('HotSpot: (no more lines)');
  });
  fc.assert(property, { seed: 1 });
});

it('compares the exit code always, and standard error when the header asks', () => {
  const [plain, strict] = ['', '// compare: stderr\n'].map((header) => defineProgram('topic/A', header));
  expect(differences(plain, outcome, { ...outcome, exit: 1 })).toEqual(['exit: HotSpot 0, Cortado 1']);
  expect(differences(plain, outcome, { ...outcome, stderr: 'other\n' })).toEqual([]);
  expect(differences(plain, { ...outcome, stderr: '' }, outcome)).toEqual(['Only Cortado wrote to stderr.']);
  expect(differences(strict, outcome, { ...outcome, stderr: 'other\n' })).toEqual([expect.stringMatching(/^stderr/)]);
});

it('refuses a misspelt header key or mode, which would silently test less', () => {
  expect(() => defineProgram('topic/A', '// expects: osr\n')).toThrow(/"expects"/);
  expect(() => modeNamed('eager+stress')).toThrow(/gc-stress/);
});
