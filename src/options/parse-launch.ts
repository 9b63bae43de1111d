/** Parses `java`'s command line: options, then a main class or a jar, then the program's own arguments. */
import { readJarLaunch } from '../classpath/main-class.ts';
import { withoutEndSlash } from '../classpath/paths.ts';
import type { FileSystem, Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readArgumentFile, readOptionText } from './argument-file.ts';
import { noticeMidletSuite } from './midlet-launch.ts';
import { findForm } from './option-forms.ts';
import { type OptionVariables, splitOptions, VARIABLE_NAMES } from './option-variables.ts';
import { defaultOptions, type VmOptions } from './options.ts';
import type { Requests, Settings } from './settings.ts';

export interface Launch extends Readonly<Pick<Requests, 'statsFile' | 'observation' | 'query' | 'banner'>> {
  readonly options: VmOptions;
  /**
   * As typed, or from the jar's manifest, or what `-m` names, or the path of an image or a source file. Undefined if the
   * command line has only options.
   */
  readonly mainClass: string | undefined;
  readonly args: readonly string[];
}

const OPTIONS_FILE = '-XX:VMOptionsFile=';

/** The words of a command line. An argument file is opened when it is reached, so none after the main class is. */
class Words {
  private readonly typed: string[];
  private inserted: string[] = [];
  opensFiles = true;

  constructor(
    argv: readonly string[],
    private readonly files: FileSystem,
  ) {
    this.typed = argv.toReversed();
  }

  next(): string | undefined {
    while (this.inserted.length === 0) {
      const word = this.typed.pop();
      if (!word?.startsWith('@') || word === '@' || !this.opensFiles) return word;
      if (word.startsWith('@@')) return word.slice(1);
      this.insert(readArgumentFile(word.slice(1), this.files));
    }
    return this.inserted.pop();
  }

  /** Makes these the next words. */
  insert(words: readonly string[]): void {
    this.inserted = this.inserted.concat(words.toReversed());
  }

