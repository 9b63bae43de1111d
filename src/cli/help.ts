/** The texts of `--help` and `--version`. */
import manifest from '../../package.json' with { type: 'json' };
import { optionReference, type ReferenceSection } from '../options/reference.ts';
import { SUBCOMMANDS } from './subcommand-names.ts';

const WIDTH = 80;
const HELP_COLUMN = 26;

const USAGE = `Usage: cortado [options] <main class> [args]
       cortado [options] -jar <app.jar> [args]
       cortado [options] --image=<app.cimg> [args]
       cortado <subcommand> [--help]

@FILE before the main class stands for the words in that file.
A SIZE is in bytes, or has k, m or g after it.
A PATTERN is Foo, Foo.bar, pkg.Foo.*, *.bar or Foo.bar(I)I; | joins several.`;

function wrap(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function formatSection({ title, rows }: ReferenceSection): string {
  const lines = [`${title}:`];
  for (const { forms, help } of rows) {
    const heading = `  ${forms.join(', ')}`;
    const text = wrap(help.split(' '), WIDTH - HELP_COLUMN).map((line) => ' '.repeat(HELP_COLUMN) + line);
    if (heading.length + 2 > HELP_COLUMN) lines.push(heading);
    else text[0] = heading + text[0].slice(heading.length);
    lines.push(...text);
  }
  return lines.join('\n');
}

export function helpText(): string {
  const rows = Object.entries(SUBCOMMANDS).map(([name, help]) => ({ forms: [name], help }));
  const sections = [...optionReference(), { title: 'Subcommands', rows }];
  return `${[USAGE, ...sections.map(formatSection)].join('\n\n')}\n`;
}

export function versionText(): string {
  return `cortado ${manifest.version}\nNode ${process.versions.node}, V8 ${process.versions.v8}\n`;
}
