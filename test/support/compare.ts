/** Decides whether a program behaved on Cortado as it does on HotSpot, and says where it did not. */
import type { Mode } from './modes.ts';
import type { Outcome } from './process.ts';
import { type Program, words } from './programs.ts';
import { type CortadoOutcome, runCortado, runHotSpot } from './vms.ts';

const STDERR_LINES_SHOWN = 8;

export function firstDifference(expected: string, actual: string): string | undefined {
  const [wanted = [], got = []] = [expected, actual].map((text) => text.split(/\r?\n/));
  for (let line = 0; line < Math.max(wanted.length, got.length); line++) {
    if (wanted[line] === got[line]) continue;
    const show = (text: string | undefined) => (text === undefined ? '(no more lines)' : JSON.stringify(text));
    const before = line > 0 ? `\n  after:   ${show(wanted[line - 1])}` : '';
    return `line ${line + 1}${before}\n  HotSpot: ${show(wanted[line])}\n  Cortado: ${show(got[line])}`;
  }
  return undefined;
}

export function differences({ header }: Program, expected: Outcome, actual: Outcome): string[] {
  const streams = header.compare === 'stderr' ? (['stdout', 'stderr'] as const) : (['stdout'] as const);
  const found = streams.flatMap((stream) => {
    const difference = firstDifference(expected[stream], actual[stream]);
    return difference === undefined ? [] : [`${stream} differs at ${difference}`];
  });
  if (actual.exit !== expected.exit) found.push(`exit: HotSpot ${expected.exit}, Cortado ${actual.exit}`);
  if (expected.stderr === '' && actual.stderr !== '') found.push('Only Cortado wrote to stderr.');
  return found;
}

/** A test of the JIT proves nothing if the interpreter did all the work, so the statistics are checked too. */
function unmetExpectations({ header }: Program, mode: Mode, { stats }: CortadoOutcome): string[] {
  if (stats === undefined) return ['The VM wrote no statistics.'];
  // Stress modes run a smaller workload, which need not get hot or fill the heap.
  const expects = mode.stress ? [] : words(header.expect);
  const hot = expects.includes('compiled') || expects.includes('osr');
  const counters = [
    ...(mode.compiles === 'always' || (mode.compiles === 'if hot' && hot) ? ['compiledMethods'] : []),
    ...(mode.osr && expects.includes('osr') ? ['osrEntries'] : []),
    ...(expects.includes('collections') ? ['collections'] : []),
  ];
  const unmet = counters.filter((name) => !stats[name]).map((name) => `${name} is ${stats[name]}; expected more.`);
  if (mode.compiles === 'never' && stats.compiledMethods) unmet.push('Methods were compiled under -Xint.');
  return unmet;
}

/** The problems of one run as a report that ends with the command to repeat it, or `''` if there are none. */
function report(problems: readonly string[], actual: CortadoOutcome): string {
  if (problems.length === 0) return '';
  const stderr = actual.stderr.split('\n').filter(Boolean).slice(0, STDERR_LINES_SHOWN);
  return [...problems, ...stderr.map((line) => `stderr: ${line}`), actual.command].join('\n');
}

/** Runs a compiled program in one mode and reports on it. `shared` options go to both VMs. */
export async function check(program: Program, mode: Mode, shared: readonly string[] = []): Promise<string> {
  const args = words((mode.stress ? program.header['stress-args'] : undefined) ?? program.header.args);
  const { release } = mode;
  const expected = await runHotSpot(program, { args, release, options: shared });
  // A program that breaks in the same way on both VMs would pass without testing anything.
  if (expected.exit !== 0 && program.header.compare !== 'stderr' && expected.stderr !== '') {
    return `The program fails on HotSpot. If it should, give it the header "compare: stderr".\n${expected.stderr}`;
  }
  const actual = await runCortado(program, { args, release, options: [...mode.options, ...shared] });
  const problems = differences(program, expected, actual);
  return report(problems.length > 0 ? problems : unmetExpectations(program, mode, actual), actual);
}
