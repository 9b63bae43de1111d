/** Asks `MethodHandleNatives` to link what the VM does not link by itself, as HotSpot does. */

import type { ClassFile, Constant } from '../../../classfile/class-file.ts';
import type { CodeBuilder } from '../../../classfile/code-builder.ts';
import { classNameOf, parseMethodDescriptor } from '../../../classfile/descriptors.ts';
import { HandleKind } from '../../../classfile/pool-builder.ts';
import { ArrayLayout, NULL, type Ref } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { kindOf } from '../../../runtime/code/kinds.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { retrying } from '../../../runtime/errors.ts';
import type { Handle, Task, Value } from '../../../runtime/threads/thread.ts';
import { AdapterClass, OBJECT } from '../../dynamic/adapter-class.ts';
import { BootstrapCall } from '../../dynamic/bootstrap-call.ts';
import { isPrimitive, WRAPPERS } from '../../dynamic/conversions.ts';
import type { Bootstrapper } from '../../dynamic/dynamic-linker.ts';
import type { Jdk } from '../jdk.ts';
import type { Argument } from '../jdk-class.ts';
import { cachingEntry, METHOD_HANDLE } from './handle-cache.ts';
import type { MemberNames } from './member-names.ts';

const NUMBER_TYPES = { Integer: 'I', Float: 'F', Long: 'J', Double: 'D' } as const;

export class Upcalls implements Bootstrapper {
  private readonly runtime: NativeEnv;

  constructor(
    private readonly jdk: Jdk,
    private readonly memberNames: MemberNames,
  ) {
    this.runtime = jdk.runtime;
  }

  *linkCallSite(site: BootstrapCall): Task<Method> {
    const args = yield* this.bootstrapArguments(site);
    return yield* this.linkThrough('linkCallSite', args, site.caller, site.name, site.descriptor);
  }

  /** Links `invoke`, `invokeExact` or an access mode of a `VarHandle`. */
  *linkMethod(caller: Klass, { owner, name }: Method, descriptor: string): Task<Method> {
    const type = yield* this.typeOf(caller, descriptor);
    const args = [this.mirror(caller), HandleKind.invokeVirtual, this.mirror(owner), this.string(name), type];
    // The JDK's own sites, such as reflection's, serve all of a program's handles.
    const caches = owner.name === METHOD_HANDLE && !caller.trusted && this.runtime.options.jit['handle-caches'];
    return yield* this.linkThrough(
      'linkMethod',
      args,
      caller,
      name,
      `(${owner.descriptor}${descriptor.slice(1)}`,
      caches,
    );
  }

  *resolveConstant(caller: Klass, index: number): Task<Value> {
    const constant = (caller.file as ClassFile).pool.get(index);
    if (constant.tag === 'MethodType') return (yield* this.typeOf(caller, constant.descriptor)).ref;
    if (constant.tag === 'MethodHandle') return (yield* this.methodHandle(caller, constant)).ref;
    const site = new BootstrapCall(this.runtime, caller, index);
    const { ref } = yield* this.upcall('linkDynamicConstant', yield* this.bootstrapArguments(site));
    return isPrimitive(site.descriptor) ? this.jdk.class(WRAPPERS[site.descriptor]).get(ref, 'value') : ref;
  }

  private *upcall(name: string, args: readonly Argument[]): Task<Handle> {
    const natives = this.jdk.class('java/lang/invoke/MethodHandleNatives');
    const [{ descriptor }] = natives.klass.methodsNamed(name);
    return this.runtime.objects.hold(yield* natives.call(name + descriptor, ...args));
  }

  /** The library answers with a method, and perhaps an appendix that the method takes after the call's arguments. */
  private *linkThrough(
    upcall: string,
    args: Argument[],
    caller: Klass,
    name: string,
    descriptor: string,
    cachesHandles = false,
  ): Task<Method> {
    const { objects, metadata } = this.runtime;
    const box = this.array('Object', [objects.hold(NULL)]);
    const invoker = this.memberNames.methodOf((yield* this.upcall(upcall, [...args, box])).ref);
    const appendix = objects.getRef(box.ref, ArrayLayout.ELEMENTS);
    const cell = appendix === NULL ? undefined : metadata.newCell(appendix, caller.arena);
    const adapter = new AdapterClass(this.runtime, caller, 'Site');
    const call = (code: CodeBuilder): void => {
      if (cell) adapter.loadFrom(code, cell, OBJECT);
      adapter.call(code, 'invokestatic', invoker);
    };
    if (cachesHandles) cachingEntry(adapter, name, descriptor, call);
    else adapter.forwardingEntry(name, descriptor, call);
    return adapter.define();
  }

