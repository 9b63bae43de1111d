import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/host/input-error.ts';
import { formatProfile, parseProfile } from '../../src/profile/format.ts';

const FIXTURE = readFileSync(join(import.meta.dirname, 'fixtures', 'version-1.profile'), 'utf8');
const parse = (text) => parseProfile(new TextEncoder().encode(text), 'p.json');

test('a profile of version 1 is read, and written as it was', () => {
  const profile = parse(FIXTURE);
  expect(profile.methods.find(({ name }) => name === 'weigh').loops).toMatchObject([{ header: 4, compiled: true }]);
  expect(formatProfile(profile)).toBe(FIXTURE);
  expect(parse(`\ufeff${FIXTURE.replaceAll('\n', '\r\n')}`)).toEqual(profile);
});

test.each([
  [FIXTURE.slice(0, 200), 'cut short'],
  ['[]', 'not a profile'],
  [FIXTURE.replace('"version":1', '"version":2'), 'it has profile format 2'],
  [FIXTURE.replace(/"calls":\d+/, '"calls":-1'), 'methods.0.calls is damaged'],
])('a damaged profile is refused (%#)', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('any value in any field is either read or refused by name', () => {
  const fields = Object.keys(parse(FIXTURE).methods[0]);
  const property = fc.property(fc.constantFrom(...fields), fc.jsonValue(), (field, value) => {
    const data = JSON.parse(FIXTURE);
    data.methods[1][field] = value;
    try {
      expect(parse(JSON.stringify(data)).methods).toHaveLength(data.methods.length);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(`methods.1.${field}`);
    }
  });
  fc.assert(property, { seed: 1 });
});
