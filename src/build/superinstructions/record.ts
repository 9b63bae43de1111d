/** `record FILE JAVA-COMMAND-LINE`: interprets a program, and writes its runs as JSON. It works only when bundled. */

import { writeFileSync } from 'node:fs';
import { InstructionLayout, Region } from '../../heap/layout.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { TOKENS } from '../../interpreter/generated/tokens.ts';
import { parseLaunch } from '../../options/parse-launch.ts';
import type { Body } from '../../runtime/code/body.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { bootVm } from '../../vm/vm.ts';
import type { Run } from './runs.ts';

const { SIZE, TOKEN } = InstructionLayout;
/** A longer program is cut short. */
const MOST_STEPS = 1e9;
/** Of the templates that share a token, the first. */
const NAMES = new Map(
  Object.entries(TOKENS)
    .map(([name, token]) => [token, name] as const)
    .reverse(),
);

const counts = new Float64Array(Region.NATIVE / SIZE);
const flows = new Float64Array(Region.NATIVE / SIZE);

function runsOf(body: Body): Run[] {
  const runs: { names: string[]; counts: number[]; flows: number[] }[] = [];
  let isOpen = false;
  for (let index = 0; index < body.length; index++) {
    const token = body.tokenAt(index);
    const at = body.pcOf(index) / SIZE;
    const name = NAMES.get(token) as string;
    if (token === 0 || counts[at] === 0) {
      isOpen = false;
      continue;
    }
    isOpen &&= flows[at] > 0;
    if (!isOpen) runs.push({ names: [], counts: [], flows: [] });
    const run = runs[runs.length - 1];
    run.names.push(name);
    run.counts.push(counts[at]);
    run.flows.push(isOpen ? flows[at] : 0);
    isOpen = !name.startsWith('do_');
  }
  return runs;
}

const [file, ...argv] = process.argv.slice(2);

function finish({ methods }: Runtime, exitCode: number): never {
  writeFileSync(file, JSON.stringify(methods.all.flatMap(({ body }) => (body?.address ? runsOf(body) : []))));
  process.exit(exitCode);
}

function attach(runtime: Runtime): (fp: number, pc: number) => void {
  const { u16 } = runtime.memory;
  let previous = 0;
  let steps = 0;
  return (_, pc) => {
    if (u16[(pc + TOKEN) >> 1] === 0) return;
    if (++steps === MOST_STEPS) finish(runtime, 0);
    counts[pc / SIZE]++;
    if (pc === previous + SIZE) flows[pc / SIZE]++;
    previous = pc;
  };
}

const host = createNodeHost();
const { options, mainClass, args } = parseLaunch(['-Xint', ...argv], host);
const vm = await bootVm(options, host, { attach });
finish(vm.runtime, await vm.runMain(mainClass as string, args));
