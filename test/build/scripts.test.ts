/** Our own scripts lie apart from what ships. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cache.ts';

test('each npm script in TypeScript exists, in src/build or in test', () => {
  const { scripts } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  const files = Object.values<string>(scripts).flatMap((line) => line.match(/(?<=tsx )\S+/g) ?? []);
  expect(files).toContain('src/build/measure/scaling.ts');
  expect(files.filter((file) => !/^(src\/build|test)\//.test(file) || !existsSync(join(PROJECT, file)))).toEqual([]);
});
