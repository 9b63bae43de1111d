import type { Outside } from './outside.ts';

export const nodeOutside: Outside = {};
