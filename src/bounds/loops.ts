/**
 * Takes a frame through its code. A loop is followed trip by trip, which is exact. If that would take too long, the rest
 * of it is summarised: one trip is analysed for values that hold on every trip, and is multiplied by a count.
 */

import { ANY, clamp, greatest, least, type Range, range, widening } from './domain/ranges.ts';
import { type Arrivals, arrive, NO_SOURCE, type State } from './domain/state.ts';
import { followedBy, NOTHING } from './domain/tally.ts';
import { isRange, withoutDrift } from './domain/values.ts';
import { Effort, type Summary } from './effort.ts';
import type { Frame, Lack } from './frame.ts';
import { takeStep } from './operations/steps.ts';
import { describePlace, type Flow, type Loop } from './program/flow.ts';

/** The rounds of the search for an invariant that may stop at a value which the loop compares with. */
const GENTLE_ROUNDS = 5;
/** A loop that keeps more of its new objects than this has them released. */
const TRACKED_OBJECTS = 32;
/** A count above this, by a counter that may come this near to an end of its type, says only that the type has ends. */
const VAGUE_TRIPS = 2n ** 24n;
const NEAR_END = 2n ** 20n;

/** One trip, from a state at the head with an empty tally. */
interface Trip {
  readonly back: State | undefined;
  readonly exits: Arrivals;
  readonly lacks: readonly Lack[];
}

function isNearEnd({ low, high }: Range): boolean {
  const nearness = [ANY[32], ANY[64]].flatMap((type) => [low - type.low, type.high - high]);
  return nearness.some((distance) => -NEAR_END < distance && distance < NEAR_END);
}

export class Walk {
  constructor(
    private readonly frame: Frame,
    private readonly flow: Flow,
  ) {}

  /** Takes all that has arrived at the steps from `first` to `last` through them. `within` is the loop that they are. */
  through(first: number, last: number, within?: Loop): void {
    const { frame, flow } = this;
    const { arrivals, context } = frame;
    let state: State | undefined;
    for (let index = first; index <= last; index++) {
      const loop = flow.loops.get(index);
      if (loop && loop !== within) {
        if (state) arrive(arrivals, index, state);
        state = undefined;
        this.round(loop);
        index = loop.end;
        continue;
      }
      const arrived = arrivals.get(index);
      if (arrived) arrivals.delete(index);
      if (state && arrived) state.absorb(arrived);
      state ??= arrived;
      if (!state) continue;
      context.advance();
      frame.state = state;
      state = takeStep(frame, flow.steps[index]) ? frame.state : undefined;
    }
    if (state) arrive(arrivals, last + 1, state);
  }

  /** Takes `entries` through the loop's code once. Gives what is back at the head, and leaves the exits in `entries`. */
  private pass(loop: Loop, entries: Arrivals, stops?: Frame['stops']): State | undefined {
    const { frame } = this;
    const outer = { arrivals: frame.arrivals, stops: frame.stops };
    Object.assign(frame, { arrivals: entries, stops });
    this.through(loop.head, loop.end, loop);
    Object.assign(frame, outer);
    const back = entries.get(loop.head);
    entries.delete(loop.head);
    return back;
  }

  private round(loop: Loop): void {
    const { frame } = this;
    const { arrivals, context } = frame;
    let entries: Arrivals = new Map([...arrivals].filter(([index]) => index >= loop.head && index <= loop.end));
    if (entries.size === 0) return;
    for (const index of entries.keys()) arrivals.delete(index);
    const head = this.flow.steps[loop.head];
    const most = context.facts.countAt('loop', head) ?? Number.POSITIVE_INFINITY;
    const describe = (place: string): [string, string] => [
      `Nothing bounds the loop at ${place}.`,
      `loop ${place} <= TRIPS`,
    ];
    const effort = new Effort(context, describe(describePlace(head))[0]);
    const firstId = context.nextId;
    for (let trips = 1; ; trips++) {
      const back = this.pass(loop, entries);
      for (const [index, state] of entries) arrive(arrivals, index, state);
      if (!back || trips > most) return;
      frame.tidy(back);
      if (back.objects.size > frame.pinned.size + TRACKED_OBJECTS) frame.tidy(back, firstId);
      const isDue = effort.noteTrip(back, entries);
      entries = new Map([[loop.head, back]]);
      const summary = isDue ? this.summarise(loop, back, most - trips) : undefined;
      if (!summary || effort.goesOn(summary)) continue;

      frame.inherit(summary.lacks);
      if (summary.count === undefined) {
        effort.giveUp();
        frame.lack(describe, head);
      }
      const before = summary.back ? followedBy(back.tally, summary.back.tally, summary.count ?? 1) : back.tally;
      for (const [index, state] of summary.exits) {
        state.tally = followedBy(before, state.tally);
        arrive(arrivals, index, state);
      }
      return;
    }
  }

