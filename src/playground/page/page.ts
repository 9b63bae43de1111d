/** The entry of the playground's page. */

import { byId } from './elements.ts';
import { Form } from './form.ts';
import { MethodList } from './method-list.ts';
import { RunView, showStatus } from './run-view.ts';
import { ThroughputChart } from './throughput-chart.ts';

let current: RunView | undefined;

const chart = new ThroughputChart(byId<HTMLCanvasElement>('chart'));
const methods = new MethodList((id) => current?.list(id));
const form: Form = new Form(async () => {
  showStatus('running', 'Starting…');
  try {
    const described = await form.describe();
    current?.close();
    current = new RunView(described, chart, methods);
  } catch (error) {
    current?.close();
    methods.clear();
    showStatus('failed', (error as Error).message);
  }
});

byId('stop').addEventListener('click', () => current?.stop());
byId('status').textContent = 'Pick a benchmark, or drop your own files on the page, and press Run.';
