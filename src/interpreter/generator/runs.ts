/** A stretch of instructions that control can pass straight through, with how often it did. */
export interface Run {
  /** Template names. */
  readonly names: readonly string[];
  /** For each instruction, how often it ran, and how often it came straight after the one before. */
  readonly counts: readonly number[];
  readonly flows: readonly number[];
}

/** Takes a whole method, in which an instruction has no name if it was never resolved. */
export function splitIntoRuns(method: Omit<Run, 'names'> & { readonly names: readonly (string | undefined)[] }): Run[] {
  const { names, counts, flows } = method;
  const runs: { names: string[]; counts: number[]; flows: number[] }[] = [];
  let isOpen = false;
  for (const [index, name] of names.entries()) {
    if (name === undefined || counts[index] === 0) {
      isOpen = false;
      continue;
    }
    isOpen &&= flows[index] > 0;
    if (!isOpen) runs.push({ names: [], counts: [], flows: [] });
    const run = runs[runs.length - 1];
    run.names.push(name);
    run.counts.push(counts[index]);
    run.flows.push(isOpen ? flows[index] : 0);
    isOpen = !name.startsWith('do_');
  }
  return runs;
}

/** Leaves out the runs that have less than a share of all the work, which keeps the search quick. */
export function significant(runs: readonly Run[], leastShare: number): Run[] {
  const work = ({ counts }: Run): number => counts.reduce((sum, count) => sum + count);
  const total = runs.reduce((sum, run) => sum + work(run), 0);
  return runs.filter((run) => work(run) > leastShare * total);
}

/** Of the templates that share a token, the first. */
export function namesByToken(tokens: Readonly<Record<string, number>>): Map<number, string> {
  return new Map(
    Object.entries(tokens)
      .map(([name, token]) => [token, name] as const)
      .reverse(),
  );
}
