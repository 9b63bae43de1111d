/** A report is a list of blocks, which the terminal and the HTML page each show in their own way. */

export interface Bar {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
  /** As the table has it. */
  readonly text: string;
}

interface Series<Value> {
  readonly name: string;
  readonly values: readonly Value[];
  /** Its place in the palette, if not its place in the chart. A mode has one colour in all the charts of a report. */
  readonly hue?: number;
}

export interface Dot {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
  readonly marked?: boolean;
}

export interface Tile {
  readonly x: string;
  readonly y: string;
  readonly text: string;
  readonly tip: string;
  /** The cost over the default's, if the runs have shown a difference. */
  readonly shown?: number | undefined;
}

/** `charts/svg.ts` draws each kind. */
export type Chart = { readonly title: string; readonly xTitle: string } & (
  | {
      readonly kind: 'ratios';
      readonly asChanges?: boolean;
      readonly labels: readonly string[];
      readonly series: readonly Series<Bar | null>[];
    }
  | { readonly kind: 'stacks'; readonly labels: readonly string[]; readonly series: readonly Series<number>[] }
  | {
      readonly kind: 'curves';
      readonly yTitle: string;
      readonly series: readonly (Series<Dot> & { readonly marks: readonly Dot[] })[];
    }
  /** The first `labelled` dots are named in the chart. */
  | { readonly kind: 'scatter'; readonly yTitle: string; readonly dots: readonly Dot[]; readonly labelled: number }
  | {
      readonly kind: 'heat';
      readonly yTitle: string;
      readonly columns: readonly string[];
      readonly rows: readonly string[];
      readonly tiles: readonly Tile[];
    }
);

export type ChartOf<Kind extends Chart['kind']> = Extract<Chart, { kind: Kind }>;

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Rows that sum up the others. */
  readonly summary?: readonly (readonly string[])[];
  /** Whether the last column holds words, which align to the left. */
  readonly endsInWords?: boolean;
  /** The columns that stay beside the one before them when the table is split. */
  readonly attached?: readonly number[];
}

export type Block =
  | { readonly type: 'title' | 'heading' | 'text' | 'answer' | 'command'; readonly text: string }
  | ({ readonly type: 'table' } & Table)
  | { readonly type: 'charts'; readonly charts: readonly Chart[] };

export interface Report {
  readonly body: readonly Block[];
  /** A few lines that give the answer. They come last. */
  readonly conclusion: readonly Block[];
}

export function chartsIn(blocks: readonly Block[]): Chart[] {
  return blocks.flatMap((block) => (block.type === 'charts' ? block.charts : []));
}

/** A sentence of a conclusion, which fits the narrowest terminal. */
export function answer(sentence: string): Block {
  return { type: 'answer', text: sentence };
}

export function heading(text: string): Block {
  return { type: 'heading', text };
}

export function text(sentences: string): Block {
  return { type: 'text', text: sentences };
}
