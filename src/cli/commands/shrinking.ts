/** What `cortado image` and `cortado shrink` share. */
import type { Command } from 'commander';
import type { Block } from '../../../bench/report/blocks.ts';
import { plainText, renderText } from '../../../bench/report/text.ts';
import { openClassPath } from '../../classpath/class-path.ts';
import { openJar } from '../../classpath/jar.ts';
import type { JavaHome } from '../../classpath/java-home.ts';
import { ModuleImage } from '../../classpath/module-image.ts';
import { canonicalPath } from '../../classpath/paths.ts';
import type { Host } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';
import { checkWritable, isStream } from '../../host/node-files.ts';
import { readFile } from '../../host/read-file.ts';
import { parseRecording, type Recording } from '../../image/recording/format.ts';
import { type Shrunk, shrink } from '../../image/shrink/shrink.ts';
import type { ClassLibrary } from '../../image/shrink/types.ts';
import { explainKeeping } from '../../image/shrink/why.ts';
import { sizesByFeature, sizesByPackage } from '../../image/sizes.ts';
import { embeddedClasses } from '../../library/embedded/embedded-classes.ts';
import { RELEASE } from '../../library/embedded/embedded-library.ts';
import { openSuite } from '../../midlet/suite.ts';
import { compileMethodPattern } from '../../options/method-pattern.ts';
import type { VmOptions } from '../../options/options.ts';
import { parseLaunch } from '../../options/parse-launch.ts';
import type { JavaCommandLine } from '../java-command-line.ts';

export interface ShrinkOptions {
  readonly output?: string;
  readonly keep: readonly string[];
  readonly why: readonly string[];
  readonly recording: readonly string[];
  readonly allowMissing?: boolean;
}

export interface Program {
  readonly options: VmOptions;
  readonly mainClass: string;
  /** The lines of its jar's manifest that still hold. */
  readonly attributes: readonly string[];
  readonly recordings: readonly Recording[];
}

export const NEEDS_PROGRAM = 'Give a program after the options: -cp PATH Main, or -jar app.jar.';
export const NEEDS_OUTPUT = 'Name the file to write with -o FILE.';

/** What a program can read of its own manifest, or HotSpot acts on. */
const KEPT_ATTRIBUTE = /^(implementation-|specification-|add-opens$|add-exports$|enable-native-access$)/;

export function addPattern(pattern: string, earlier: readonly string[]): string[] {
  compileMethodPattern(pattern);
  return [...earlier, pattern];
}

const addPath = (path: string, earlier: readonly string[]): string[] => [...earlier, path];

export function defineShrinking(command: Command, example: string): Command {
  const repeated = (flags: string, help: string, add = addPattern) =>
    command.addOption(command.createOption(flags, help).argParser(add).default([], 'none'));
  command.usage(`-o ${example} [options] (-cp PATH Main | -jar app.jar)`);
  command.option('-o, --output <file>', 'the file to write');
  repeated('--keep <pattern>', 'keep the classes or members that reflection reaches; may be repeated');
  repeated('--recording <file>', 'keep what a run of cortado record used; may be repeated', addPath);
  command.option('--allow-missing', 'go on if classes are missing, such as those of optional libraries');
  repeated('--why <pattern>', 'print the chain that keeps a class or a member; may be repeated');
  return command;
}

function manifestAttributes(path: string, host: Host): string[] {
  const file = host.files.open(path);
  const { manifest = [] } = openJar(file, path, host, RELEASE);
  file.close();
  return [...manifest]
    .filter(([name]) => KEPT_ATTRIBUTE.test(name))
    .map(([name, value]) => `${name.replace(/\b\w/g, (letter) => letter.toUpperCase())}: ${value}`);
}

