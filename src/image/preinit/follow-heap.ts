/** Analyses a program again, from the state that the build's initialisers have left, in place of from their code. */

import { Access } from '../../classfile/class-file.ts';
import { Header, type Ref } from '../../heap/layout.ts';
import { listRoots } from '../../inspect/heap-roots.ts';
import { WRAPPERS } from '../../library/dynamic/conversions.ts';
import { ClassState, type Klass } from '../../runtime/classes/klass.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Reachability } from '../shrink/reachability.ts';
import { type Reason, root, step } from '../shrink/reasons.ts';
import { addRules, followRoots } from '../shrink/roots.ts';
import type { Shrunk } from '../shrink/shrink.ts';
import type { Type } from '../shrink/types.ts';
import { roleOf, StartHeap, UnfollowableError } from './start-heap.ts';

export interface FollowedHeap {
  /** What the program can reach from `main` on. */
  readonly analysis: Reachability;
  readonly heap: StartHeap;
  /** The classes that the build has initialised, and that the program still needs. */
  readonly ready: readonly Klass[];
}

const SHUTDOWN = 'java/lang/Shutdown';
const BOXES: readonly string[] = Object.values(WRAPPERS);

/** What a VM keeps of these is neither in a field nor in an object. */
function refuseHiddenState({ javaName, state, file, resolved, hidden }: Klass): void {
  if (state === ClassState.FAILED) throw new UnfollowableError(`the initialiser of ${javaName} has failed`);
  if (!hidden && resolved.some((value, index) => value !== undefined && file?.pool.tag(index) === 'Dynamic')) {
    throw new UnfollowableError(`${javaName} has computed a dynamic constant`);
  }
}

/** The portable section has code that only the initialisers need, and reflection could find that too. */
function openToReflection(analysis: Reachability, inImage: Reachability, reason: Reason): void {
  for (const type of inImage.kept.keys()) {
    if (inImage.initialised.has(type)) analysis.initialise(type, reason);
    else analysis.keep(type, reason);
    const maker = type.method('<init>', '()V');
    const isFindable = maker && !type.is(Access.ABSTRACT) && (!type.ofLibrary || maker.is(Access.PUBLIC));
    if (isFindable && inImage.reached.has(maker)) analysis.use(maker, reason);
  }
}

/** An identity hash may have been stored, and the program can get the same mirror or literal again to compare it. */
function hashedConstants(vm: Runtime): Ref[] {
  const isHashed = (object: Ref): boolean => vm.memory.i32[(object + Header.STATE) >> 2] >>> 1 !== 0;
  const held = [...listRoots(vm).map(({ ref }) => ref), ...vm.weakRoots.interned.list().map(([ref]) => ref)];
  return held.filter((object) => isHashed(object) && ['mirror', 'interned'].includes(roleOf(vm, object)));
}

/** Throws `UnfollowableError`. */
export function followHeap(vm: Runtime, { request, analysis: inImage }: Shrunk): FollowedHeap {
  const { types } = inImage;
  vm.classes.all.forEach(refuseHiddenState);
  const ready = vm.classes.all.filter(({ state, file, hidden }) => state === ClassState.INITIALISED && file && !hidden);
  const analysis = new Reachability(types, new Set(ready.map(({ name }) => types.find(name) as Type)));
  const rules = addRules(analysis);
  const heap = new StartHeap(vm, analysis, rules.code, ready);
  analysis.rules.push(heap, {
    // The API unboxes by itself.
    kept(type, reason) {
      const value = BOXES.includes(type.name) && type.fields.find(({ info }) => info.name === 'value');
      if (value && inImage.declared.has(value)) analysis.access(value, 'read', reason);
    },
  });
  heap.add([...[...vm.scheduler.threads].map(({ object }) => object.ref), ...hashedConstants(vm)]);
  // The VM runs the hooks that an initialiser has added, though no code may name this class again.
  if (ready.some(({ name }) => name === SHUTDOWN)) analysis.require(SHUTDOWN, root('the VM ends', 'threads'));
  // A recording would bring back the initialisers, and adds nothing to what reflection may find.
  followRoots(analysis, rules, { ...request, recordings: [] });
  const { introspects } = rules.reflection;
  if (introspects) openToReflection(analysis, inImage, step('reflection may find it', introspects));
  analysis.solve();
  if (analysis.instances.has(types.find('java/lang/ref/Reference') as Type)) {
    throw new UnfollowableError('the program has weak references, which would show that an object had gone');
  }
  return { analysis, heap, ready: ready.filter(({ name }) => analysis.isKept(name)) };
}
