/**
 * `npm run test:images`: runs the Java test programs from images and shrunk jars. A program may differ from HotSpot
 * only if the build warned of reflection, or refused it with a reason.
 */
import { Command, Option } from 'commander';
import { compile } from '../support/compile.ts';
import { findJdk } from '../support/jdk.ts';
import { loadPrograms } from '../support/programs.ts';
import { checkPacked, PACKINGS } from './packed.ts';

const command = new Command('npm run test:images --')
  .argument('[names...]', 'topics or programs of test/java (default: all)')
  .addOption(new Option('--as <packings...>').choices(Object.keys(PACKINGS)).default(['image', 'aot', 'jar']))
  .parse();
const programs = (await loadPrograms(command.args)).filter(({ release, header }) => findJdk(release) && !header.driver);
await compile(programs);
for (const program of programs) {
  for (const packing of command.opts().as) {
    const { problems, warnings } = await checkPacked(program, packing);
    const isExcused = /^(Error:|Warning: cannot follow)/m.test(warnings);
    console.log(`${problems.length === 0 ? 'ok  ' : isExcused ? 'told' : 'FAIL'} ${program.id} ${packing}`);
    if (problems.length === 0) continue;
    console.log([...warnings.split('\n').slice(0, 2), ...problems].join('\n').replace(/^/gm, '     '));
    if (!isExcused) process.exitCode = 1;
  }
}
