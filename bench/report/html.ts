/** Shows a report as one HTML file that needs no network. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packageFile } from '../package-file.ts';
import type { Block, Table } from './blocks.ts';

/** Each package's build for a script tag, which lies beside its entry point but is not exported. */
const LIBRARIES = {
  'chart.js': 'chart.umd.min.js',
  'chartjs-chart-error-bars': 'index.umd.min.js',
  'chartjs-chart-matrix': 'chartjs-chart-matrix.min.js',
};

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";
const TAGS = { title: 'h1', heading: 'h2', text: 'p', command: 'pre' };

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function renderTable({ header, rows, summary = [], endsInWords }: Table): string {
  const group = (name: string, tag: string, lines: Table['rows']): string => {
    const body = lines.map(
      (line) => `<tr>${line.map((entry) => `<${tag}>${escapeHtml(entry)}</${tag}>`).join('')}</tr>`,
    );
    return `<${name}>${body.join('\n')}</${name}>`;
  };
  const groups = group('thead', 'th', [header]) + group('tbody', 'td', rows) + group('tfoot', 'td', summary);
  return `<div class="table${endsInWords ? ' words' : ''}"><table>${groups}</table></div>`;
}

function renderBlock(block: Block): string {
  if (block.type === 'table') return renderTable(block);
  if (block.type !== 'charts') return `<${TAGS[block.type]}>${escapeHtml(block.text)}</${TAGS[block.type]}>`;
  const figures = block.charts.map((chart) => {
    const [data, title] = [JSON.stringify(chart), chart.title].map(escapeHtml);
    const canvas = `<canvas role="img" aria-label="${title}" data-chart="${data}"></canvas>`;
    return `<figure class="${chart.kind}"><figcaption>${title}</figcaption><div>${canvas}</div></figure>`;
  });
  return `<div class="charts">${figures.join('\n')}</div>`;
}

function scripts(): string[] {
  const { resolve } = createRequire(import.meta.url);
  const libraries = Object.entries(LIBRARIES).map(([name, file]) => join(dirname(resolve(name)), file));
  return [...libraries, packageFile('bench/report/draw.js')].map((path) => {
    const source = readFileSync(path, 'utf8').replace(/^\/\/# sourceMappingURL=.*$/m, '');
    return `<script>${source}</script>`;
  });
}

export function renderHtml(blocks: readonly Block[]): string {
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>Cortado report</title>
<style>${readFileSync(packageFile('bench/report/page.css'), 'utf8')}</style>
</head>
<body>
${blocks.map(renderBlock).join('\n')}
${scripts().join('\n')}
</body>
</html>
`;
}
