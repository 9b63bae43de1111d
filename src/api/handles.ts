/** Java objects in JavaScript's hands. Each is kept by a root cell, which the collector updates. */

import type { Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { iterate } from './iteration.ts';
import type { JavaArgument, JavaObject, JavaValue } from './types.ts';

/** A cell, which is freed when its handle and every call that was given the handle have let go of it. */
export class Root {
  users = 1;

  constructor(readonly cell: number) {}
}

/** All that a handle knows of its VM. It leads nowhere once the VM has ended, so a kept handle keeps no heap. */
export interface HandleOwner {
  call(receiver: JavaObject, method: string, args: readonly JavaArgument[]): Promise<unknown>;
  getField(receiver: JavaObject, name: string): Promise<unknown>;
  setField(receiver: JavaObject, name: string, value: JavaArgument): Promise<unknown>;
  /** Takes an internal name. Throws for a handle that can no longer be used. */
  hasInterface(handle: JavaObject, name: string): boolean;
  isUsable(handle: JavaObject): boolean;
  print(handle: JavaObject): string | undefined;
  dispose(handle: JavaObject): void;
}

/** An engine without `using` lacks these, and what compiles `using` away then looks for the registered ones. */
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for('Symbol.dispose') as typeof Symbol.dispose);
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? (Symbol.for('Symbol.asyncDispose') as typeof Symbol.asyncDispose);
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export class ObjectHandle implements JavaObject {
  readonly #owner: HandleOwner;

  constructor(
    readonly className: string,
    owner: HandleOwner,
  ) {
    this.#owner = owner;
  }

  call<Result>(method: string, ...args: JavaArgument[]): Promise<Result> {
    return this.#owner.call(this, method, args) as Promise<Result>;
  }

  getField<Result>(name: string): Promise<Result> {
    return this.#owner.getField(this, name) as Promise<Result>;
  }

  async setField(name: string, value: JavaArgument): Promise<void> {
    await this.#owner.setField(this, name, value);
  }

  toString(): string {
    return this.#owner.print(this) ?? `[object ${this.className}]`;
  }

  dispose(): void {
    this.#owner.dispose(this);
  }

  [INSPECT](): string {
    return this.toString();
  }

  [Symbol.asyncIterator](): AsyncGenerator<JavaValue> {
    return iterate(this, (name) => this.#owner.hasInterface(this, name));
  }

  [DISPOSE](): void {
    this.dispose();
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    const owner = this.#owner;
    try {
      if (owner.isUsable(this) && owner.hasInterface(this, 'java/lang/AutoCloseable')) await this.call('close()');
    } finally {
      this.dispose();
    }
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

  /** Throws as `use` does. */
  classOf(handle: JavaObject): Klass {
    const root = this.use(handle);
    this.release(root);
    return this.runtime.classes.of(this.read(root));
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
