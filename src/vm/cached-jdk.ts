/**
 * The two snapshots of a JDK in the user's cache. The early one ends with the first phase of start-up. The late one has
 * the module system and more, but takes longer to make and to restore. So a program gets it once a run has needed it.
 */

import type { JavaHome } from '../classpath/java-home.ts';
import { digest } from '../host/checksum.ts';
import type { Cache, Host } from '../host/host.ts';
import type { BootPlan } from '../library/jdk/saved-boot.ts';
import type { VmOptions } from '../options/options.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { ProgramCache } from './programs/program-cache.ts';

/** The cache's list of the programs that need a late snapshot, the latest first. */
const NEEDS = 'needs-0000000000000001';
const MAX_PROGRAMS = 200;
const LARGE_JAR_BYTES = 256 * 1024;

/** The key counts, so that a single run with other properties makes no late snapshot. */
function nameProgram({ classPath, command = '' }: VmOptions, key: string): string {
  return digest([key, ...classPath, command.split(' ', 1)[0]].join('\n'));
}

const readNeeds = (cache: Cache): string[] => new TextDecoder().decode(cache.read(NEEDS)).split(' ');

/** Of two processes that do this at once, one may go unheard, and is noted by its next run. */
function noteNeed(cache: Cache, program: string): void {
  if (!cache.isWritable()) return;
  cache.write(NEEDS, new TextEncoder().encode([program, ...readNeeds(cache)].slice(0, MAX_PROGRAMS).join(' ')));
}

/** Empty for a JDK that cannot be saved, or cannot even start. The usual start then reports any fault. */
async function make(host: Host, home: JavaHome, plan: BootPlan, isLate: boolean): Promise<Uint8Array> {
  const { makeSilently } = await import('./snapshot-maker.ts');
  return makeSilently(host, { home, ...plan, isLate }).catch(() => new Uint8Array(0));
}

/** A program with so much in its jars will nearly always need the late snapshot. */
function looksLarge({ files }: Host, jars: readonly string[]): boolean {
  const sizeOf = (path: string): number => Number(files.stamp?.(path)?.split(' ', 1)[0]);
  return jars.reduce((sum, jar) => sum + sizeOf(jar), 0) >= LARGE_JAR_BYTES;
}

export interface CachedStart {
  readonly bytes: Uint8Array | undefined;
  readonly isProgram?: true;
}

/** If the run `mayLearn`, a large program gets a snapshot of its own. */
export async function cachedJdk(
  runtime: Runtime,
  home: JavaHome,
  plan: BootPlan,
  planKey: string,
  mayLearn: boolean,
): Promise<CachedStart | undefined> {
  const { host, options, events, library } = runtime;
  const { cache, programCache } = host;
  if (!cache) return undefined;
  const key = digest(`${planKey} ${host.files.stamp?.(`${home.path}/lib/modules`)}`);
  const obtain = async (isLate: boolean): Promise<Uint8Array | undefined> => {
    const name = `${isLate ? 'late' : 'boot'}-${key}`;
    const cached = cache.read(name);
    if (cached || !cache.isWritable()) return cached;
    const snapshot = await make(host, home, plan, isLate);
    // An empty file saves the next run from trying.
    cache.write(name, snapshot);
    return snapshot;
  };
  const own = mayLearn && plan.canBeLate && programCache ? new ProgramCache(runtime, programCache, key) : undefined;
  const ofProgram = await own?.snapshot(home, plan);
  if (ofProgram) {
    own?.watch('program');
    return { bytes: ofProgram, isProgram: true };
  }
  const program = nameProgram(options, key);
  // A debugger asks for class loaders at once.
  const isNeeded = options.debug !== undefined || readNeeds(cache).includes(program);
  if (!isNeeded) events.on('ended', () => library.saving.hasFinishedStart?.() && noteNeed(cache, program));
  let late: Uint8Array | undefined;
  if (isNeeded && plan.canBeLate) late = await obtain(true);
  else if (plan.canBeLate && (!plan.canBeEarly || (own && looksLarge(host, own.jars))))
    late = cache.read(`late-${key}`);
  own?.watch(late?.length ? 'late' : 'early');
  return { bytes: late?.length || !plan.canBeEarly ? late : await obtain(false) };
}
