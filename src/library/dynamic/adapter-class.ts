/**
 * The small classes that the VM writes to link a call site. They are not verified, so each must be type-safe as built.
 */

import { ClassBuilder } from '../../classfile/builder.ts';
import { Access } from '../../classfile/class-file.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { classNameOf, parseMethodDescriptor, slotsOf } from '../../classfile/descriptors.ts';
import type { Mnemonic } from '../../classfile/opcodes.ts';
import { keepLoaded } from '../../runtime/classes/arena.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { expect } from './bootstrap-call.ts';

export const OBJECT = 'Ljava/lang/Object;';
export const STRING = 'Ljava/lang/String;';
export const CLASS = 'Ljava/lang/Class;';

/** New enough to have no subroutines, which spares lowering a search for them. */
const MAJOR_VERSION = 55;

/** Pushes the locals of these types that start at `slot`, and gives the slot after them. */
export function loadLocals(code: CodeBuilder, types: readonly string[], slot = 0): number {
  let next = slot;
  for (const type of types) {
    code.load(type, next);
    next += slotsOf(type);
  }
  return next;
}

/**
 * Its code can use classes and members that are already resolved, whatever their names: they go straight into the new
 * class's table of resolved entries. Anything else is looked up by name, from the loader of `host`.
 */
export class AdapterClass extends ClassBuilder {
  private readonly seeds = new Map<number, unknown>();

  constructor(
    private readonly runtime: Pick<NativeEnv, 'classes' | 'initialiser'>,
    private readonly host: Klass,
    suffix: string,
    interfaces: readonly string[] = [],
    /** The class that it is unloaded with. */
    private readonly companion = host,
  ) {
    const access = Access.FINAL | Access.SUPER | Access.SYNTHETIC;
    super(`${host.name}$$${suffix}`, { major: MAJOR_VERSION, access, interfaces });
  }

  /** Adds the static method that `define` gives. It must be the first. */
  entry(name: string, descriptor: string, body: (code: CodeBuilder) => unknown): this {
    return this.method(Access.PRIVATE | Access.STATIC, name, descriptor, body);
  }

  /** A name that means `klass` in this class's code, and nothing else. */
  nameOf(klass: Klass): string {
    const name = `;${klass.id}`;
    keepLoaded(klass, this.companion.arena);
    this.seeds.set(this.pool.class(name), klass);
    return name;
  }

  /** Calls a resolved method. `descriptor` differs from the method's own if that is signature polymorphic. */
  call(
    code: CodeBuilder,
    mnemonic: Mnemonic,
    method: Method,
    named = method.owner,
    descriptor = method.descriptor,
  ): void {
    const className = this.nameOf(named);
    this.seeds.set(this.pool.member('Methodref', className, method.name, descriptor), method);
    code.invoke(mnemonic, className, method.name, descriptor, false);
  }

  access(code: CodeBuilder, mnemonic: Mnemonic, field: Field): void {
    const className = this.nameOf(field.owner);
    this.seeds.set(this.pool.member('Fieldref', className, field.name, field.descriptor), field);
    code.field(mnemonic, className, field.name, field.descriptor);
  }

  /** Pushes the value of a type that is kept at an address, such as a root cell's. */
  loadFrom(code: CodeBuilder, address: number, type: string): void {
    const index = this.pool.dynamic(0, String(address), type);
    this.seeds.set(index, address);
    code.ldc(index);
  }

  /** Checks the reference on the stack against a type as the host would name it. */
  cast(code: CodeBuilder, type: string): void {
    const name = classNameOf(type);
    expect(name !== this.name, `the name ${name} is reserved`);
    code.type('checkcast', name === this.host.name ? this.nameOf(this.host) : name);
  }

  /** Adds an entry that passes its arguments, as they are, to `body` on the stack, and returns what that leaves. */
  forwardingEntry(name: string, descriptor: string, body: (code: CodeBuilder) => unknown): this {
    const { parameters, result } = parseMethodDescriptor(descriptor);
    return this.entry(name, descriptor, (code) => {
      loadLocals(code, parameters);
      body(code);
      code.return(result);
    });
  }

  /** Defines the class, and gives its entry. */
  define(nestHost?: Klass): Method {
    const { host, runtime, companion } = this;
    const definition = { origin: host.javaName, trusted: true, hidden: true, privileged: true, nestHost, companion };
    const klass = runtime.classes.define(host.loader, this.build(), definition);
    for (const [index, resolved] of this.seeds) klass.resolved[index] = resolved;
    runtime.initialiser.initialiseSilently(klass);
    return klass.methods[0];
  }
}
