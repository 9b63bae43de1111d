/** `npm run measure:compilers`: what each tier's compiler costs, on the suite and on very large methods. */

import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { FULL_WARM_UP, type WarmUp } from '../../observe/compile-speed.ts';
import { GROWTH, growth } from './growth.ts';
import { Processes } from './processes.ts';
import { defineScript, NO_WARM_UP, QUICK_TESTS, show } from './script.ts';
import { LARGEST_SIZE, SHAPES } from './shapes.ts';
import { suiteCosts } from './suite-costs.ts';

/** One method has fewer kinds of code than the suite, so V8 has less of the compiler to optimise. */
const SHAPE_WARM_UP: WarmUp = { leastMs: 1000, leastBytecodes: 0, mostMs: 1000 };
const SUITE_LIMIT_SECONDS = 120;
const PARTS = ['suite', ...Object.keys(SHAPES)];

const command = defineScript('measure:compilers', PARTS)
  .option('--size <n>', 'the parts in the smaller method', Number, 300)
  .option('--limit <seconds>', 'the time for one shape in one tier', Number, 20)
  .parse();
const { quick, size, limit } = command.opts<{ quick?: true; size: number; limit: number }>();
if (!Number.isInteger(size) || size < 1 || size * GROWTH > LARGEST_SIZE)
  command.error(`error: --size needs a whole number from 1 to ${LARGEST_SIZE / GROWTH}`);
if (!Number.isSafeInteger(limit) || limit < 1) command.error('error: --limit needs a whole number of seconds');

const parts = command.args.length > 0 ? command.args : PARTS;
const shapes = parts.filter((part) => part !== 'suite');
if (parts.includes('suite')) {
  const processes = await Processes.prepare(SUITE_LIMIT_SECONDS);
  show(quick ? suiteCosts(processes, QUICK_TESTS, NO_WARM_UP) : suiteCosts(processes, HARNESS_TESTS, FULL_WARM_UP));
}
if (shapes.length > 0)
  show(growth(await Processes.prepare(limit), { shapes, size, warmUp: quick ? NO_WARM_UP : SHAPE_WARM_UP }));
