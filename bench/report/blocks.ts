/** A report is a list of blocks, which the terminal and the HTML page each show in their own way. */

export interface Bar {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
}

interface Series<Value> {
  readonly name: string;
  readonly values: readonly Value[];
}

export interface Dot {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
  readonly marked?: boolean;
}

/** `draw.js` draws each kind. */
export type Chart = { readonly title: string; readonly xTitle: string; readonly yTitle: string } & (
  | { readonly kind: 'ratios'; readonly labels: readonly string[]; readonly series: readonly Series<Bar | null>[] }
  | { readonly kind: 'changes'; readonly labels: readonly string[]; readonly series: readonly Series<Bar | null>[] }
  | { readonly kind: 'stacks'; readonly labels: readonly string[]; readonly series: readonly Series<number>[] }
  | { readonly kind: 'curves'; readonly series: readonly (Series<Dot> & { readonly marks: readonly Dot[] })[] }
  | { readonly kind: 'scatter'; readonly dots: readonly Dot[] }
  | {
      readonly kind: 'heat';
      readonly columns: readonly string[];
      readonly rows: readonly string[];
      readonly tiles: readonly { x: string; y: string; ratio: number | null; text: string }[];
    }
);

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Rows that sum up the others. */
  readonly summary?: readonly (readonly string[])[];
  /** Whether the last column holds words, which align to the left. */
  readonly endsInWords?: boolean;
}

export type Block =
  | { readonly type: 'title' | 'heading' | 'text' | 'command'; readonly text: string }
  | ({ readonly type: 'table' } & Table)
  | { readonly type: 'charts'; readonly charts: readonly Chart[] };

export function heading(text: string): Block {
  return { type: 'heading', text };
}

export function text(sentences: string): Block {
  return { type: 'text', text: sentences };
}
