/** What the rows of the tables of options are, and what they write to. */
import type { FileSystem } from '../host/host.ts';
import type { Observation } from './observation.ts';
import type { LaunchSteps, VmOptions } from './options.ts';
import { formatSize, parseLimitedSize, type Range } from './values.ts';

/** A request to print something. As in `java`, one dash means standard error. */
export interface Query {
  readonly topic: 'help' | 'version';
  readonly stream: 'stdout' | 'stderr';
}

/** What the options ask of the command, and not of the VM. */
export interface Requests extends Pick<LaunchSteps, 'showSettings' | 'moduleReport' | 'isDryRun'> {
  observation?: Observation;
  classPath?: string;
  /** The values of `-Xbootclasspath/a`. */
  bootPaths?: readonly string[];
  /** Whether the first word that is not an option names a jar. */
  runsJar?: boolean;
  /** Whether it names a source file, whatever its name ends in. */
  runsSource?: boolean;
  image?: string;
  /** What `-m` names: `MODULE` or `MODULE/CLASS`. */
  module?: string;
  statsFile?: string;
  /** Printed instead of running a program. */
  query?: Query;
  /** Printed before the program runs. */
  banner?: Query;
}

/** What the options have said so far. */
export interface Settings {
  readonly options: VmOptions;
  readonly requests: Requests;
  /** For the options that name a file of more options. */
  readonly files: FileSystem;
  /** HotSpot's options that have no effect here, as they were typed. */
  readonly ignored: Set<string>;
  /** Steps that wait until every option has been read. A later one of the same name takes the place of an earlier. */
  readonly lastSteps: Map<string, () => void>;
}

export interface LaunchOption {
  /**
   * Each way to write the option. Capitals at the end stand for its value, which is the next word if a space comes
   * first. `-Xgc:LIST` and `-cp PATH` are examples.
   */
  readonly forms: readonly string[];
  readonly help: string;
  /** Whether it tells the launcher what to do, and not the VM how. Such an option is not among the VM's input arguments. */
  readonly namesProgram?: true;
  /** `typed` is the option with its value, for messages. */
  apply(settings: Settings, value: string, typed: string): void;
}

export const ignore: LaunchOption['apply'] = ({ ignored }, _, typed) => void ignored.add(typed);

export function setProperty(options: VmOptions, name: string, value: string): void {
  // A computed key makes even `__proto__` an ordinary property.
  options.properties = { ...options.properties, [name]: value };
}

/** A size that start scripts choose for HotSpot, whose limits are wider. */
export interface CappedSize extends Range {
  /** Such as `the heap`. */
  readonly what: string;
  store(options: VmOptions, bytes: number): void;
}

/** Heap, stacks and class data share one memory, which stays below 2 GB so that addresses are positive. */
export const HEAP_SIZE: CappedSize = {
  what: 'the heap',
  min: 8 * 1024,
  max: 1536 * 1024 * 1024,
  store: (options, heapBytes) => Object.assign(options, { heapBytes }),
};

export const STACK_SIZE: CappedSize = {
  what: 'a stack',
  min: 16 * 1024,
  max: 256 * 1024 * 1024,
  store: (options, stackBytes) => Object.assign(options, { stackBytes }),
};

/** Takes the limit in place of a larger size, and warns of that unless a later option sets the size again. */
export function setSize(size: CappedSize): LaunchOption['apply'] {
  const { what, max } = size;
  return ({ options, lastSteps }, value, typed) => {
    const bytes = parseLimitedSize(typed, value, what, size, true);
    size.store(options, Math.min(bytes, max));
    const warning = `${typed} is more than Cortado can give, so ${what} is capped at ${formatSize(max)}.`;
    lastSteps.set(what, () => bytes > max && options.warnings.push(warning));
  };
}