  /** Each number that the loop assigns is made an origin, so that the trip shows how it drifts. */
  private trial(loop: Loop, invariant: State, stops?: Frame['stops']): Trip {
    const { frame } = this;
    const { context, lacks: outer } = frame;
    const state = invariant.fork();
    for (const local of loop.assigned) {
      const value = state.locals[local];
      if (isRange(value))
        state.locals[local] = { ...value, drift: { origin: invariant, local, low: 0n, high: 0n, mayWrap: false } };
    }
    const exits: Arrivals = new Map([[loop.head, state]]);
    const [lacks, firstId] = [new Map<string, Lack>(), context.nextId];
    frame.lacks = lacks;
    context.trials++;
    const back = this.pass(loop, exits, stops);
    context.trials--;
    frame.lacks = outer;
    // Each trip makes its own objects, so one that outlives its trip cannot be tracked.
    if (back) frame.tidy(back, firstId);
    return { back, exits, lacks: [...lacks.values()] };
  }

  /** `most` is how many more times a fact lets the loop jump back. */
  private summarise(loop: Loop, arrived: State, most: number): Trip & Summary {
    const start = plain(arrived, loop);
    const invariant = start.fork();
    const stops = new Map([...loop.assigned].map((local): [number, bigint[]] => [local, []]));
    let trip: Trip;
    let rounds = 0;
    for (; ; rounds++) {
      trip = this.trial(loop, invariant, stops);
      const mergeOf = (local: number) => widening(rounds < GENTLE_ROUNDS ? stops.get(local) : undefined);
      if (!trip.back || !invariant.absorb(plain(trip.back, loop), mergeOf)) break;
    }
    if (!trip.back) return { ...trip, count: 0, isStuck: false };
    const count = Math.min(most, countTrips(start, trip.back, invariant));

    // Widening has gone too far. What can come back is closer, and so is what a counter can reach.
    const closer = start.fork();
    closer.absorb(plain(trip.back, loop));
    for (const [local, { low, high }] of Number.isFinite(count) ? driftsOf(trip.back, invariant) : []) {
      const [first, known] = [start.locals[local] as Range, closer.locals[local] as Range];
      const reach = range(first.low + least(0n, BigInt(count) * low), first.high + greatest(0n, BigInt(count) * high));
      const any = ANY[first.bits];
      if (any.low <= reach.low && reach.high <= any.high) closer.locals[local] = clamp(known, reach.low, reach.high);
    }
    const last = this.trial(loop, closer);
    const fewest = Math.min(count, last.back ? countTrips(start, last.back, closer) : 0);
    return { ...last, count: Number.isFinite(fewest) ? fewest : undefined, isStuck: rounds === 0 };
  }
}

/** A copy that says nothing which only holds for one trip. */
function plain(state: State, { assigned }: Loop): State {
  const copy = state.fork();
  copy.tally = NOTHING;
  copy.stack = copy.stack.map(withoutDrift);
  copy.sources.fill(NO_SOURCE);
  for (const local of assigned) copy.locals[local] = withoutDrift(copy.locals[local]);
  return copy;
}

/** By local, how far it has moved in a trip from `origin`. */
function driftsOf({ locals }: State, origin: State) {
  return locals.flatMap((value, local) =>
    isRange(value) && value.drift?.origin === origin && value.drift.local === local
      ? [[local, value.drift] as const]
      : [],
  );
}

/** A counter moves one way on every trip and cannot overflow. Its steps must fit between its start and its last value. */
function countTrips(start: State, back: State, origin: State): number {
  const counts = driftsOf(back, origin).flatMap(([local, { low, high, mayWrap }]) => {
    if (mayWrap || (low <= 0n && high >= 0n)) return [];
    const [first, last] = [start.locals[local] as Range, back.locals[local] as Range];
    const count = greatest(0n, low > 0n ? (last.high - first.low) / low : (first.high - last.low) / -high);
    const span = low > 0n ? range(first.low, last.high) : range(last.low, first.high);
    return count > VAGUE_TRIPS && isNearEnd(span) ? [] : Number(count);
  });
  return Math.min(...counts);
}
