/** Parses `java`'s command line: options, then a main class or a jar, then the program's own arguments. */
import { readMainClass } from '../classpath/main-class.ts';
import type { FileSystem, Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readArgumentFile } from './argument-file.ts';
import type { Query, Settings } from './launch-options.ts';
import type { Observation } from './observation.ts';
import { findForm } from './option-forms.ts';
import { defaultOptions, type VmOptions } from './options.ts';

export interface Launch {
  readonly options: VmOptions;
  /** As typed, or from the jar's manifest, or the path of an image. Undefined if the command line has only options. */
  readonly mainClass: string | undefined;
  readonly args: readonly string[];
  readonly statsFile: string | undefined;
  readonly observation: Observation | undefined;
  readonly query: Query | undefined;
}

/** The words of a command line. An argument file is opened when it is reached, so none after the main class is. */
class Words {
  private readonly typed: string[];
  private fromFile: string[] = [];

  constructor(
    argv: readonly string[],
    private readonly files: FileSystem,
  ) {
    this.typed = argv.toReversed();
  }

  next(): string | undefined {
    while (this.fromFile.length === 0) {
      const word = this.typed.pop();
      if (!word?.startsWith('@') || word === '@') return word;
      if (word.startsWith('@@')) return word.slice(1);
      this.fromFile = readArgumentFile(word.slice(1), this.files).reverse();
    }
    return this.fromFile.pop();
  }

  rest(): string[] {
    return this.typed.concat(this.fromFile).reverse();
  }
}

function applyOption(word: string, words: Words, settings: Settings): void {
  const { option, text, name, value } = findForm(word);
  let asOneWord = word;
  if (value === 'next word') {
    const next = words.next();
    if (next === undefined || next.startsWith('-')) throw new InputError(`${word} needs a value after it: ${text}`);
    option.apply(settings, next, `${word} ${next}`);
    asOneWord = `${option.forms.find((form) => form.includes('='))?.split('=')[0]}=${next}`;
  } else {
    option.apply(settings, word.slice(name.length), word);
  }
  if (!option.namesProgram) settings.options.inputArguments.push(asOneWord);
}

/** Applies the options, and returns the first word that is not one. */
function applyOptions(words: Words, settings: Settings): string | undefined {
  while (!settings.query) {
    if (settings.options.image !== undefined) return settings.options.image;
    const word = words.next();
    if (word === undefined) return undefined;
    if (word.startsWith('-')) applyOption(word, words, settings);
    // Word processors and web pages turn a hyphen into a dash that looks much the same.
    else if (/^[\u2010-\u2015\u2212]/.test(word))
      throw new InputError(`${word} starts with a typographic dash. Type - instead.`);
    else return word;
  }
  return undefined;
}

/** For options with no command line around them. Throws `InputError` for one that does more than configure a VM. */
export function parseVmOptions(argv: readonly string[], files: FileSystem): VmOptions {
  const settings: Settings = { options: defaultOptions() };
  const operand = applyOptions(new Words(argv, files), settings);
  if (operand === undefined && Object.keys(settings).length === 1) return settings.options;
  const example = 'such as -Xmx64m: no class path, image, main class, report or request for help';
  throw new InputError(`'${argv.join(' ')}' must hold only options that configure the VM, ${example}.`);
}

function splitClassPath(settings: Settings, host: Host): string[] {
  const path =
    settings.classPath ?? settings.options.properties['java.class.path'] ?? host.environment().CLASSPATH ?? '';
  // Most class paths have one entry, and asking the host for its separator takes time.
  const entries = /[:;]/.test(path) ? path.split(host.systemProperties()['path.separator']) : [path];
  return entries.map((entry) => entry || '.');
}

/** Throws `InputError` for a mistake in the command line, in an argument file or in the jar that `-jar` names. */
export function parseLaunch(argv: readonly string[], host: Host): Launch {
  const words = new Words(argv, host.files);
  const settings: Settings = { options: defaultOptions() };
  let mainClass = applyOptions(words, settings);
  const { options, statsFile, query, observation } = settings;
  const args = words.rest();
  options.command = mainClass && [mainClass, ...args].join(' ');
  if (observation?.measure && statsFile === undefined)
    throw new InputError('--measure adds its figures to the statistics. Give --stats=FILE as well.');
  if (observation?.traceOnly && !observation.trace) throw new InputError('--trace-only needs --trace=LIST as well.');
  if (options.image !== undefined) {
    if (settings.runsJar || settings.classPath !== undefined) {
      throw new InputError('An image holds all its classes. Leave out -cp and -jar.');
    }
    options.classPath = [options.image];
  } else if (settings.runsJar && !query) {
    if (mainClass === undefined) throw new InputError('-jar needs a jar after it: cortado -jar app.jar');
    options.classPath = [mainClass];
    mainClass = readMainClass(mainClass, host);
  } else {
    options.classPath = splitClassPath(settings, host);
  }
  return { options, mainClass, args, statsFile, query, observation };
}
