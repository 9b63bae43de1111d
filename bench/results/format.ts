/** The results file. `docs/laboratory.md` describes it, and `test/bench/fixtures` holds one of each version. */
import * as v from 'valibot';
import { FAULTS } from '../scores/score.ts';

export const RESULTS_FORMAT = 'cortado-results';
/** Raised when a field is removed or changes its meaning. */
export const RESULTS_VERSION = 1;

const words = v.array(v.string());
const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const duration = v.pipe(v.number(), v.finite(), v.gtValue(0));
const numbersByName = v.record(v.string(), v.number());
/** Values of `-Xjit` settings. A switch is `on` or `off`. */
const point = v.record(v.string(), v.union([v.number(), v.string()]));

/** `options` are Cortado's, and come before those of the mode. */
const workload = v.variant('kind', [
  v.object({ kind: v.literal('test'), name: v.string(), options: words }),
  v.object({
    kind: v.literal('program'),
    name: v.string(),
    options: words,
    /** The suite's jar if absent. */
    classPath: v.optional(v.string()),
    mainClass: v.string(),
    args: words,
    singleLoop: v.optional(v.boolean()),
    /** The words that name the program, such as `-jar app.jar`. If absent, `-cp`, the class path and the main class. */
    launch: v.optional(words),
    /** The kinds of program whose main method the laboratory cannot call. HotSpot runs neither of the first two. */
    form: v.optional(v.picklist(['image', 'MIDlet', 'module', 'source file'])),
    /** Where it runs, if not where the laboratory does. */
    directory: v.optional(v.string()),
    /** What HotSpot takes in place of `options`. */
    hotSpotOptions: v.optional(words),
    /** How to read its scores, if they are in no known format. */
    score: v.optional(v.object({ pattern: v.string(), lowerIsBetter: v.boolean() })),
    /** The score that stands for it. */
    objective: v.optional(v.string()),
  }),
]);

const mode = v.object({
  name: v.string(),
  vm: v.picklist(['cortado', 'hotspot']),
  options: words,
  interprets: v.boolean(),
  /** An image to run in place of the program. `{name}` in it stands for the workload's name. */
  image: v.optional(v.string()),
  /** In `tune`, the values of the swept options. */
  point: v.optional(point),
  /** In `ablate`, the statistic that counts uses of the optimisation that this mode switches. */
  counter: v.optional(v.string()),
});

const counters = v.object({
  clock: v.picklist(['thread-cpu', 'process-cpu']),
  cpuMs: duration,
  cycles: v.optional(duration),
  instructions: v.optional(duration),
});

/** `Score` in `bench/scores` says what the fields mean. */
const score = v.object({
  name: v.string(),
  value: v.optional(duration),
  fault: v.optional(v.picklist(FAULTS)),
  line: v.optional(v.string()),
  unit: v.optional(v.string()),
  lowerIsBetter: v.optional(v.boolean()),
  isOverall: v.optional(v.boolean()),
  check: v.optional(v.string()),
});

/** The iterations of one process, from the first on. */
const series = v.object({
  /** The score whose iterations they are, if the program timed them itself. */
  name: v.optional(v.string()),
  ms: v.pipe(v.array(amount), v.minLength(1)),
  /** How many iterations each time is the mean of, unless that is always one. */
  counts: v.optional(v.array(duration)),
});

/** A whole run that has the program cache of the runs before it. */
const laterRun = v.object({
  ms: duration,
  cpuMs: v.optional(duration),
  peakRssBytes: v.optional(amount),
  statistics: v.optional(numbersByName),
});

/** One round of one cell. Every figure in it comes from a fresh process. */
const run = v.object({
  /** From the start of the process to the end of a fixed amount of work. */
  coldMs: duration,
  /** Samples of the time of one iteration, after warm-up. */
  warmMs: v.optional(v.pipe(v.array(duration), v.minLength(1))),
  sheet: v.optional(v.object({ format: v.string(), scores: v.array(score), lastLine: v.string() })),
  iterations: v.optional(v.array(series)),
  /** Of all the threads of the process that `coldMs` times, if that did nothing else. */
  cpuMs: v.optional(duration),
  peakRssBytes: v.optional(amount),
  statistics: v.optional(numbersByName),
  counters: v.optional(counters),
  /** Cortado's second and third runs, where the figures above are of the first. */
  later: v.optional(v.array(laterRun)),
  /** What the whole run took out of the budget. */
  costMs: amount,
});

