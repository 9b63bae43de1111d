import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';

const COUNTERS = join(PROJECT, 'bench', 'counters');
const WORK_MS = 100;
/** Works for a known CPU time, and prints what the whole process has used. */
const SCRIPT = `const used = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
for (const end = used() + ${WORK_MS}; used() < end; );
process.on('exit', () => console.log(used()));`;

const directory = scratchDirectories();

function countersWith(preload) {
  const file = join(directory(), 'counters.json');
  const env = { CORTADO_COUNTERS_FILE: file };
  const processMs = Number(execFileSync(process.execPath, ['--require', preload, '-e', SCRIPT], { env }));
  const counters = JSON.parse(readFileSync(file, 'utf8'));
  expect(counters.cpuMs).toBeGreaterThan(WORK_MS / 2);
  expect(counters.cpuMs).toBeLessThanOrEqual(processMs + 1);
  return counters;
}

// `npm run build:counters` builds it, as CI does.
test.runIf(process.env.CI || existsSync(join(COUNTERS, 'build')))("the addon reads the thread's clock", () => {
  const { clock, cpuMs, ...hardware } = countersWith(join(COUNTERS, 'preload.cjs'));
  expect(clock).toBe('thread-cpu');
  for (const count of Object.values(hardware)) expect(count).toBeGreaterThan(cpuMs);
});

test("without the addon, the process's clock stands in", () => {
  const alone = directory({ 'preload.cjs': readFileSync(join(COUNTERS, 'preload.cjs')) });
  expect(countersWith(join(alone, 'preload.cjs')).clock).toBe('process-cpu');
});
