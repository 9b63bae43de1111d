/** Gives safe upper bounds for one call of a method, without running it. `docs/bounds.md` says what they assume. */

import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';
import { embeddedClasses } from '../library/embedded/embedded-classes.ts';
import { applicationLoader } from '../library/embedded/embedded-library.ts';
import type { VmOptions } from '../options/options.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import { prerequisites } from '../runtime/linking/initialiser.ts';
import { assemble } from '../vm/assembly.ts';
import { Analysis } from './analysis.ts';
import { followedBy, itemise, NOTHING, type Tally, worse } from './domain/tally.ts';
import { FirstCall } from './first-call.ts';
import type { Lack } from './frame.ts';
import { type Costs, PLAIN_COSTS } from './program/costs.ts';
import { DeclaredValues } from './program/declared-values.ts';
import { type Fact, Facts } from './program/facts.ts';
import { nameOf } from './program/flow.ts';
import { World } from './program/world.ts';
import type { Bound, Figures, PathEntry } from './result.ts';

/** A few seconds of analysis, and then some more. */
const BUDGET = { hurry: 4_000_000, limit: 8_000_000 };
const LACKS_SHOWN = 12;
/** The library's start-up initialises these. */
const STARTED = ['java/lang/System', 'java/lang/Thread'];

export interface Question {
  /** `Class.method`, and perhaps a descriptor. */
  readonly method: string;
  readonly facts: readonly Fact[];
  readonly costs?: Costs;
  /** Whether every class may be taken to be initialised. */
  readonly isInitialised?: boolean;
}

/** Loads the classes into a VM of the embedded library. */
export async function openWorld(given: VmOptions, host: Host): Promise<World> {
  const { runtime, classPath } = await assemble({ ...given, mode: 'interpret' }, host, { home: undefined });
  // Linking a call site may make an object, which some thread must hold.
  runtime.scheduler.current = runtime.scheduler.spawn((function* () {})());
  return new World(runtime, applicationLoader(runtime, classPath), classPath(), (await embeddedClasses(host)).list());
}

function findMethod(world: World, typed: string): Method {
  const [, className, name, descriptor = ''] = /^([^(]+)\.([^.(]+)(\(.*)?$/.exec(typed) ?? [];
  if (!name)
    throw new InputError(`'${typed}' names no method. Write Class.method, or Class.method(I)V for one overload.`);
  const klass = world.named(className);
  const named = klass.methodsNamed(name);
  const found = named.filter((method) => method.descriptor.startsWith(descriptor.replaceAll('.', '/')));
  if (found.length > 1) throw new InputError(`${typed} has overloads. Choose from: ${found.map(nameOf).join(', ')}.`);
  if (found[0]?.isAbstract)
    throw new InputError(`${typed} is abstract. Name a method that implements it, or one that calls it.`);
  if (found[0]) return found[0];
  const meant =
    named.map(nameOf).join(' or ') ||
    nearest(
      name,
      klass.methods.map((method) => method.name),
    );
  throw new InputError(
    `${klass.javaName} declares no method ${name}${descriptor}.${meant ? ` Did you mean ${meant}?` : ''}`,
  );
}

function refuse(method: Method, lacks: readonly Lack[]): InputError {
  const shown = lacks.slice(0, LACKS_SHOWN);
  const problems = shown.map(({ problem, via }) => `  ${problem}${via ? ` That is reached from ${via}.` : ''}`);
  if (lacks.length > shown.length) problems.push(`  And ${lacks.length - shown.length} more.`);
  const facts = [...new Set(shown.flatMap(({ fact }) => fact ?? []))].map((fact) => `  --fact '${fact}'`);
  const advice = [
    'Fill in the capitals, and add:',
    ...facts,
    "Or say what the loops and lengths depend on, as in --fact 'argument Foo.bar 1 in 0..100', 'field Foo.size in 0..8'",
    "or 'length <= 1024'. An argument or a field that is an array or a string stands for its length.",
  ];
  return new InputError(
    [`${nameOf(method)} has no bound.`, ...problems, ...(facts.length > 0 ? advice : [])].join('\n'),
  );
}

function pathOf(tally: Tally, costs: Costs | undefined): PathEntry[] {
  const entries = [...itemise(tally)].map(([method, byLine]): PathEntry => {
    const spent = [...byLine.values()].sort((a, b) => a.line - b.line);
    const total = (name: 'calls' | 'bytecodes' | 'cost'): number => spent.reduce((sum, each) => sum + each[name], 0);
    const lines = spent.filter(({ line, bytecodes }) => line >= 0 && bytecodes > 0);
    return {
      method: nameOf(method),
      isNative: !method.body?.code,
      calls: total('calls'),
      bytecodes: total('bytecodes'),
      ...(costs && { cost: total('cost') }),
      lines: lines.map(({ line, bytecodes, cost }) => ({ line, bytecodes, ...(costs && { cost }) })),
    };
  });
  return entries.sort((a, b) => (b.cost ?? b.bytecodes) - (a.cost ?? a.bytecodes) || (a.method < b.method ? -1 : 1));
}

const withPrerequisites = (klass: Klass): Klass[] => [klass, ...prerequisites(klass).flatMap(withPrerequisites)];

/** Throws `InputError`, with what is lacking, if there is no bound. */
export function boundOf(
  world: World,
  { method: typed, facts: given, costs, isInitialised }: Question,
  budget = BUDGET,
): Bound {
  const method = findMethod(world, typed);
  const facts = new Facts(given);
  const setting = { world, facts, costs: costs ?? PLAIN_COSTS, values: new DeclaredValues(world, facts) };
  const ready = new Set([method.owner, ...STARTED.map((name) => world.boot(name))].flatMap(withPrerequisites));
  const firstCall = new FirstCall(setting, budget, (klass) => isInitialised === true || ready.has(klass));
  const depth = facts.count('callers') ?? Number.POSITIVE_INFINITY;
  const { returned, thrown, lacks } = new Analysis(setting, firstCall, budget).start(method, depth);
  if (lacks.length > 0) throw refuse(method, lacks);
  if (!returned && !thrown) throw new InputError(`No call of ${nameOf(method)} can end within what the facts allow.`);

  const own = worse(returned?.tally ?? NOTHING, thrown?.tally ?? NOTHING);
  const once = firstCall.tally;
  const whole = {
    ...followedBy(own, once),
    frames: own.frames + once.frames,
    stackBytes: own.stackBytes + once.stackBytes,
  };
  if (![whole.bytecodes, whole.cost, whole.bytes].every(Number.isSafeInteger)) {
    throw new InputError(
      `A bound of ${nameOf(method)} is above 2^53, which is too large to work out. Give tighter facts.`,
    );
  }
  const figuresOf = ({ bytecodes, cost, bytes, frames, stackBytes }: Tally): Figures => ({
    bytecodes,
    ...(costs && { cost }),
    allocatedBytes: bytes,
    frames,
    stackBytes,
  });
  const textsOf = (isUsed: boolean): string[] =>
    given.filter((fact) => facts.used.has(fact) === isUsed).map(({ text }) => text);
  return {
    method: nameOf(method),
    ...(costs && { unit: costs.unit }),
    ...figuresOf(whole),
    returning: returned ? figuresOf(returned.tally) : null,
    throwing: thrown ? figuresOf(thrown.tally) : null,
    firstCall: figuresOf(once),
    initialisers: [...firstCall.initialisers.keys()].map(({ javaName }) => javaName),
    facts: textsOf(true),
    unusedFacts: textsOf(false),
    path: pathOf(whole, costs),
  };
}
