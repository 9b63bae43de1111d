/** Cortado's configurations. */
import { InputError } from '../src/host/input-error.ts';
import { nodeFiles } from '../src/host/node-files.ts';
import { createNodeHost } from '../src/host/node-host.ts';
import { splitArguments } from '../src/options/argument-file.ts';
import { JIT_OPTIONS, type JitOptionSpec } from '../src/options/jit-options.ts';
import type { VmOptions } from '../src/options/options.ts';
import { parseVmOptions as parseOptionsAlone } from '../src/options/parse-launch.ts';
import { invalid, splitSetting } from '../src/options/values.ts';
import { chooseJdk } from '../src/vm/class-library.ts';
import type { Mode } from './results/format.ts';

const BUILT_IN = new Map([
  ['interpreter', ['-Xint']],
  ['JIT', []],
]);

export const DEFAULT_MODES = [...BUILT_IN.keys()];

/** Checks options now, which would otherwise fail in every process of a long run. */
export function parseVmOptions(options: readonly string[]): VmOptions {
  return parseOptionsAlone(options, nodeFiles);
}

/** The class library that a process with these options gets, such as `embedded` or `JDK 17`. */
export function libraryOf(options: readonly string[]): string {
  const home = chooseJdk(parseVmOptions(options), createNodeHost());
  return home ? `JDK ${home.release}` : 'embedded';
}

export function cortadoMode(name: string, options: readonly string[]): Mode {
  return { name, vm: 'cortado', options: [...options], interprets: parseVmOptions(options).mode === 'interpret' };
}

/** Parses `NAME=OPTIONS`, or the name of a built-in mode. The `shared` options come first. */
export function parseMode(text: string, shared: readonly string[]): Mode {
  const [name, options] = splitSetting(text);
  const builtIn = [...BUILT_IN].find(([known]) => known.toLowerCase() === text.toLowerCase());
  if (builtIn) return cortadoMode(builtIn[0], [...shared, ...builtIn[1]]);
  if (options === undefined || name === '' || name.startsWith('-')) {
    const cause = `give ${DEFAULT_MODES.join(', ')} or NAME=OPTIONS, such as --mode eager=-Xjit:count=1.`;
    throw invalid(`--mode ${text}`, cause);
  }
  return cortadoMode(name, [...shared, ...splitArguments(options, `--mode ${name}`)]);
}

export function jitOptionsOfKind<Kind extends JitOptionSpec['kind']>(
  kind: Kind,
): [name: string, spec: Extract<JitOptionSpec, { kind: Kind }>][] {
  return Object.entries<JitOptionSpec>(JIT_OPTIONS).filter(
    (entry): entry is [string, Extract<JitOptionSpec, { kind: Kind }>] => entry[1].kind === kind,
  );
}

/** The reference of `tune` and `ablate`, which have nothing to vary in the interpreter. */
export function jitReference(shared: readonly string[]): Mode {
  const mode = cortadoMode('default', shared);
  if (mode.interprets) throw new InputError('-Xint turns the JIT off, which leaves nothing to vary. Remove it.');
  return mode;
}