  private *bootstrapArguments(site: BootstrapCall): Task<Argument[]> {
    const { caller } = site;
    const bootstrap = yield* this.boxedConstant(caller, site.handle);
    const type = yield* this.typeOf(caller, site.descriptor);
    const values: Handle[] = [];
    for (const index of site.arguments) values.push(yield* this.boxedConstant(caller, index));
    const index = this.jdk.release.bootstrapTakesIndex ? [site.index] : [];
    const statics = values.length === 0 ? NULL : this.array('Object', values);
    return [this.mirror(caller), ...index, bootstrap, this.string(site.name), type, statics];
  }

  private *methodHandle(
    caller: Klass,
    { kind, member, memberIndex }: Constant & { tag: 'MethodHandle' },
  ): Task<Handle> {
    const named = yield* retrying(() => this.runtime.resolver.namedClass(caller, memberIndex));
    const type = yield* this.typeOf(caller, member.descriptor);
    const args = [this.mirror(caller), kind, this.mirror(named), this.string(member.name), type];
    return yield* this.upcall('linkMethodHandleConstant', args);
  }

  /** The `MethodType` of a method descriptor, or the `Class` of a field descriptor. */
  private *typeOf(caller: Klass, descriptor: string): Task<Handle> {
    const { classes, resolver } = this.runtime;
    if (descriptor[0] !== '(') {
      if (isPrimitive(descriptor)) return this.mirror(classes.primitive(descriptor));
      return this.mirror(yield* retrying(() => resolver.accessibleClass(caller, classNameOf(descriptor))));
    }
    const { parameters, result } = parseMethodDescriptor(descriptor);
    const mirrors: Handle[] = [];
    for (const type of parameters) mirrors.push(yield* this.typeOf(caller, type));
    return yield* this.upcall('findMethodHandleType', [
      yield* this.typeOf(caller, result),
      this.array('Class', mirrors),
    ]);
  }

  private *boxedConstant(caller: Klass, index: number): Task<Handle> {
    const { constants, objects } = this.runtime;
    const constant = (caller.file as ClassFile).pool.get(index);
    if ('bits' in constant) return yield* this.box(NUMBER_TYPES[constant.tag], numberOf(constant));
    const address = yield* retrying(() => constants.addressOf(caller, index));
    const type = constant.tag === 'Dynamic' ? constant.descriptor : OBJECT;
    const value = objects.read(address, isPrimitive(type) ? kindOf(type) : OBJECT);
    return isPrimitive(type) ? yield* this.box(type, value) : objects.hold(value as Ref);
  }

  private *box(primitive: string, value: Value): Task<Handle> {
    const wrapper = WRAPPERS[primitive];
    return this.runtime.objects.hold(yield* this.jdk.class(wrapper).call(`valueOf(${primitive})L${wrapper};`, value));
  }

  private mirror(klass: Klass): Handle {
    return this.runtime.objects.hold(this.jdk.mirror(klass));
  }

  private string(text: string): Handle {
    const { objects } = this.runtime;
    return objects.hold(objects.intern(text));
  }

  private array(componentName: string, elements: readonly Handle[]): Handle {
    const { objects } = this.runtime;
    return objects.hold(objects.newReferenceArray(this.jdk.class(componentName).klass, elements, ({ ref }) => ref));
  }
}

function numberOf({ tag, bits }: Constant & { bits: unknown }): Value {
  if (tag === 'Float') return new Float32Array(Int32Array.of(bits as number).buffer)[0];
  return tag === 'Double' ? new Float64Array(BigInt64Array.of(bits as bigint).buffer)[0] : (bits as Value);
}
