/** Cortado's configurations. */
import { resolve } from 'node:path';
import { InputError } from '../src/host/input-error.ts';
import { nodeFiles } from '../src/host/node-files.ts';
import { createNodeHost } from '../src/host/node-host.ts';
import { readFile } from '../src/host/read-file.ts';
import { type Description, parseImage } from '../src/image/image-file.ts';
import { splitArguments } from '../src/options/argument-file.ts';
import type { VmOptions } from '../src/options/options.ts';
import { parseVmOptions as parseOptionsAlone } from '../src/options/parse-launch.ts';
import { invalid, splitSetting } from '../src/options/values.ts';
import { chooseJdk } from '../src/vm/class-library.ts';
import { imageOf, optionsOf } from './command-line.ts';
import type { Mode, Workload } from './results/format.ts';
import type { Pair } from './results/pairs.ts';

const BUILT_IN = new Map([
  ['interpreter', ['-Xint']],
  ['micro', ['-Xjit:tier=micro']],
  ['optimised', ['-Xjit:tier=opt']],
  ['tiered', ['-Xjit:tier=tiered']],
  ['JIT', []],
]);

export const BUILT_IN_MODES = [...BUILT_IN.keys()];

/** The modes that show one compiler alone, beside the JIT as it is configured. */
export const SINGLE_TIERS = ['micro', 'optimised'];

/** Checks options now, which would otherwise fail in every process of a long run. */
export function parseVmOptions(options: readonly string[]): VmOptions {
  return parseOptionsAlone(options, nodeFiles);
}

/** The image that a cell runs, as its mode or as its workload. */
function imageIn(workload: Workload, mode: Mode): Description | undefined {
  const isImage = workload.kind === 'program' && workload.form === 'image';
  const path = imageOf(workload, mode) ?? (isImage ? resolve(workload.directory ?? '', workload.mainClass) : undefined);
  return path === undefined ? undefined : parseImage(readFile(nodeFiles, path), path).description;
}

/** The class library that a cell's processes get, such as `embedded` or `JDK 17`. */
export function libraryOf(workload: Workload, mode: Mode): string {
  const options = parseVmOptions(optionsOf(workload, mode));
  const isMidlet = workload.kind === 'program' && workload.form === 'MIDlet';
  const library = imageIn(workload, mode)?.library ?? (isMidlet ? 'embedded' : options.library);
  const home = library === 'embedded' ? undefined : chooseJdk({ ...options, library }, createNodeHost());
  return home ? `JDK ${home.release}` : 'embedded';
}

/** Throws `InputError` for an image that cannot be read, or that holds another program than it stands in for. */
export function checkImage({ workload, mode }: Pair): void {
  const held = imageIn(workload, mode)?.mainClass.replaceAll('/', '.');
  if (workload.kind === 'program' && workload.form === 'image') return;
  const wanted = workload.kind === 'test' ? 'suite.Harness' : workload.mainClass.replaceAll('/', '.');
  if (held === undefined || held === wanted) return;
  throw new InputError(
    `The image of the mode ${mode.name} runs ${held}, but ${workload.name} needs ${wanted}. For an image of each workload, put {name} in its path.`,
  );
}

export function cortadoMode(name: string, options: readonly string[]): Mode {
  return { name, vm: 'cortado', options: [...options], interprets: parseVmOptions(options).mode === 'interpret' };
}

/** For processes that run in other directories than the one in which the mode was given. */
export function withAbsolutePaths(mode: Mode): Mode {
  const options = mode.options.map((word, index) => {
    const [, option, path] = /^(--profile=|--java-home=)(.+)$/.exec(word) ?? [];
    if (option) return option + resolve(path);
    return ['--profile', '--java-home'].includes(mode.options[index - 1]) ? resolve(word) : word;
  });
  return { ...mode, options };
}

/** Parses `NAME=OPTIONS`, or the name of a built-in mode. The `shared` options come first. */
export function parseMode(text: string, shared: readonly string[]): Mode {
  const [name, options] = splitSetting(text);
  const builtIn = [...BUILT_IN].find(([known]) => known.toLowerCase() === text.toLowerCase());
  if (builtIn) return cortadoMode(builtIn[0], [...shared, ...builtIn[1]]);
  if (options === undefined || name === '' || name.startsWith('-')) {
    const cause = `give ${BUILT_IN_MODES.join(', ')} or NAME=OPTIONS, such as --mode eager=-Xjit:count=1.`;
    throw invalid(`--mode ${text}`, cause);
  }
  const words = splitArguments(options, `--mode ${name}`);
  const at = words.findIndex((word) => /^--image(=|$)/.test(word));
  if (at < 0) return cortadoMode(name, [...shared, ...words]);
  const image = words
    .splice(at, words[at] === '--image' ? 2 : 1)
    .join('=')
    .slice('--image='.length);
  if (image === '') throw invalid(`--mode ${text}`, '--image needs a file, as in --mode aot=--image=app.cimg.');
  return { ...cortadoMode(name, [...shared, ...words]), image: resolve(image) };
}

/** The interpreter, each compiler alone unless that is what the JIT is anyway, and the JIT. */
export function defaultModes(shared: readonly string[]): Mode[] {
  const tierOf = ({ options }: Mode): string => parseVmOptions(options).jit.tier;
  const [interpreter, jit, ...tiers] = ['interpreter', 'JIT', ...SINGLE_TIERS].map((name) => parseMode(name, shared));
  return [interpreter, ...tiers.filter((mode) => !mode.interprets && tierOf(mode) !== tierOf(jit)), jit];
}

/** The reference of `tune` and `ablate`, which have nothing to vary in the interpreter. */
export function jitReference(shared: readonly string[]): Mode {
  const mode = cortadoMode('default', shared);
  if (mode.interprets) throw new InputError('-Xint turns the JIT off, which leaves nothing to vary. Remove it.');
  return mode;
}
