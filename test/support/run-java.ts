/** `npm run test:java`: runs chosen Java test programs in chosen modes, and shows the first line that differs. */
import { Command } from 'commander';
import { check } from './compare.ts';
import { compile } from './compile.ts';
import { findJdk } from './jdk.ts';
import { modeNamed, modesFor } from './modes.ts';
import { loadPrograms, type Program, words } from './programs.ts';
import { runHotSpot } from './vms.ts';

const command = new Command('npm run test:java --')
  .argument('[names...]', 'topics or programs of test/java (default: all)')
  .option('-m, --mode <modes>', 'modes between commas, such as table,eager+gc-stress (default: the ones of npm test)')
  .option('--full', 'pair every variant with every tier, on every library')
  .option('--trace', 'compare each value that a program adds to Sum, instead of their hash')
  .option('--reference', "only print HotSpot's output")
  .parse();
const flags = command.opts();
const shared = flags.trace ? ['-Dtrace=true'] : [];

async function printReference(program: Program): Promise<void> {
  const { stdout, stderr, exit } = await runHotSpot(program, { options: shared, args: words(program.header.args) });
  console.log(`== ${program.id} (exit ${exit})\n${stdout}${stderr}`);
}

async function printChecks(program: Program): Promise<void> {
  const modes = flags.mode ? (flags.mode as string).split(',').map(modeNamed) : modesFor(program, flags.full);
  const started = performance.now();
  const reports = await Promise.all(modes.map((mode) => check(program, mode, shared)));
  const failed = modes.filter((_, index) => reports[index]).map((mode) => mode.name);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${failed.length > 0 ? 'FAIL' : 'ok  '} ${program.id} (${seconds} s) ${failed.join(' ')}`);
  if (failed.length === 0) return;
  console.log(reports.find(Boolean)?.replace(/^/gm, '     '));
  process.exitCode = 1;
}

function fail(error: Error): void {
  console.error(error.message);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const programs = (await loadPrograms(command.args)).filter((program) => {
    const { driver } = program.header;
    const reason = findJdk(program.release) ? driver && `${driver} runs it` : `needs JDK ${program.release}`;
    if (reason) console.log(`skip ${program.id}: ${reason}`);
    return !reason;
  });
  await compile(programs);
  for (const program of programs) await (flags.reference ? printReference : printChecks)(program).catch(fail);
}

await main().catch(fail);
