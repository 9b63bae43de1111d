/** `npm run test:fuzz`: the long run of the mutation fuzzer. */
import { writeFileSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { fuzz, fuzzReflection } from './fuzz.ts';
import { attributeMutant, classMutant, isJarSeed, jarMutant } from './mutants.ts';
import { jarOf } from './running.ts';
import { loadCorpus } from './specimens.ts';

/** How many seeds share one start of each VM. */
const ROUND = 2500;

function wholeNumber(text: string): number {
  if (!/^\d{1,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number below a hundred million.');
  return Number(text);
}

const flags = new Command('npm run test:fuzz --')
  .option('--seed <n>', 'the first seed', wholeNumber, 1)
  .option('--seeds <n>', 'how many seeds to try', wholeNumber, 100_000)
  .option('-m, --modes <list>', 'the modes that must agree, between commas; hotspot is one', 'table,comp')
  .option('--no-run', 'only read and verify')
  .option('--reflect', 'damage attributes instead, and reflect over the classes')
  .option('--save <jar>', 'write the mutant of the first seed, and stop')
  .parse()
  .opts();

const corpus = await loadCorpus();

function save(seed: number, file: string): void {
  if (isJarSeed(seed) && !flags.reflect) {
    writeFileSync(file, jarMutant(seed));
    return;
  }
  const mutant = flags.reflect ? attributeMutant(corpus.adorned, seed) : classMutant(corpus.specimens, seed);
  writeFileSync(file, jarOf(corpus.harness, [mutant]));
  console.log(`Changed: ${mutant.changed}`);
  console.log(
    `Run: cortado -Dpatience=1000 -cp ${file} ${flags.reflect ? 'Reflector' : 'Driver'} '${mutant.main.replace('/', '.')}'`,
  );
}

async function runRounds(first: number, end: number, modes: readonly string[]): Promise<void> {
  const totals: Record<string, number> = {};
  let faulty = 0;
  for (let seed = first; seed < end; seed += ROUND) {
    const count = Math.min(ROUND, end - seed);
    const { counts, faults } = await (flags.reflect
      ? fuzzReflection(corpus, seed, count)
      : fuzz(corpus, seed, count, modes));
    for (const [key, times] of Object.entries(counts)) totals[key] = (totals[key] ?? 0) + times;
    for (const fault of faults) console.log(fault);
    faulty += faults.length;
    console.log(`${seed + count - first} seeds: ${faulty} faults`);
  }
  for (const key of Object.keys(totals).sort()) console.log(`${`${totals[key]}`.padStart(8)} ${key}`);
  process.exitCode = faulty > 0 ? 1 : 0;
}

if (flags.save) save(flags.seed, flags.save);
else await runRounds(flags.seed, flags.seed + flags.seeds, flags.run ? flags.modes.split(',') : []);
