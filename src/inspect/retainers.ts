/** Finds what keeps the objects of a class alive: the shortest paths to them from the roots, grouped by their shape. */

import { Access } from '../classfile/class-file.ts';
import type { Ref } from '../heap/layout.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { sourceName } from './frames.ts';
import { heldBy, keeperOf, type Root } from './heap-roots.ts';
import { forEachReference, LiveObjects } from './live-objects.ts';

/** The most steps that may repeat as a group, as the nodes and arrays of a tree do. */
const LONGEST_CYCLE = 4;

export interface Step {
  /** A root, such as `static a.B.cache`; a field, such as `.next`; or `[n]` for an element. */
  readonly holder: string;
  readonly className: string;
  /** The fields by which objects of this class lead to more of the same. */
  readonly links: readonly string[];
  /** How many steps, ending with this one, repeat on some paths. */
  readonly repeats: number;
}

export interface Path {
  readonly steps: readonly Step[];
  /** How many objects are at the end of such a path. */
  readonly objects: number;
}

/** A step, which knows those before it. */
class Shape {
  readonly links = new Set<string>();
  readonly successors = new Map<string, Shape>();
  repeats = 0;

  constructor(
    readonly previous: Shape | undefined,
    readonly holder: string,
    readonly klass: Klass | undefined,
  ) {}

  /** Lists and trees would have a shape for each depth, so a step that only repeats what came before leads back. */
  follow(holder: string, klass: Klass): Shape {
    if (klass === this.klass && !klass.component) {
      this.links.add(holder);
      return this;
    }
    const key = `${klass.id} ${holder}`;
    let next = this.successors.get(key);
    if (!next) {
      next = new Shape(this, holder, klass).folded();
      this.successors.set(key, next);
    }
    return next;
  }

  /** The last `most` steps up to this one, in order. */
  trail(most = Number.POSITIVE_INFINITY): Shape[] {
    const shapes: Shape[] = [];
    for (let shape: Shape = this; shape.previous && shapes.length < most; shape = shape.previous) shapes.push(shape);
    return shapes.reverse();
  }

  private folded(): Shape {
    for (let length = 1; length <= LONGEST_CYCLE; length++) {
      const trail = this.trail(2 * length);
      const isSame = ({ holder, klass }: Shape, at: number): boolean =>
        holder === trail[at].holder && klass === trail[at].klass;
      if (trail.length < 2 * length || !trail.slice(length).every(isSame)) continue;
      trail[length - 1].repeats = length;
      return trail[length - 1];
    }
    return this;
  }
}

const describeStatic = ({ owner, name }: Field): string => `static ${owner.javaName}.${name}`;

function describeRoot({ library }: NativeEnv, root: Root): string {
  if (root.kind === 'static') return describeStatic(root.field);
  if (root.kind === 'mirror') return `the class ${sourceName(root.klass)}`;
  if (root.kind === 'vm') return 'the VM';
  const thread = `thread "${library.threadName(root.thread)}"`;
  if (root.kind === 'frame') return `a local of ${root.method.owner.javaName}.${root.method.name}, in ${thread}`;
  return root.kind === 'thread' ? thread : `a native, in ${thread}`;
}

/** For what a class that can be unloaded keeps alive, or is kept alive by. */
function describeImplied(runtime: NativeEnv, from: Ref, to: Ref): string {
  const { metadata } = runtime;
  const arena = metadata.arenas.find((each) => keeperOf(runtime, each) === from);
  if (!arena || !heldBy(runtime, arena).includes(to)) return 'the loader of its class';
  const holds = ({ access, descriptor, offset }: Field): boolean =>
    (access & Access.STATIC) !== 0 && descriptor.length > 1 && metadata.readCell(offset) === to;
  const field = arena.classes.flatMap(({ fields }) => fields).find(holds);
  return field ? describeStatic(field) : 'one of its classes';
}

function describeField(runtime: NativeEnv, from: Ref, to: Ref): string {
  const { classes, memory } = runtime;
  const klass = classes.of(from);
  if (klass.component && keeperOf(runtime, klass.arena) !== to) return '[n]';
  let found: number | undefined;
  forEachReference(memory.i32, from, (target, offset) => {
    if (target === to) found ??= offset;
  });
  if (found === undefined || klass.component) return describeImplied(runtime, from, to);
  for (let owner = klass; ; owner = owner.superclass as Klass) {
    const field = owner.fields.find(({ offset }) => offset === found);
    if (field) return `.${field.name}`;
  }
}

/** For the objects that are strongly held, and whose class is picked. The paths that hold most come first. */
export function findPaths(runtime: NativeEnv, picks: (klass: Klass) => boolean): Path[] {
  const { classes } = runtime;
  const live = new LiveObjects(runtime);
  const picked = new Set(classes.all.filter(picks));
  const isPicked = (index: number): boolean => picked.has(classes.of(live.at(index)));
  const isOnPath = new Uint8Array(live.strongCount);
  for (let index = live.strongCount - 1; index >= 0; index--) {
    if (isPicked(index)) isOnPath[index] = 1;
    const referrer = live.referrerOf(index);
    if (isOnPath[index] && typeof referrer === 'number') isOnPath[referrer] = 1;
  }
  const origin = new Shape(undefined, '', undefined);
  const shapes: (Shape | undefined)[] = [];
  const counts = new Map<Shape, number>();
  for (let index = 0; index < live.strongCount; index++) {
    shapes.push(undefined);
    if (!isOnPath[index]) continue;
    const object = live.at(index);
    const referrer = live.referrerOf(index);
    const shape =
      typeof referrer === 'number'
        ? (shapes[referrer] as Shape).follow(describeField(runtime, live.at(referrer), object), classes.of(object))
        : origin.follow(describeRoot(runtime, referrer), classes.of(object));
    shapes[index] = shape;
    if (isPicked(index)) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  }
  const toStep = ({ holder, klass, links, repeats }: Shape): Step => ({
    holder,
    className: sourceName(klass as Klass),
    links: [...links],
    repeats,
  });
  // Few of the paths are ever shown.
  const toPath = ([shape, objects]: [Shape, number]): Path => ({
    objects,
    get steps() {
      return shape.trail().map(toStep);
    },
  });
  return [...counts].map(toPath).sort((a, b) => b.objects - a.objects);
}
