/** `npm run superinstructions`: profiles every workload, and writes src/interpreter/superinstructions.txt. */

import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { APPLICATION_NAMES } from '../../../bench/applications.ts';
import { packageFile, SUITE_JAR } from '../../../bench/package-file.ts';
import type { Workload } from '../../../bench/results/format.ts';
import { findWorkloads, HARNESS_TESTS } from '../../../bench/workloads.ts';
import { chooseSuperinstructions, type Limits, type Profile } from '../../interpreter/generator/choose.ts';
import { type Run, significant } from '../../interpreter/generator/runs.ts';
import { FOR_NODE } from '../command.ts';
import { assembleTemplates } from '../templates.ts';

const LIMITS: Limits = {
  // Each one lengthens the time that V8 takes to optimise the interpreter, and the module that every run loads.
  count: 160,
  // Longer or rarer ones would fit one program rather than a kind of code.
  longest: 5,
  witnesses: 3,
};
/** The share of an application's instructions below which a run is left out. */
const NEGLIGIBLE = 4e-6;
/** About how often code runs before the JIT takes it from the interpreter. */
const LUKEWARM_COUNT = 3000;
const FOLDER = packageFile('node_modules/.cache/cortado-superinstructions');
const HEADER = '# Written by `npm run superinstructions`. Each line is one superinstruction.';

function record(workload: Workload): Run[] {
  const file = `${FOLDER}/${workload.name}.json`;
  const program =
    workload.kind === 'test'
      ? ['-cp', SUITE_JAR, 'suite.Harness', '--iterations=200', workload.name]
      : ['-cp', workload.classPath ?? SUITE_JAR, workload.mainClass, ...workload.args];
  console.error(`Recording ${workload.name}`);
  execFileSync(process.execPath, [`${FOLDER}/record.js`, file, ...workload.options, ...program], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return JSON.parse(readFileSync(file, 'utf8'));
}

function lukewarm({ names, counts, flows }: Run): Run {
  const scale = Math.min(1, LUKEWARM_COUNT / Math.max(...counts));
  return { names, counts: counts.map((count) => count * scale), flows: flows.map((flow) => flow * scale) };
}

/** The suite, the applications, and what the JIT leaves of the applications weigh a third each. */
function profilesOf(workload: Workload): (Profile & { name: string })[] {
  const { name } = workload;
  const runs = record(workload);
  if (workload.kind === 'test')
    return [{ name, program: name, runs: significant(runs, NEGLIGIBLE), weight: 1 / HARNESS_TESTS.length }];
  const weight = 1 / APPLICATION_NAMES.length;
  return [
    { name, program: name, runs: significant(runs, NEGLIGIBLE), weight },
    { name: `${name} beside the JIT`, program: name, runs: significant(runs.map(lukewarm), NEGLIGIBLE), weight },
  ];
}

mkdirSync(FOLDER, { recursive: true });
await build({
  ...FOR_NODE,
  entryPoints: [packageFile('src/build/superinstructions/record.ts')],
  outdir: FOLDER,
  format: 'esm',
});
writeFileSync(`${FOLDER}/package.json`, '{ "type": "module" }\n');
const profiles = findWorkloads([...HARNESS_TESTS, ...APPLICATION_NAMES]).flatMap(profilesOf);
const { sequences, shares } = chooseSuperinstructions((await assembleTemplates()).templates, profiles, LIMITS);
writeFileSync(packageFile('src/interpreter/superinstructions.txt'), `${[HEADER, ...sequences].join('\n')}\n`);
for (const [index, { name }] of profiles.entries()) {
  console.log(`${name}: ${shares[index].toFixed(2)} dispatches an instruction`);
}
