/** The `-XX` flags of HotSpot that have a meaning here. Any other is accepted, and named in a warning. */
import { nearest } from '../host/nearest.ts';
import { readOptionText } from './argument-file.ts';
import { applyCompileCommand, chooseMethods } from './compile-commands.ts';
import { JIT_OPTIONS, type Optimisation, setJitOption, THRESHOLDS } from './jit-options.ts';
import { defaultOptions, type VmOptions } from './options.ts';
import { HEAP_SIZE, type LaunchOption, type Settings, STACK_SIZE, setProperty, setSize } from './settings.ts';
import { invalid, parseInteger, parseSize, splitSetting } from './values.ts';

type Flag = { readonly help: string } & (
  | { readonly value: 'N' | 'SIZE' | 'FILE' | 'TEXT'; readonly apply: LaunchOption['apply'] }
  /** Written `-XX:+Name` or `-XX:-Name`. */
  | { readonly value?: undefined; turn(options: VmOptions, isOn: boolean, settings: Settings): void }
);

const COUNTS = { min: 0, max: JIT_OPTIONS.count.max };

function jitSwitch(name: Optimisation | 'verbose' | 'background'): Flag {
  return { help: `-Xjit:${name}`, turn: ({ jit }, isOn) => Object.assign(jit, { [name]: isOn }) };
}

function jitNumber(name: (typeof THRESHOLDS)[number] | 'inline-size'): Flag {
  return {
    value: 'N',
    help: `-Xjit:${name}`,
    apply({ options }, value, typed) {
      setJitOption(options.jit, name, Math.min(parseInteger(typed, value, COUNTS), JIT_OPTIONS[name].max));
    },
  };
}

/** HotSpot's levels are the interpreter, three of its quick compiler, and its optimiser. */
const LEVELS = { min: 0, max: 4 };

/** As in HotSpot, a flag that turns a compiler off wins over `-Xmixed` and `-Xcomp`, wherever they stand. */
function stopAtLevel({ options, lastSteps }: Settings, flag: string, level: number): void {
  lastSteps.set(flag, () => {
    if (level === LEVELS.min) options.mode = 'interpret';
    else if (level < LEVELS.max) options.jit.tier = 'micro';
  });
}

const scaleThresholds: LaunchOption['apply'] = ({ options, lastSteps }, value, typed) => {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(value)) throw invalid(typed, 'give a factor, such as 0.5.');
  const factor = Number(value);
  lastSteps.set('CompileThresholdScaling', () => {
    if (factor === 0) options.mode = 'interpret';
    for (const name of THRESHOLDS) {
      setJitOption(options.jit, name, Math.min(Math.round(options.jit[name] * factor), COUNTS.max));
    }
  });
};

/** Zero asks for the default. */
export const setStackSize: LaunchOption['apply'] = (settings, value, typed) =>
  setSize(STACK_SIZE)(settings, parseSize(typed, value) === 0 ? String(defaultOptions().stackBytes) : value, typed);

