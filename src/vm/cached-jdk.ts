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

/** The cache's list of the programs that need a late snapshot, the latest first. */
const NEEDS = 'needs-0000000000000001';
const MAX_PROGRAMS = 200;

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
  const { makeSnapshot } = await import('./snapshot-maker.ts');
  let hasWarned = false;
  const stderr = {
    write() {
      hasWarned = true;
    },
  };
  const snapshot = await makeSnapshot({ ...host, stderr }, { home, ...plan, isLate }).catch(() => undefined);
  // A run that restored it would never print the warning.
  return snapshot && !hasWarned ? snapshot : new Uint8Array(0);
}

export async function cachedJdk(
  { host, options, events, library }: Runtime,
  home: JavaHome,
  plan: BootPlan,
  key: string,
): Promise<Uint8Array | undefined> {
  const { cache } = host;
  if (!cache) return undefined;
  const obtain = async (isLate: boolean): Promise<Uint8Array | undefined> => {
    const name = `${isLate ? 'late' : 'boot'}-${key}`;
    const cached = cache.read(name);
    if (cached || !cache.isWritable()) return cached;
    const snapshot = await make(host, home, plan, isLate);
    // An empty file saves the next run from trying.
    cache.write(name, snapshot);
    return snapshot;
  };
  const program = nameProgram(options, key);
  const isNeeded = readNeeds(cache).includes(program);
  if (!isNeeded) events.on('ended', () => library.saving.hasFinishedStart?.() && noteNeed(cache, program));
  const late = isNeeded && plan.canBeLate ? await obtain(true) : undefined;
  return late?.length ? late : obtain(false);
}
