import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { helpText } from '../../src/cli/help.ts';
import { optionReference } from '../../src/options/reference.ts';

const PAGE = new URL('../../docs/launcher.md', import.meta.url).pathname;
const HEADING = '## Options\n';

const cell = (text) => text.replaceAll('|', '\\|');

function table({ title, rows }) {
  const lines = rows.map(
    ({ forms, help }) => `| ${cell(`\`${forms.join('`, `')}\``)} | ${cell(help).replace(/[*<]/g, '\\$&')} |`,
  );
  return [`### ${title}`, '', '| Option | Meaning |', '|---|---|', ...lines].join('\n');
}

test('the docs end with the table of options (npm run docs:options rewrites it)', async () => {
  const [prose] = readFileSync(PAGE, 'utf8').split(HEADING);
  await expect(`${prose}${HEADING}\n${optionReference().map(table).join('\n\n')}\n`).toMatchFileSnapshot(PAGE);
});

test('--help has every option and fits a terminal', () => {
  const help = helpText();
  for (const { forms } of optionReference().flatMap(({ rows }) => rows)) expect(help).toContain(forms.join(', '));
  expect(help.split('\n').filter((line) => line.length > 80)).toEqual([]);
});
