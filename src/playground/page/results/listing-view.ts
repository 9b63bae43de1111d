/** A method's bytecode beside its Wasm. */

import type { Listing, Row } from '../../../../jit/listing/rows.ts';
import { byId, element } from '../elements.ts';

/** Longer code that stands for no bytecode starts folded. */
const MAX_OPEN_LINES = 4;

function wasmCell({ source, wat }: Pick<Row, 'source' | 'wat'>): HTMLElement {
  if (/^\d/.test(source) || wat.length <= MAX_OPEN_LINES) return element('td', '', wat.join('\n'));
  return element('td', '', element('details', '', element('summary', '', `${wat.length} lines`), wat.join('\n')));
}

function tableRows(row: Row, previous: Row | undefined): HTMLElement[] {
  const { source, method, depth, remarks } = row;
  const left = element('td', '', source, ...remarks.map((remark) => element('em', '', remark)));
  left.style.setProperty('--depth', String(depth));
  const line = element('tr', '', left, wasmCell(row));
  if (!previous || (previous.method === method && previous.depth === depth)) return [line];
  const heading = element('td', '', `${depth > 0 ? 'inlined:' : 'in'} ${method}`);
  heading.colSpan = 2;
  return [element('tr', 'place', heading), line];
}

/** A string is shown as a note, in place of a listing. */
export function showListing(listing: Listing | string): void {
  const view = byId('listing');
  view.scrollTo(0, 0);
  if (typeof listing === 'string') {
    view.replaceChildren(element('p', 'note', listing));
    return;
  }
  const { title, head, rows } = listing;
  const columns = element('tr', '', element('th', '', 'Bytecode'), element('th', '', 'WebAssembly'));
  const start = element('tr', '', element('td', ''), element('td', '', head.map((line) => line.trim()).join('\n')));
  const body = element('tbody', '', start);
  for (const [position, row] of rows.entries()) body.append(...tableRows(row, rows[position - 1]));
  view.replaceChildren(element('table', '', element('caption', '', title), element('thead', '', columns), body));
}