export const HOTSPOT_FLAGS: Readonly<Record<string, Flag>> = {
  CompileThreshold: jitNumber('count'),
  Tier3InvocationThreshold: jitNumber('count'),
  Tier3BackEdgeThreshold: jitNumber('bcount'),
  Tier4InvocationThreshold: jitNumber('opt-count'),
  Tier4BackEdgeThreshold: jitNumber('opt-bcount'),
  CompileThresholdScaling: { value: 'N', help: 'multiply all four thresholds; 0 is -Xint', apply: scaleThresholds },
  TieredStopAtLevel: {
    value: 'N',
    help: '0 is -Xint, 1 to 3 are -Xjit:tier=micro, and 4 sets no limit',
    apply: (settings, value, typed) => stopAtLevel(settings, 'TieredStopAtLevel', parseInteger(typed, value, LEVELS)),
  },
  TieredCompilation: {
    help: '-Xjit:tier=tiered; off is tier=opt',
    turn: ({ jit }, isOn) => Object.assign(jit, { tier: isOn ? 'tiered' : 'opt' }),
  },
  UseCompiler: {
    help: 'off is -Xint',
    turn: (_, isOn, settings) => stopAtLevel(settings, 'UseCompiler', isOn ? LEVELS.max : LEVELS.min),
  },
  PrintCompilation: jitSwitch('verbose'),
  BackgroundCompilation: jitSwitch('background'),
  UseOnStackReplacement: jitSwitch('osr'),
  Inline: jitSwitch('inline'),
  FreqInlineSize: jitNumber('inline-size'),
  UseCHA: jitSwitch('devirtualise'),
  UseTypeProfile: jitSwitch('receiver-profiles'),
  InlineIntrinsics: jitSwitch('intrinsics'),
  RangeCheckElimination: jitSwitch('bounds-elim'),
  UseLoopPredicate: jitSwitch('hoist'),
  UseInlineCaches: jitSwitch('inline-caches'),
  RewriteFrequentPairs: jitSwitch('superinstructions'),
  ReservedCodeCacheSize: {
    value: 'SIZE',
    help: '-Xjit:codecache',
    apply: setSize({
      what: 'the code cache',
      min: JIT_OPTIONS.codecache.min,
      max: JIT_OPTIONS.codecache.max,
      store: ({ jit }, codecache) => Object.assign(jit, { codecache }),
    }),
  },
  CompileCommand: {
    value: 'TEXT',
    help: 'exclude,METHOD adds to -Xjit:exclude, and compileonly,METHOD to -Xjit:only',
    apply: applyCompileCommand,
  },
  CompileCommandFile: {
    value: 'FILE',
    help: 'one such command a line',
    apply(settings, path, typed) {
      for (const line of readOptionText(path, typed, settings.files).split(/[\r\n]+/)) {
        if (!/^\s*(#|$)/.test(line)) applyCompileCommand(settings, line, `'${line}' in ${path}`);
      }
    },
  },
  CompileOnly: {
    value: 'TEXT',
    help: 'add methods to -Xjit:only, with commas between them',
    apply(settings, list, typed) {
      for (const method of list.split(','))
        chooseMethods(settings, 'only', /[.:]/.test(method) ? method : `${method}::*`, typed);
    },
  },
  MaxHeapSize: { value: 'SIZE', help: '-Xmx', apply: setSize(HEAP_SIZE) },
  ThreadStackSize: {
    value: 'N',
    help: '-Xss, in kilobytes',
    apply: (settings, value, typed) =>
      setStackSize(settings, `${BigInt(Math.min(parseSize(typed, value), 2 ** 40))}k`, typed),
  },
  MaxDirectMemorySize: {
    value: 'SIZE',
    help: 'the most that direct buffers may hold',
    apply({ options }, value, typed) {
      const bytes = Math.min(parseSize(typed, value), Number.MAX_SAFE_INTEGER);
      setProperty(options, 'sun.nio.MaxDirectMemorySize', String(bytes));
    },
  },
  MaxMetaspaceSize: {
    value: 'SIZE',
    help: 'the most that classes may take',
    apply({ options }, value, typed) {
      options.metaspaceBytes = Math.min(parseSize(typed, value), Number.MAX_SAFE_INTEGER);
    },
  },
  ClassUnloading: {
    help: 'off keeps every class loaded',
    turn: (options, isOn) => Object.assign(options, { unloadsClasses: isOn }),
  },
  AutoBoxCacheMax: {
    value: 'N',
    help: "the largest Integer that the JDK's library keeps",
    apply: ({ options }, value, typed) =>
      setProperty(options, 'java.lang.Integer.IntegerCache.high', String(parseInteger(typed, value, COUNTS))),
  },
  DisableExplicitGC: {
    help: 'make System.gc() do nothing',
    turn: (options, isOn) => Object.assign(options, { explicitGc: !isOn }),
  },
  ExitOnOutOfMemoryError: {
    help: 'exit with code 3 when the heap or the metaspace is full',
    turn: (options, isOn) => Object.assign(options, { exitsWhenFull: isOn }),
  },
  HeapDumpOnOutOfMemoryError: {
    help: 'write a heap dump when the heap is first full',
    turn: (options, isOn) => Object.assign(options, { dumpsWhenFull: isOn }),
  },
  HeapDumpPath: {
    value: 'FILE',
    help: 'the file or folder for that dump; %p is the process id',
    apply: ({ options }, heapDumpPath) => Object.assign(options, { heapDumpPath }),
  },
  PrintGC: { help: '-verbose:gc', turn: ({ verbose }, gc) => Object.assign(verbose, { gc }) },
};

/** These ask for what Cortado does anyway, or only unlock other flags, so they need no warning. */
const ALREADY_SO = new Set([
  '+IgnoreUnrecognizedVMOptions',
  '+ShowCodeDetailsInExceptionMessages',
  '+UnlockDiagnosticVMOptions',
  '+UnlockExperimentalVMOptions',
  '+UseCompressedOops',
  '+UseSerialGC',
  '-OmitStackTraceInFastThrow',
  '-UsePerfData',
]);

/** `text` is what follows `-XX:`. */
export function applyFlag(settings: Settings, text: string, typed: string): void {
  const [signedName, value] = splitSetting(text);
  const [, sign, name] = /^([+-]?)([A-Za-z]\w*)$/.exec(signedName) ?? [];
  const flag = Object.hasOwn(HOTSPOT_FLAGS, name) ? HOTSPOT_FLAGS[name] : undefined;
  if (flag?.value) {
    if (sign || value === undefined) throw invalid(typed, `write -XX:${name}=${flag.value}.`);
    flag.apply(settings, value, typed);
  } else if (flag) {
    if (!sign || value !== undefined) throw invalid(typed, `write -XX:+${name} or -XX:-${name}.`);
    flag.turn(settings.options, sign === '+', settings);
  } else if (name === undefined || (sign === '') === (value === undefined)) {
    throw invalid(typed, 'a flag is written -XX:+Name, -XX:-Name or -XX:Name=value.');
  } else if (!ALREADY_SO.has(text)) {
    const meant = nearest(name, Object.keys(HOTSPOT_FLAGS));
    // HotSpot has flags that differ in a digit alone, such as those of its tiers.
    const isSlip = meant !== undefined && meant.replace(/\d/g, '') !== name.replace(/\d/g, '');
    settings.ignored.add(isSlip ? `${typed} (did you mean ${meant}?)` : typed);
  }
}
