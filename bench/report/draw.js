/** Runs in the report page, and draws each canvas from the `Chart` of `blocks.ts` that it carries. */

/** Okabe and Ito's palette, which readers with colour blindness can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#e69f00', '#999999', '#cc79a7', '#56b4e9', '#000000'];

const colour = (index) => COLOURS[index % COLOURS.length];
const brief = (value) => String(Number(value.toPrecision(3)));

function axis(title, settings = {}) {
  return { title: { display: title !== '', text: title }, ...settings };
}

/** Keeps only the ticks at 1, 2 and 5 times a power of ten, unless the range is too narrow to have enough. */
function logAxis(title, unit, settings = {}) {
  const afterBuildTicks = (scale) => {
    const round = scale.ticks.filter(({ value }) => /^[125]e/.test(Number(value.toPrecision(6)).toExponential()));
    if (round.length > 2) scale.ticks = round;
  };
  const ticks = { callback: (value) => brief(value) + unit, maxRotation: 0 };
  return axis(title, { type: 'logarithmic', afterBuildTicks, ticks, ...settings });
}

/** An interval far wider than the bars runs off the chart, so that it does not flatten them. */
function errorBars({ labels, series, xTitle }, base, scale, yAxis) {
  const bars = series.flatMap(({ values }) => values).filter(Boolean);
  const low = Math.min(1, ...bars.map(({ value, low = value }) => Math.max(low, value / 1.5)));
  const high = Math.max(1, ...bars.map(({ value, high = value }) => Math.min(high, value * 1.5)));
  const datasets = series.map(({ name, values }, index) => ({
    label: name,
    base,
    backgroundColor: colour(index),
    maxBarThickness: 70,
    errorBarWhiskerRatio: 0.3,
    data: values.map((bar) =>
      bar ? { y: scale(bar.value), ...(bar.low && { yMin: scale(bar.low), yMax: scale(bar.high) }) } : { y: null },
    ),
  }));
  const x = axis(xTitle, { grid: { display: false }, ticks: { autoSkip: false } });
  return { type: 'barWithErrorBars', data: { labels, datasets }, options: { scales: { x, y: yAxis(low, high) } } };
}

function ratios(chart) {
  const yAxis = (low, high) =>
    logAxis(chart.yTitle, 'x', { beginAtZero: false, min: low < 1 ? low / 1.05 : 1, max: high * 1.05 });
  return errorBars(chart, 1, (ratio) => ratio, yAxis);
}

function changes(chart) {
  const percent = (ratio) => (ratio - 1) * 100;
  const ticks = { callback: (value) => `${brief(value)}%`, includeBounds: false };
  const yAxis = (low, high) => axis(chart.yTitle, { min: percent(low) - 1, max: percent(high) + 1, ticks });
  return errorBars(chart, 0, percent, yAxis);
}

function stacks({ labels, series, xTitle, yTitle }) {
  const datasets = series.map(({ name, values }, i) => ({ label: name, data: values, backgroundColor: colour(i) }));
  const scales = { x: axis(xTitle, { stacked: true }), y: axis(yTitle, { stacked: true, grid: { display: false } }) };
  return { type: 'bar', data: { labels, datasets }, options: { indexAxis: 'y', scales } };
}

const labelledDots = { callbacks: { label: ({ raw, dataset }) => raw.label ?? `${dataset.label}: ${brief(raw.y)}` } };

function curves({ series, xTitle, yTitle }) {
  const datasets = series.flatMap(({ name, values, marks }, index) => {
    const shared = { borderColor: colour(index), backgroundColor: colour(index) };
    return [
      { ...shared, label: name, data: values, showLine: true, borderWidth: 1.5, pointRadius: 0 },
      { ...shared, label: '', data: marks, pointStyle: 'triangle', pointRadius: 6, borderColor: '#000', order: -1 },
    ];
  });
  const legend = {
    labels: { boxWidth: 10, filter: ({ text }) => text !== '', sort: (a, b) => a.datasetIndex - b.datasetIndex },
  };
  const scales = { x: logAxis(xTitle, ''), y: logAxis(yTitle, '') };
  return { type: 'scatter', data: { datasets }, options: { scales, plugins: { legend, tooltip: labelledDots } } };
}

function scatter({ dots, xTitle, yTitle }) {
  const front = dots.filter(({ marked }) => marked).sort((a, b) => a.x - b.x);
  const look = (index) => ({ backgroundColor: colour(index), borderColor: colour(index), pointRadius: 5 });
  const datasets = [
    { label: 'nothing is both faster and smaller', data: front, showLine: true, borderWidth: 1, ...look(0) },
    { label: 'other settings', data: dots.filter(({ marked }) => !marked), ...look(4) },
  ];
  const scales = { x: axis(xTitle, { grace: '5%' }), y: axis(yTitle, { grace: '5%' }) };
  return { type: 'scatter', data: { datasets }, options: { scales, plugins: { tooltip: labelledDots } } };
}

/** Blue is faster than the reference and orange is slower. A small difference stays pale, however small the rest. */
function heat({ columns, rows, tiles, xTitle, yTitle }) {
  const strongest = Math.max(0.25, ...tiles.map(({ ratio }) => Math.abs(Math.log(ratio ?? 1))));
  const shade = (ratio) =>
    `rgba(${ratio < 1 ? '0, 114, 178' : '213, 94, 0'}, ${0.04 + (0.7 * Math.abs(Math.log(ratio))) / strongest})`;
  const dataset = {
    data: tiles,
    backgroundColor: ({ raw }) => (raw?.ratio ? shade(raw.ratio) : '#ddd'),
    width: ({ chart }) => (chart.chartArea?.width ?? 0) / columns.length - 2,
    height: ({ chart }) => (chart.chartArea?.height ?? 0) / rows.length - 2,
  };
  const figures = {
    id: 'figures',
    afterDatasetsDraw(chart) {
      Object.assign(chart.ctx, { fillStyle: '#000', font: '13px sans-serif', textAlign: 'center' });
      chart.ctx.textBaseline = 'middle';
      chart.getDatasetMeta(0).data.forEach((tile, index) => {
        const { x, y } = tile.getCenterPoint();
        const { text } = tiles[index];
        if (chart.ctx.measureText(text).width < tile.width && tile.height > 14) chart.ctx.fillText(text, x, y);
      });
    },
  };
  const side = (title, labels) => axis(title, { type: 'category', labels, offset: true, grid: { display: false } });
  const tooltip = { callbacks: { title: () => '', label: ({ raw }) => raw.text } };
  const scales = { x: side(xTitle, columns), y: side(yTitle, rows) };
  const options = { scales, plugins: { legend: { display: false }, tooltip } };
  return { type: 'matrix', data: { datasets: [dataset] }, options, plugins: [figures] };
}

const KINDS = { ratios, changes, stacks, curves, scatter, heat };

Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, color: '#333' });
for (const canvas of document.querySelectorAll('canvas')) {
  const chart = JSON.parse(canvas.dataset.chart);
  new Chart(canvas, KINDS[chart.kind](chart));
}
