import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chooseWorkloads } from '../../src/cli/commands/study-workloads.ts';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';

const directory = scratchDirectories();

function workloadsOf(contents) {
  const home = directory({ 'set.ini': contents, 'my apps/app.jar': buildJar(['Main-Class: demo.Main']) });
  const workloads = chooseWorkloads({ suite: join(home, 'set.ini') }, { options: [], program: [] }, []);
  return workloads.map((it) => ({ ...it, directory: it.directory.slice(home.length) }));
}

const SET = `# Two of ours
[Größe 1]   # the first
command = java -Xmx32m -jar app.jar "two words"
directory = my apps ; beside this file

[second]
command = -cp classes Harness Towers
score = #(?<value>\\d+) ms
lower-is-better = yes
`;

test.each([
  ['as it is', SET],
  ['with a byte-order mark and CRLF', `\ufeff${SET.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${SET}`, 'utf16le')],
  ['with no-break spaces', SET.replace('java -Xmx32m', 'java\u00a0-Xmx32m')],
  ['with values in quotes', SET.replace(/(?<== )(-cp|#|yes).*/g, '"$&"')],
  ['indented, with no last line end', SET.replaceAll('\n', ' \n\t').trim()],
])('a suite file is read %s', (_, contents) => {
  expect(workloadsOf(contents)).toMatchObject([
    { name: 'Größe 1', mainClass: 'demo.Main', options: ['-Xmx32m'], args: ['two words'], directory: '/my apps' },
    { name: 'second', args: ['Towers'], directory: '', score: { pattern: '#(?<value>\\d+) ms', lowerIsBetter: true } },
  ]);
});

test.each([
  ['# nothing', 'names no workload'],
  ['command = Main', 'line 1: command belongs to no workload'],
  ['[a]\n\ncomand = Main', 'line 3: comand is not a key. Did you mean command?'],
  ['[a]\n-jar app.jar', 'line 2: write [NAME]'],
  ['[a]\n[b]\ncommand = Main', 'line 1: a needs a line such as command'],
  ['[a]\ncommand = Main\n[a]', 'line 3: line 1 has a workload called a'],
  ['[a]\ncommand = Main\ncommand = Main', 'line 3: a has a command already'],
  ['[a]\ncommand = -Xmx1m', 'line 2: the command needs a main class'],
  ['[a]\ncommand = -jar none.jar', /line 2: .*none\.jar/],
  ['[a]\ncommand = -Xjit:cuont=1 Main', /line 2: .*count/],
  ['[a]\ncommand = Main\ndirectory = none', 'line 3: there is no directory'],
  ['[a]\ncommand = Main\nscore = \\d+', 'line 3: the score needs a group called value'],
  ['[a]\ncommand = Main\nlower-is-better = yes', 'line 3: lower-is-better needs a score'],
  [Buffer.from('[a]\ncommand = Größe', 'latin1'), 'line 2: this is not UTF-8'],
])('the mistake in %j is reported', (contents, message) => {
  expect(() => workloadsOf(contents)).toThrow(message);
});
