/**
 * Chooses superinstructions greedily, each time the sequence that saves the most dispatches for its size. The model is
 * the fuser's: wherever a dispatch lands, it runs the longest chosen sequence that starts there.
 */

import type { Template } from '../../../jit/templates/template.ts';
import type { Run } from './runs.ts';

export interface Limits {
  /** The most sequences, and the most instructions in one. */
  readonly count: number;
  readonly longest: number;
  /** A sequence must occur in this many programs. */
  readonly witnesses: number;
  /** The most that their sizes may add up to, in items of templates' code. */
  readonly size?: number;
}

export interface Profile {
  /** The name of the workload, which may have several profiles. */
  readonly program: string;
  readonly runs: readonly Run[];
  readonly weight: number;
}

export interface Choice {
  readonly sequences: string[];
  /** For each profile, the dispatches that are left, as a share of its instructions. */
  readonly shares: number[];
}

/** The size of a handler's dispatch and of a guard, in items of a template's code. */
const HANDLER_SIZE = 60;
const GUARD_SIZE = 40;

interface Candidate {
  readonly text: string;
  readonly size: number;
  readonly witnesses: Set<string>;
  isChosen: boolean;
  gain: number;
}

interface Position {
  /** How often control jumps here. */
  readonly jumps: number;
  /** The sequences that start here, from length 1, each with the chance that control comes out at its end. */
  readonly options: { readonly candidate: Candidate; readonly passes: number }[];
}

/** See `HandlerWriter.write`. */
function mayFollow({ name, hasSafepoint }: Template): boolean {
  return !hasSafepoint && name !== 'do_enter';
}

class Chooser {
  private readonly candidates = new Map<string, Candidate>();

  constructor(
    private readonly templates: Readonly<Record<string, Template>>,
    private readonly limits: Limits,
  ) {}

  choose(profiles: readonly Profile[]): Choice {
    const { count, witnesses, size: mostSize = Number.POSITIVE_INFINITY } = this.limits;
    const models = profiles.map((profile) => profile.runs.map((run) => this.positionsOf(run, profile)));
    const totals = models.map((runs) => dispatchesOf(runs, 0));
    let open = [...this.candidates.values()].filter((each) => !each.isChosen && each.witnesses.size >= witnesses);
    let dispatches = totals;
    let chosen: Candidate[] = [];
    while (chosen.length < count && chosen.reduce((sum, { size }) => sum + size, 0) < mostSize) {
      for (const candidate of [...open, ...chosen]) candidate.gain = 0;
      // Dividing by what is left makes the aim a geometric mean.
      dispatches = models.map((runs, index) => dispatchesOf(runs, profiles[index].weight / dispatches[index]));
      const worth = ({ gain, size }: Candidate): number => gain / size;
      const best = open.reduce((a, b) => (worth(b) > worth(a) ? b : a), open[0]);
      if (!best || worth(best) <= 0) break;
      // A sequence that longer ones have made all but idle gives up its place, for good, so the search ends.
      for (const candidate of chosen) candidate.isChosen = worth(candidate) > worth(best) / 2;
      best.isChosen = true;
      open = open.filter((candidate) => candidate !== best);
      chosen = [...chosen.filter(({ isChosen }) => isChosen), best];
    }
    return {
      sequences: chosen.map(({ text }) => text),
      shares: models.map((runs, index) => dispatchesOf(runs, 0) / totals[index]),
    };
  }

  private positionsOf({ names, counts, flows }: Run, profile: Profile): Position[] {
    return names.map((_, first) => {
      const options: Position['options'] = [];
      let passes = 1;
      for (let last = first; last < Math.min(names.length, first + this.limits.longest); last++) {
        if (last > first && !mayFollow(this.templates[names[last]])) break;
        passes *= (flows[last + 1] ?? 0) / counts[last];
        const candidate = this.candidate(names.slice(first, last + 1));
        candidate.witnesses.add(profile.program);
        options.push({ candidate, passes });
      }
      return { jumps: counts[first] - flows[first], options };
    });
  }

  private candidate(names: readonly string[]): Candidate {
    const text = names.join(' ');
    let candidate = this.candidates.get(text);
    if (!candidate) {
      const templates = names.map((name) => this.templates[name]);
      const size = templates.reduce((sum, { code, guards }) => sum + code.length + GUARD_SIZE * guards.length, 0);
      candidate = { text, size: HANDLER_SIZE + size, witnesses: new Set(), isChosen: names.length === 1, gain: 0 };
      this.candidates.set(text, candidate);
    }
    return candidate;
  }
}

/** Counts the dispatches. Adds `weight` to a sequence's gain for each that it would save, or that it does save. */
function dispatchesOf(runs: readonly Position[][], weight: number): number {
  let total = 0;
  for (const run of runs) {
    const longest = run.map(({ options }) => options.findLastIndex(({ candidate }) => candidate.isChosen));
    const toEnd = new Array<number>(run.length + 1).fill(0);
    const costOf = (at: number, option: number): number => 1 + run[at].options[option].passes * toEnd[at + option + 1];
    for (let at = run.length - 1; at >= 0; at--) toEnd[at] = costOf(at, longest[at]);
    const arrivals = new Array<number>(run.length + 1).fill(0);
    for (const [at, { jumps, options }] of run.entries()) {
      const landings = jumps + arrivals[at];
      if (landings === 0) continue;
      const taken = longest[at];
      total += landings;
      arrivals[at + taken + 1] += landings * options[taken].passes;
      for (let option = taken + 1; option < options.length; option++) {
        options[option].candidate.gain += weight * landings * (toEnd[at] - costOf(at, option));
      }
      if (taken === 0) continue;
      const shorter = options.findLastIndex(({ candidate }, option) => option < taken && candidate.isChosen);
      options[taken].candidate.gain += weight * landings * (costOf(at, shorter) - toEnd[at]);
    }
  }
  return total;
}

export function chooseSuperinstructions(
  templates: Readonly<Record<string, Template>>,
  profiles: readonly Profile[],
  limits: Limits,
): Choice {
  return new Chooser(templates, limits).choose(profiles);
}
