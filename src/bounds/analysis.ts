/** Analyses each call with the arguments that it has, and remembers the outcome where those hold no tracked object. */

import { Access } from '../classfile/class-file.ts';
import { parseMethodDescriptor, slotsOf } from '../classfile/descriptors.ts';
import { InputError } from '../host/input-error.ts';
import type { Method } from '../runtime/classes/method.ts';
import { MAX_FRAMES } from '../runtime/stack-traces.ts';
import { NO_OBJECTS, type Objects, release, resolve } from './domain/objects.ts';
import { hull, widening } from './domain/ranges.ts';
import { RETURNED, State, THROWN } from './domain/state.ts';
import { NOTHING, spend } from './domain/tally.ts';
import { joinValues, keyOf, type Reference, type Value } from './domain/values.ts';
import { type Ancestry, type Context, Frame, type Outcome, type Setting, type Statics } from './frame.ts';
import { Walk } from './loops.ts';
import { mirrorOnce } from './operations/allocation.ts';
import { unknownOutcome } from './operations/calls.ts';
import { runNative } from './operations/natives.ts';
import { nameOf } from './program/flow.ts';

/** The analysis recurses with the program, on the host's stack. */
const MOST_NESTED_CALLS = 200;
const MOST_LEVELS = 100_000;
/** How often the arguments of a recursion may grow before they are widened. */
const GENTLE_RESTARTS = 1;

/** In bytecodes that are analysed. */
export interface Budget {
  /** From here on, precision gives way. */
  readonly hurry: number;
  /** From here on, a recursion wants a fact. At twice this, the analysis gives up. */
  readonly limit: number;
}

/** A recursion that a fact bounds, while one of its levels is analysed. */
interface Recursion {
  /** Stand for the arguments of every level. */
  args: readonly Value[];
  readonly restarts: number;
  readonly below: Outcome;
}

const IMPOSSIBLE: Outcome = { returned: undefined, thrown: undefined, lacks: [] };

export class Analysis implements Context {
  work = 0;
  trials = 0;
  nextId = 0;
  isIncomplete = false;
  readonly problems = new Set<string>();
  /** Undefined while that call is being analysed. */
  private outcomes = new Map<string, Outcome | undefined>();
  private readonly active: Method[] = [];
  private readonly recursions = new Map<Method, Recursion>();
  /** The active methods whose recursion has been found to lack a bound. */
  private readonly runaways = new Set<Method>();

  constructor(
    private readonly setting: Setting,
    readonly statics: Statics,
    private readonly budget: Budget,
  ) {}

  get world() {
    return this.setting.world;
  }

  get facts() {
    return this.setting.facts;
  }

  get costs() {
    return this.setting.costs;
  }

  get values() {
    return this.setting.values;
  }

  get isHurried(): boolean {
    return this.work > this.budget.hurry;
  }

  advance(): void {
    if (++this.work <= 2 * this.budget.limit) return;
    const advice = 'Bound its parts one by one, or narrow its calls and arguments with facts.';
    throw new InputError(`${nameOf(this.active[0])} leads to too much code for one analysis. ${advice}`);
  }

  /** Analyses a call with any arguments that the types and the facts allow. `depth` is that of the stack below it. */
  start(method: Method, depth: number): Outcome {
    const { values } = this;
    const args = parseMethodDescriptor(method.descriptor).parameters.flatMap((type) => [
      values.any(method.owner, type),
      ...(slotsOf(type) === 2 ? [undefined] : []),
    ]);
    if (!method.isStatic) args.unshift({ ...(values.anyOf(method.owner) as Reference), mayBeNull: false });
    const ancestry = { depth: depth - 1, catchesShortage: false, via: undefined };
    const caller = new Frame(this, method, ancestry, new State([], NO_OBJECTS, NOTHING));
    return this.invoke(caller, method, args, NO_OBJECTS);
  }

  invoke(caller: Frame, method: Method, given: readonly Value[], reached: Objects): Outcome {
    const levels = this.facts.countFor('recursion', method);
    // An outcome can be used again only if the call had no tracked object.
    const releases = levels !== undefined || (this.isHurried && this.active.includes(method));
    const released = releases ? release(reached, given) : reached;
    const args = this.values.ofArguments(method, releases ? given.map((value) => resolve(released, value)) : given);
    const objects = releases ? NO_OBJECTS : reached;
    const outcome = this.recall(caller, method, args, objects, levels);
    if (!releases) return outcome;
    const ending = (state: State | undefined): State | undefined =>
      state && Object.assign(state.fork(), { objects: new Map([...released, ...state.objects]) });
    return { ...outcome, returned: ending(outcome.returned), thrown: ending(outcome.thrown) };
  }

