/** `npm run test:apps`: real applications must print what they print on HotSpot. */
import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, it } from 'vitest';
import { APPLICATION_NAMES, applicationWorkload } from '../../bench/applications.ts';
import { draftFolder, PROJECT } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const SECONDS = 400;
const MODES = { interpreter: ['-Xint'], JIT: [] };
const jdk = requireJdk();

function commandOf(name) {
  const { classPath, mainClass, args } = applicationWorkload(name);
  return ['-Xmx256m', '-cp', classPath, mainClass, ...args];
}

const references = new Map();

function onHotSpot(name) {
  if (!references.has(name)) references.set(name, run(jdk.java, ['-XX:TieredStopAtLevel=1', ...commandOf(name)]));
  return references.get(name);
}

async function onCortado(name, options) {
  const scratch = draftFolder();
  const file = join(scratch, 'stats.json');
  try {
    const own = ['--library=jdk', `--java-home=${jdk.home}`, `--stats=${file}`, ...options];
    const outcome = await run(NODE, [CORTADO, ...own, ...commandOf(name)], { seconds: SECONDS });
    return { outcome, stats: outcome.exit === 0 ? JSON.parse(readFileSync(file, 'utf8')) : undefined };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

describe.concurrent(`on JDK ${jdk.release}`, () => {
  for (const [mode, options] of Object.entries(MODES)) {
    it.for(APPLICATION_NAMES)(`%s gives HotSpot's output with the ${mode}`, async (name, { expect }) => {
      const expected = await onHotSpot(name);
      expect(expected).toMatchObject({ exit: 0, stdout: expect.stringMatching(/\w/) });
      const { outcome, stats } = await onCortado(name, options);
      expect(outcome).toEqual(expected);
      expect(stats.compiledMethods > 0).toBe(mode === 'JIT');
    });
  }

  // The committed classes are those of JDK 17's javac.
  it.runIf(jdk.release === 17)('the Javac workload makes the classes of the embedded library', async ({ expect }) => {
    const classes = unzipSync(readFileSync(join(PROJECT, 'src/library/embedded/classes.jar')));
    const digests = Object.entries(classes).map(
      ([name, bytes]) => `${createHash('sha256').update(bytes).digest('hex')} ${name}`,
    );
    const printed = (await onHotSpot('Javac')).stdout.split('\n').filter((line) => line.endsWith('.class'));
    expect(printed.sort()).toEqual(digests.sort());
  });
});
