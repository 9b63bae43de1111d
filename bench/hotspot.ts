/** Finds HotSpot, whose interpreters and compilers are the references. */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { InputError } from '../src/host/input-error.ts';
import { defaultOptions, type VmOptions } from '../src/options/options.ts';
import { formatSize, parseChoices } from '../src/options/values.ts';
import type { Mode } from './results/format.ts';

const REFERENCES = {
  int: { name: 'HotSpot -Xint', option: '-Xint', interprets: true },
  zero: { name: 'HotSpot Zero', option: '-zero', interprets: true },
  c1: { name: 'HotSpot C1', option: '-XX:TieredStopAtLevel=1', interprets: false },
  c2: { name: 'HotSpot C2', option: '-XX:TieredStopAtLevel=4', interprets: false },
} as const;

type Reference = keyof typeof REFERENCES;

export const REFERENCE_NAMES = Object.keys(REFERENCES) as Reference[];

/** HotSpot cannot start in the smallest heaps and stacks that Cortado can, so it gets at least these. */
const MIN_HEAP_BYTES = 16 * 1024 * 1024;
const MIN_STACK_BYTES = 512 * 1024;

/** The options that HotSpot gets as they were typed. */
const PASSED_ON = /^(--((upgrade-)?module-path|add-|patch-module|limit-modules|enable-)|-XX:MaxDirectMemorySize=)/;

export interface HotSpot {
  readonly java: string;
  readonly version: string;
  readonly modes: Mode[];
}

function describeVm(java: string, ...options: string[]): string | undefined {
  const { status, stderr } = spawnSync(java, [...options, '-version'], { encoding: 'utf8', timeout: 20_000 });
  return status === 0 ? /^(OpenJDK|Java HotSpot).* VM.*$/m.exec(stderr)?.[0] : undefined;
}

/** The options that mean the same to both VMs. */
export function sharedOptions({ properties, assertions, heapBytes, stackBytes, inputArguments }: VmOptions): string[] {
  const defaults = defaultOptions();
  return [
    ...Object.entries(properties).flatMap(([name, value]) =>
      name.startsWith('jdk.module.') ? [] : `-D${name}=${value}`,
    ),
    ...inputArguments.filter((word) => PASSED_ON.test(word)),
    ...assertions.map(({ enabled, scope }) => {
      const stem = enabled ? '-e' : '-d';
      return scope === 'system' ? `${stem}sa` : `${stem}a${scope && `:${scope}`}`;
    }),
    ...(heapBytes === defaults.heapBytes ? [] : [`-Xmx${formatSize(Math.max(heapBytes, MIN_HEAP_BYTES))}`]),
    ...(stackBytes === defaults.stackBytes ? [] : [`-Xss${formatSize(Math.max(stackBytes, MIN_STACK_BYTES))}`]),
  ];
}

/** The references in `list`, each of which must be installed; with no list, all that are. */
export function findHotSpot(list: string | undefined, options: VmOptions): HotSpot | undefined {
  const asked = list === undefined ? undefined : parseChoices(`--hotspot=${list}`, list, REFERENCE_NAMES);
  const home = process.env.JAVA_HOME;
  for (const java of home ? [resolve(home, 'bin', 'java'), 'java'] : ['java']) {
    const version = describeVm(java);
    if (version === undefined) continue;
    const wanted = REFERENCE_NAMES.filter((key) => asked?.includes(key) ?? true);
    const found = wanted.filter((key) => (key === 'zero' ? describeVm(java, '-zero') : !version.includes('Zero')));
    const missing = asked?.find((key) => !found.includes(key));
    if (missing) throw new InputError(`${java} has no ${REFERENCES[missing].name}. Take ${missing} out of --hotspot.`);
    const modes = found.map((key): Mode => {
      const { name, option, interprets } = REFERENCES[key];
      return { name, vm: 'hotspot', options: [option, ...sharedOptions(options)], interprets };
    });
    return { java, version, modes };
  }
  if (asked) throw new InputError('--hotspot needs a HotSpot java in JAVA_HOME or on the PATH, and there is none.');
  return undefined;
}
