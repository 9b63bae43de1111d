/**
 * The CSV files. Times and scores are geometric means with their 95% intervals, by the same sums as in the report;
 * statistics are plain means.
 */
import { stringify } from 'csv-stringify/sync';
import { commandLineOf } from '../command-line.ts';
import {
  cold,
  cpu,
  type Measure,
  meanOf,
  meanProduct,
  onThirdRun,
  poolsNoise,
  quotientIn,
  resident,
  statistic,
  warmed,
} from '../results/compare.ts';
import type { Cell, Part, Study } from '../results/format.ts';
import { isDefault } from '../results/ranking.ts';
import { faultIn, scoreCost, scoresOf, scoreValue } from '../results/scores.ts';
import { describeClasses, warmUpOf } from '../results/warm-up.ts';
import type { Score } from '../scores/score.ts';
import { type Estimate, interval, judge } from '../statistics.ts';
import { stepsOf } from '../warm-up/series.ts';
import { settle } from '../warm-up/steady-state.ts';

type Row = Record<string, string | number | undefined>;

const VERDICTS = { higher: 'faster', lower: 'slower' } as Readonly<Record<string, string | undefined>>;

/** A cell, and where it was measured. */
interface Place {
  readonly study: Study;
  readonly part: Part;
  readonly stage: 'cells' | 'confirmation';
  readonly cell: Cell;
}

function placesIn(studies: readonly Study[]): Place[] {
  return studies.flatMap((study) =>
    study.parts.flatMap((part) =>
      (['cells', 'confirmation'] as const).flatMap((stage) =>
        part[stage].map((cell) => ({ study, part, stage, cell })),
      ),
    ),
  );
}

function keyOf({ study, part, stage, cell: { workload, mode } }: Place): Row {
  return {
    command: study.command,
    shard: part.shard?.index,
    stage: stage === 'cells' ? 'main' : stage,
    workload,
    mode,
  };
}

function withInterval(name: string, estimate: Estimate | undefined): Row {
  const [low, high] = (estimate && interval(estimate)) ?? [];
  return { [name]: estimate?.value, [`${name}Low`]: low, [`${name}High`]: high };
}

const levelOf = (cell: Cell, measure: Measure): Estimate | undefined => meanProduct([[[cell, 1]]], measure);

function peakOf(cell: Cell, measure: Measure): number | undefined {
  const figures = cell.runs.flatMap((run) => measure(run, cell) ?? []);
  return figures.length > 0 ? Math.max(...figures) : undefined;
}

function speedUpOf({ study, part, stage, cell }: Place, cost: Measure): { speedUp?: Estimate; verdict?: string } {
  const mode = study.modes.find(({ name }) => name === cell.mode);
  if (mode && isDefault(study, mode)) return { speedUp: levelOf(cell, cost) && { value: 1 } };
  const pools = stage === 'cells' && poolsNoise(study);
  const speedUp = meanProduct([quotientIn(part[stage], cell.workload, study.modes[0].name, cell.mode, pools)], cost);
  return { speedUp, verdict: speedUp && (VERDICTS[judge(speedUp)] ?? judge(speedUp)) };
}

/** These columns depend on the study. Those of `lastColumns` follow them all, so that they move none of these. */
function firstColumns(place: Place, score: Score | undefined): Row {
  const { study, cell } = place;
  const mode = study.modes.find(({ name }) => name === cell.mode);
  const statistics = Object.keys(cell.runs[0]?.statistics ?? {});
  const settings = Object.entries(mode?.point ?? {}).map(([name, value]) => [
    statistics.includes(name) ? `${name}Setting` : name,
    value,
  ]);
  const status = score && faultIn(cell, score.name) ? 'bad score' : cell.runs.length > 0 ? 'ok' : 'not run';
  return {
    ...keyOf(place),
    options: mode?.options.join(' '),
    status: cell.failure?.kind ?? (cell.dropped ? 'dropped' : status),
    runs: cell.runs.length,
    ...withInterval('coldMs', levelOf(cell, cold)),
    ...withInterval('coldSpeedUp', speedUpOf(place, cold).speedUp),
    ...withInterval('warmedMs', levelOf(cell, warmed)),
    ...withInterval('warmedSpeedUp', speedUpOf(place, warmed).speedUp),
    ...Object.fromEntries(settings),
    ...Object.fromEntries(statistics.map((name) => [name, meanOf(cell, statistic(name))])),
    cpuClock: cell.runs[0]?.counters?.clock,
    cpuMs: meanOf(cell, (run) => run.counters?.cpuMs),
    cycles: meanOf(cell, (run) => run.counters?.cycles),
    instructions: meanOf(cell, (run) => run.counters?.instructions),
    interpretedBytecodes: cell.interpretedBytecodes,
    warmMicrosPerBytecode: cell.warmMicrosPerBytecode,
  };
}

