import { defineConfig } from 'vitest/config';
import usual, { OF_THE_TOOLS } from './vitest.config.ts';

export default defineConfig({ test: { ...usual.test, include: OF_THE_TOOLS, exclude: [] } });
