/** Compares Cortado's times with those in an earlier results file. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../src/host/input-error.ts';
import { cold, findCell, meanProduct, warmed } from '../results/compare.ts';
import { readResults } from '../results/file.ts';
import type { Cell, Study } from '../results/format.ts';
import { type Pair, pairsOf } from '../results/pairs.ts';
import { judge } from '../statistics.ts';
import { type Block, heading, text } from './blocks.ts';
import { describeMachine } from './context.ts';
import { formatChange, formatEstimate, formatTime } from './numbers.ts';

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

function changeIn(before: Cell | undefined, now: Cell | undefined, label: string) {
  return Object.entries({ cold, warmed }).flatMap(([when, measure]) => {
    const times = [before, now].map((cell) => meanProduct([[[cell, 1]]], measure));
    const change = meanProduct(
      [
        [
          [now, 1],
          [before, -1],
        ],
      ],
      measure,
    );
    return change ? { label: `${label}, ${when}`, times, change } : [];
  });
}

export function baselineReport(study: Study, baseline: Baseline): { blocks: Block[]; regressed: boolean } {
  const changes = commonPairs(study, baseline.study).flatMap(({ workload, mode }) => {
    const [before, now] = [baseline.study, study].map((it) => findCell(it, workload.name, mode.name));
    return changeIn(before, now, `${workload.name}, ${mode.name}`);
  });
  const rows = changes.map(({ label, times, change }) => {
    const slower = change.value > 1 + baseline.tolerance ? 'REGRESSION' : 'slower, within the tolerance';
    const words = {
      higher: slower,
      lower: 'faster',
      'within noise': 'within the noise',
      unknown: 'too few runs to tell',
    };
    const figures = times.map((time) => formatEstimate(time, formatTime));
    return [label, ...figures, formatEstimate(change, formatChange), words[judge(change, changes.length)]];
  });
  const regressions = rows.filter((row) => row.at(-1) === 'REGRESSION').length;
  const [then, machine] = [baseline.study, study].map(({ parts }) => describeMachine(parts[0]));
  const blocks: Block[] = [
    heading(`Against ${baseline.path}`),
    ...(then === machine ? [] : [text(`The baseline was measured elsewhere: ${then}`)]),
    { type: 'table', header: ['', 'before', 'now', 'change', ''], rows, endsInWords: true },
    text(`${regressions} of ${rows.length} times have regressed.`),
  ];
  return { blocks, regressed: regressions > 0 };
}
