/** The one table of command-line options. The parser, `--help` and the reference in the docs all read it. */
import { DEBUG_OPTIONS } from './debug-options.ts';
import { setStackSize } from './hotspot-flags.ts';
import { HOTSPOT_OPTIONS } from './hotspot-options.ts';
import { applyJitList } from './jit-list.ts';
import { compileMethodPattern } from './method-pattern.ts';
import { MODULE_OPTIONS } from './module-options.ts';
import { MEASURES, TRACE_TOPICS } from './observation.ts';
import { PRIORITIES } from './options.ts';
import { HEAP_SIZE, type LaunchOption, type Query, STACK_SIZE, setProperty, setSize } from './settings.ts';
import {
  formatSize,
  invalid,
  parseChoice,
  parseChoices,
  parseInteger,
  parseSize,
  type Range,
  splitSetting,
} from './values.ts';

const SEEDS: Range = { min: 0, max: 2 ** 32 - 1 };

const sizes = ({ min, max }: Range): string => `${formatSize(min)} to ${formatSize(max)}`;

function assertions(enabled: boolean, fixedScope?: string): LaunchOption['apply'] {
  return ({ options }, scope) => {
    options.assertions.push({ enabled, scope: fixedScope ?? scope.replaceAll('/', '.') });
  };
}

function query(topic: Query['topic'], when: 'query' | 'banner' = 'query'): LaunchOption['apply'] {
  return ({ requests }, _, typed) => {
    requests[when] = { topic, stream: typed.startsWith('--') ? 'stdout' : 'stderr' };
  };
}

