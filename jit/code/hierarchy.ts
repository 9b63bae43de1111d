/** Class-hierarchy analysis: calls that have one target among the loaded classes, and the code that relies on that. */

import { Access } from '../../src/classfile/class-file.ts';
import { ClassState, type Klass } from '../../src/runtime/classes/klass.ts';
import { Method } from '../../src/runtime/classes/method.ts';
import { selectMethod } from '../../src/runtime/linking/lookup.ts';
import { Inlining } from '../policy/tuning.ts';
import type { Assumption, Unit } from './unit.ts';

function canHaveInstances(klass: Klass): boolean {
  return !(klass.access & Access.ABSTRACT) || klass.component !== undefined;
}

/** For each method, a class under which it has several targets. That is taken to last, even if some are unloaded. */
const polymorphic = new WeakMap<Method, Klass>();

export function onlyTarget(root: Klass, resolved: Method): Method | undefined {
  if (polymorphic.get(resolved) === root) return undefined;
  let target: Method | undefined;
  const classes = [root];
  for (let at = 0; at < classes.length; at++) {
    const klass = classes[at];
    const selected = canHaveInstances(klass) ? selectMethod(klass, resolved) : target;
    target ??= selected instanceof Method ? selected : undefined;
    if (selected !== target || classes.length + klass.subtypes.length > Inlining.MAX_SUBCLASSES) {
      polymorphic.set(resolved, root);
      return undefined;
    }
    for (const subtype of klass.subtypes) classes.push(subtype);
  }
  return target;
}

/** The methods that the call can run and that have been run, each with its classes, unless there are more than `limit`. */
export function usedTargets(root: Klass, resolved: Method, limit: number): Map<Method, Klass[]> {
  const targets = new Map<Method, Klass[]>();
  const classes = new Set([root]);
  for (const klass of classes) {
    const selected = canHaveInstances(klass) && klass.state !== ClassState.LOADED && selectMethod(klass, resolved);
    if (selected instanceof Method && selected.body?.address)
      targets.set(selected, [...(targets.get(selected) ?? []), klass]);
    if (targets.size > limit || classes.size + klass.subtypes.length > Inlining.MAX_SUBCLASSES) return new Map();
    for (const subtype of klass.subtypes) classes.add(subtype);
  }
  return targets;
}

export function stillHolds({ assumptions }: Unit): boolean {
  return assumptions.every(({ root, resolved, target }) => onlyTarget(root, resolved) === target);
}

export class Dependencies {
  private readonly byRoot = new WeakMap<Klass, Set<Unit>>();

  add(unit: Unit): void {
    for (const { root } of unit.assumptions) this.byRoot.set(root, (this.byRoot.get(root) ?? new Set()).add(unit));
  }

  remove(unit: Unit): void {
    for (const { root } of unit.assumptions) this.byRoot.get(root)?.delete(unit);
  }

  /** The units that a newly defined class makes wrong. */
  brokenBy(klass: Klass): Set<Unit> {
    const broken = new Set<Unit>();
    if (!canHaveInstances(klass)) return broken;
    for (let ancestor = klass.superclass; ancestor; ancestor = ancestor.superclass) {
      const isBroken = ({ root, resolved, target }: Assumption): boolean =>
        root === ancestor && selectMethod(klass, resolved) !== target;
      for (const unit of this.byRoot.get(ancestor) ?? []) if (unit.assumptions.some(isBroken)) broken.add(unit);
    }
    return broken;
  }
}
