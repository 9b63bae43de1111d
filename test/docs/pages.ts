/** The README and the pages of docs/, with their code blocks. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../support/cache.ts';

function readPage(name: string) {
  const text = readFileSync(join(PROJECT, name), 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split('\n').length,
  }));
  return { name, blocks, prose: text.replace(/^```.*?^```$/gms, '') };
}

export const PAGES = ['README.md', ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md') && existsSync(join(PROJECT, name)))
  .map(readPage);

/** Other blocks of JavaScript or TypeScript are excerpts. */
export const isScript = ({ language, code }) => /^[jt]s$/.test(language) && code.includes("from 'cortado'");
