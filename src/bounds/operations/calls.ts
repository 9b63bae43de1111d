/** Calls. A virtual one goes to each method that some class of its receiver selects. */

import { resultOf, slotsOf } from '../../classfile/descriptors.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import { Method } from '../../runtime/classes/method.ts';
import type { LinkedCall } from '../../runtime/linking/linked.ts';
import { selectMethod } from '../../runtime/linking/lookup.ts';
import { type Objects, reachedFrom, release, resolve } from '../domain/objects.ts';
import { State } from '../domain/state.ts';
import { followedBy, NOTHING } from '../domain/tally.ts';
import { anyOf, exactly, joinSorts, type Reference, type Sort, type Value, withoutDrift } from '../domain/values.ts';
import type { Frame, Outcome } from '../frame.ts';
import { describeError } from '../program/world.ts';

/** A call such as `Object.toString` can lead all over the library, and then wants a fact more than it wants following. */
const MOST_LIBRARY_TARGETS = 8;
/** A callee is told its receiver's classes one by one if they are this few. */
const MOST_EXACT_RECEIVERS = 8;

/** What stands in for a call that has no bound. It may keep its arguments, and return or throw anything. */
export function unknownOutcome({ context }: Frame, method: Method, args: readonly Value[], objects: Objects): Outcome {
  const ending = (value: Value): State => {
    const state = new State([], release(objects, args), NOTHING);
    state.push(value);
    return state;
  };
  const { values } = context;
  return {
    returned: ending(values.any(method.owner, resultOf(method.descriptor))),
    thrown: ending(values.anyThrowable),
    lacks: [],
  };
}

/** The receivers, by the method that they select. Undefined if some are not accounted for. */
function dispatch(
  frame: Frame,
  { method, named }: LinkedCall,
  receiver: Reference,
): Map<Method, readonly Sort[]> | undefined {
  const { world } = frame.context;
  const resolved = method as Method;
  const targets = new Map<Method, readonly Sort[]>();
  let isSound = true;
  const select = (klass: Klass): Method | undefined => {
    const target = klass.isSubtypeOf(named as Klass) ? selectMethod(klass, resolved) : undefined;
    if (target instanceof Method && !target.isAbstract) return target;
    const cause = target && !(target instanceof Method) ? describeError(target) : `It does not implement ${resolved}.`;
    frame.lack((place) => [`The call at ${place} fails on a ${klass.javaName}. ${cause}`]);
    isSound = false;
    return undefined;
  };
  const add = (target: Method | undefined, sorts: readonly Sort[]): void => {
    if (target) targets.set(target, joinSorts(targets.get(target) ?? [], sorts));
  };
  for (const sort of receiver.sorts) {
    if (sort.isExact || sort.klass.component) {
      add(select(sort.klass), [sort]);
      continue;
    }
    const type = sort.klass.isSubtypeOf(named as Klass) ? sort.klass : (named as Klass);
    const groups = new Map<Method | undefined, Klass[]>();
    for (const klass of world.instantiableAs(type)) {
      const target = select(klass);
      groups.set(target, [...(groups.get(target) ?? []), klass]);
    }
    // Arrays and lambdas, which may not be listed, select the methods of Object.
    if (resolved.owner.depth === 0 && !resolved.owner.isInterface && type.depth <= Number(type.isInterface))
      add(resolved, [sort]);
    for (const [target, classes] of groups) {
      const widest = target?.owner.isSubtypeOf(type) ? target.owner : type;
      const isFew = classes.length <= MOST_EXACT_RECEIVERS;
      add(target, isFew ? classes.map((klass) => exactly(klass, sort.length)) : [anyOf(widest, sort.length)]);
    }
  }
  const ofLibrary = [...targets.keys()].filter(({ owner }) => owner.loader === world.runtime.classes.bootLoader).length;
  if (targets.size === 0 && isSound) {
    frame.lack((place) => [`No class on the class path implements ${resolved}, which is called at ${place}.`]);
  } else if (ofLibrary > MOST_LIBRARY_TARGETS) {
    frame.lack((place) => [
      `The call of ${resolved.name} at ${place} may go to any of ${ofLibrary} methods of the library.`,
      `call ${place} ${resolved.name} is CLASS, CLASS`,
    ]);
  } else if (isSound) return targets;
  return undefined;
}

export function call(frame: Frame, linked: LinkedCall): boolean {
  const { context } = frame;
  const { facts, values } = context;
  const method = linked.method as Method;
  const count = method.argumentSlots.length;
  let receiver = method.isStatic ? undefined : frame.dereference(count);
  if (!method.isStatic && !receiver) return false;
  const isDispatched = linked.dispatch === 'virtual' || linked.dispatch === 'interface';
  if (isDispatched) receiver = values.constrained(receiver, facts.at('call', frame.place, method.name)) as Reference;
  frame.mayRunShort();
  const targets = isDispatched ? dispatch(frame, linked, receiver as Reference) : new Map([[method, receiver?.sorts]]);
  const before = frame.state;
  const given = before.stack
    .slice(before.stack.length - count)
    .map((value) => withoutDrift(resolve(before.objects, value)));
  before.pop(count);

  let after: State | undefined;
  for (const [target, sorts] of targets ?? new Map([[method, receiver?.sorts]])) {
    const args = sorts ? given.with(0, { mayBeNull: false, sorts }) : given;
    const objects = reachedFrom(before.objects, args);
    const { returned, thrown, lacks } = targets
      ? context.invoke(frame, target, args, objects)
      : unknownOutcome(frame, target, args, objects);
    const resume = (ending: State): State => {
      const state = before.fork();
      if (ending.objects !== objects) state.objects = new Map([...before.objects, ...ending.objects]);
      state.tally = followedBy(before.tally, ending.tally);
      return state;
    };
    frame.inherit(lacks);
    if (thrown) frame.mayThrow([thrown.stack[0] as Reference, resume(thrown)]);
    if (!returned) continue;
    const state = resume(returned);
    state.push(
      values.constrained(returned.stack[0], facts.about('result', target)),
      slotsOf(resultOf(target.descriptor)),
    );
    if (after) after.absorb(state);
    else after = state;
  }
  if (after) frame.state = after;
  return after !== undefined;
}
