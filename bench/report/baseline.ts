/** Compares Cortado's times with those in an earlier results file. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../src/host/input-error.ts';
import { findCell, meanProduct } from '../results/compare.ts';
import { readResults } from '../results/file.ts';
import type { Mode, Study } from '../results/format.ts';
import { type Pair, pairsOf } from '../results/pairs.ts';
import { firmRisk, judge } from '../statistics.ts';
import { answer, type Block, heading, text } from './blocks.ts';
import { describeMachine } from './context.ts';
import { CHANGE, formatEstimate } from './numbers.ts';
import { type Line, viewsOf } from './views.ts';

export interface Baseline {
  readonly path: string;
  readonly study: Study;
  /** A slowdown by less than this fraction is shown, but does not fail the run. */
  readonly tolerance: number;
}

type Design = Pick<Study, 'workloads' | 'modes'>;

/** Modes are matched by name and programs by class and arguments, since options and paths are what changes. */
function commonPairs(now: Design, before: Study): Pair[] {
  const argsOf = (workload: Study['workloads'][number] | undefined) => workload?.kind === 'program' && workload.args;
  return pairsOf(now.workloads, now.modes).filter(
    ({ workload, mode }) =>
      mode.vm === 'cortado' &&
      findCell(before, workload.name, mode.name) &&
      isDeepStrictEqual(argsOf(workload), argsOf(before.workloads.find(({ name }) => name === workload.name))),
  );
}

export function readBaseline(path: string, tolerance: number, design: Design): Baseline {
  const study = readResults(path).find((it) => it.command === 'bench' && commonPairs(design, it).length > 0);
  if (!study) {
    throw new InputError(
      `${path} has no bench results for these tests and modes. Use the names that it was made with.`,
    );
  }
  return { path, study, tolerance };
}

function changeIn(study: Study, baseline: Study, { workloads, cost, shown }: Line, mode: Mode) {
  const [before, now] = [baseline, study].map((it) => findCell(it, workloads[0], mode.name));
  const figures = [before, now].map((cell) =>
    shown ? formatEstimate(meanProduct([[[cell, 1]]], shown.measure), shown.notation) : '',
  );
  const change = meanProduct(
    [
      [
        [now, 1],
        [before, -1],
      ],
    ],
    cost,
  );
  return change && { figures, change };
}

export function baselineReport(study: Study, baseline: Baseline): { blocks: Block[]; regressed: boolean } {
  const views = viewsOf(study);
  const changes = commonPairs(study, baseline.study).flatMap(({ workload, mode }) =>
    views.flatMap(({ name, lines }) =>
      lines.flatMap((line) => {
        const found = line.workloads[0] === workload.name && changeIn(study, baseline.study, line, mode);
        return found
          ? {
              ...found,
              label: `${line.label}, ${mode.name}, ${name.replace(/^\w(?=[a-z])/, (it) => it.toLowerCase())}`,
            }
          : [];
      }),
    ),
  );
  // A false alarm fails a build, so the intervals here are wider than elsewhere.
  const risk = firmRisk(changes.length);
  const rows = changes.map(({ label, figures, change }) => {
    const slower = change.value > 1 + baseline.tolerance ? 'REGRESSION' : 'slower, within the tolerance';
    const verdict = judge(change, risk);
    const words = verdict === 'higher' ? slower : verdict === 'lower' ? 'faster' : verdict;
    return [label, ...figures, formatEstimate(change, CHANGE, risk), words];
  });
  const regressions = rows.filter((row) => row.at(-1) === 'REGRESSION').length;
  const [then, machine] = [baseline.study, study].map(({ parts }) => describeMachine(parts[0]));
  const blocks: Block[] = [
    heading(`Against ${baseline.path}`),
    ...(then === machine ? [] : [text(`The baseline was measured elsewhere: ${then}`)]),
    {
      type: 'table',
      header: ['', 'before', 'now', `change in time (${Number((100 * (1 - risk)).toFixed(2))}% interval)`, 'verdict'],
      rows,
      endsInWords: true,
      attached: [4],
    },
    answer(`${regressions} of ${rows.length} times have regressed.`),
  ];
  return { blocks, regressed: regressions > 0 };
}
