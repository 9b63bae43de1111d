import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Browsers are heavy, so one runs at a time.
  test: { include: ['test/browser/*.browser.ts'], testTimeout: 300_000, hookTimeout: 300_000, fileParallelism: false },
});
