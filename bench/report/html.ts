/** Shows a report as one HTML file that needs no network and runs no script. */
import { readFileSync } from 'node:fs';
import { packageFile } from '../package-file.ts';
import { sum } from '../statistics.ts';
import { type Block, type Chart, chartsIn, type Table } from './blocks.ts';
import { renderSvg, svgFileName } from './charts/svg.ts';
import { escapeMarkup } from './markup.ts';
import { splitTable } from './split-table.ts';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const TAGS = { title: 'h1', heading: 'h2', text: 'p', answer: 'p', command: 'pre' };
/** A chart is drawn again for a phone, where scaling it down would leave its text too small. */
const NARROW_CHART = 340;
/** In pixels, for a guess at a table's width that errs on the wide side. */
const SIZES = { character: 8.6, padding: 20, page: 1180, margins: 56 };
/** Names and sentences wrap, if they are longer than this. */
const LONGEST_UNBROKEN = 22;

/** A figure and its interval, which goes on a line of its own. */
const splitEntry = (entry: string): string[] => /^(.*) (\(\S+\.\.\S+\))$/.exec(entry)?.slice(1) ?? [entry];

function widthsOf({ header, rows, summary = [] }: Table): number[] {
  return header.map((name, column) => {
    const pieces = [...name.split(' '), ...[...rows, ...summary].flatMap((row) => splitEntry(row[column]))];
    const length = Math.min(LONGEST_UNBROKEN, Math.max(...pieces.map((it) => it.length)));
    return length * SIZES.character + SIZES.padding;
  });
}

function fitted(block: Block): Block[] {
  if (block.type !== 'table') return [block];
  return splitTable(block, widthsOf(block), SIZES.page).map((table) => ({ ...table, type: 'table' }));
}

/** In a window that a table would not fit, each of its rows becomes a card, so nothing has to be scrolled to. */
function cardRules(id: string, table: Table): string {
  const width = Math.ceil(sum(widthsOf(table)));
  const rules = `#${id}, #${id} :is(tbody, tfoot) { display: block } #${id} thead { display: none }
#${id} :is(tbody, tfoot) tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(108px, 1fr)); padding: 4px 0 }
#${id} td { padding: 2px 6px; text-align: left; white-space: normal; overflow-wrap: anywhere }
#${id} :is(td:first-child, td.words) { grid-column: 1 / -1 } #${id} td:first-child { font-weight: 600 }
#${id} td:empty { display: none } #${id} td::before { display: block }`;
  return `@media (max-width: ${width + SIZES.margins}px) { ${rules} }`;
}

function renderTable(table: Table, id: string): string {
  const { header, rows, summary = [], endsInWords } = table;
  const kindOf = (column: number): string => (endsInWords && column === header.length - 1 ? ' class="words"' : '');
  const cell = (entry: string, column: number): string => {
    const [figure, range] = splitEntry(entry).map((it) => escapeMarkup(it).replaceAll(/,(?=[a-z])/g, ',<wbr>'));
    const content = range ? `${figure} <small>${range}</small>` : figure;
    return `<td${kindOf(column)} data-name="${escapeMarkup(header[column])}">${content}</td>`;
  };
  const body = (lines: Table['rows']): string => lines.map((line) => `<tr>${line.map(cell).join('')}</tr>`).join('\n');
  const head = header.map((name, column) => `<th${kindOf(column)}>${escapeMarkup(name)}</th>`).join('');
  return `<table id="${id}"><thead><tr>${head}</tr></thead><tbody>${body(rows)}</tbody><tfoot>${body(summary)}</tfoot></table>`;
}

function renderFigure(chart: Chart, index: number): string {
  const svg = renderSvg(chart);
  const address = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
  const link = `<a download="${svgFileName(chart, index)}" href="${address}">SVG</a>`;
  const pictures = `<div class="wide">${svg}</div><div class="narrow">${renderSvg(chart, NARROW_CHART)}</div>`;
  return `<figure class="${chart.kind}"><figcaption>${escapeMarkup(chart.title)} ${link}</figcaption>${pictures}</figure>`;
}

export function renderHtml(report: readonly Block[]): string {
  const blocks = report.flatMap(fitted);
  const charts = chartsIn(blocks);
  const body = blocks.map((block, index) => {
    if (block.type === 'table') return renderTable(block, `table-${index}`);
    if (block.type === 'charts')
      return `<div class="charts">${block.charts.map((it) => renderFigure(it, charts.indexOf(it))).join('\n')}</div>`;
    return `<${TAGS[block.type]} class="${block.type}">${escapeMarkup(block.text)}</${TAGS[block.type]}>`;
  });
  const cards = blocks.flatMap((block, index) => (block.type === 'table' ? cardRules(`table-${index}`, block) : []));
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>Cortado report</title>
<style>${readFileSync(packageFile('bench/report/page.css'), 'utf8')}${cards.join('\n')}</style>
</head>
<body>
${body.join('\n')}
</body>
</html>
`;
}
