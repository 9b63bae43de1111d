/** Java objects in JavaScript's hands. Each is kept by a root cell, which the collector updates. */

import type { Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { JavaObject, JavaValue } from './types.ts';

/** A cell, which is freed when its handle and every call that was given the handle have let go of it. */
export class Root {
  users = 1;

  constructor(readonly cell: number) {}
}

/** All that a handle knows of its VM. It leads nowhere once the VM has ended, so a kept handle keeps no heap. */
export interface HandleOwner {
  call(receiver: JavaObject, method: string, args: readonly JavaValue[]): Promise<unknown>;
  dispose(handle: JavaObject): void;
}

export class ObjectHandle implements JavaObject {
  readonly #owner: HandleOwner;

  constructor(
    readonly className: string,
    owner: HandleOwner,
  ) {
    this.#owner = owner;
  }

  call<Result>(method: string, ...args: JavaValue[]): Promise<Result> {
    return this.#owner.call(this, method, args) as Promise<Result>;
  }

  dispose(): void {
    this.#owner.dispose(this);
  }
}

export class Handles {
  /** Null for a handle that has been disposed. */
  private readonly roots = new WeakMap<JavaObject, Root | null>();
  private readonly dropped = new FinalizationRegistry<Root>((root) => this.release(root));

  constructor(
    private readonly runtime: Pick<Runtime, 'metadata' | 'classes'>,
    private readonly owner: HandleOwner,
  ) {}

  create(ref: Ref): JavaObject {
    const { metadata, classes } = this.runtime;
    const handle = new ObjectHandle(classes.of(ref).javaName, this.owner);
    const root = new Root(metadata.newCell(ref));
    this.roots.set(handle, root);
    this.dropped.register(handle, root, root);
    return handle;
  }

  /** The caller must `release` the root. */
  use(handle: JavaObject): Root {
    const root = this.roots.get(handle);
    if (!root) {
      const cause = root === null ? 'has been disposed' : 'belongs to another VM';
      throw new InputError(`The handle of a ${handle.className} ${cause}.`);
    }
    root.users++;
    return root;
  }

  /** Undefined for a handle that has been disposed, or is another VM's. */
  find(handle: JavaObject): Ref | undefined {
    const root = this.roots.get(handle);
    return root ? this.read(root) : undefined;
  }

  read(root: Root): Ref {
    return this.runtime.metadata.readCell(root.cell);
  }

  release(root: Root): void {
    if (--root.users === 0) this.runtime.metadata.freeCell(root.cell);
  }

  dispose(handle: JavaObject): void {
    const root = this.roots.get(handle);
    if (!root) return;
    this.roots.set(handle, null);
    this.dropped.unregister(root);
    this.release(root);
  }
}
