/** Class-hierarchy analysis: calls that have one target among the loaded classes, and the code that relies on that. */

import { Access } from '../src/classfile/class-file.ts';
import type { Klass } from '../src/runtime/classes/klass.ts';
import { Method } from '../src/runtime/classes/method.ts';
import { selectMethod } from '../src/runtime/linking/lookup.ts';
import type { Assumption, Unit } from './unit.ts';

/** A class with more subclasses than this is left to the receiver profile. */
const MAX_SUBCLASSES = 256;

function canHaveInstances(klass: Klass): boolean {
  return !(klass.access & Access.ABSTRACT) || klass.component !== undefined;
}

export function onlyTarget(root: Klass, resolved: Method): Method | undefined {
  let target: Method | undefined;
  const classes = [root];
  for (const klass of classes) {
    if (classes.length + klass.subtypes.length > MAX_SUBCLASSES) return undefined;
    classes.push(...klass.subtypes);
    if (!canHaveInstances(klass)) continue;
    const selected = selectMethod(klass, resolved);
    if (!(selected instanceof Method) || (target && selected !== target)) return undefined;
    target = selected;
  }
  return target;
}

export function stillHolds({ assumptions }: Unit): boolean {
  return assumptions.every(({ root, resolved, target }) => onlyTarget(root, resolved) === target);
}

export class Dependencies {
  private readonly byRoot = new Map<Klass, Set<Unit>>();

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
