import { defineConfig } from 'vitest/config';
import usual from '../vitest.config.ts';

// Each test keeps two processes busy, but mostly one at a time.
export default defineConfig({
  test: { ...usual.test, include: ['test/debug/*.debug.ts'], maxWorkers: 1, maxConcurrency: 2 },
});
