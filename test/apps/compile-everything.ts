/**
 * `npm run test:apps:comp [NAME...]`: runs the applications with `-Xcomp`, and lists each method that the JIT refused,
 * with its reason. It fails if an output is not HotSpot's, or if too few methods compile.
 */
import { ALL_NAMES, onCortado, onHotSpot } from './launch.ts';

const LEAST_SHARE = 0.999;
const REFUSAL = '[jit] cannot compile ';

async function passes(name) {
  const [expected, { outcome, stats }] = await Promise.all([
    onHotSpot(name),
    onCortado(name, ['-Xcomp', '-Xjit:verbose']),
  ]);
  const log = outcome.stderr.split('\n');
  if (!stats || outcome.stdout !== expected.stdout) {
    const errors = log.filter((line) => !line.startsWith('[jit]')).join('\n');
    console.log(`${name}: not HotSpot's output (exit ${outcome.exit})\n${errors}`);
    return false;
  }
  const refusals = log.filter((line) => line.startsWith(REFUSAL));
  const executed = stats.compiledMethods + refusals.length;
  const share = stats.compiledMethods / executed;
  const cost = `${(stats.compileMs / 1000).toFixed(1)} s compiling, ${Math.round(stats.residentMb)} MB resident`;
  console.log(
    `${name}: ${stats.compiledMethods} of ${executed} methods compiled (${(100 * share).toFixed(2)}%), ${cost}`,
  );
  for (const line of refusals) console.log(`  ${line.slice(REFUSAL.length)}`);
  return share >= LEAST_SHARE;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : ALL_NAMES;
const unknown = names.find((name) => !ALL_NAMES.includes(name));
if (unknown) {
  console.error(`There is no application called ${unknown}. Choose from ${ALL_NAMES.join(', ')}.`);
  process.exit(2);
}
for (const name of names) if (!(await passes(name))) process.exitCode = 1;