  private recall(caller: Frame, method: Method, args: readonly Value[], objects: Objects, levels?: number): Outcome {
    const recursion = this.recursions.get(method);
    if (recursion) {
      const merge = recursion.restarts < GENTLE_RESTARTS ? hull : widening();
      const wider = recursion.args.map((value, at) => joinValues(value, args[at], merge));
      if (wider.some((value, at) => value !== recursion.args[at])) recursion.args = wider;
      return recursion.below;
    }
    const { legacy } = caller;
    const ancestry = { ...legacy, depth: Math.min(legacy.depth + (levels === undefined ? 0 : MAX_FRAMES), MAX_FRAMES) };
    const id = this.world.runtime.methods.addressOf(method);
    const via = method.owner.trusted && ancestry.via ? `${ancestry.via.method.id} ${ancestry.via.offset}` : '';
    const key =
      objects.size === 0 ? [id, ancestry.depth, ancestry.catchesShortage, via, ...args.map(keyOf)].join() : undefined;
    const known = key === undefined ? undefined : this.outcomes.get(key);
    if (known) return known;
    const isRecursive = this.active.includes(method);
    const isEndless = key !== undefined && this.outcomes.has(key);
    const isExhausted = this.active.length > MOST_NESTED_CALLS || this.work > this.budget.limit;
    if (isRecursive && (isEndless || isExhausted || this.runaways.has(method))) {
      this.runaways.add(method);
      const name = nameOf(method);
      caller.lack((place) => [
        `Nothing bounds the recursion of ${name}, which is called at ${place}.`,
        `recursion ${name} <= DEPTH`,
      ]);
      return unknownOutcome(caller, method, args, objects);
    }
    const { outcomes } = this;
    if (key !== undefined) outcomes.set(key, undefined);
    const outcome =
      levels === undefined ? this.run(method, args, objects, ancestry) : this.recur(method, args, ancestry, levels);
    if (!isRecursive) this.runaways.delete(method);
    if (key === undefined) return outcome;
    // Each call makes its own objects, so an outcome that tracks one serves only once.
    const isShared = this.isHurried || !(outcome.returned?.objects.size || outcome.thrown?.objects.size);
    if (!isShared) outcomes.delete(key);
    else outcomes.set(key, untracked(outcome));
    return outcomes.get(key) ?? outcome;
  }

  private run(method: Method, args: readonly Value[], objects: Objects, ancestry: Ancestry): Outcome {
    const { world } = this;
    const flow = world.flowOf(method);
    const { frameBytes, code } = world.bodyOf(method);
    const locals = Array.from({ length: Math.max(args.length, code?.maxLocals ?? 0) }, (_, slot) => args[slot]);
    const entered = spend(NOTHING, { method, line: flow?.steps[0].line ?? -1, calls: 1, bytecodes: 0, cost: 0 });
    const frame = new Frame(this, method, ancestry, new State(locals, objects, entered));
    if (method.isStatic && method.access & Access.SYNCHRONIZED) mirrorOnce(this, method.owner);
    this.active.push(method);
    if (flow) {
      frame.arrivals.set(0, frame.state);
      new Walk(frame, flow).through(0, flow.steps.length - 1);
    } else runNative(frame);
    this.active.pop();
    const [returned, thrown] = [RETURNED, THROWN].map((exit) => {
      const state = frame.arrivals.get(exit);
      if (state)
        state.tally = {
          ...state.tally,
          frames: state.tally.frames + 1,
          stackBytes: state.tally.stackBytes + frameBytes,
        };
      return state;
    });
    return { returned, thrown, lacks: [...frame.lacks.values()] };
  }

  /** Works up from the deepest level, which can make no further call. Starts again if a call's arguments were not allowed for. */
  private recur(method: Method, first: readonly Value[], ancestry: Ancestry, levels: number): Outcome {
    if (levels > MOST_LEVELS) throw new InputError(`A recursion can be given a depth of at most ${MOST_LEVELS}.`);
    const { outcomes } = this;
    let recursion: Recursion = { args: first, restarts: 0, below: IMPOSSIBLE };
    for (let level = 0; level < levels; level++) {
      const { args, restarts } = recursion;
      this.outcomes = new Map();
      this.recursions.set(method, recursion);
      const outcome = this.run(method, args, NO_OBJECTS, ancestry);
      if (recursion.args === args) recursion = { args, restarts, below: untracked(outcome) };
      else {
        recursion = {
          args: this.values.ofArguments(method, recursion.args),
          restarts: restarts + 1,
          below: IMPOSSIBLE,
        };
        level = -1;
      }
    }
    this.recursions.delete(method);
    this.outcomes = outcomes;
    return recursion.below;
  }
}

/** For the outcome of a call that was given no tracked object. */
function untracked(outcome: Outcome): Outcome {
  const [returned, thrown] = [outcome.returned, outcome.thrown].map((state) => {
    if (!state?.objects.size) return state;
    const plain = new State([], NO_OBJECTS, state.tally);
    plain.push(resolve(release(state.objects, state.stack), state.stack[0]));
    return plain;
  });
  return { ...outcome, returned, thrown };
}
