/** The one table of command-line options. The parser, `--help` and the reference in the docs all read it. */
import { applyJitList } from './jit-list.ts';
import { compileMethodPattern } from './method-pattern.ts';
import { MEASURES, type Observation, TRACE_TOPICS } from './observation.ts';
import type { VmOptions } from './options.ts';
import {
  formatSize,
  invalid,
  parseChoice,
  parseChoices,
  parseInteger,
  parseLimitedSize,
  parseSize,
  type Range,
  splitSetting,
} from './values.ts';

/** A request to print something instead of running a program. As in `java`, one dash means standard error. */
export interface Query {
  readonly topic: 'help' | 'version';
  readonly stream: 'stdout' | 'stderr';
}

/** What the options have said so far. */
export interface Settings {
  readonly options: VmOptions;
  observation?: Observation;
  classPath?: string;
  /** Whether the first word that is not an option names a jar. */
  runsJar?: boolean;
  statsFile?: string;
  query?: Query;
}

export interface LaunchOption {
  /**
   * Each way to write the option. Capitals at the end stand for its value, which is the next word if a space comes
   * first. `-Xgc:LIST` and `-cp PATH` are examples.
   */
  readonly forms: readonly string[];
  readonly help: string;
  /** Whether it says what to run, and not how. Such an option is not among the VM's input arguments. */
  readonly namesProgram?: true;
  /** `typed` is the option with its value, for messages. */
  apply(settings: Settings, value: string, typed: string): void;
}

/** Heap, stacks and class data share one memory, which stays below 2 GB so that addresses are positive. */
const HEAP_BYTES: Range = { min: 8 * 1024, max: 1536 * 1024 * 1024 };
const STACK_BYTES: Range = { min: 16 * 1024, max: 256 * 1024 * 1024 };
const SEEDS: Range = { min: 0, max: 2 ** 32 - 1 };

const sizes = ({ min, max }: Range): string => `${formatSize(min)} to ${formatSize(max)}`;

const setHeap: LaunchOption['apply'] = ({ options }, value, typed) => {
  options.heapBytes = parseLimitedSize(typed, value, 'the heap', HEAP_BYTES);
};

function assertions(enabled: boolean, fixedScope?: string): LaunchOption['apply'] {
  return ({ options }, scope) => {
    options.assertions.push({ enabled, scope: fixedScope ?? scope.replaceAll('/', '.') });
  };
}

/** The JDK reads these options from numbered properties, which it then removes. */
function moduleSetting(name: string): LaunchOption['apply'] {
  return ({ options }, value) => {
    const prefix = `jdk.module.${name}.`;
    const count = Object.keys(options.properties).filter((key) => key.startsWith(prefix)).length;
    options.properties = { ...options.properties, [prefix + count]: value };
  };
}

function query(topic: Query['topic']): LaunchOption['apply'] {
  return (settings, _, typed) => {
    settings.query = { topic, stream: typed.startsWith('--') ? 'stdout' : 'stderr' };
  };
}

