/**
 * Decides how long to follow one run of a loop trip by trip. That settles how tight a bound is and how long it takes to
 * find, and never whether it is safe. Work is counted in bytecodes that are analysed.
 */

import { type Arrivals, type State, THROWN } from './domain/state.ts';
import { NOTHING, type Tally } from './domain/tally.ts';
import type { Context, Lack } from './frame.ts';

/** The trips, or the work, after which a summary is first tried. */
const FIRST_TRIPS = 32;
const FIRST_WORK = 100_000;
/** What following a loop to its end may take, if its trips cost alike, and if they do not. */
const STEADY_WORK = 4000;
const VARYING_WORK = 1_000_000;
/** What a loop whose trips vary gets even if it cannot be followed to its end. */
const HEAD_START_WORK = 300_000;
/** A loop that shifts or divides a long ends within this many trips, though it has no counter. */
const UNCOUNTED_TRIPS = 70;

/** A summary takes about as much work as this many trips. */
const FEW_TRIPS = 4;

/** What holds for all the trips that are still to come. */
export interface Summary {
  /** At the end of one of them, if any can end. */
  readonly back: State | undefined;
  readonly lacks: readonly Lack[];
  /** How often the loop can yet jump back, if that is known. */
  readonly count: number | undefined;
  /** Whether a trip leads to no value that was not possible before it. */
  readonly isStuck: boolean;
}

export class Effort {
  private readonly startWork: number;
  private trips = 0;
  private work = 0;
  private tripWork = 0;
  private dueTrips = FIRST_TRIPS;
  private dueWork = FIRST_WORK;
  private wasHurried = false;
  /** At the head, the last three times. */
  private tallies: Tally[] = [];
  /** Whether the loop has been certain to go on, or may count in a field. Otherwise more trips will not find its end. */
  private mayEnd = true;

  /** `problem` is what is reported if the loop has no bound. */
  constructor(
    private readonly context: Context,
    private readonly problem: string,
  ) {
    this.startWork = context.work;
  }

  private get isHopeless(): boolean {
    return this.context.problems.has(this.problem);
  }

  /** Says whether a summary is due. */
  noteTrip(back: State, exits: Arrivals): boolean {
    const { isHurried, work } = this.context;
    this.tripWork = work - this.startWork - this.work;
    this.work += this.tripWork;
    this.tallies = [...this.tallies.slice(-2), back.tally];
    this.mayEnd = back.objects.size > 0 || exits.size === Number(exits.has(THROWN));
    const isDue = ++this.trips >= this.dueTrips || this.work >= this.dueWork || isHurried !== this.wasHurried;
    this.wasHurried = isHurried;
    return isDue || this.isHopeless;
  }

  /** Says whether to follow more trips in place of taking the summary. */
  goesOn(summary: Summary): boolean {
    const goesOn = this.isWorthMore(summary);
    this.work = this.context.work - this.startWork;
    this.dueTrips = Math.max(UNCOUNTED_TRIPS, 3 * this.trips);
    this.dueWork = 2 * this.work + FIRST_WORK;
    return goesOn;
  }

  /** A vain attempt must not hurry the search for other lacks. */
  giveUp(): void {
    if (this.context.trials === 0 && !this.isHopeless) this.context.work = this.startWork;
  }

  private isWorthMore({ back, lacks, count, isStuck }: Summary): boolean {
    const { isHurried, trials, problems } = this.context;
    if (this.isHopeless) return false;
    if (count === undefined || lacks.some(({ problem }) => !problems.has(problem))) {
      const mayTakeLong =
        !isHurried && trials === 0 && this.work < VARYING_WORK && (this.mayEnd || count !== undefined);
      return this.trips < UNCOUNTED_TRIPS || (mayTakeLong && !isStuck);
    }
    // Once there is certainly no bound, tightness is worth nothing.
    if (isHurried || problems.size > 0) return false;
    if (count <= FEW_TRIPS) return true;
    const rest = count * this.tripWork;
    if (this.isSteady(back?.tally ?? NOTHING)) return rest <= STEADY_WORK;
    return this.work < HEAD_START_WORK || this.work + rest <= VARYING_WORK;
  }

  /** Whether the last trips have each used what the summary's one does. */
  private isSteady({ cost, bytes }: Tally): boolean {
    const { tallies } = this;
    return tallies
      .slice(1)
      .every((tally, at) => tally.cost - tallies[at].cost === cost && tally.bytes - tallies[at].bytes === bytes);
  }
}
