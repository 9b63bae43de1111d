/** Runs `Driver` against HotSpot and against Cortado. */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { cacheFolder, draftFolder, publish } from '../support/cache.ts';
import { classesOf } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { modeNamed } from '../support/modes.ts';
import { forShortRun, run } from '../support/process.ts';
import { CORTADO, HOTSPOT_OPTIONS, NODE } from '../support/vms.ts';
import { DEBUGGEE, DRIVER, SOURCES, swappedVersions } from './programs.ts';

export const AGENT = '-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=127.0.0.1:0';
/** Enough for the optimiser at the default thresholds, and at those of the other modes. */
const [LONG_WARM_UP, SHORT_WARM_UP] = [60_000, 2000];

function debuggee(warm = SHORT_WARM_UP, hasLoaders = false) {
  return [`-Dwarm=${warm}`, `-Dloaders=${hasLoaders}`, '-cp', classesOf(DEBUGGEE), 'Debuggee'];
}

/** Gives the transcript, and what the VM wrote to standard error. The client is that of `jdk`. */
async function drive(jdk, command) {
  const folder = draftFolder();
  const versions = Object.entries(swappedVersions()).map(([name, bytes]) => {
    writeFileSync(join(folder, name), bytes);
    return `${name}=${join(folder, name)}`;
  });
  const file = join(folder, 'transcript');
  const args = [...HOTSPOT_OPTIONS, '-cp', classesOf(DRIVER), 'Driver', SOURCES, ...versions];
  const { stderr } = await run(jdk.java, args, { stdin: [file, ...command].join('\t'), seconds: 110 });
  const transcript = readFileSync(file, 'utf8');
  rmSync(folder, { recursive: true });
  return { transcript, stderr };
}

const references = new Map();

function onHotSpot(jdk, program) {
  const programs = [...program, classesOf(DRIVER), ...Object.values(swappedVersions())];
  const folder = cacheFolder([jdk.home, jdk.version, ...programs]);
  const make = async () => {
    const { transcript, stderr } = await drive(jdk, [jdk.java, ...HOTSPOT_OPTIONS, AGENT, ...program]);
    expect(transcript, stderr).toMatch(/printed done\nexit 0\n$/);
    const draft = draftFolder();
    writeFileSync(join(draft, 'transcript'), transcript);
    publish(draft, folder);
  };
  if (!existsSync(folder) && !references.has(folder)) references.set(folder, make());
  return Promise.resolve(references.get(folder)).then(() => readFileSync(join(folder, 'transcript'), 'utf8'));
}

/** Checks that the JDK's client sees the same in a mode as on HotSpot, and that the code it stopped in had been compiled. */
export async function expectSameAsHotSpot(modeName) {
  const { options, release, compiles } = modeNamed(modeName);
  const jdk = requireJdk(release);
  const program = debuggee(compiles === 'if hot' ? LONG_WARM_UP : SHORT_WARM_UP, modeName.includes('@'));
  const expected = await onHotSpot(jdk, program);
  const words = [CORTADO, ...options, `--java-home=${jdk.home}`, '-Xjit:verbose', AGENT, ...program];
  const { transcript, stderr } = await drive(jdk, [NODE, ...forShortRun(NODE, words)]);
  const errors = stderr.replace(/^\[jit\].*\n/gm, '');
  expect(transcript, errors).toBe(expected);
  expect(errors).toBe('');
  if (compiles === 'never') return;
  expect(stderr).toMatch(/\] compiled Debuggee\.middle/);
  expect(stderr).toMatch(/dropped Debuggee\.spin.*: a debugger wants to stop in it/);
  // The code that catches may just have been dropped for a cold path, and so be running under its compiled caller.
  expect(stderr).toMatch(/dropped Debuggee\.(guarded|throwing)\(.*: a debugger wants to see exceptions/);
  // The loop may have been inlined into its thread's lambda.
  expect(stderr).toMatch(/dropped Swapped\S*\.(loop|run)\(.*: it was redefined/);
}
