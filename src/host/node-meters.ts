import type { Meters } from './meters.ts';

export const nodeMeters: Meters = {};
