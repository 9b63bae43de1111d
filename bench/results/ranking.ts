/** Orders the settings of a `tune` study, by the sweep and by the runs that confirm it. */

import type { Estimate } from '../statistics.ts';
import { cellIn, cold, meanProduct, ratio } from './compare.ts';
import type { Mode, Study } from './format.ts';

export interface Ranked {
  readonly mode: Mode;
  /** Its time over the reference's, as a geometric mean over the workloads. */
  readonly time: Estimate;
}

function rank(study: Study, timeOf: (mode: Mode) => Estimate | undefined): Ranked[] {
  return study.modes
    .slice(1)
    .flatMap((mode) => {
      const time = timeOf(mode);
      return time ? [{ mode, time }] : [];
    })
    .sort((a, b) => a.time.value - b.time.value);
}

/** Fastest first. A setting that failed on any workload is left out. */
export function rankSweep(study: Study): Ranked[] {
  const workloads = study.workloads.map(({ name }) => name);
  return rank(study, (mode) => ratio(study, workloads, mode.name, study.modes[0].name, cold));
}

export function rankConfirmed(study: Study): Ranked[] {
  return rank(study, (mode) => {
    const runs = study.parts
      .map((part) => part.confirmation)
      .find((cells) => cells.some((it) => it.mode === mode.name));
    return (
      runs &&
      meanProduct(
        study.workloads.map(({ name }) => [
          [cellIn(runs, name, mode.name), 1],
          [cellIn(runs, name, study.modes[0].name), -1],
        ]),
        cold,
      )
    );
  });
}
