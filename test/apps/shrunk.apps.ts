/** Real jars, which use reflection and optional libraries, must still work after `cortado shrink`. */
import { rmSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { it } from 'vitest';
import { applicationWorkload } from '../../bench/applications.ts';
import { draftFolder } from '../support/cache.ts';
import { run } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';
import { jdk } from './launch.ts';

const cortado = (...args) => run(NODE, [CORTADO, ...args]);
const hotSpot = (...args) => run(jdk.java, ['-XX:TieredStopAtLevel=1', ...args]);

const RHINO_RECORDED = 'print(/b+/.exec("abbc"), new java.util.ArrayList([1, 2]).size())';
const RHINO_GIVEN = `var counts = new java.util.TreeMap();
  'the cat and the hat and the bat'.split(/\\s+/).forEach(word => counts.put(word, Number(counts.get(word)) + 1));
  function* squares(n) { for (let i = 0; i < n; i++) yield i * i; }
  print(counts, JSON.stringify(Array.from(squares(5))), new Date(0).toISOString());`;

// Each is recorded on other arguments than it is then given.
it.concurrent.for([
  { name: 'H2', main: 'apps.Database', flags: ['--allow-missing'], recorded: ['10'], given: ['50'] },
  {
    name: 'RhinoCompiled',
    main: 'org.mozilla.javascript.tools.shell.Main',
    flags: [],
    recorded: ['-version', '200', '-e', RHINO_RECORDED],
    given: ['-version', '200', '-e', RHINO_GIVEN],
  },
])('$name runs from a shrunk jar', async ({ name, main, flags, recorded, given }, { expect, onTestFinished }) => {
  const { classPath } = applicationWorkload(name);
  const folder = draftFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [recording, jar] = [join(folder, 'app.recording'), join(folder, 'small.jar')];
  const program = ['-cp', classPath, main];
  const home = `--java-home=${jdk.home}`;
  expect(await cortado('record', '-o', recording, home, ...program, ...recorded)).toMatchObject({ exit: 0 });
  const built = await cortado('shrink', '-o', jar, `--recording=${recording}`, ...flags, home, ...program);
  expect(built).toMatchObject({ exit: 0 });
  expect(statSync(jar).size).toBeLessThan(0.95 * statSync(classPath.split(delimiter)[0]).size);
  const expected = await hotSpot(...program, ...given);
  expect(expected).toMatchObject({ exit: 0, stdout: expect.stringMatching(/\w/) });
  expect(await hotSpot('-jar', jar, ...given)).toEqual(expected);
  expect(await cortado(home, '-jar', jar, ...given)).toEqual(expected);
});
