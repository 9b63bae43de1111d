/** `jdb` says the same of Cortado as of HotSpot. */
import { once } from 'node:events';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { classesOf } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { HOTSPOT_OPTIONS } from '../support/vms.ts';
import { startVm } from './client.ts';
import { compileAll, PATIENT, SOURCES } from './programs.ts';
import { AGENT } from './transcripts.ts';

const PROMPT = /main\[\d+\] $/;
const STOPPED = /line=\d+ bci=\d+\n.*main\[1\] $/s;
/** Each command, with what its answer ends in. */
const SCRIPT = [
  ['stop in Patient.tick', PROMPT],
  ['run', STOPPED],
  ['cont', STOPPED],
  ['where', PROMPT],
  ['locals', PROMPT],
  ['dump this', PROMPT],
  ['print count + Patient.cells[1] + this.name.length()', / = \d+\n.*\] $/s],
  ['next', STOPPED],
  ['set count = 40', / = 40\n.*\] $/s],
  ['clear Patient.tick', PROMPT],
  ['step', STOPPED],
  ['stepi', STOPPED],
  ['print count', / = \d+\n.*\] $/s],
  ['watch Patient.isDone', PROMPT],
  ['set Patient.isDone = true', / = true\n.*\] $/s],
  ['cont', /The application exited\n/],
];

async function type(jdb) {
  let said = '';
  jdb.stdout.on('data', (text) => {
    said += text;
  });
  for (const [line, end] of [[undefined, /VM Started:.*main\[1\] $/s], ...SCRIPT]) {
    said = '';
    if (line) jdb.stdin.write(`${line}\n`);
    while (!end.test(said)) await once(jdb.stdout, 'data');
  }
}

/** Gives all that `jdb` said, with neither prompts nor ids, and what the program printed. */
async function session(command, words) {
  const vm = startVm([...words, AGENT, '-cp', classesOf(PATIENT), 'Patient'], command);
  const flags = HOTSPOT_OPTIONS.map((option) => `-J${option}`);
  const args = [...flags, '-sourcepath', SOURCES, '-attach', `127.0.0.1:${await vm.port()}`];
  const jdb = await run(join(requireJdk().home, 'bin', 'jdb'), args, { stdin: type, seconds: 25 });
  const said = jdb.stdout.replace(/main\[1\] |> |\(id=\d+\)/g, '').replace(/\s+/g, ' ');
  expect(said).toMatch(/Breakpoint hit: "thread=main", Patient.tick\(\), line=9 .* count = 41 .*application exited/);
  const { stdout, exit } = await vm.outcome;
  return { said, exit, printed: stdout.replace(/^Listening.*\n/gm, '') };
}

beforeAll(compileAll);

test('jdb, on both libraries', async () => {
  const { java, home } = requireJdk();
  const expected = await session([java], HOTSPOT_OPTIONS);
  expect(await session(undefined, ['--library=embedded'])).toEqual(expected);
  expect(await session(undefined, [`--java-home=${home}`])).toEqual(expected);
});
