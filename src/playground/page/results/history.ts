/** Every run since the page was loaded. Runs that did the same work form a group, and are compared within it. */

import type { Trial } from '../settings/trials.ts';
import { type Figures, speedUp } from './figures.ts';

export interface Group {
  readonly title: string;
  readonly isBenchmark: boolean;
  readonly runs: Entry[];
}

export interface Entry {
  /** From 1, over all groups. */
  readonly number: number;
  readonly group: Group;
  readonly trial: Trial;
  compilations: number;
  /** Words, such as `stopped`, if it has measured nothing. */
  result: Figures | string;
}

const figuresOf = (entry: Entry | undefined): Figures | undefined =>
  typeof entry?.result === 'object' ? entry.result : undefined;

const isReference = (entry: Entry): boolean =>
  entry.trial.parsed.mode === 'interpret' && figuresOf(entry) !== undefined;

/** Against the last interpreted run up to this one, or else the first after it. So later runs change no speed-up. */
export function speedUpOf(entry: Entry): ReturnType<typeof speedUp> | undefined {
  const references = entry.group.runs.filter(isReference);
  const reference = figuresOf(references.findLast(({ number }) => number <= entry.number) ?? references[0]);
  const own = figuresOf(entry);
  return own && reference && speedUp(own, reference);
}

export class History {
  private readonly groups = new Map<string, Group>();
  private readonly versions = new Map<string, number>();
  private runs = 0;

  /** The group of the latest run comes first. */
  get all(): Group[] {
    return [...this.groups.values()].reverse();
  }

  hasReference(key: string): boolean {
    return this.groups.get(key)?.runs.some(isReference) ?? false;
  }

  add(key: string, title: string, isBenchmark: boolean, trial: Trial): Entry {
    const group = this.groups.get(key) ?? { title: this.distinguish(title), isBenchmark, runs: [] };
    this.groups.delete(key);
    this.groups.set(key, group);
    const entry = { number: ++this.runs, group, trial, compilations: 0, result: 'running…' };
    group.runs.push(entry);
    return entry;
  }

  private distinguish(title: string): string {
    const version = (this.versions.get(title) ?? 0) + 1;
    this.versions.set(title, version);
    return version === 1 ? title : `${title}, version ${version}`;
  }
}
