import { expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { openClassPath } from '../../src/classpath/class-path.ts';
import type { FileSystem } from '../../src/host/host.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { buildZip } from './zip-builder.ts';

const classFile = (name) => new ClassBuilder(name).build();

const root = scratchDirectories()({
  'Hello.class': classFile('Hello'),
  'Draft.java': '',
  'flat/Main.class': classFile('demo/Main'),
  'my out/demo/Main.class': classFile('demo/Main'),
  'flat.jar': buildZip({ 'classes/Tool.class': classFile('Tool') }),
  'broken/Junk.class': 'junk',
});

/** Explains a launch from `directory`. A test's worker cannot change its own working directory. */
function explain(directory, entries, typed) {
  const host = createNodeHost();
  const within = (path) => (path.startsWith('/') ? path : `${root}/${directory}/${path}`);
  const methods = Object.entries(host.files).map(([name, method]) => [name, (path) => method(within(path))]);
  const classPath = openClassPath(entries, { ...host, files: Object.fromEntries(methods) as FileSystem }, 17);
  const explanation = classPath.explainMissing(typed);
  classPath.close();
  return explanation;
}

test.each([
  ['.', ['.'], 'Hello.class', "Give the class's name without .class: Hello"],
  ['.', ['my out'], 'demo/Main.class', 'without .class: demo.Main'],
  ['.', ['.'], 'hello', 'Letter case matters in class names. Did you mean Hello?'],
  ['.', ['.'], 'Helo', 'Did you mean Hello?'],
  ['.', ['.'], './Hello', /not of a file\..* Run: cortado -cp \. Hello$/],
  ['.', ['.'], 'my out/demo/Main.class', "Run: cortado -cp 'my out' demo.Main"],
  ['.', ['.'], 'my out/demo/Main', "Run: cortado -cp 'my out' demo.Main"],
  ['.', ['.'], 'demo.Main', "Run: cortado -cp 'my out' demo.Main"],
  ['.', ['my out'], 'Main', 'another package or directory. Did you mean demo.Main?'],
  ['.', ['my out'], 'other.Main', 'Did you mean demo.Main?'],
  ['.', ['my out'], 'Hello', /^The working directory is not on the class path\..* -cp \. Hello$/],
  ['my out/demo', ['.'], 'Main', 'Run: cortado -cp .. demo.Main'],
  ['my out/demo', ['.'], 'Main.class', 'Run: cortado -cp .. demo.Main'],
  ['my out/demo', ['.'], 'demo.Main', 'Run: cortado -cp .. demo.Main'],
  ['flat', ['.'], 'Main', 'must be at demo/Main.class under a class path entry. Compile with javac -d'],
  ['.', ['flat.jar'], 'Tool', 'classes/Tool.class in flat.jar holds the class Tool'],
  ['.', ['.'], 'flat.jar', 'cortado -jar flat.jar'],
  ['.', ['.'], 'Draft', 'There is Draft.java but no Draft.class'],
  ['.', ['.'], 'Drat.java', 'There is no source file Drat.java'],
  ['.', ['Hello.class'], 'Hello', 'The class path entry Hello.class is neither a directory nor a jar.'],
  ['.', ['bin', 'flat'], 'Absent', 'The class path entry bin does not exist. It is not on the class path (bin, flat).'],
])('in %s, -cp %j %s', (directory, entries, typed, advice) => {
  expect(explain(directory, entries, typed)).toMatch(advice);
});

test('there is nothing to explain when the file is where it belongs', () => {
  expect(explain('.', ['my out'], 'demo/Main')).toBeUndefined();
  expect(explain('.', ['broken'], 'Junk')).toBeUndefined();
});
