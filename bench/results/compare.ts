/** Turns the cells of a study into estimates of times and of ratios. */
import { type Estimate, estimate, mean, median, type Pool, type Term } from '../statistics.ts';
import type { Cell, Part, Run, Study } from './format.ts';

/** Picks one figure out of a run. */
export type Measure = (run: Run, cell: Cell) => number | undefined;

export const cold: Measure = (run) => run.coldMs;
/** Results that have no CPU time for each run may still have that of `--counters`. */
export const cpu: Measure = (run) => run.cpuMs ?? run.counters?.cpuMs;
/** Samples from one process are not independent of each other, so a process counts once, by its median. */
export const warmed: Measure = (run) => run.warmMs && median(run.warmMs);

export const resident: Measure = (run) => run.peakRssBytes;

/** The same figure of the third run in a row. HotSpot learns nothing, so its first run stands for it. */
export function onThirdRun({ settings, modes }: Study, measure: Measure): Measure {
  return (run, cell) => {
    if (!settings.laterRuns) return undefined;
    if (modes.find(({ name }) => name === cell.mode)?.vm === 'hotspot') return measure(run, cell);
    const third = run.later?.[1];
    return third && measure({ ...third, coldMs: third.ms, costMs: run.costMs }, cell);
  };
}

export function statistic(name: string): Measure {
  return (run) => run.statistics?.[name];
}

/** A cell that failed has no figures, even if some of its runs went well. Nor has one with a figure that is NaN. */
function samplesOf(cell: Cell | undefined, measure: Measure): number[] {
  const samples = cell && !cell.failure ? cell.runs.flatMap((run) => measure(run, cell) ?? []) : [];
  return samples.some(Number.isNaN) ? [] : samples;
}

export function meanOf(cell: Cell | undefined, measure: Measure): number | undefined {
  const samples = samplesOf(cell, measure);
  return samples.length > 0 ? mean(samples) : undefined;
}

export function cellIn(cells: readonly Cell[], workload: string, mode: string): Cell | undefined {
  return cells.find((cell) => cell.workload === workload && cell.mode === mode);
}

export function findCell(study: Study, workload: string, mode: string): Cell | undefined {
  return study.parts.map(({ cells }) => cellIn(cells, workload, mode)).find((cell) => cell !== undefined);
}

export function hasSamples(study: Study, workload: string, measure: Measure): boolean {
  return study.modes.some((mode) => samplesOf(findCell(study, workload, mode.name), measure).length > 0);
}

/** A cell raised to a power, and the cells that are as noisy as it is. */
export type Factor = readonly [cell: Cell | undefined, power: number, peers?: readonly Cell[]];

/** The geometric mean of some products of cells. Undefined unless every cell has figures. */
export function meanProduct(products: readonly (readonly Factor[])[], measure: Measure): Estimate | undefined {
  const pools = new Map<Factor[2], Pool | undefined>();
  const terms = products.flat().map(([cell, power, peers]): Term => {
    if (!pools.has(peers))
      pools.set(
        peers,
        peers?.map((peer) => samplesOf(peer, measure)),
      );
    return { samples: samplesOf(cell, measure), weight: power / products.length, pool: pools.get(peers) };
  });
  const complete = terms.length > 0 && terms.every(({ samples }) => samples.length > 0 && Math.min(...samples) > 0);
  return complete ? estimate(terms) : undefined;
}

/** The figure of one mode, as a geometric mean over the workloads. */
export function level(
  study: Study,
  workloads: readonly string[],
  mode: string,
  measure: Measure,
): Estimate | undefined {
  return meanProduct(
    workloads.map((workload) => [[findCell(study, workload, mode), 1]]),
    measure,
  );
}

/** The factors of mode `top` over mode `bottom` among `cells`, which may measure their noise together. */
export function quotientIn(
  cells: readonly Cell[],
  workload: string,
  top: string,
  bottom: string,
  pools: boolean,
): Factor[] {
  const peers = pools ? cells.filter((cell) => cell.workload === workload) : undefined;
  return [
    [cellIn(cells, workload, top), 1, peers],
    [cellIn(cells, workload, bottom), -1, peers],
  ];
}

/** The many modes of a sweep differ little and have few runs each. */
export function poolsNoise({ command }: Study): boolean {
  return command !== 'bench';
}

/** The factors of mode `top` over mode `bottom`, at one workload. */
export function quotient(study: Study, workload: string, top: string, bottom: string): Factor[] {
  const has = (mode: string) => (part: Part) => cellIn(part.cells, workload, mode) !== undefined;
  const factor = (part: Part | undefined, mode: string, power: number): Factor => [
    part && cellIn(part.cells, workload, mode),
    power,
  ];
  const shared = study.parts.filter(has(top)).find(has(bottom));
  if (shared) return quotientIn(shared.cells, workload, top, bottom, poolsNoise(study));
  // Shards may have run on different machines, so each side is measured against the reference in its own shard.
  const reference = study.modes[0].name;
  const [above, below] = [top, bottom].map((mode) => study.parts.find(has(mode)));
  return [factor(above, top, 1), factor(above, reference, -1), factor(below, bottom, -1), factor(below, reference, 1)];
}

/** The figure of mode `top` over that of mode `bottom`, as a geometric mean over the workloads. */
export function ratio(
  study: Study,
  workloads: readonly string[],
  top: string,
  bottom: string,
  measure: Measure,
): Estimate | undefined {
  return meanProduct(
    workloads.map((workload) => quotient(study, workload, top, bottom)),
    measure,
  );
}
