/** Iterations a second over time, for the latest runs of one benchmark. */

import { Chart, Legend, LineElement, LogarithmicScale, PointElement, ScatterController, Tooltip } from 'chart.js';
import { type Compiled, type Sample, TIER_NAMES } from '../../messages.ts';
import { byId, isNarrow } from '../elements.ts';
import { duration, rounded } from '../numbers.ts';
import type { Entry } from './history.ts';

/** Okabe and Ito's colours, which the colour-blind can tell apart. There are enough for a sweep and its interpreter. */
const COLOURS = ['#4d4d4d', '#009e73', '#0072b2', '#d55e00', '#cc79a7', '#e69f00'];
const MARK_RADIUS = 5;

interface Point {
  readonly x: number;
  readonly y: number;
  /** What was compiled during the batch. */
  readonly compiled: readonly Compiled[];
}

Chart.register(ScatterController, LineElement, PointElement, LogarithmicScale, Legend, Tooltip);

function axis(name: string, format: (value: number) => string) {
  const callback = (value: string | number): string | null =>
    (isNarrow() ? /^(0\.0*)?[13]0*$/ : /^(0\.0*)?[125]0*$/).test(`${value}`) ? format(+value) : null;
  const title = { display: true, text: `${name} (logarithmic)` };
  return { type: 'logarithmic', title, grid: { color: '#efece5' }, ticks: { callback, maxRotation: 0 } } as const;
}

const isOptimised = ({ tier }: Compiled): boolean => tier === 'opt';

function describe({ y, compiled }: Point): string[] {
  return [`${rounded(y)} a second`, ...compiled.map(({ tier, method }) => `${TIER_NAMES[tier]}: ${method}`)];
}

export class ThroughputChart {
  private readonly chart: Chart<'scatter', Point[]>;
  /** The runs that have a line, the oldest first. Each keeps its colour for as long as it has one. */
  private readonly colours = new Map<Entry, string>();
  private unplaced: Compiled[] = [];

  constructor() {
    Object.assign(Chart.defaults, { color: '#4b525b' });
    Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
    this.chart = new Chart(byId<HTMLCanvasElement>('chart'), {
      type: 'scatter',
      data: { datasets: [] },
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: 'nearest', intersect: false },
        scales: { x: axis('Time since the first iteration', duration), y: axis('Iterations a second', rounded) },
        plugins: {
          // On a phone it would fill the chart, and the table has the same colours.
          legend: { display: !isNarrow(), labels: { boxWidth: 14, boxHeight: 2 } },
          tooltip: { callbacks: { label: ({ raw }) => describe(raw as Point) } },
        },
      },
    });
  }

  colourOf(entry: Entry): string | undefined {
    return this.colours.get(entry);
  }

  /** Adds a line. The others go if `isAlone`, or if they are of another group. */
  begin(entry: Entry, isAlone: boolean): void {
    const { chart, colours } = this;
    const earlier = [...colours.keys()];
    const kept = isAlone || earlier[0]?.group !== entry.group ? 0 : Math.min(earlier.length, COLOURS.length - 1);
    for (const gone of earlier.slice(0, earlier.length - kept)) colours.delete(gone);
    chart.data.datasets = chart.data.datasets.slice(earlier.length - kept);
    const colour = COLOURS.find((it) => ![...colours.values()].includes(it)) as string;
    colours.set(entry, colour);
    chart.data.datasets.push({
      label: `${entry.number}. ${entry.trial.name}`,
      data: [],
      showLine: true,
      borderWidth: 2,
      borderColor: colour,
      backgroundColor: colour,
      pointStyle: ({ raw }) => ((raw as Point | undefined)?.compiled.some(isOptimised) ? 'triangle' : 'circle'),
      pointRadius: ({ raw }) => ((raw as Point | undefined)?.compiled.length ? MARK_RADIUS : 0),
    });
    this.unplaced = [];
    byId('plot').classList.remove('empty');
    const runs = [...colours.keys()].map(({ number }) => number).join(', ');
    const label = `Iterations a second over time, on logarithmic axes, for ${entry.group.title}. Runs: ${runs}.`;
    byId('chart').setAttribute('aria-label', `${label} The table of runs has the figures.`);
  }

  add(samples: readonly Sample[], compiled: readonly Compiled[]): void {
    const { datasets } = this.chart.data;
    this.unplaced.push(...compiled);
    for (const { atMs, perSecond } of samples) {
      const during = this.unplaced.filter((each) => each.atMs <= atMs);
      this.unplaced = this.unplaced.slice(during.length);
      datasets[datasets.length - 1].data.push({ x: atMs, y: perSecond, compiled: during });
    }
    this.chart.update();
  }
}
