/** What is made of the files that a user loads. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { InputError } from '../../src/host/input-error.ts';
import { FileSet } from '../../src/playground/page/program/file-set.ts';
import { loadFile, loadFolder } from '../../src/playground/page/program/loaded.ts';
import { buildJar } from '../classpath/zip-builder.ts';

function classWith(name, access = Access.PUBLIC | Access.STATIC, descriptor = '([Ljava/lang/String;)V', major = 49) {
  const builder = new ClassBuilder(name, { major });
  builder.method(access, 'main', descriptor, (code) => code.op('return'));
  return builder.build();
}

const jarOf = (manifest, ...names) =>
  buildJar(manifest, Object.fromEntries(names.map((name) => [`${name}.class`, classWith(name)])));
const folderOf = (name, files, problems = []) =>
  loadFolder(name, new Map(Object.entries(files)), ({ message }) => problems.push(message));

test('a jar offers its Main-Class, and then each class that java could run', async () => {
  const jar = buildJar(['Main-Class: z.Declared'], {
    'a/Outer$Inner.class': classWith('a/Outer$Inner'),
    'b/Plain.class': classWith('b/Plain'),
    'z/Declared.class': classWith('z/Declared'),
    'Modern.class': classWith('Modern', 0, '()V', 65),
    'NotStatic.class': classWith('NotStatic', Access.PUBLIC),
    'BOOT-INF/classes/Misplaced.class': classWith('Misplaced'),
    'Unreadable.class': 'text',
  });
  expect((await loadFile('app.jar', jar)).mains).toEqual(['z.Declared', 'Modern', 'b.Plain', 'a.Outer$Inner']);
});

test('a jar that is cut anywhere is damaged, and any damage is an InputError', async () => {
  const jar = jarOf([], 'A', 'B');
  for (let length = 4; length < jar.length; length += 7) {
    await expect(loadFile('cut.jar', jar.subarray(0, length))).rejects.toThrow('cut.jar is damaged');
  }
  const property = fc.asyncProperty(fc.nat(jar.length - 1), fc.nat(255), async (at, byte) => {
    await loadFile('bad.jar', Uint8Array.from(jar).fill(byte, at, at + 1)).catch((error) => {
      expect(error).toBeInstanceOf(InputError);
    });
  });
  await fc.assert(property, { seed: 1 });
});

test("a folder's classes are placed by their names, with its resources beside them and its jars after them", async () => {
  const problems = [];
  const files = {
    'lib/tool.jar': jarOf([], 'Tool'),
    'out/main/demo/App.class': classWith('demo/App'),
    'out/main/demo/notes.txt': new Uint8Array(1),
    'out/Cut.class': classWith('Cut').subarray(0, 20),
  };
  const folder = await folderOf('project', files, problems);
  expect([...folder.files.keys()]).toEqual(['classes/demo/App.class', 'jars/lib/tool.jar', 'classes/demo/notes.txt']);
  expect(folder).toMatchObject({ entries: ['classes', 'jars/lib/tool.jar'], mains: ['demo.App', 'Tool'] });
  expect(problems).toEqual([expect.stringContaining('project/out/Cut.class cannot be read')]);
  await expect(folderOf('src', { 'A.java': new Uint8Array(1) })).rejects.toThrow('Compile its sources with javac');
});

test('only a new copy of the same thing replaces what is loaded', async () => {
  const set = new FileSet();
  const classes = (name) => folderOf('classes', { [`${name}.class`]: classWith(name) });
  expect(set.add([await classes('A'), await loadFile('Main.class', classWith('one/Main'))])).toEqual([]);
  expect(set.add([await classes('B'), await loadFile('Main.class', classWith('two/Main'))])).toEqual([]);
  expect(set.add([await classes('A')])).toHaveLength(1);
  expect(set.mains.map(({ name }) => name)).toEqual(['A', 'B', 'two.Main', 'one.Main']);
});

test('the jar of the chosen main class comes first, and a missing class is named without talk of -cp', async () => {
  const set = new FileSet();
  for (const name of ['old.jar', 'new.jar']) set.add([await loadFile(name, jarOf([], 'demo/Main'))]);
  const firstEntries = set.mains.map((main) => set.codeFor(main).place.classPath[0]);
  expect(firstEntries).toEqual([expect.stringMatching(/new\.jar$/), expect.stringMatching(/old\.jar$/)]);
  expect(() => set.codeFor({ name: 'Main' })).toThrow('No loaded file has the class Main. Did you mean demo.Main?');
});
