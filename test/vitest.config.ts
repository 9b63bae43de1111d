import { defineConfig } from 'vitest/config';
import { USER_CACHE } from './support/cache.ts';
import { omissions } from './support/omissions.ts';

/** These drive whole studies and builds, and are slow. `npm run test:tools` runs them. */
export const OF_THE_TOOLS = [
  'test/bench/{commands,self-timed}.test.ts',
  'test/image/{image,preinit,programs,start-up,suite}.test.ts',
  'test/docs/examples.test.ts',
];

export default defineConfig({
  test: {
    // No test uses the network, and extra certificates slow the start of every Node process.
    env: { CORTADO_CACHE: USER_CACHE, CORTADO_PROGRAM_CACHE: 'off', CORTADO_CHECK: '1', NODE_EXTRA_CA_CERTS: '' },
    include: ['test/**/*.test.ts'],
    exclude: OF_THE_TOOLS,
    reporters: ['default', omissions],
    // The API is tested as it is shipped.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    minWorkers: 1,
  },
});