  rest(): string[] {
    return this.typed.concat(this.inserted).reverse();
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

/** Applies the options, and returns the first word that is not one, or what an option named to run. */
function applyOptions(words: Words, settings: Settings, allowsOptionsFile = true): string | undefined {
  const { requests, files } = settings;
  while (!requests.query) {
    const named = requests.image ?? requests.module;
    if (named !== undefined) return named;
    const word = words.next();
    if (word === undefined) return undefined;
    if (word === '--disable-@files') words.opensFiles = false;
    // A script that starts with `#!/usr/bin/java --source 17 -ea` has all its options in one word.
    else if (/^--source\s/.test(word)) words.insert(word.trim().split(/\s+/));
    else if (word.startsWith(OPTIONS_FILE)) {
      if (!allowsOptionsFile) throw new InputError(`${word} is in an options file, and such files do not nest.`);
      const path = word.slice(OPTIONS_FILE.length);
      applyOptionsAlone(splitOptions(readOptionText(path, word, files), path), path, settings, false);
    } else if (word.startsWith('-')) applyOption(word, words, settings);
    // Word processors and web pages turn a hyphen into a dash that looks much the same.
    else if (/^[\u2010-\u2015\u2212]/.test(word))
      throw new InputError(`${word} starts with a typographic dash. Type - instead.`);
    else return word;
  }
  return undefined;
}

/** For the words of a variable or a file, which serve many programs and so may not name one. */
function applyOptionsAlone(
  argv: readonly string[],
  source: string,
  settings: Settings,
  allowsOptionsFile = true,
): void {
  if (argv.length === 0) return;
  const { requests, files } = settings;
  const own: Settings = { ...settings, requests: {} };
  try {
    const operand = applyOptions(new Words(argv, files), own, allowsOptionsFile);
    const { runsJar, query, moduleReport, isDryRun, observation, bootPaths, ...others } = own.requests;
    if (operand !== undefined || runsJar || query || moduleReport || isDryRun) {
      throw new InputError('Only options are allowed here: no main class, -jar, -m or request for information.');
    }
    if (bootPaths) requests.bootPaths = [...(requests.bootPaths ?? []), ...bootPaths];
    Object.assign(requests, others, observation && { observation: { ...requests.observation, ...observation } });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.message}\nThis comes from ${source}.`) : error;
  }
}

function newSettings(files: FileSystem): Settings {
  return { options: defaultOptions(), requests: {}, files, ignored: new Set(), lastSteps: new Map() };
}

function finish({ options, ignored, lastSteps }: Settings): void {
  for (const step of lastSteps.values()) step();
  if (ignored.size > 0) options.warnings.push(`no effect on Cortado: ${[...ignored].join(' ')}`);
}

/** For options with no command line around them. Throws `InputError` for one that does more than configure a VM. */
export function parseVmOptions(argv: readonly string[], files: FileSystem): VmOptions {
  const settings = newSettings(files);
  const { options, requests } = settings;
  const operand = applyOptions(new Words(argv, files), settings);
  finish(settings);
  if (operand === undefined && Object.keys(requests).length === 0) return options;
  const example = 'such as -Xmx64m: no class path, image, main class, report or request for help';
  throw new InputError(`'${argv.join(' ')}' must hold only options that configure the VM, ${example}.`);
}

function splitClassPath({ options, requests }: Settings, host: Host): string[] {
  const path = requests.classPath ?? options.properties['java.class.path'] ?? host.environment().CLASSPATH ?? '';
  // As in `java`, a module does not get the working directory.
  if (path === '' && requests.module !== undefined) return [];
  // Most class paths have one entry, and asking the host for its separator takes time.
  const entries = /[:;]/.test(path) ? path.split(host.systemProperties()['path.separator']) : [path];
  return entries.map((entry) => entry || '.');
}

/** Sets the class path for the program that `operand` names, and gives what to run. */
function locateProgram(operand: string | undefined, settings: Settings, host: Host): string | undefined {
  const { options, requests } = settings;
  const { image, module, runsJar, runsSource, query, showSettings, moduleReport, isDryRun } = requests;
  Object.assign(options.launch, { showSettings, moduleReport, isDryRun });
  options.classPath = splitClassPath(settings, host);
  if (query || moduleReport) return undefined;
  if (image !== undefined) {
    if (runsJar || requests.classPath !== undefined) {
      throw new InputError('An image holds all its classes. Leave out -cp and -jar.');
    }
    Object.assign(options, { image, classPath: [image] });
  } else if (runsJar) {
    if (module !== undefined) throw new InputError('Give either -jar or -m, not both.');
    if (operand === undefined) throw new InputError('-jar needs a jar after it: cortado -jar app.jar');
    const jar = withoutEndSlash(operand, host.files);
    const { mainClass, exports, opens, agent } = readJarLaunch(jar, host);
    options.classPath = [jar];
    Object.assign(options.launch, { jarExports: exports, jarOpens: opens });
    if (agent)
      options.warnings.push(`Cortado does not load agents, so the Launcher-Agent-Class ${agent} does not run.`);
    return mainClass;
  } else if (module !== undefined || runsSource) {
    options.launch.kind = module === undefined ? 'source' : 'module';
  }
  return operand;
}

/** The bootstrap loader's classes are trusted to be well formed, so the user's own go to the application's loader. */
function addBootPaths({ options, requests: { bootPaths } }: Settings, host: Host): void {
  if (!bootPaths) return;
  if (options.image !== undefined || options.runsMidlet) {
    throw new InputError('An image or a MIDlet suite holds all its classes. Leave out -Xbootclasspath/a.');
  }
  const separator = host.systemProperties()['path.separator'];
  options.classPath.unshift(...bootPaths.flatMap((path) => path.split(separator)).filter(Boolean));
  options.warnings.push("-Xbootclasspath/a goes before the class path, so its classes get the application's loader.");
}

/** Throws `InputError` for a mistake in the command line, a variable, an argument file or the jar that `-jar` names. */
export function parseLaunch(argv: readonly string[], host: Host, variables?: OptionVariables): Launch {
  const settings = newSettings(host.files);
  const { options, requests } = settings;
  const applyVariable = (which: keyof OptionVariables): void =>
    applyOptionsAlone(variables?.[which] ?? [], VARIABLE_NAMES[which], settings);
  applyVariable('tool');
  applyVariable('launcher');
  const words = new Words(argv, host.files);
  const operand = applyOptions(words, settings);
  applyVariable('last');
  finish(settings);
  const { statsFile, query, banner, observation } = requests;
  if (observation?.measure && statsFile === undefined)
    throw new InputError('--measure adds its figures to the statistics. Give --stats=FILE as well.');
  if (observation?.traceOnly && !observation.trace) throw new InputError('--trace-only needs --trace=LIST as well.');
  const args = words.rest();
  options.command = operand && [operand, ...args].join(' ');
  const program = locateProgram(operand, settings, host);
  const mainClass = program && noticeMidletSuite(program, options, requests.classPath !== undefined);
  addBootPaths(settings, host);
  return { options, mainClass, args, statsFile, query, banner, observation };
}
