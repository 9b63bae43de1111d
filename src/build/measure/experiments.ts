/** `npm run experiments`: repeats the experiments of the MicroJIT and KJITC theses. See docs/experiments.md. */

import type { Block } from '../../../bench/report/blocks.ts';
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { FULL_WARM_UP } from '../../observe/compile-speed.ts';
import { codeSize } from './code-size.ts';
import { firstCalls } from './first-calls.ts';
import { opcodeHistogram } from './opcodes.ts';
import { Processes } from './processes.ts';
import { defineScript, NO_WARM_UP, QUICK_TESTS, show } from './script.ts';
import { speedUps, worth } from './speeds.ts';
import { suiteCosts } from './suite-costs.ts';

const LIMIT_SECONDS = 120;
const FULL = { tests: HARNESS_TESTS, warmUp: FULL_WARM_UP, rounds: 5, ms: 200 };
const QUICK = { tests: QUICK_TESTS, warmUp: NO_WARM_UP, rounds: 1, ms: 1 };

const EXPERIMENTS: Readonly<Record<string, (processes: Processes, plan: typeof FULL) => Block[]>> = {
  compiling: (processes, { tests, warmUp }) => suiteCosts(processes, tests, warmUp),
  calls: (processes, { rounds }) => firstCalls(processes, rounds),
  speed: speedUps,
  size: (processes, { tests }) => codeSize(processes, tests),
  worth,
  opcodes: (processes, { tests }) => opcodeHistogram(processes, tests),
};

const command = defineScript('experiments', Object.keys(EXPERIMENTS))
  .option('--rounds <n>', `how often each timed run is repeated (default: ${FULL.rounds})`, Number)
  .parse();
const { quick, rounds } = command.opts<{ quick?: true; rounds?: number }>();
if (rounds !== undefined && !(Number.isSafeInteger(rounds) && rounds >= 1))
  command.error('error: --rounds needs a whole number, 1 or more');

const plan = { ...(quick ? QUICK : FULL), ...(rounds && { rounds }) };
const processes = await Processes.prepare(LIMIT_SECONDS);
for (const name of command.args.length > 0 ? command.args : Object.keys(EXPERIMENTS))
  show(EXPERIMENTS[name](processes, plan));