const PROGRAM: readonly LaunchOption[] = [
  {
    forms: ['-cp PATH', '-classpath PATH', '--class-path PATH', '--class-path=PATH'],
    help: 'directories, jars and dir/* wildcards, with : between them (; on Windows); else CLASSPATH, else .',
    namesProgram: true,
    apply(settings, value) {
      settings.classPath = value;
    },
  },
  {
    forms: ['-jar'],
    help: "run a jar's Main-Class, with the jar and its Class-Path as the whole class path",
    namesProgram: true,
    apply(settings) {
      settings.runsJar = true;
    },
  },
  {
    forms: ['--image=FILE', '--image FILE'],
    help: "run what cortado image made; every word after it is one of the program's arguments",
    namesProgram: true,
    apply({ options }, path, typed) {
      if (path === '') throw invalid(typed, 'it needs a file name, as in --image=app.cimg.');
      options.image = path;
    },
  },
  {
    forms: ['-DNAME=VALUE'],
    help: 'set a system property',
    apply({ options }, setting, typed) {
      const [name, value = ''] = splitSetting(setting);
      if (name === '') throw invalid(typed, 'write -Dname=value, with no space after -D.');
      // A computed key makes even `__proto__` an ordinary property.
      options.properties = { ...options.properties, [name]: value };
    },
  },
  {
    forms: ['-ea', '-ea:SCOPE', '-enableassertions', '-enableassertions:SCOPE'],
    help: 'enable assertions: in the application, in a class, or in a package (pkg...) and those below it',
    apply: assertions(true),
  },
  {
    forms: ['-da', '-da:SCOPE', '-disableassertions', '-disableassertions:SCOPE'],
    help: 'disable assertions, with the same scopes',
    apply: assertions(false),
  },
  {
    forms: ['-esa', '-enablesystemassertions'],
    help: 'enable assertions in the class library',
    apply: assertions(true, 'system'),
  },
  {
    forms: ['-dsa', '-disablesystemassertions'],
    help: 'disable assertions in the class library',
    apply: assertions(false, 'system'),
  },
  {
    forms: ['--library=NAME'],
    help: 'the class library: jdk, embedded, or auto for jdk if a supported JDK is found',
    apply({ options }, value, typed) {
      options.library = parseChoice(typed, value, ['auto', 'embedded', 'jdk']);
    },
  },
  {
    forms: ['--java-home=DIRECTORY', '--java-home DIRECTORY'],
    help: 'the JDK whose library to use, instead of the one of JAVA_HOME or the PATH',
    apply({ options }, value) {
      options.javaHome = value;
    },
  },
  {
    forms: ['-Xshare:MODE'],
    help: 'start from saved state where there is some (auto, the default), or never use nor write any (off)',
    apply({ options }, value, typed) {
      options.share = parseChoice(typed, value, ['auto', 'off']) === 'auto';
    },
  },
  {
    forms: ['--add-opens=PACKAGE', '--add-opens PACKAGE'],
    help: 'open a package of the JDK to reflection, as in java.base/java.lang=ALL-UNNAMED',
    apply: moduleSetting('addopens'),
  },
  {
    forms: ['--add-exports=PACKAGE', '--add-exports PACKAGE'],
    help: 'export a package of the JDK, in the same form',
    apply: moduleSetting('addexports'),
  },
  {
    forms: ['--add-modules=LIST', '--add-modules LIST'],
    help: "resolve these of the JDK's modules besides the usual ones",
    apply: moduleSetting('addmods'),
  },
  {
    forms: ['-Xverify:WHICH'],
    help: "the classes to verify: remote (the application's; the default), all or none",
    apply({ options }, value, typed) {
      const which = parseChoice(typed, value, ['remote', 'all', 'none']);
      options.verify = which === 'remote' ? 'application' : which;
    },
  },
];

const EXECUTION: readonly LaunchOption[] = [
  {
    forms: ['-Xmixed'],
    help: 'interpret, and compile what is hot (the default)',
    apply({ options }) {
      options.mode = 'mixed';
    },
  },
  {
    forms: ['-Xint', '-Xint:dispatch=STYLE'],
    help: 'only interpret; the style is table, threaded, or auto (the default) for threaded and then table',
    apply({ options }, value, typed) {
      options.mode = 'interpret';
      if (typed !== '-Xint') options.dispatch = parseChoice(typed, value, ['auto', 'table', 'threaded']);
    },
  },
  {
    forms: ['-Xcomp'],
    help: 'compile each method at its first call',
    apply({ options }) {
      options.mode = 'compile';
    },
  },
  {
    forms: ['-Xjit:LIST'],
    help: 'JIT settings, with commas between them; may be repeated',
    apply: ({ options }, list) => applyJitList(options.jit, list),
  },
  {
    forms: ['--profile=FILE', '--profile FILE'],
    help: 'compile at once what was hot in the run that cortado profile --save recorded',
    apply({ options }, path, typed) {
      if (path === '') throw invalid(typed, 'it needs a file name, as in --profile=app.profile.');
      options.profile = path;
    },
  },
  {
    forms: ['--schedule-seed=N'],
    help: 'switch threads by a seeded count instead of the clock, so that a run can be repeated',
    apply({ options }, value, typed) {
      options.scheduleSeed = parseInteger(typed, value, SEEDS);
    },
  },
  {
    forms: ['-Xstress:LIST'],
    help: 'at every chance, switch threads (switch) or leave compiled code (deopt)',
    apply({ options }, list, typed) {
      for (const event of parseChoices(typed, list, ['switch', 'deopt'])) options.stress[event] = true;
    },
  },
];

