import type { Outside } from './outside.ts';

export const nodeOutside: Outside = {
  network: async () => (await import('./node-network.ts')).nodeNetwork,
  processes: async () => (await import('./node-processes.ts')).nodeProcesses,
};
