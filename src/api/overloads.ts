/** Picks the method that a call from JavaScript means, much as Java's compiler would. */

import { Access } from '../classfile/class-file.ts';
import { parseMethodDescriptor } from '../classfile/descriptors.ts';
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Argument } from './arguments.ts';
import type { JavaType, JavaTypes } from './java-types.ts';
import { parameterList, type Signature } from './signatures.ts';
import { ADAPTED, NO_FIT, type ToJava } from './to-java.ts';

export type CallKind = 'static method' | 'instance method' | 'constructor';

export interface Target {
  readonly kind: CallKind;
  readonly klass: Klass;
  readonly signature: Signature;
}

export interface Choice {
  readonly method: Method;
  /** One value for each parameter, with variable arguments gathered into an array. */
  readonly args: readonly Argument[];
  readonly parameters: readonly JavaType[];
}

interface Match extends Choice {
  /** For each argument as it was given: the type that takes it, and how well. */
  readonly types: readonly JavaType[];
  readonly ranks: readonly number[];
}

function ownersOf({ kind, klass }: Target): Klass[] {
  if (kind === 'constructor') return [klass];
  const owners: Klass[] = [];
  for (let owner: Klass | undefined = klass; owner; owner = owner.superclass) owners.push(owner);
  return kind === 'static method' ? owners : [...owners, ...klass.superinterfaces];
}

function isCallable(method: Method, kind: CallKind): boolean {
  const isOfKind =
    method.isStatic === (kind === 'static method') && (method.name[0] === '<') === (kind === 'constructor');
  return isOfKind && (method.access & Access.PUBLIC) !== 0;
}

/** One method for each list of parameters: the most derived, and a bridge only if its class has nothing else. */
function overloadsOf(target: Target): Map<string, Method> {
  const overloads = new Map<string, Method>();
  for (const owner of ownersOf(target)) {
    const declared = owner.methodsNamed(target.signature.name).filter((method) => isCallable(method, target.kind));
    for (const method of declared.sort((a, b) => (a.access & Access.SYNTHETIC) - (b.access & Access.SYNTHETIC))) {
      if (!overloads.has(parameterList(method))) overloads.set(parameterList(method), method);
    }
  }
  return overloads;
}

const fits = ({ ranks }: Match): boolean => !ranks.includes(NO_FIT);
const isPlain = ({ ranks }: Match): boolean => ranks.every((rank) => rank < ADAPTED);

function isAsGood(a: Match, b: Match): boolean {
  return a.ranks.every(
    (rank, at) => rank < b.ranks[at] || (rank === b.ranks[at] && a.types[at].klass.isSubtypeOf(b.types[at].klass)),
  );
}

function nameOf({ kind, klass, signature }: Target): string {
  return kind === 'constructor' ? klass.javaName : `${klass.javaName}.${signature.name}`;
}

function missing(target: Target): InputError {
  const { kind, klass, signature } = target;
  if (kind === 'constructor') return new InputError(`${klass.javaName} has no public constructor.`);
  const methods = ownersOf(target).flatMap((owner) => owner.methods.filter((method) => isCallable(method, kind)));
  const meant = nearest(signature.name, new Set(methods.map(({ name }) => name)));
  const hint = meant ? ` Did you mean ${meant}?` : '';
  return new InputError(`${klass.javaName} has no public ${kind} called ${signature.name}.${hint}`);
}

export class Overloads {
  private readonly known = new Map<string, Map<string, Method>>();

  constructor(
    private readonly types: JavaTypes,
    private readonly toJava: ToJava,
  ) {}

  /** Loads the classes of parameters, and so may throw `Retry`. */
  choose(target: Target, args: readonly Argument[]): Choice {
    const overloads = this.overloadsOf(target);
    const { parameters } = target.signature;
    const all = (): string => `It has ${[...overloads.keys()].join(', ')}.`;
    const named = parameters === undefined ? undefined : overloads.get(parameters);
    if (parameters && !named) throw new InputError(`${nameOf(target)} has no overload ${parameters}. ${all()}`);
    const candidates = named ? [named] : [...overloads.values()];
    const tries = (gathers: boolean): Match[] =>
      candidates.flatMap((method) => this.match(method, args, gathers) ?? []);
    const direct = tries(false);
    const gathered = direct.some(isPlain) ? [] : tries(true);
    // An array stays an array if any overload takes it so.
    const phases = [direct.filter(isPlain), gathered.filter(isPlain), direct.filter(fits), gathered.filter(fits)];
    const matches = phases.find(({ length }) => length > 0) ?? [];
    const best = matches.filter((match) => matches.every((other) => isAsGood(match, other)));
    if (best.length === 1) return best[0];
    const given = `(${args.map((arg) => this.toJava.describe(arg)).join(', ')})`;
    if (matches.length === 0) {
      const misfits = (gathered.length > 0 ? gathered : direct).map(({ types, ranks }) => {
        const at = ranks.indexOf(NO_FIT);
        return this.toJava.explain(args[at], types[at]);
      });
      const cause = new Set(misfits).size === 1 ? misfits[0] : '';
      throw new InputError(`${nameOf(target)}${parameters ?? ''} cannot take ${given}.${cause} ${all()}`);
    }
    const lists = matches.map(({ method }) => parameterList(method));
    const name = target.kind === 'constructor' ? nameOf(target) : target.signature.name;
    throw new InputError(
      `${nameOf(target)} can take ${given} as ${lists.join(' or ')}. Name one, as in '${name}${lists[0]}'.`,
    );
  }

  private overloadsOf(target: Target): Map<string, Method> {
    const key = `${target.klass.id} ${target.kind} ${target.signature.name}`;
    const overloads = this.known.get(key) ?? overloadsOf(target);
    if (overloads.size === 0) throw missing(target);
    if (!this.known.has(key)) target.klass.arena?.onRelease(() => this.known.delete(key));
    this.known.set(key, overloads);
    return overloads;
  }

  /** Undefined if the number of arguments is wrong. */
  private match(method: Method, given: readonly Argument[], gathers: boolean): Match | undefined {
    const descriptors = parseMethodDescriptor(method.descriptor).parameters;
    const last = descriptors.length - 1;
    const isVariadic = (method.access & Access.VARARGS) !== 0 && descriptors[last]?.[0] === '[';
    if (gathers ? !isVariadic || given.length < last : given.length !== descriptors.length) return undefined;
    const parameters = this.types.ofParameters(method);
    const types = given.map((_, at) =>
      gathers && at >= last ? { klass: parameters[last].klass.component as Klass } : parameters[at],
    );
    const ranks = given.map((arg, at) => this.toJava.rank(arg, types[at]));
    return { method, parameters, types, ranks, args: gathers ? [...given.slice(0, last), given.slice(last)] : given };
  }
}