/** Times count from the start of the first iteration. */
const curve = v.object({
  points: v.array(v.object({ atMs: v.number(), iterationMs: duration })),
  compilations: v.array(v.object({ atMs: v.number(), method: v.string(), trigger: v.string() })),
});

const failure = v.object({ kind: v.picklist(['crashed', 'timed out', 'wrong output']), message: v.string() });

const cell = v.object({
  workload: v.string(),
  mode: v.string(),
  runs: v.array(run),
  /** Cortado's class library. */
  library: v.optional(v.string()),
  /** A test's checksum, or the SHA-256 of a program's standard output. */
  output: v.optional(v.string()),
  failure: v.optional(failure),
  /** Whether a search gave the setting up as hopeless. */
  dropped: v.optional(v.boolean()),
  /** Why a program has no warmed result. */
  notWarmed: v.optional(v.string()),
  curve: v.optional(curve),
  interpretedBytecodes: v.optional(amount),
  /** The JIT's own time for a bytecode, once V8 has optimised it. */
  warmMicrosPerBytecode: v.optional(amount),
});

const environment = v.object({
  cpu: v.string(),
  cores: amount,
  memoryBytes: amount,
  system: v.string(),
  node: v.string(),
  cortado: v.string(),
  java: v.optional(v.string()),
  /** The variables with options for `java` that were set, and were kept from every process. */
  withheld: v.optional(words),
});

const shard = v.object({ index: amount, count: amount });

/** What one invocation of a command measured. Times are compared directly only within a part. */
const part = v.object({
  startedAt: v.string(),
  environment,
  shard: v.optional(shard),
  finished: v.boolean(),
  cells: v.array(cell),
  /** In `tune`, fresh runs of the best settings and of the reference. */
  confirmation: v.array(cell),
  /** In `tune`, runs of the interpreter, against which the settings break even. */
  interpreted: v.optional(v.array(cell)),
});

export const METRICS = ['score', 'time', 'cpu'] as const;

const settings = v.object({
  warmUpMs: amount,
  samples: amount,
  coldOnly: v.boolean(),
  ignoreOutput: v.boolean(),
  counters: v.boolean(),
  laterRuns: v.optional(v.boolean()),
  /** If absent, a program is ranked by its scores if it prints any, and else by time. */
  metric: v.optional(v.picklist(METRICS)),
  /** The score that stands for each program that prints it and names no other. */
  objective: v.optional(v.string()),
});

const study = v.object({
  command: v.picklist(['bench', 'tune', 'ablate']),
  settings,
  workloads: v.pipe(v.array(workload), v.minLength(1)),
  /** The first is the reference, which every shard runs. */
  modes: v.pipe(v.array(mode), v.minLength(1)),
  /** The value of each JIT setting in a mode that has no options of its own. Defaults change between releases. */
  defaults: v.optional(point),
  parts: v.pipe(v.array(part), v.minLength(1)),
});

export const resultsSchema = v.object({ studies: v.pipe(v.array(study), v.minLength(1)) });

export type Workload = v.InferOutput<typeof workload>;
export type Program = Extract<Workload, { kind: 'program' }>;
export type Mode = v.InferOutput<typeof mode>;
export type Point = v.InferOutput<typeof point>;
export type Series = v.InferOutput<typeof series>;
export type Counters = v.InferOutput<typeof counters>;
export type Run = v.InferOutput<typeof run>;
export type Curve = v.InferOutput<typeof curve>;
export type Failure = v.InferOutput<typeof failure>;
export type Cell = v.InferOutput<typeof cell>;
export type Environment = v.InferOutput<typeof environment>;
export type Shard = v.InferOutput<typeof shard>;
export type Part = v.InferOutput<typeof part>;
export type Settings = v.InferOutput<typeof settings>;
export type Study = v.InferOutput<typeof study>;
