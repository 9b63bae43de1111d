/** One call of a method, as the analysis goes through it: where it is, and where its paths lead. */

import { instanceBytes } from '../runtime/classes/class-record.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import { JavaError } from '../runtime/errors.ts';
import { type Objects, release, resolve, tidy } from './domain/objects.ts';
import { range, ZERO } from './domain/ranges.ts';
import { type Arrivals, arrive, State, THROWN } from './domain/state.ts';
import { spend } from './domain/tally.ts';
import { exactly, partition, type Reference, referenceTo, type Sort, type Value } from './domain/values.ts';
import type { Costs } from './program/costs.ts';
import type { DeclaredValues } from './program/declared-values.ts';
import type { Facts } from './program/facts.ts';
import { describePlace, type Handler, type Place, type Step } from './program/flow.ts';
import { backtraceBytes, stringBytes } from './program/sizes.ts';
import { orError, type World } from './program/world.ts';

/** Why there is no bound. The analysis goes on with values that are still safe, to find what else is lacking. */
export interface Lack {
  readonly problem: string;
  /** What to add, if a fact would help. */
  readonly fact: string | undefined;
  /** For a place in the library, the place in the program that leads there. */
  readonly via: string | undefined;
}

export interface Outcome {
  readonly returned: State | undefined;
  readonly thrown: State | undefined;
  readonly lacks: readonly Lack[];
}

/** What every analysis of one program shares. */
export interface Setting {
  readonly world: World;
  readonly facts: Facts;
  readonly costs: Costs;
  readonly values: DeclaredValues;
}

/** What a frame needs of the analysis that it is a part of. */
export interface Context extends Setting {
  /** How many bytecodes have been analysed. */
  work: number;
  /** Whether so many have, that precision must give way. */
  readonly isHurried: boolean;
  /** How many analyses are under way whose costs may not count. */
  trials: number;
  /** The problems that are certain to be reported. */
  readonly problems: Set<string>;
  nextId: number;
  /** Whether a lack has ended a path, so that values are no longer safe either. */
  isIncomplete: boolean;
  readonly statics: Statics;
  /** Counts one more bytecode of work. */
  advance(): void;
  invoke(caller: Frame, method: Method, args: readonly Value[], objects: Objects): Outcome;
}

/** What is known of the VM's state beyond the call. */
export interface Statics {
  /** Sees to a class's initialisation, which may throw. */
  initialise(frame: Frame, klass: Klass): void;
  /** What a field may hold, if it is static or in an object that is not tracked. */
  read(frame: Frame, field: Field): Value;
  stored(frame: Frame, field: Field, value: Value): void;
  /** Counts an allocation that the VM makes at most once for each `key`. */
  allocateOnce(key: unknown, bytes: number): void;
}

/** What a frame takes over from its caller. */
export interface Ancestry {
  /** How many frames are below it. */
  readonly depth: number;
  /** Whether one of those would catch a lack of heap or of stack. */
  readonly catchesShortage: boolean;
  readonly via: Place | undefined;
}

const SHORTAGES = ['java/lang/OutOfMemoryError', 'java/lang/StackOverflowError'];
const SHORTAGE_MESSAGE = 'Requested array size exceeds VM limit'.length;

export class Frame {
  place: Place & { readonly handlers: readonly Handler[] };
  arrivals: Arrivals = new Map();
  /** By problem. */
  lacks = new Map<string, Lack>();
  /** While a loop's invariant is sought: by local, the values that it has been compared with. */
  stops: Map<number, bigint[]> | undefined;
  /** The objects that the callers may have references to. */
  readonly pinned: Objects;

  constructor(
    readonly context: Context,
    readonly method: Method,
    readonly ancestry: Ancestry,
    public state: State,
  ) {
    this.place = { method, line: -1, offset: -1, handlers: [] };
    this.pinned = state.objects;
  }

  /** In a method that has bytecode. */
  get step(): Step {
    return this.place as Step;
  }

  /** What a method that is called from here takes over. */
  get legacy(): Ancestry {
    const { depth, via } = this.ancestry;
    return {
      depth: depth + 1,
      catchesShortage: this.catchesShortage,
      via: this.method.owner.trusted ? via : this.place,
    };
  }

  /** `describe` is given the name of the place. */
  lack(describe: (place: string) => [problem: string, fact?: string], place: Place = this.place): void {
    const [problem, fact] = describe(describePlace(place));
    const { via } = this.legacy;
    this.inherit([{ problem, fact, via: place.method.owner.trusted && via ? describePlace(via) : undefined }]);
  }

