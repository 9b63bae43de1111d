/** For each mode that compiles, one table of its first and third runs against HotSpot and against the interpreter. */
import { type Measure, onThirdRun, resident } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { clockOf } from '../results/scores.ts';
import { type Block, heading } from './blocks.ts';
import { type Column, measuredBy, modesOn, ratioColumn, rivalsOf, shortName, table } from './columns.ts';
import { firstRunView } from './views.ts';

function firstAndThird(study: Study, mode: Mode, other: Mode, measure: Measure, what = ''): Column[] {
  const column = ratioColumn(study, `${what} / ${shortName(other)}`, mode, other);
  return [
    measuredBy(measure, `first${column.name}`, column),
    { ...measuredBy(onThirdRun(study, measure), `third${column.name}`, column), isAttached: true },
  ];
}

export function laterRunsReport(study: Study): Block[] {
  const view = study.settings.laterRuns && firstRunView(study);
  if (!view) return [];
  const ours = modesOn(study, 'cortado');
  const interpreters = ours.filter(({ interprets }) => interprets);
  return ours.flatMap((mode) => {
    const rivals = rivalsOf(study, mode);
    const columns = [
      ...[...rivals, ...interpreters].flatMap((other) => firstAndThird(study, mode, other, clockOf(study))),
      ...rivals.flatMap((rival) => firstAndThird(study, mode, rival, resident, ' memory')),
    ];
    if (mode.interprets || columns.length === 0) return [];
    return [
      heading(`First and third runs of ${mode.name}, over those of the others (lower is better)`),
      table(view, columns),
    ];
  });
}
