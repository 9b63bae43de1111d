/** Prints the report of some studies, and writes the files that were asked for. */

import { writeFileWhole } from '../../src/host/node-files.ts';
import { writeResults } from '../results/file.ts';
import type { Study } from '../results/format.ts';
import { ablateReport } from './ablate.ts';
import { type Baseline, baselineReport } from './baseline.ts';
import { benchReport } from './bench.ts';
import type { Block } from './blocks.ts';
import { cellsOf, introduction, problems } from './context.ts';
import { countersReport } from './counters.ts';
import { renderCsv } from './csv.ts';
import { checkFileNames } from './file-names.ts';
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

export function checkOutputs({ json, csv, html }: Outputs, inputs: readonly string[]): void {
  checkFileNames({ json, csv, html }, inputs);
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