export function parseProgram({ output, why, recording }: ShrinkOptions, java: JavaCommandLine, host: Host): Program {
  const { options, mainClass, args } = parseLaunch([...java.options, ...java.program], host);
  if (!mainClass || options.image || options.launch.kind !== 'class') throw new InputError(NEEDS_PROGRAM);
  if (args.length > 0)
    throw new InputError(`${args[0]} comes after the program. Options go before it, and arguments to the run.`);
  if (output === undefined && why.length === 0) throw new InputError(NEEDS_OUTPUT);
  if (output !== undefined) {
    const isInput = (path: string): boolean => canonicalPath(host.files, path) === canonicalPath(host.files, output);
    if (options.classPath.some(isInput)) throw new InputError(`${output} is on the class path. Write another file.`);
    if (recording.some(isInput)) throw new InputError(`${output} is a recording to read. Write another file.`);
    checkWritable(output);
  }
  const hasManifest = java.program.includes('-jar') && !options.runsMidlet;
  const attributes = hasManifest ? manifestAttributes(options.classPath[0], host) : [];
  const recordings = recording.map((path) => parseRecording(readFile(host.files, path), path));
  return { options, mainClass, attributes, recordings };
}

export async function libraryOf(home: JavaHome | undefined, host: Host): Promise<ClassLibrary> {
  if (!home) return { isShrunk: true, ...(await embeddedClasses(host)) };
  const modules = new ModuleImage(`${home.path}/lib/modules`, host);
  const find = (name: string) => {
    const module = modules.moduleOf(name.slice(0, Math.max(0, name.lastIndexOf('/'))));
    const bytes = module === undefined ? undefined : modules.find(module, `${name}.class`);
    return bytes && { bytes, origin: `jrt:/${module}` };
  };
  return { isShrunk: false, find, list: () => [] };
}

/** `home` is undefined for the embedded library. */
export async function shrinkProgram(
  program: Program,
  { keep, allowMissing = false }: ShrinkOptions,
  home: JavaHome | undefined,
  host: Host,
): Promise<Shrunk> {
  if (program.options.runsMidlet && home)
    throw new InputError('A MIDlet suite is no jar for any JVM. Use cortado image.');
  const open = program.options.runsMidlet ? openSuite : openClassPath;
  const classPath = open(program.options.classPath, host, home?.release ?? RELEASE);
  const { mainClass, recordings } = program;
  const library = await libraryOf(home, host);
  return shrink({ classPath, library, mainClass, keep, recordings, allowsMissing: allowMissing });
}

export function warn(text: string): void {
  process.stderr.write(`Warning: ${plainText(text)}\n`);
}

/** If the file itself goes to a stream, the report must not. */
export function reportStream({ output }: ShrinkOptions): NodeJS.WriteStream {
  return output !== undefined && isStream(output) ? process.stderr : process.stdout;
}

export function explain(shrunk: Shrunk, options: ShrinkOptions): void {
  shrunk.warnings.forEach(warn);
  for (const pattern of options.why) {
    const lines = explainKeeping(shrunk.analysis, pattern).split('\n');
    reportStream(options).write(`${lines.map(plainText).join('\n')}\n\n`);
  }
}

export const figure = (value: number): string => value.toLocaleString('en-GB');

export function table(header: string[], rows: [string, ...number[]][]): Block {
  const totals = header.slice(1).map((_, column) => rows.reduce((sum, row) => sum + (row[column + 1] as number), 0));
  const format = ([name, ...values]: [string, ...number[]]): string[] => [name, ...values.map(figure)];
  return { type: 'table', header, rows: rows.map(format), summary: [format(['total', ...totals])] };
}

/** `sections` are the parts of the file that was written, with their bytes. */
export function printSizes(shrunk: Shrunk, options: ShrinkOptions, sections: [string, number][]): void {
  const tables = [
    table(
      ['Package', 'Classes', 'Kept', 'Bytes', 'Kept'],
      [...sizesByPackage(shrunk)].map(([name, { classes, bytes }]) => [name || '(unnamed)', ...classes, ...bytes]),
    ),
    table(
      ['VM feature', 'Classes', 'Methods', 'Natives', 'Bytecode'],
      [...sizesByFeature(shrunk)].map(([name, it]) => [name, it.classes, it.methods, it.natives, it.bytecodeBytes]),
    ),
    table([options.output as string, 'Bytes'], sections),
  ];
  reportStream(options).write(tables.map((block) => renderText([block])).join('\n'));
}
