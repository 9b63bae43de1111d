/** Prints the report of some studies, and writes the files that were asked for. */
import { resolve } from 'node:path';
import { InputError } from '../../src/host/input-error.ts';
import { checkWritable, writeFileWhole } from '../../src/host/node-files.ts';
import { writeResults } from '../results/file.ts';
import type { Study } from '../results/format.ts';
import { ablateReport } from './ablate.ts';
import { type Baseline, baselineReport } from './baseline.ts';
import { benchReport } from './bench.ts';
import type { Block } from './blocks.ts';
import { cellsOf, introduction, problems } from './context.ts';
import { countersReport } from './counters.ts';
import { renderCsv } from './csv.ts';
import { renderHtml } from './html.ts';
import { renderText } from './text.ts';
import { tuneReport } from './tune.ts';

const EXIT_FAILED_CELL = 2;
const EXIT_REGRESSION = 3;

const REPORTS = { bench: benchReport, tune: tuneReport, ablate: ablateReport };

export interface Outputs {
  readonly json?: string;
  readonly csv?: string;
  readonly html?: string;
  readonly baseline?: Baseline;
}

/** Finds out now, not after a long run, that a file cannot be written or would replace one of the `inputs`. */
export function checkOutputs({ json, csv, html }: Outputs, inputs: readonly string[]): void {
  const taken = inputs.map((path) => resolve(path));
  for (const path of [json, csv, html]) {
    if (path === undefined) continue;
    if (path === '') throw new InputError('--json, --csv and --html each need a file name after =.');
    if (taken.includes(resolve(path)))
      throw new InputError(`${path} is already in use by this command. Write to another file.`);
    taken.push(resolve(path));
    checkWritable(path);
  }
}

export function reportOf(study: Study): Block[] {
  return [...introduction(study), ...REPORTS[study.command](study), ...countersReport(study), ...problems(study)];
}

/** A sweep is expected to meet settings that are too slow, so there only the reference must finish in time. */
function hasFailed(study: Study): boolean {
  return cellsOf(study).some(
    ({ failure, mode }) =>
      failure && (failure.kind !== 'timed out' || study.command === 'bench' || mode === study.modes[0].name),
  );
}

/** Returns the exit code. */
export function publish(studies: readonly Study[], { json, csv, html, baseline }: Outputs): number {
  const comparison = baseline && baselineReport(studies[0], baseline);
  const blocks = [...studies.flatMap(reportOf), ...(comparison?.blocks ?? [])];
  process.stdout.write(renderText(blocks));
  if (json !== undefined) writeResults(json, studies);
  if (csv !== undefined) writeFileWhole(csv, renderCsv(studies));
  if (html !== undefined) writeFileWhole(html, renderHtml(blocks));
  if (studies.some(hasFailed)) return EXIT_FAILED_CELL;
  return comparison?.regressed ? EXIT_REGRESSION : 0;
}
