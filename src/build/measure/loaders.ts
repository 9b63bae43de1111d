/** `npm run measure:loaders`: how peak memory grows with the number of class loaders that a program throws away. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { installedJar } from '../../../bench/applications.ts';
import { withholdVariables } from '../../../bench/option-variables.ts';
import { CORTADO_SCRIPT, packageFile } from '../../../bench/package-file.ts';
import { heading } from '../../../bench/report/blocks.ts';
import { formatCount, formatRatio } from '../../../bench/report/numbers.ts';
import { defineScript, show } from './script.ts';

const KINDS = ['plain', 'hot', 'lambdas', 'proxies', 'rhino'];
const GROWTH = 10;
const TARGET = 1.2;
/** The first runs of a program fill the user's cache, which takes memory of its own. */
const WARM_UP_RUNS = 2;

function measure(directory: string, kind: string, few: number): string[] {
  const jars = kind === 'rhino' ? [installedJar(kind, 'js.jar', 'librhino-java')] : [];
  const command = [CORTADO_SCRIPT, '--library=jdk', '-cp', [directory, ...jars].join(delimiter), 'ThrowAway', kind];
  const run = (count: number): number[] =>
    String(execFileSync(process.execPath, [...command, String(count)]))
      .split(' ')
      .map(Number);
  for (let done = 0; done < WARM_UP_RUNS; done++) run(few / GROWTH);
  const [[small], [large, unloaded]] = [run(few), run(GROWTH * few)];
  const figures = [small / 1024, large / 1024, unloaded].map(formatCount);
  return [kind, ...figures, formatRatio(large / small), large / small <= TARGET ? 'met' : 'missed'];
}

const script = defineScript('measure:loaders', KINDS).parse();
const few = script.opts<{ quick?: boolean }>().quick ? GROWTH : 1000;
const { JAVA_HOME } = process.env;
withholdVariables();
const directory = mkdtempSync(join(tmpdir(), 'cortado-'));
try {
  const javac = JAVA_HOME ? join(JAVA_HOME, 'bin', 'javac') : 'javac';
  execFileSync(javac, ['-d', directory, packageFile('src/build/measure/ThrowAway.java')], { stdio: 'inherit' });
  const sizes = [few, GROWTH * few].map((count) => `MB, ${formatCount(count)}`);
  const header = ['', ...sizes, 'classes unloaded', 'ratio', `at most ${TARGET}x`];
  const rows = (script.args.length > 0 ? script.args : KINDS).map((kind) => measure(directory, kind, few));
  show([heading('Peak resident memory by the number of loaders'), { type: 'table', header, rows, endsInWords: true }]);
} finally {
  rmSync(directory, { recursive: true });
}
