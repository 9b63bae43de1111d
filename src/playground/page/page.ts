/** The entry of the playground's page. */

import { byId } from './elements.ts';
import { Form } from './form.ts';
import { MethodList } from './method-list.ts';
import { Session, showStatus } from './session.ts';
import { ThroughputChart } from './throughput-chart.ts';

let session: Session | undefined;

const chart = new ThroughputChart(byId<HTMLCanvasElement>('chart'));
const methods = new MethodList((id) => session?.list(id));
const form: Form = new Form(async () => {
  showStatus('running', 'Starting…');
  try {
    const described = await form.describe();
    session?.close();
    session = new Session(described, chart, methods);
  } catch (error) {
    session?.close();
    methods.clear();
    showStatus('failed', (error as Error).message);
  }
});

byId('stop').addEventListener('click', () => session?.stop());
byId('status').textContent = 'Pick a benchmark, or drop your own files on the page, and press Run.';
