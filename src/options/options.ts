import { defaultJitOptions, type JitOptions } from './jit-options.ts';

export interface AssertionRule {
  readonly enabled: boolean;
  /** A class name, a package followed by `...`, `''` for all application classes, or `'system'` for the library. */
  readonly scope: string;
}

/** What the launcher does between the library's start-up and `main`. */
export interface LaunchSteps {
  /** What the name of the program stands for. A `class` that ends in `.java` is a source file too. */
  kind: 'class' | 'module' | 'source';
  /** Of the jar that `-jar` names: its `Add-Exports` and `Add-Opens`, each a list of `MODULE/PACKAGE`. */
  jarExports?: string;
  jarOpens?: string;
  /** The `-XshowSettings` option, as it was typed. */
  showSettings?: string;
  /** Takes the place of a program. */
  moduleReport?: { readonly kind: 'list' | 'validate' } | { readonly kind: 'describe'; readonly name: string };
  isDryRun?: boolean;
}

export const PRIORITIES = ['weighted', 'strict', 'strict-no-inheritance'] as const;

/** How a debugger is reached. */
export interface DebugOptions {
  /** Whether the VM listens. Otherwise the debugger does. */
  readonly isServer: boolean;
  /** A name, an IP address, or `*` for every interface. */
  readonly host: string;
  readonly port: number;
  /** Whether the program waits for a debugger, and then for it to resume. */
  readonly suspends: boolean;
  /** How long to wait for the first connection, or 0 for no limit. */
  readonly timeoutMs: number;
  /** A command to run once the socket is open. It is also given the transport's name and the port. */
  readonly launch: string | undefined;
  /** If set, the socket is opened only when an exception of this class is thrown, or one that nothing catches. */
  readonly startsAt: { readonly onThrow: string | undefined; readonly onUncaught: boolean } | undefined;
  readonly isQuiet: boolean;
  /** The addresses and subnets that may connect. Undefined for any. */
  readonly allowed: readonly string[] | undefined;
  readonly listsVirtualThreads: boolean;
}

/** Everything that configures one VM. */
export interface VmOptions {
  /** Directories, jars and `dir/*` wildcards. */
  classPath: string[];
  /** The path of an image, which takes the place of the class path. */
  image: string | undefined;
  /** Whether the class path starts with a MIDlet suite: its descriptor, or its jar. */
  runsMidlet: boolean;
  /** The path of a saved profile. */
  profile: string | undefined;
  /** `auto` is the JDK's if a supported one is found. */
  library: 'auto' | 'embedded' | 'jdk';
  /** The JDK to use, instead of the one of `JAVA_HOME` or the PATH. */
  javaHome: string | undefined;
  /**
   * The options as HotSpot's `getInputArguments` gives them: in the order in which they apply, each as one word, and
   * without the class path, the program and its arguments. Given to another Cortado, they configure it alike.
   */
  inputArguments: string[];
  /** `sun.java.command`: the main class, jar, module or image, and then the program's arguments. */
  command: string | undefined;
  launch: LaunchSteps;
  /** Sentences about options that were capped or have no effect, which the VM prints as it starts. */
  warnings: string[];
  properties: Record<string, string>;
  /** Whether classes may use preview features. */
  preview: boolean;
  /** In command-line order. */
  assertions: AssertionRule[];
  mode: 'mixed' | 'interpret' | 'compile';
  /** `auto` is threaded until the program has run long enough to be worth the table's compilation. */
  dispatch: 'auto' | 'table' | 'threaded';
  jit: JitOptions;
  heapBytes: number;
  stackBytes: number;
  /** The most that classes may take, if that is less than the VM has room for. */
  metaspaceBytes: number | undefined;
  unloadsClasses: boolean;
  collector: 'generational' | 'compact';
  /** Whether `System.gc()` collects. */
  explicitGc: boolean;
  /** Whether a full heap ends the VM, instead of throwing `OutOfMemoryError`. */
  exitsWhenFull: boolean;
  /** Whether the heap is dumped when it is first full, and to what file or folder. */
  dumpsWhenFull: boolean;
  heapDumpPath: string;
  /** Which classes the verifier checks. */
  verify: 'application' | 'all' | 'none';
  /** Whether start-up may use saved state: the library's snapshot, an image's heap, and the user's cache. */
  share: boolean;
  /** Preempts threads by a seeded count instead of by the clock. */
  scheduleSeed: number | undefined;
  /** `weighted` gives a higher priority longer turns. The others never run a thread while a higher one is ready. */
  priorities: (typeof PRIORITIES)[number];
  debug: DebugOptions | undefined;
  verbose: { gc: boolean; class: boolean; unload: boolean };
  /** Makes a rare event happen at every chance: a collection, a thread switch, an exit from compiled code. */
  stress: { gc: boolean; switch: boolean; deopt: boolean };
}

export function defaultOptions(): VmOptions {
  return {
    classPath: ['.'],
    image: undefined,
    runsMidlet: false,
    profile: undefined,
    library: 'auto',
    javaHome: undefined,
    inputArguments: [],
    command: undefined,
    launch: { kind: 'class' },
    warnings: [],
    properties: {},
    preview: false,
    assertions: [],
    mode: 'mixed',
    dispatch: 'auto',
    jit: defaultJitOptions(),
    heapBytes: 1024 * 1024 * 1024,
    stackBytes: 1024 * 1024,
    metaspaceBytes: undefined,
    unloadsClasses: true,
    collector: 'generational',
    explicitGc: true,
    exitsWhenFull: false,
    dumpsWhenFull: false,
    heapDumpPath: '',
    verify: 'application',
    share: true,
    scheduleSeed: undefined,
    priorities: 'weighted',
    debug: undefined,
    verbose: { gc: false, class: false, unload: false },
    stress: { gc: false, switch: false, deopt: false },
  };
}
