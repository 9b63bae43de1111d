/** The peak resident memory of each mode, and Cortado's over HotSpot's. */
import { onThirdRun, resident } from '../results/compare.ts';
import type { Study } from '../results/format.ts';
import { type Block, heading } from './blocks.ts';
import {
  levelColumn,
  measuredBy,
  modesOn,
  ratioColumn,
  rivalsOf,
  sharedWithHotSpot,
  shortName,
  table,
} from './columns.ts';
import { memoryView } from './views.ts';

export function memoryReport(study: Study): Block[] {
  const view = memoryView(study);
  if (!view) return [];
  const figures = study.modes.flatMap((mode) => {
    const first = levelColumn(study, mode);
    if (!study.settings.laterRuns || mode.vm === 'hotspot') return [first];
    return [first, { ...measuredBy(onThirdRun(study, resident), `${mode.name}, third run`, first), isAttached: true }];
  });
  const against = modesOn(study, 'cortado').flatMap((mode) =>
    rivalsOf(study, mode).map((rival) => ratioColumn(study, `${mode.name} / ${shortName(rival)}`, mode, rival)),
  );
  return [
    heading(`${view.name}: ${view.meaning}`),
    table(view, figures),
    ...(against.length > 0
      ? [heading(`${view.name}: Cortado's over HotSpot's (lower is better)`), table(sharedWithHotSpot(view), against)]
      : []),
  ];
}
