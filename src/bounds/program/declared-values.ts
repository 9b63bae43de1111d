/** What a type says of a value, and what the user's facts add. */

import { parseMethodDescriptor, slotsOf } from '../../classfile/descriptors.ts';
import { InputError } from '../../host/input-error.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { ANY_LENGTH, clamp, type Range, range, TYPE_RANGES } from '../domain/ranges.ts';
import {
  anyOf,
  exactly,
  isRange,
  isTracked,
  joinSorts,
  type Reference,
  referenceTo,
  type Sort,
  type Value,
} from '../domain/values.ts';
import type { Fact, Facts } from './facts.ts';
import type { World } from './world.ts';

function contradicted({ text }: Fact): never {
  throw new InputError(`The fact '${text}' cannot be true: the analysis has come to a value that it rules out.`);
}

export class DeclaredValues {
  /** Of any array or string. */
  readonly anyLength: Range;

  constructor(
    private readonly world: World,
    private readonly facts: Facts,
  ) {
    this.anyLength = range(0n, BigInt(Math.min(facts.count('length') ?? Infinity, Number(ANY_LENGTH.high))));
  }

  get anyThrowable(): Reference {
    return referenceTo(anyOf(this.world.boot('java/lang/Throwable'), this.anyLength));
  }

  /** Takes and gives the slots of a call, the receiver's included. */
  ofArguments(method: Method, given: readonly Value[]): readonly Value[] {
    let args = given;
    const parametersOf = (): readonly string[] => parseMethodDescriptor(method.descriptor).parameters;
    for (const fact of this.facts.about('argument', method, ({ position = 0 }) => position <= parametersOf().length)) {
      const slot = parametersOf()
        .slice(0, (fact.position as number) - 1)
        .reduce((sum, type) => sum + slotsOf(type), Number(!method.isStatic));
      args = args.with(slot, this.constrained(args[slot], [fact]));
    }
    return args;
  }

  /** Any value of a type that the code of `from` names. */
  any(from: Klass, descriptor: string): Value {
    return descriptor.length === 1 ? TYPE_RANGES[descriptor] : this.anyOf(this.world.typeOf(from, descriptor));
  }

  anyOf(type: Klass): Value {
    return type.primitive ? TYPE_RANGES[type.primitive] : referenceTo(anyOf(type, this.anyLength), true);
  }

  /** Keeps what the facts allow of a value. A range applies to a number, or to the length of an array or a string. */
  constrained(given: Value, facts: readonly Fact[]): Value {
    let value = given;
    for (const fact of facts) {
      const limit = (known: Range): Range | undefined => clamp(known, fact.low ?? known.low, fact.high ?? known.high);
      if (!value || (isRange(value) && fact.classes)) {
        throw new InputError(`The fact '${fact.text}' does not suit the type of its value.`);
      }
      if (isRange(value)) value = limit(value) ?? contradicted(fact);
      else {
        const sorts = value.sorts.flatMap((sort): Sort | Sort[] => {
          if (isTracked(sort)) return sort;
          if (fact.classes) return this.among(sort, fact.classes);
          const length = limit(sort.length);
          return length ? { ...sort, length } : [];
        });
        if (sorts.length === 0 && value.sorts.length > 0) contradicted(fact);
        value = { mayBeNull: value.mayBeNull, sorts: joinSorts([], sorts) };
      }
    }
    return value;
  }

  /** A name stands for that class alone, or for all its subtypes if it can have no instances itself. */
  private among(sort: Sort, names: readonly string[]): Sort[] {
    const classes = names.flatMap((name) => {
      const klass = this.world.named(name);
      const subtypes = this.world.instantiableAs(klass);
      return subtypes.includes(klass) ? klass : subtypes;
    });
    if (sort.isExact) return classes.includes(sort.klass) ? [sort] : [];
    return classes.filter((klass) => klass.isSubtypeOf(sort.klass)).map((klass) => exactly(klass, sort.length));
  }
}