function lastColumns(place: Place, score: Score | undefined): Row {
  const { study, part, cell } = place;
  const workload = study.workloads.find(({ name }) => name === cell.workload);
  const mode = study.modes.find(({ name }) => name === cell.mode);
  const scored = score && speedUpOf(place, scoreCost([score]));
  const fault = score && faultIn(cell, score.name);
  const warmUp = warmUpOf(study, part, cell, score?.name);
  const third = onThirdRun(study, cold);
  const breakEven = warmUp?.breakEven?.median;
  return {
    program: workload && mode && commandLineOf(workload, mode),
    peakRssBytes: peakOf(cell, resident),
    scoreName: score?.name,
    scoreUnit: score?.unit,
    scoreBetter: score && (score.lowerIsBetter ? 'lower' : 'higher'),
    ...withInterval('score', score && levelOf(cell, scoreValue(score))),
    ...withInterval('scoreSpeedUp', scored?.speedUp),
    scoreVerdict: scored?.verdict,
    scoreFault: fault?.fault,
    scoreLine: fault?.line,
    coldVerdict: speedUpOf(place, cold).verdict,
    warmedVerdict: speedUpOf(place, warmed).verdict,
    ...withInterval('cpuTimeMs', levelOf(cell, cpu)),
    ...withInterval('cpuSpeedUp', speedUpOf(place, cpu).speedUp),
    cpuVerdict: speedUpOf(place, cpu).verdict,
    warmUpClass: warmUp && describeClasses(warmUp),
    steadyMs: warmUp?.steadyMs?.median,
    steadyIterations: warmUp?.steadyIterations?.median,
    breakEvenIterations: breakEven === Number.POSITIVE_INFINITY ? 'never' : breakEven,
    ...(study.settings.laterRuns && {
      ...withInterval('thirdMs', levelOf(cell, third)),
      ...withInterval('thirdSpeedUp', speedUpOf(place, third).speedUp),
      thirdVerdict: speedUpOf(place, third).verdict,
      thirdPeakRssBytes: peakOf(cell, onThirdRun(study, resident)),
    }),
  };
}

function toCsv(rows: Row[], columns: readonly string[]): string {
  return stringify(rows, {
    header: true,
    columns,
    // A spreadsheet would run text that starts with = or -, as options do.
    escape_formulas: true,
    cast: { number: (value) => String(Number.isInteger(value) ? value : Number(value.toPrecision(6))) },
  });
}

/** A row for each score of each cell, and one for a cell that has no scores. */
export function renderCsv(studies: readonly Study[]): string {
  const halves = placesIn(studies).flatMap((place) => {
    const scores = scoresOf(place.study, place.cell.workload);
    return (scores.length > 0 ? scores : [undefined]).map((it) => [firstColumns(place, it), lastColumns(place, it)]);
  });
  const columns = [0, 1].flatMap((half) => halves.flatMap((row) => Object.keys(row[half])));
  return toCsv(
    halves.map(([first, last]) => ({ ...first, ...last })),
    [...new Set(columns)],
  );
}

const ITERATION_COLUMNS =
  'command shard stage workload mode run scoreName iteration iterations ms atMs class steady'.split(' ');

/** A row for each iteration, or for each batch of them that was timed as one. */
export function renderIterationsCsv(studies: readonly Study[]): string {
  const rows = placesIn(studies).flatMap((place) =>
    place.cell.runs.flatMap(({ iterations = [] }, round) =>
      iterations.flatMap((series) => {
        const settling = settle(series);
        const run = { ...keyOf(place), run: round + 1, scoreName: series.name, class: settling?.kind };
        return stepsOf(series).map(({ index, count, ms, atMs }) => {
          const steady = settling && String(index >= (settling.steady?.iterations ?? Number.POSITIVE_INFINITY));
          return { ...run, iteration: index + 1, iterations: count, ms, atMs, steady };
        });
      }),
    ),
  );
  return toCsv(rows, ITERATION_COLUMNS);
}
