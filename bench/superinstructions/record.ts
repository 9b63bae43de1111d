/** `record FILE JAVA-COMMAND-LINE`: interprets a program, and writes its runs as JSON. It works only when bundled. */

import { writeFileSync } from 'node:fs';
import { InstructionLayout, Region } from '../../src/heap/layout.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { TOKENS } from '../../src/interpreter/generated/tokens.ts';
import { parseLaunch } from '../../src/options/parse-launch.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Runtime } from '../../src/runtime/runtime.ts';
import { bootVm } from '../../src/vm/vm.ts';
import type { Run } from './runs.ts';

const { SIZE, TOKEN } = InstructionLayout;
/** Of the templates that share a token, the first. */
const NAMES = new Map(
  Object.entries(TOKENS)
    .map(([name, token]) => [token, name] as const)
    .reverse(),
);

const counts = new Float64Array(Region.NATIVE / SIZE);
const flows = new Float64Array(Region.NATIVE / SIZE);

function attach({ memory: { u16 } }: Runtime): (fp: number, pc: number) => void {
  let previous = 0;
  return (_, pc) => {
    if (u16[(pc + TOKEN) >> 1] === 0) return;
    counts[pc / SIZE]++;
    if (pc === previous + SIZE) flows[pc / SIZE]++;
    previous = pc;
  };
}

function runsOf(body: Body): Run[] {
  const runs: { names: string[]; counts: number[]; flows: number[] }[] = [];
  let isOpen = false;
  for (const [index, { token }] of body.instructions.entries()) {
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
const host = createNodeHost();
const { options, mainClass, args } = parseLaunch(['-Xint', ...argv], host);
const vm = await bootVm(options, host, { attach });
const exitCode = await vm.runMain(mainClass as string, args);
const runs = vm.runtime.methods.all.flatMap(({ body }) => (body?.address ? runsOf(body) : []));
writeFileSync(file, JSON.stringify(runs));
process.exit(exitCode);
