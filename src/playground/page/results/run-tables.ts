/** A table for each group of runs. It is also the chart's alternative in words. */

import { byId, element } from '../elements.ts';
import { duration, factor, rounded, whole } from '../numbers.ts';
import { type Figures, headlineOf } from './figures.ts';
import { type Entry, type Group, speedUpOf } from './history.ts';

const NOTHING = 'none';

function heading(scope: 'row' | 'col', className: string, ...contents: (Node | string)[]): HTMLElement {
  return Object.assign(element('th', className, ...contents), { scope });
}

const hasScores = ({ result }: Entry): boolean =>
  typeof result === 'object' && result.kind === 'program' && result.scores.length > 0;

function figureCells(figures: Figures, showsScore: boolean): HTMLElement[] {
  const cell = (text: string, note = ''): HTMLElement =>
    element('td', '', text, ...(note ? [' ', element('small', '', note)] : []));
  if (figures.kind === 'benchmark') {
    const { perSecond, afterMs } = figures.steady;
    const after = afterMs === undefined ? 'still rising' : afterMs === 0 ? 'at once' : duration(afterMs);
    return [cell(rounded(perSecond)), cell(after)];
  }
  const score = headlineOf(figures.scores);
  const scoreCell = score
    ? cell(`${rounded(score.value as number)} ${score.unit ?? ''}`.trim(), score.name)
    : cell(NOTHING);
  return [cell(duration(figures.ms)), ...(showsScore ? [scoreCell] : [])];
}

function speedUpCell(ratio: number | undefined, best: number): HTMLElement {
  if (ratio === undefined) return element('td', 'speed-up', element('small', '', 'no interpreted run'));
  const cell = element('td', 'speed-up', element('b', '', factor(ratio)));
  cell.style.setProperty('--share', String(ratio / best));
  return cell;
}

function tableOf(group: Group, colourOf: (entry: Entry) => string | undefined): HTMLElement {
  const { title, isBenchmark, runs } = group;
  const showsScore = runs.some(hasScores);
  const figures = isBenchmark ? ['Steady rate', 'Reached after'] : ['Time', ...(showsScore ? ['Score'] : [])];
  const ratios = runs.map((entry) => speedUpOf(entry)?.ratio);
  const best = Math.max(...ratios.map((ratio) => ratio ?? 0));
  const rows = runs.map((entry, index) => {
    const { number, trial, result, compilations } = entry;
    const swatch = element('i', 'swatch');
    swatch.style.background = colourOf(entry) ?? '';
    const details = trial.details ? [' ', element('small', '', trial.details)] : [];
    const row = element(
      'tr',
      '',
      element('td', 'number', swatch, String(number)),
      heading('row', '', trial.name, ...details),
    );
    if (typeof result === 'string')
      row.append(Object.assign(element('td', 'words', result), { colSpan: figures.length + 2 }));
    else
      row.append(
        ...figureCells(result, showsScore),
        speedUpCell(ratios[index], best),
        element('td', 'extra', whole(compilations)),
      );
    return row;
  });
  const columns = [
    ...[
      heading('col', 'number', 'Run'),
      heading('col', 'mode', 'Mode'),
      ...figures.map((name) => heading('col', '', name)),
    ],
    ...[heading('col', 'speed-up', 'Speed-up'), heading('col', 'extra', 'Compilations')],
  ];
  const head = element('thead', '', element('tr', '', ...columns));
  return element('table', '', element('caption', '', title), head, element('tbody', '', ...rows));
}

/** `colourOf` gives the colour of a run's line, while the chart has one. */
export function showRuns(groups: readonly Group[], colourOf: (entry: Entry) => string | undefined): void {
  const [latest, ...earlier] = groups.map((group) => tableOf(group, colourOf));
  byId('latest-runs').replaceChildren(latest);
  byId('earlier-runs').replaceChildren(...earlier);
  byId('runs').hidden = false;
  byId('earlier').hidden = earlier.length === 0;
  byId('of-rates').hidden = !groups[0].isBenchmark;
  byId('of-times').hidden = groups[0].isBenchmark;
}
