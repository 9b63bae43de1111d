/** `record FILE JAVA-COMMAND-LINE`: interprets a program, and writes its runs as JSON. It works only when bundled. */

import { writeFileSync } from 'node:fs';
import { InstructionLayout, Region } from '../../heap/layout.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { TOKENS } from '../../interpreter/generated/tokens.ts';
import { namesByToken, type Run, splitIntoRuns } from '../../interpreter/generator/runs.ts';
import { parseLaunch } from '../../options/parse-launch.ts';
import type { Body } from '../../runtime/code/body.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { bootVm } from '../../vm/vm.ts';

const { SIZE, TOKEN } = InstructionLayout;
/** A longer program is cut short. */
const MOST_STEPS = 1e9;
const NAMES = namesByToken(TOKENS);

const counts = new Float64Array(Region.NATIVE / SIZE);
const flows = new Float64Array(Region.NATIVE / SIZE);

function runsOf(body: Body): Run[] {
  const first = body.pcOf(0) / SIZE;
  const part = (all: Float64Array): number[] => [...all.subarray(first, first + body.length)];
  const names = Array.from({ length: body.length }, (_, index) => body.tokenAt(index)).map((token) =>
    token === 0 ? undefined : NAMES.get(token),
  );
  return splitIntoRuns({ names, counts: part(counts), flows: part(flows) });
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
