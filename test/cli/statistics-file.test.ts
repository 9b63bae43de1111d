import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatStatistics } from '../../src/cli/statistics-file.ts';

test('the format is that of the version 1 fixture', () => {
  const fixture = readFileSync(new URL('fixtures/stats-v1.json', import.meta.url), 'utf8');
  const { version: _, ...statistics } = JSON.parse(fixture);
  expect(formatStatistics(statistics)).toBe(fixture);
});
