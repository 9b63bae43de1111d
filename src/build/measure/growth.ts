/** How a compiler's time and memory grow when one hot method is ten times as large. */

import { type Block, heading, text } from '../../../bench/report/blocks.ts';
import { formatCount, formatRatio, formatTime, NO_FIGURE } from '../../../bench/report/numbers.ts';
import type { WarmUp } from '../../observe/compile-speed.ts';
import { JIT_OPTIONS } from '../../options/jit-options.ts';
import type { Tier } from '../../runtime/engines.ts';
import { type CompilerCost, type CompilerFinding, TIERS } from './findings.ts';
import type { Processes } from './processes.ts';
import { hotMethod, SHAPE_CLASS, SHAPES, type Shape, shapeClass } from './shapes.ts';

export const GROWTH = 10;
const TARGET = 15;
/** Enough calls for the method's callee to count as hot. */
const SPARE_CALLS = 20;

export interface GrowthPlan {
  readonly shapes: readonly string[];
  readonly size: number;
  readonly warmUp: WarmUp;
}

/** The sizes share a process, so that the larger has the warm-up of the smaller too. */
function measure(processes: Processes, shape: Shape, sizes: number[], tier: Tier, warmUp: WarmUp): CompilerFinding[] {
  const count = shape.calls(Math.max(...sizes)) + SPARE_CALLS;
  processes.writeClass(SHAPE_CLASS, shapeClass(shape, sizes, count + 2));
  const jit = `-Xjit:count=${count},bcount=${JIT_OPTIONS.bcount.max},opt-budget=${JIT_OPTIONS['opt-budget'].max}`;
  const job = { tier, warmUp, methods: sizes.map(hotMethod) };
  return processes.compiler(job, [jit, '-cp', processes.folder, SHAPE_CLASS]);
}

function cells(pair: readonly CompilerFinding[]): string[] {
  const figures = (of: (cost: CompilerCost) => number, format: (value: number) => string) => {
    const values = pair.map((found) => (typeof found === 'string' ? Number.NaN : of(found)));
    const ratio = values[1] / values[0];
    const shown = values.map((value) => (Number.isNaN(value) ? NO_FIGURE : format(value)));
    return { ratio, shown: [...shown, Number.isNaN(ratio) ? NO_FIGURE : formatRatio(ratio)] };
  };
  const time = figures(({ warmMs }) => warmMs, formatTime);
  const memory = figures(({ allocatedBytes }) => allocatedBytes / 1024, formatCount);
  const own = figures(({ uncollectedMs }) => uncollectedMs, formatTime);
  const verdict = Math.max(time.ratio, memory.ratio) <= TARGET ? 'met' : 'missed';
  const trouble = pair.find((found) => typeof found === 'string');
  return [...time.shown, own.shown[2], ...memory.shown, trouble ?? verdict];
}

export function growth(processes: Processes, { shapes, size, warmUp }: GrowthPlan): Block[] {
  const sizes = [size, GROWTH * size];
  const rows = shapes.flatMap((name) =>
    TIERS.map((tier) => [`${name}, ${tier}`, ...cells(measure(processes, SHAPES[name], sizes, tier, warmUp))]),
  );
  const header = ['', 'time, n', '10n', 'ratio', 'less GC', 'KB, n', '10n', 'ratio', `at most ${TARGET}x`];
  return [
    heading(`One hot method of n = ${formatCount(sizes[0])} and of ${formatCount(sizes[1])} parts`),
    { type: 'table', header, rows, endsInWords: true },
    text("Time is the warmed compiler's own, and KB all that it allocates."),
    text("Less GC is the ratio without the pauses of V8's collector, which copies a graph that outlives a collection."),
  ];
}
