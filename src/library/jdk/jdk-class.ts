/** A class of the JDK as natives see it: fields and methods by name. */

import { Access } from '../../classfile/class-file.ts';
import type { Ref } from '../../heap/layout.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { call, type Handle, type Task, type Value } from '../../runtime/threads/thread.ts';

/** A handle is read as late as possible, so it may stand beside an argument that allocates. */
export type Argument = Value | Handle;

export const plain = (argument: Argument): Value => (typeof argument === 'object' ? argument.ref : argument);

/** Nothing is loaded until it is used. A signature is a name and a descriptor, as in `'exit()V'`. */
export class JdkClass {
  private loaded: Klass | undefined;
  private readonly fields = new Map<string, Field>();
  private readonly methods = new Map<string, Method>();

  constructor(
    private readonly runtime: Pick<NativeEnv, 'classes' | 'objects' | 'initialiser'>,
    readonly name: string,
  ) {}

  get klass(): Klass {
    this.loaded ??= this.runtime.classes.boot(this.name);
    return this.loaded;
  }

  has(fieldName: string): boolean {
    return this.klass.fields.some(({ name }) => name === fieldName);
  }

  field(name: string): Field {
    let field = this.fields.get(name);
    if (!field) {
      field = this.klass.field(name);
      this.fields.set(name, field);
    }
    return field;
  }

  /** A static field takes null for its object. */
  get<T extends Value = Ref>(object: Ref | Handle, name: string): T {
    const { offset, descriptor } = this.field(name);
    const { objects } = this.runtime;
    const base = plain(object) as Ref;
    return (descriptor.length > 1 ? objects.getRef(base, offset) : objects.read(base + offset, descriptor)) as T;
  }

  set(object: Ref | Handle, name: string, value: Argument | boolean): void {
    const { offset, descriptor } = this.field(name);
    const stored = typeof value === 'object' ? value.ref : value;
    const { objects } = this.runtime;
    const base = plain(object) as Ref;
    // A reference is the commonest, and would be the last that `write` tests for.
    if (descriptor.length > 1) objects.setRef(base, offset, stored as Ref);
    else objects.write(base + offset, descriptor, stored);
  }

  method(signature: string): Method {
    let method = this.methods.get(signature);
    if (!method) {
      const split = signature.indexOf('(');
      method = this.klass.method(signature.slice(0, split), signature.slice(split));
      this.methods.set(signature, method);
    }
    return method;
  }

  initialise(): Task<void> {
    return this.runtime.initialiser.initialise(this.klass);
  }

  /** A held instance on which no constructor has run. */
  allocate(): Handle {
    const { initialiser, objects } = this.runtime;
    initialiser.link(this.klass);
    return objects.hold(objects.newInstance(this.klass));
  }

  /** Calls this class's own version of a method. The class may be initialised first, so pass references as handles. */
  *call<T extends Value = Ref>(signature: string, ...args: Argument[]): Task<T> {
    const method = this.method(signature);
    if (method.access & Access.STATIC) yield* this.initialise();
    return (yield* call(method, ...args.map(plain))) as T;
  }

  *construct(descriptor: string, ...args: Argument[]): Task<Handle> {
    yield* this.initialise();
    const instance = this.allocate();
    yield* this.call(`<init>${descriptor}`, instance, ...args);
    return instance;
  }
}
