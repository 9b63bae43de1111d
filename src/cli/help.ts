/** The texts of `--help` and `--version`. */
import manifest from '../../package.json' with { type: 'json' };
import { findJavaHome, NoJdkError } from '../classpath/java-home.ts';
import type { Host } from '../host/host.ts';
import type { VmOptions } from '../options/options.ts';
import { optionReference, type ReferenceSection } from '../options/reference.ts';
import { SUBCOMMANDS } from './subcommand-names.ts';

const WIDTH = 80;
const HELP_COLUMN = 26;

const USAGE = `Usage: cortado [options] <main class> [args]
       cortado [options] -jar <app.jar> [args]
       cortado [options] -m <module>[/<main class>] [args]
       cortado [options] <source file> [args]
       cortado [options] <app.jad> [args]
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

/**
 * Start scripts pick the release out of `java`'s line, so that is here too, for the JDK that a run would use. Some read
 * only the first line, so it comes first if the command goes by the name of `java`.
 */
export function versionText(options: VmOptions, host: Host): string {
  const lines = [`cortado ${manifest.version}`, `Node ${process.versions.node}, V8 ${process.versions.v8}`];
  const home = options.library === 'embedded' ? undefined : findJavaHome(host, options.javaHome);
  if (home && !(home instanceof NoJdkError)) {
    lines.splice(/(^|\/)java$/.test(process.argv[1]) ? 0 : lines.length, 0, `openjdk version "${home.version}"`);
  }
  return `${lines.join('\n')}\n`;
}
