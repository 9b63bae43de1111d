/** The report of `cortado ablate`. */
import { cold, findCell, hasSamples, type Measure, ratio, statistic, warmed } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { type Estimate, interval, judge, type Verdict } from '../statistics.ts';
import { type Block, type Chart, heading, text } from './blocks.ts';
import { warmUpCharts } from './curves.ts';
import { absence, formatChange, formatCount, formatEstimate, NO_FIGURE, toBar } from './numbers.ts';
import { total } from './totals.ts';

/** Code must grow by this factor before an optimisation is said to gain size. */
const MORE_CODE = 1.01;
/** Runs that leave room for a change by this factor do not show that an optimisation leaves the time alone. */
const MOST_UNSEEN_CHANGE = 1.15;

/** What turning one optimisation off does. */
interface Effect {
  readonly mode: Mode;
  readonly uses: number | undefined;
  readonly warm: Estimate | undefined;
  readonly cold: Estimate | undefined;
  readonly code: number | undefined;
  readonly compile: number | undefined;
  readonly failure: string | undefined;
}

function effectOf(study: Study, mode: Mode): Effect {
  const reference = study.modes[0].name;
  const having = (measure: Measure): string[] =>
    study.workloads.map(({ name }) => name).filter((name) => hasSamples(study, name, measure));
  const workloads = having(cold);
  const growth = (name: string): number | undefined => {
    const [without, normal] = [mode.name, reference].map((it) => total(study, workloads, it, statistic(name)));
    return without !== undefined && normal ? without / normal : undefined;
  };
  return {
    mode,
    uses: total(study, workloads, reference, statistic(mode.counter ?? '')),
    warm: ratio(study, having(warmed), mode.name, reference, warmed),
    cold: ratio(study, workloads, mode.name, reference, cold),
    code: growth('codeBytes'),
    compile: growth('compileMs'),
    failure: study.workloads.map(({ name }) => findCell(study, name, mode.name)?.failure?.kind).find(Boolean),
  };
}

/** `affected` names the workloads that are slower without it, which a mean over many can hide. */
function worth({ uses, warm, cold, code, failure }: Effect, comparisons: number, affected: readonly string[]): string {
  const [warmly, coldly] = [warm, cold].map((time): Verdict => (time ? judge(time, comparisons) : 'unknown'));
  if (failure) return `${failure} without it`;
  if (uses === 0) return 'never applied here';
  if (warmly === 'higher') return 'saves time';
  if (coldly === 'higher') return warm ? 'saves time in a cold run' : 'saves time';
  if (affected.length > 0) return `saves time in ${affected.join(', ')}`;
  if (warmly === 'lower' || coldly === 'lower') return 'costs time';
  if (coldly === 'unknown') return 'too few runs to tell';
  const [lowest = 0, highest = 0] = interval((warm ?? cold) as Estimate) ?? [];
  if (lowest < 1 / MOST_UNSEEN_CHANGE || highest > MOST_UNSEEN_CHANGE) return 'too noisy to tell; add --rounds';
  return (code ?? 1) > MORE_CODE ? 'gains only size: V8 does the rest' : 'no effect beyond the noise';
}

interface Detail {
  readonly label: string;
  readonly entries: readonly { readonly text: string; readonly verdict?: Verdict }[];
}

/** Each workload by its warmed time, or by its cold time if it has no other. */
function details(study: Study, modes: readonly Mode[]): Detail[] {
  return study.workloads
    .filter(({ name }) => hasSamples(study, name, cold))
    .map(({ name }) => {
      const measure = hasSamples(study, name, warmed) ? warmed : cold;
      const entries = modes.map((mode) => {
        const time = ratio(study, [name], mode.name, study.modes[0].name, measure);
        if (!time) return { text: absence(findCell(study, name, mode.name)) };
        const verdict = judge(time, study.workloads.length);
        return { text: formatEstimate(time, formatChange, verdict), verdict };
      });
      return { label: measure === cold ? `${name} (cold)` : name, entries };
    });
}

function chartOf(effects: readonly Effect[]): Chart {
  const exact = (value: number | undefined) => toBar(value ? { value } : undefined);
  return {
    kind: 'changes',
    title: 'The change with each optimisation off, with 95% confidence intervals on the times',
    xTitle: '',
    yTitle: 'change (higher means it is worth more)',
    labels: effects.map(({ mode }) => mode.name),
    series: [
      { name: 'warmed time', values: effects.map((effect) => toBar(effect.warm)) },
      { name: 'cold time', values: effects.map((effect) => toBar(effect.cold)) },
      { name: 'code size', values: effects.map((effect) => exact(effect.code)) },
      { name: 'compile time', values: effects.map((effect) => exact(effect.compile)) },
    ],
  };
}

export function ablateReport(study: Study): Block[] {
  const modes = study.modes
    .slice(1)
    .filter((mode) => study.workloads.some(({ name }) => findCell(study, name, mode.name)));
  const effects = modes.map((mode) => effectOf(study, mode));
  const lines = details(study, modes);
  const rows = effects.map((effect, column) => [
    effect.mode.name,
    formatCount(effect.uses),
    ...[effect.warm, effect.cold].map((time) => formatEstimate(time, formatChange, time && judge(time, modes.length))),
    ...[effect.code, effect.compile].map((growth) => (growth === undefined ? NO_FIGURE : formatChange(growth))),
    worth(
      effect,
      modes.length,
      lines.filter(({ entries }) => entries[column].verdict === 'higher').map(({ label }) => label),
    ),
  ]);
  const header = ['', 'uses', 'warmed time', 'cold time', 'code size', 'compile time', 'the optimisation'];
  const byWorkload: Block[] = [
    heading('The change in warmed time, by test'),
    {
      type: 'table',
      header: ['', ...modes.map(({ name }) => name)],
      rows: lines.map(({ label, entries }) => [label, ...entries.map((entry) => entry.text)]),
    },
  ];
  return [
    heading('The change when one optimisation is turned off'),
    { type: 'table', header, rows, endsInWords: true },
    ...(lines.length > 1
      ? [text('Times are geometric means over the tests. The other figures come from sums over them.')]
      : []),
    { type: 'charts', charts: [chartOf(effects)] },
    ...(lines.length > 1 ? byWorkload : []),
    ...warmUpCharts(study),
  ];
}
