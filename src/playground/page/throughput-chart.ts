/** Iterations a second over time, for the latest runs of one benchmark. */

import { Chart, Legend, LineElement, LogarithmicScale, PointElement, ScatterController, Tooltip } from 'chart.js';
import { type Compiled, type Sample, TIER_NAMES } from '../messages.ts';
import { duration, rounded } from './numbers.ts';

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];
const MARK_RADIUS = 6;

interface Point {
  readonly x: number;
  readonly y: number;
  /** What was compiled during the batch. */
  readonly compiled: readonly Compiled[];
}

Chart.register(ScatterController, LineElement, PointElement, LogarithmicScale, Legend, Tooltip);

function axis(text: string, format: (value: number) => string) {
  const callback = (value: string | number): string | null =>
    /^(0\.0*)?[125]0*$/.test(`${value}`) ? format(+value) : null;
  return { type: 'logarithmic', title: { display: true, text }, ticks: { callback, maxRotation: 0 } } as const;
}

const isOptimised = ({ tier }: Compiled): boolean => tier === 'opt';

function describe({ y, compiled }: Point): string[] {
  return [`${rounded(y)} a second`, ...compiled.map(({ tier, method }) => `${TIER_NAMES[tier]}: ${method}`)];
}

export class ThroughputChart {
  private readonly chart: Chart<'scatter', Point[]>;
  private subject = '';
  private runs = 0;
  private unplaced: Compiled[] = [];

  constructor(canvas: HTMLCanvasElement) {
    this.chart = new Chart(canvas, {
      type: 'scatter',
      data: { datasets: [] },
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: 'nearest', intersect: false },
        scales: { x: axis('Time since the first iteration', duration), y: axis('Iterations a second', rounded) },
        plugins: { tooltip: { callbacks: { label: ({ raw }) => describe(raw as Point) } } },
      },
    });
  }

  /** Adds a line. Those of another subject go. */
  begin(subject: string, label: string): void {
    const { data } = this.chart;
    if (subject !== this.subject) this.runs = 0;
    const colour = COLOURS[this.runs % COLOURS.length];
    data.datasets = this.runs === 0 ? [] : data.datasets.slice(1 - COLOURS.length);
    data.datasets.push({
      label,
      data: [],
      showLine: true,
      borderWidth: 2,
      borderColor: colour,
      backgroundColor: colour,
      pointStyle: ({ raw }) => ((raw as Point | undefined)?.compiled.some(isOptimised) ? 'triangle' : 'circle'),
      pointRadius: ({ raw }) => ((raw as Point | undefined)?.compiled.length ? MARK_RADIUS : 0),
    });
    this.subject = subject;
    this.runs++;
    this.unplaced = [];
    this.chart.update();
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
