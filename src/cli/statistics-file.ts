/** Raised when a counter is removed or changes its meaning. A new counter leaves it as it is. */
const FORMAT_VERSION = 1;

/** The contents of a `--stats` file: one flat JSON object of numbers, to which `--measure=tiers` adds a list. */
export function formatStatistics(statistics: Record<string, unknown>): string {
  return `${JSON.stringify({ version: FORMAT_VERSION, ...statistics }, undefined, 2)}\n`;
}