const PROGRAM: readonly LaunchOption[] = [
  {
    forms: ['-cp PATH', '-classpath PATH', '--class-path PATH', '--class-path=PATH'],
    help: 'directories, jars and dir/* wildcards, with : between them (; on Windows); else CLASSPATH, else .',
    namesProgram: true,
    apply({ requests }, value) {
      requests.classPath = value;
    },
  },
  {
    forms: ['-jar'],
    help: "run a jar's Main-Class, with the jar and its Class-Path as the whole class path",
    namesProgram: true,
    apply({ requests }) {
      requests.runsJar = true;
    },
  },
  {
    forms: ['--image=FILE', '--image FILE'],
    help: "run what cortado image made; every word after it is one of the program's arguments",
    namesProgram: true,
    apply({ requests }, path, typed) {
      if (path === '') throw invalid(typed, 'it needs a file name, as in --image=app.cimg.');
      requests.image = path;
    },
  },
  {
    forms: ['--source RELEASE', '--source=RELEASE'],
    help: 'run a source file of this Java release, whatever its name ends in',
    namesProgram: true,
    apply({ options, requests }, release) {
      requests.runsSource = true;
      setProperty(options, 'jdk.internal.javac.source', release);
    },
  },
  {
    forms: ['--dry-run'],
    help: 'find the main class and its main method, and run neither',
    namesProgram: true,
    apply({ requests }) {
      requests.isDryRun = true;
    },
  },
  {
    forms: ['--enable-preview'],
    help: "allow classes that use the preview features of the library's release",
    apply({ options }) {
      options.preview = true;
    },
  },
  {
    forms: ['-DNAME=VALUE'],
    help: 'set a system property',
    apply({ options }, setting, typed) {
      const [name, value = ''] = splitSetting(setting);
      if (name === '') throw invalid(typed, 'write -Dname=value, with no space after -D.');
      setProperty(options, name, value);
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
    help: 'start from saved state where there is some (auto, the default, or on), or never use nor write any (off)',
    apply({ options }, value, typed) {
      options.share = parseChoice(typed, value, ['auto', 'on', 'off']) !== 'off';
    },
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
    forms: ['--priorities=RULE'],
    help: 'weighted (longer turns, the default), strict (the highest runs, with inheritance) or strict-no-inheritance',
    apply({ options }, value, typed) {
      options.priorities = parseChoice(typed, value, PRIORITIES);
    },
  },
  {
    forms: ['--schedule=FILE'],
    help: 'run each thread for as many bytecodes as the file says, with no JIT',
    apply({ requests }, schedule, typed) {
      if (schedule === '') throw invalid(typed, 'give a file name.');
      requests.observation = { ...requests.observation, schedule };
    },
  },
  {
    forms: ['--save-schedule=FILE'],
    help: 'run with no JIT, and write the schedule that repeats this run',
    apply({ requests }, saveSchedule, typed) {
      if (saveSchedule === '') throw invalid(typed, 'give a file name.');
      requests.observation = { ...requests.observation, saveSchedule };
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
  {
    forms: ['-XmxSIZE'],
    help: `the largest heap, from ${sizes(HEAP_SIZE)}; more is capped`,
    apply: setSize(HEAP_SIZE),
  },
  {
    forms: ['-heapsize SIZE', '-heapsize=SIZE', '-heapsizeSIZE'],
    help: "KVM's name for -Xmx",
    apply: setSize(HEAP_SIZE),
  },
  {
    forms: ['-XssSIZE'],
    help: `the stack of each thread, from ${sizes(STACK_SIZE)}; more is capped`,
    apply: setStackSize,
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
    apply({ requests }, path, typed) {
      if (path === '') throw invalid(typed, 'it needs a file name, as in --stats=run.json.');
      requests.statsFile = path;
    },
  },
  {
    forms: ['--measure=WHAT'],
    help: 'add to --stats: tiers (time in each), bytecodes (how many were interpreted), compiler (speed)',
    apply({ requests }, value, typed) {
      requests.observation = { ...requests.observation, measure: parseChoice(typed, value, MEASURES) };
    },
  },
  {
    forms: ['--trace=LIST'],
    help: `print a line for each event: ${TRACE_TOPICS.join(', ')}`,
    apply({ requests }, list, typed) {
      const trace = [...(requests.observation?.trace ?? []), ...parseChoices(typed, list, TRACE_TOPICS)];
      requests.observation = { ...requests.observation, trace };
    },
  },
  {
    forms: ['--trace-only=PATTERN'],
    help: 'trace only what happens in the methods that match',
    apply({ requests }, pattern) {
      compileMethodPattern(pattern);
      requests.observation = { ...requests.observation, traceOnly: pattern };
    },
  },
  {
    forms: ['-verbose:LIST', '-verbose'],
    help: 'print a line for each collection (gc) or each class that is loaded or unloaded (class, the default)',
    apply({ options, ignored }, list, typed) {
      for (const topic of parseChoices(typed, list || 'class', ['gc', 'class', 'jni', 'module'])) {
        if (topic === 'gc') options.verbose.gc = true;
        else if (topic === 'class') Object.assign(options.verbose, { class: true, unload: true });
        else ignored.add(`-verbose:${topic}`);
      }
    },
  },
  {
    forms: ['-XshowSettings', '-XshowSettings:WHICH'],
    help: "print the JDK's settings, or only its properties, locale or vm, and go on",
    namesProgram: true,
    apply({ requests }, _, typed) {
      requests.showSettings = typed;
    },
  },
  { forms: ['--version', '-version'], help: 'print the version', namesProgram: true, apply: query('version') },
  {
    forms: ['--show-version', '-showversion'],
    help: 'print the version, and go on',
    namesProgram: true,
    apply: query('version', 'banner'),
  },
  { forms: ['--help', '-help', '-h', '-?'], help: 'print the options', namesProgram: true, apply: query('help') },
];

export const LAUNCH_OPTIONS: Readonly<Record<string, readonly LaunchOption[]>> = {
  Program: PROGRAM,
  Modules: MODULE_OPTIONS,
  Execution: EXECUTION,
  Memory: MEMORY,
  Debugging: DEBUG_OPTIONS,
  Information: INFORMATION,
  "HotSpot's options": HOTSPOT_OPTIONS,
};