const MEMORY: readonly LaunchOption[] = [
  { forms: ['-XmxSIZE'], help: `the largest heap, from ${sizes(HEAP_BYTES)}`, apply: setHeap },
  { forms: ['-heapsize SIZE', '-heapsize=SIZE', '-heapsizeSIZE'], help: "KVM's name for -Xmx", apply: setHeap },
  {
    forms: ['-XssSIZE'],
    help: `the stack of each thread, from ${sizes(STACK_BYTES)}`,
    apply({ options }, value, typed) {
      options.stackBytes = parseLimitedSize(typed, value, 'a stack', STACK_BYTES);
    },
  },
  {
    forms: ['-Xgc:LIST'],
    help: 'the collector, generational (the default) or compact; stress collects at every allocation',
    apply({ options }, list, typed) {
      for (const item of parseChoices(typed, list, ['generational', 'compact', 'stress'])) {
        if (item === 'stress') options.stress.gc = true;
        else options.collector = item;
      }
    },
  },
  { forms: ['-XmsSIZE'], help: 'accepted, with no effect', apply: (_, value, typed) => void parseSize(typed, value) },
];

const INFORMATION: readonly LaunchOption[] = [
  {
    forms: ['--stats=FILE', '--stats FILE'],
    help: "write the run's counters as JSON when it ends",
    apply(settings, path, typed) {
      if (path === '') throw invalid(typed, 'it needs a file name, as in --stats=run.json.');
      settings.statsFile = path;
    },
  },
  {
    forms: ['--measure=WHAT'],
    help: 'add to --stats: tiers (time in each), bytecodes (how many were interpreted), compiler (speed)',
    apply(settings, value, typed) {
      settings.observation = { ...settings.observation, measure: parseChoice(typed, value, MEASURES) };
    },
  },
  {
    forms: ['--trace=LIST'],
    help: `print a line for each event: ${TRACE_TOPICS.join(', ')}`,
    apply(settings, list, typed) {
      const trace = [...(settings.observation?.trace ?? []), ...parseChoices(typed, list, TRACE_TOPICS)];
      settings.observation = { ...settings.observation, trace };
    },
  },
  {
    forms: ['--trace-only=PATTERN'],
    help: 'trace only what happens in the methods that match',
    apply(settings, pattern) {
      compileMethodPattern(pattern);
      settings.observation = { ...settings.observation, traceOnly: pattern };
    },
  },
  {
    forms: ['-verbose:LIST', '-verbose'],
    help: 'print a line for each collection (gc) or each loaded class (class, the default)',
    apply({ options }, list, typed) {
      for (const topic of parseChoices(typed, list || 'class', ['gc', 'class'])) options.verbose[topic] = true;
    },
  },
  { forms: ['--version', '-version'], help: 'print the version', apply: query('version') },
  { forms: ['--help', '-help', '-h', '-?'], help: 'print the options', apply: query('help') },
  { forms: ['-server', '-client'], help: 'accepted, with no effect', apply() {} },
];

export const LAUNCH_OPTIONS: Readonly<Record<string, readonly LaunchOption[]>> = {
  Program: PROGRAM,
  Execution: EXECUTION,
  Memory: MEMORY,
  Information: INFORMATION,
};