  inherit(lacks: Iterable<Lack>): void {
    for (const lack of lacks) {
      if (this.context.trials === 0) this.context.problems.add(lack.problem);
      if (!this.lacks.has(lack.problem)) this.lacks.set(lack.problem, lack);
    }
  }

  spend(bytecodes: number, cost: number, bytes = 0, state = this.state): void {
    const { method, line } = this.place;
    state.tally = spend(state.tally, { method, line, calls: 0, bytecodes, cost }, bytes);
  }

  allocate(bytes: number): void {
    this.mayRunShort();
    this.spend(0, bytes * this.context.costs.allocatedByte, bytes);
  }

  /** The heap or the stack may run out here. That makes a path no longer, unless something catches the error. */
  mayRunShort(): void {
    if (this.catchesShortage)
      for (const name of SHORTAGES) this.mayThrow(this.made(name, SHORTAGE_MESSAGE, Number.POSITIVE_INFINITY));
  }

  /** The VM may throw an exception here, with a message of at most this length. */
  mayRaise(className: string, messageLength = 0): void {
    this.mayRunShort();
    this.mayThrow(this.made(className, messageLength));
  }

  /** An exception that the VM makes, and the state once it has. */
  made(className: string, messageLength: number, frames = this.ancestry.depth + 1): [Reference, State] {
    const state = this.state.fork();
    const { world, costs } = this.context;
    const klass = world.boot(className);
    const message = messageLength > 0 ? stringBytes(world, messageLength) : 0;
    const bytes = instanceBytes(klass) + message + backtraceBytes(frames);
    this.spend(0, bytes * costs.allocatedByte, bytes, state);
    return [referenceTo(exactly(klass, range(0n, BigInt(messageLength)))), state];
  }

  /** Takes the state over, and sends it to each handler that may catch the exception, and perhaps out of the method. */
  mayThrow([exception, state]: [Reference, State]): void {
    state.objects = release(state.objects, [exception], ZERO);
    let { sorts } = resolve(state.objects, exception);
    state.pop(state.stack.length);
    for (const { catchType, target } of this.place.handlers) {
      const { passing, failing } = partition(sorts, this.caughtBy(catchType));
      sorts = failing;
      if (passing.length === 0) continue;
      const caught = state.fork();
      caught.push({ mayBeNull: false, sorts: passing });
      arrive(this.arrivals, target, caught);
    }
    if (sorts.length > 0) this.leave(THROWN, { mayBeNull: false, sorts }, state);
  }

  leave(exit: number, value: Value, { objects, tally } = this.state): void {
    const left = new State([], objects, tally);
    left.push(value);
    this.tidy(left);
    arrive(this.arrivals, exit, left);
  }

  tidy(state: State, firstReleased = Number.POSITIVE_INFINITY): void {
    state.objects = tidy(state.objects, [state.locals, state.stack], this.pinned, firstReleased);
  }

  /** Checks the reference at a depth of the stack for null, and gives what it may be if the check passes. */
  dereference(depth: number): Reference | undefined {
    const { mayBeNull, sorts } = this.state.referenceAt(depth);
    const present = { mayBeNull: false, sorts };
    if (mayBeNull) this.mayRaise('java/lang/NullPointerException');
    if (sorts.length === 0) return undefined;
    if (mayBeNull) this.state.refine(depth, present);
    return present;
  }

  /** A new object, to be given its slots. */
  track(sort: Sort): Sort {
    return { ...sort, id: this.context.nextId++ };
  }

  private get catchesShortage(): boolean {
    const { world } = this.context;
    const catches = ({ catchType }: Handler): boolean =>
      SHORTAGES.some((name) => world.boot(name).isSubtypeOf(this.caughtBy(catchType)));
    return this.ancestry.catchesShortage || this.place.handlers.some(catches);
  }

  private caughtBy(catchType: number): Klass {
    const { world } = this.context;
    const klass =
      catchType === 0 ? undefined : orError(() => world.runtime.resolver.klass(this.method.owner, catchType));
    if (!(klass instanceof JavaError)) return klass ?? world.boot('java/lang/Throwable');
    const problem = `A handler in ${this.method} names a class that does not load: ${klass.message}.`;
    this.inherit([{ problem, fact: undefined, via: undefined }]);
    this.context.isIncomplete = true;
    return world.boot('java/lang/Throwable');
  }
}
