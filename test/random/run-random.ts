/** `npm run test:random`: the long run of the random-method generator. */
import { Command, InvalidArgumentError } from 'commander';
import { check } from '../support/compare.ts';
import { compile } from '../support/compile.ts';
import { configurations } from './configurations.ts';
import { METHODS, randomProgram } from './program.ts';

/** How many programs share one start of javac. */
const BATCH = 20;

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number below a thousand million.');
  return Number(text);
}

const flags = new Command('npm run test:random --')
  .option('--seed <n>', 'the first seed', wholeNumber, 1)
  .option('--seeds <n>', 'how many seeds to try', wholeNumber, 100)
  .option('-m, --mode <text>', 'only the configurations whose name contains this', '')
  .option('--trace', 'compare each value, instead of one hash for each method')
  .parse()
  .opts();

const shared = flags.trace ? ['-Dtrace=true'] : [];
const end = flags.seed + flags.seeds;
let failures = 0;

for (let first = flags.seed; first < end; first += BATCH) {
  const programs = Array.from({ length: Math.min(BATCH, end - first) }, (_, index) => randomProgram(first + index));
  await compile(programs);
  for (const [index, program] of programs.entries()) {
    const modes = configurations(first + index, true).filter(({ name }) => name.includes(flags.mode));
    if (modes.length === 0) {
      console.error(`No configuration's name contains "${flags.mode}".`);
      process.exit(2);
    }
    const reports = await Promise.all(modes.map((mode) => check(program, mode, shared)));
    const failed = modes.filter((_, at) => reports[at]).map(({ name }) => name);
    if (failed.length === 0) continue;
    failures++;
    console.log(`seed ${first + index} differs in: ${failed.join('; ')}\n${reports.find(Boolean)}\n`);
  }
  const tried = first + programs.length - flags.seed;
  console.log(`${tried} seeds, ${tried * METHODS} methods: ${failures} seeds differ`);
}
process.exitCode = failures > 0 ? 1 : 0;
