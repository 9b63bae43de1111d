/** `npm run test:random`: the long run of the random-method generator. */
import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { check } from '../support/compare.ts';
import { compile } from '../support/compile.ts';
import type { Program } from '../support/programs.ts';
import { allConfigurations, OPTIMISATIONS, sharedConfigurations } from './configurations.ts';
import { METHODS, randomProgram } from './program.ts';
import { trial } from './trial.ts';
import { Workers } from './workers.ts';

/** How many programs share one start of javac. */
const BATCH = 20;
/** One seed in so many also runs in a process of its own. */
const COMMAND_TURNS = 11;
/** Any more would each spend longer warming up than they save. */
const MAX_WORKERS = 8;

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number below a thousand million.');
  return Number(text);
}

const flags = new Command('npm run test:random --')
  .option('--seed <n>', 'the first seed', wholeNumber, 1)
  .option('--seeds <n>', 'how many seeds to try', wholeNumber, 100)
  .option('--all', 'give every configuration to each seed, instead of sharing them out')
  .option('-m, --mode <text>', 'only the configurations whose name contains this; implies --all', '')
  .option('--trace', 'compare each value, instead of one hash for each method')
  .parse()
  .opts();

const shared = flags.trace ? ['-Dtrace=true'] : [];
const end = flags.seed + flags.seeds;
const configurations = flags.all || flags.mode ? allConfigurations : sharedConfigurations;
const chosenFor = (seed: number) => configurations(seed).filter(({ name }) => name.includes(flags.mode));
const workers = new Workers(Math.min(MAX_WORKERS, availableParallelism()));
let runs = 0;
let failures = 0;

async function trySeed(seed: number, program: Program): Promise<void> {
  const chosen = chosenFor(seed);
  const reports = await Promise.all(chosen.map((each) => trial(workers, program, each, shared)));
  const names = chosen.map(({ name }) => name);
  // Workers keep V8 from optimising compiled methods, so some runs go through the command, which does not.
  const compiling = chosen.filter(({ compiles }) => compiles === 'always');
  if (seed % COMMAND_TURNS === 0 && compiling.length > 0) {
    const plain = compiling[(seed / COMMAND_TURNS) % compiling.length];
    names.push(`${plain.name}, by the command`);
    reports.push(await check(program, plain, shared));
  }
  runs += reports.length;
  const failed = names.filter((_, at) => reports[at]);
  if (failed.length === 0) return;
  failures++;
  console.log(`seed ${seed} differs in: ${failed.join('; ')}\n${reports.find(Boolean)}\n`);
}

const firstSeeds = Array.from({ length: Math.min(BATCH, flags.seeds) }, (_, index) => flags.seed + index);
if (flags.seeds > 0 && firstSeeds.every((seed) => chosenFor(seed).length === 0)) {
  console.error(`No configuration's name contains "${flags.mode}".`);
  process.exit(2);
}

try {
  for (let first = flags.seed; first < end; first += BATCH) {
    const programs = Array.from({ length: Math.min(BATCH, end - first) }, (_, index) => randomProgram(first + index));
    await compile(programs);
    await Promise.all(programs.map((program, index) => trySeed(first + index, program)));
    const tried = first + programs.length - flags.seed;
    console.log(`${tried} seeds, ${tried * METHODS} methods, ${runs} runs: ${failures} seeds differ`);
  }
} finally {
  workers.stop();
}
const idle = OPTIMISATIONS.filter((name) => !workers.counted.has(JIT_OPTIONS[name].counter));
if (runs > 0 && idle.length > 0) console.log(`These optimisations never applied: ${idle.join(', ')}`);
process.exitCode = failures > 0 ? 1 : 0;
