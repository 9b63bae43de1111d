/** Runs an application on HotSpot or on Cortado, both with the JDK of `JAVA_HOME` or the PATH. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { APPLICATION_NAMES, applicationWorkload } from '../../bench/applications.ts';
import { draftFolder } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';
import { ENVIRONMENT, run } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';
import { PROGRAM_NAMES, programCommand } from './programs.ts';

const SECONDS = 1200;

export const jdk = requireJdk();

export const ALL_NAMES = [...APPLICATION_NAMES, ...PROGRAM_NAMES];

async function commandOf(name) {
  if (PROGRAM_NAMES.includes(name)) return ['-Xmx256m', ...(await programCommand(name))];
  const { classPath, mainClass, args } = applicationWorkload(name);
  return ['-Xmx256m', '-cp', classPath, mainClass, ...args];
}

/** Node's options to write the process's peak resident size, in KiB, to a file as it exits. */
function recordingPeak(file) {
  const source = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync(${JSON.stringify(file)}, String(process.resourceUsage().maxRSS)));`;
  return ['--import', `data:text/javascript,${encodeURIComponent(source)}`];
}

const references = new Map();

export function onHotSpot(name) {
  const start = (command) => run(jdk.java, ['-XX:TieredStopAtLevel=1', ...command]);
  if (!references.has(name)) references.set(name, commandOf(name).then(start));
  return references.get(name);
}

/** `stats` is undefined if the run failed. */
export async function onCortado(name, options, programCache = 'off') {
  const scratch = draftFolder();
  const [statsFile, peakFile] = [join(scratch, 'stats.json'), join(scratch, 'peak')];
  try {
    const own = ['--library=jdk', `--java-home=${jdk.home}`, `--stats=${statsFile}`, ...options];
    const outcome = await run(NODE, [...recordingPeak(peakFile), CORTADO, ...own, ...(await commandOf(name))], {
      seconds: SECONDS,
      env: { ...ENVIRONMENT, CORTADO_PROGRAM_CACHE: programCache },
    });
    if (outcome.exit !== 0) return { outcome, stats: undefined };
    const residentMb = (Number(readFileSync(peakFile, 'utf8')) * 1024) / 1e6;
    return { outcome, stats: { ...JSON.parse(readFileSync(statsFile, 'utf8')), residentMb } };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
