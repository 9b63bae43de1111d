/** Prints the report of some studies, and writes the files that were asked for. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/host/input-error.ts';
import { checkWritable, writeFileWhole } from '../../src/host/node-files.ts';
import { writeResults } from '../results/file.ts';
import type { Study } from '../results/format.ts';
import { cellsOf, countedScores, faultIn, rankedScoresOf } from '../results/scores.ts';
import { ablateReport } from './ablate.ts';
import { type Baseline, baselineReport } from './baseline.ts';
import { benchReport } from './bench.ts';
import { type Block, chartsIn } from './blocks.ts';
import { renderSvg, svgFileName } from './charts/svg.ts';
import { introduction, problems } from './context.ts';
import { countersReport } from './counters.ts';
import { renderCsv, renderIterationsCsv } from './csv.ts';
import { checkFileNames } from './file-names.ts';
import { renderHtml } from './html.ts';
import { renderText } from './text.ts';
import { tuneReport } from './tune.ts';

const EXIT_FAILED_CELL = 2;
const EXIT_REGRESSION = 3;
/** A table is cut into several to fit a terminal, or this many columns in a file. */
const WIDTH = { least: 80, ofFile: 140 };

const REPORTS = { bench: benchReport, tune: tuneReport, ablate: ablateReport };

export interface Outputs {
  readonly json?: string;
  readonly csv?: string;
  readonly iterationsCsv?: string;
  readonly html?: string;
  /** A directory. */
  readonly svg?: string;
  readonly baseline?: Baseline;
}

function makeDirectory(path: string): void {
  if (path === '') throw new InputError('--svg needs a directory after =.');
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in its way' : code;
    throw new InputError(`Cannot make the directory ${path} for --svg: ${cause}.`);
  }
  checkWritable(join(path, 'chart.svg'));
}

export function checkOutputs({ json, csv, iterationsCsv, html, svg }: Outputs, inputs: readonly string[]): void {
  checkFileNames({ json, csv, 'iterations-csv': iterationsCsv, html }, inputs);
  if (svg !== undefined) makeDirectory(svg);
}

export function reportOf(study: Study): Block[] {
  const { body, conclusion } = REPORTS[study.command](study);
  return [...introduction(study), ...body, ...countersReport(study), ...problems(study), ...conclusion];
}

/** Where an objective was asked for, the other scores may be what they like. */
function hasBadScore(study: Study): boolean {
  return study.workloads.some((workload) => {
    const isAsked =
      (study.settings.objective ?? (workload.kind === 'program' ? workload.objective : undefined)) !== undefined;
    const scores = (isAsked ? countedScores : rankedScoresOf)(study, workload.name);
    return cellsOf(study).some(
      (cell) => cell.workload === workload.name && scores.some(({ name }) => faultIn(cell, name)),
    );
  });
}

/** A sweep is expected to meet settings that are too slow, so there only the reference must finish in time. */
function hasFailed(study: Study): boolean {
  return cellsOf(study).some(
    ({ failure, mode }) =>
      failure && (failure.kind !== 'timed out' || study.command === 'bench' || mode === study.modes[0].name),
  );
}

/** Returns the exit code. */
export function publish(studies: readonly Study[], { json, csv, iterationsCsv, html, svg, baseline }: Outputs): number {
  const comparison = baseline && baselineReport(studies[0], baseline);
  const blocks = [...studies.flatMap(reportOf), ...(comparison?.blocks ?? [])];
  process.stdout.write(renderText(blocks, Math.max(process.stdout.columns || WIDTH.ofFile, WIDTH.least)));
  if (json !== undefined) writeResults(json, studies);
  if (csv !== undefined) writeFileWhole(csv, renderCsv(studies));
  if (iterationsCsv !== undefined) writeFileWhole(iterationsCsv, renderIterationsCsv(studies));
  if (html !== undefined) writeFileWhole(html, renderHtml(blocks));
  if (svg !== undefined)
    for (const [index, chart] of chartsIn(blocks).entries())
      writeFileWhole(join(svg, svgFileName(chart, index)), `${renderSvg(chart)}\n`);
  if (studies.some((study) => hasFailed(study) || hasBadScore(study))) return EXIT_FAILED_CELL;
  return comparison?.regressed ? EXIT_REGRESSION : 0;
}
