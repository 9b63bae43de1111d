/** `MemberName`, through which `java.lang.invoke` has the VM resolve fields and methods. */

import { findAttribute } from '../../../classfile/attributes.ts';
import { Access } from '../../../classfile/class-file.ts';
import { HandleKind } from '../../../classfile/pool-builder.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import { canAccessMember, incompatible } from '../../../runtime/classes/access.ts';
import type { Field, Klass } from '../../../runtime/classes/klass.ts';
import { isCallerSensitive } from '../../../runtime/classes/marks.ts';
import { describeMethod, type Method } from '../../../runtime/classes/method.ts';
import { JavaError } from '../../../runtime/errors.ts';
import { isSignaturePolymorphic, lookUpField, lookUpMethod, selectSpecial } from '../../../runtime/linking/lookup.ts';
import type { Handle } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { JdkClass } from '../jdk-class.ts';
import type { BasicCalls } from './basic-calls.ts';

/** `MemberName.flags` holds these above the modifiers, and the kind of reference above these. */
const Flag = {
  METHOD: 0x10000,
  CONSTRUCTOR: 0x20000,
  FIELD: 0x40000,
  CALLER_SENSITIVE: 0x100000,
  TRUSTED_FINAL: 0x200000,
} as const;
const KIND_SHIFT = 24;
const KIND_MASK = 0xf;
const NO_DISPATCH = -1;

/**
 * The VM adds two fields to a `MemberName`. `vmTarget` is the address of a method's record. `vmIndex` is a field's
 * offset, or the lookup key of a method that depends on the receiver.
 */
export class MemberNames {
  private readonly members: JdkClass;

  constructor(
    private readonly jdk: Jdk,
    private readonly basicCalls: BasicCalls,
  ) {
    this.members = jdk.class('java/lang/invoke/MemberName');
  }

  methodOf(member: Ref): Method {
    return this.jdk.runtime.methods.at(this.members.get<number>(member, 'vmTarget'));
  }

  offsetOf(member: Ref): number {
    return this.members.get<number>(member, 'vmIndex');
  }

  /** Points `member` at what a `Field`, `Method` or `Constructor` reflects. May throw `Retry`. */
  reflect(member: Handle, reflected: Ref): void {
    const { jdk } = this;
    const { name } = jdk.runtime.classes.of(reflected);
    const owner = jdk.classOf(jdk.class(name).get(reflected, 'clazz'));
    const slot = jdk.class(name).get<number>(reflected, 'slot');
    jdk.runtime.initialiser.link(owner);
    if (name === 'java/lang/reflect/Field') this.setField(member, owner.fields[slot], false);
    else if (!isSignaturePolymorphic(owner.methods[slot])) this.setMethod(member, owner.methods[slot], owner);
  }

  /**
   * Looks up the class, name and type that `member` holds, on behalf of `caller` if there is one. May throw `Retry`.
   */
  resolve(member: Handle, caller: Klass | undefined): void {
    const { jdk, members } = this;
    const flags = members.get<number>(member, 'flags');
    const kind = (flags >> KIND_SHIFT) & KIND_MASK;
    const named = jdk.classOf(members.get(member, 'clazz'));
    const name = jdk.text(members.get(member, 'name'));
    const descriptor = this.descriptorOf(members.get(member, 'type'));
    jdk.runtime.initialiser.link(named);
    if (flags & Flag.FIELD) {
      const field = lookUpField(named, name, descriptor);
      if (!field) throw new JavaError('NoSuchFieldError', name);
      this.setField(member, field, kind >= HandleKind.putField);
    } else {
      const method = this.findMethod(named, name, descriptor, kind, caller);
      if (isSignaturePolymorphic(method)) this.setBasicCall(member, method, descriptor);
      else if (kind !== HandleKind.invokeSpecial) this.setMethod(member, method, named);
      else {
        const target = selectSpecial(caller ?? named, named, method);
        if (target instanceof JavaError) throw target;
        if (target.isAbstract) throw new JavaError('AbstractMethodError', `${target}`);
        this.setMethod(member, target, undefined);
      }
    }
  }

  private findMethod(named: Klass, name: string, descriptor: string, kind: number, caller: Klass | undefined): Method {
    const quoted = (): string => `'${describeMethod(`${named.javaName}.${name}`, descriptor)}'`;
    if (kind === (named.isInterface ? HandleKind.invokeVirtual : HandleKind.invokeInterface)) {
      const [found, expected] = named.isInterface ? ['interface', 'class'] : ['class', 'interface'];
      throw incompatible(`Found ${found} ${named.javaName}, but ${expected} was expected`);
    }
    const method = lookUpMethod(named, name, descriptor);
    if (!method || name === '<clinit>' || (name === '<init>' && method.owner !== named)) {
      throw new JavaError('NoSuchMethodError', quoted());
    }
    const isArrayClone = named.component !== undefined && name === 'clone';
    if (caller && !isArrayClone && !canAccessMember(caller, named, method, this.jdk.runtime.classes)) {
      throw new JavaError('IllegalAccessError', `class ${caller.javaName} tried to access method ${quoted()}`);
    }
    if (method.isStatic !== (kind === HandleKind.invokeStatic)) {
      throw incompatible(`${method.isStatic ? 'Expecting non-static' : 'Expected static'} method ${quoted()}`);
    }
    return method;
  }

  /** `type` is a `MethodType`, a `Class` or a descriptor. */
  private descriptorOf(type: Ref): string {
    const { jdk } = this;
    const { name } = jdk.runtime.classes.of(type);
    if (name === 'java/lang/Class') return jdk.classOf(type).descriptor;
    if (name === 'java/lang/String') return jdk.text(type);
    const parameters = jdk.elementsOf(jdk.class(name).get(type, 'ptypes')).map((mirror) => this.descriptorOf(mirror));
    return `(${parameters.join('')})${this.descriptorOf(jdk.class(name).get(type, 'rtype'))}`;
  }

  private setField(member: Handle, { owner, access, offset }: Field, isSetter: boolean): void {
    const isStatic = (access & Access.STATIC) !== 0;
    const kind = (isSetter ? HandleKind.putField : HandleKind.getField) + Number(isStatic);
    const isRecord = owner.superclass?.name === 'java/lang/Record' && owner.file && findAttribute(owner.file, 'Record');
    const isTrusted = access & Access.FINAL && (isStatic || owner.hidden || isRecord);
    this.set(member, owner, access | Flag.FIELD | (isTrusted ? Flag.TRUSTED_FINAL : 0), kind, NULL, offset);
  }

  /** `named` is the class that a call would name, or undefined to call exactly `method`. */
  private setMethod(member: Handle, method: Method, named: Klass | undefined): void {
    const { methods, lookupCache } = this.jdk.runtime;
    const { owner, access, isStatic } = method;
    const isConstructor = method.name === '<init>';
    const flags =
      access |
      (isConstructor ? Flag.CONSTRUCTOR : Flag.METHOD) |
      (isCallerSensitive(method) ? Flag.CALLER_SENSITIVE : 0);
    const address = methods.addressOf(method);
    const isBound =
      isConstructor || access & (Access.STATIC | Access.PRIVATE | Access.FINAL) || owner.access & Access.FINAL;
    if (!named || isBound) {
      this.set(
        member,
        owner,
        flags,
        isStatic ? HandleKind.invokeStatic : HandleKind.invokeSpecial,
        address,
        NO_DISPATCH,
      );
      return;
    }
    // A method that a class inherits from an interface counts as that class's own.
    const holder = owner.isInterface && !named.isInterface ? named : owner;
    const kind = holder.isInterface ? HandleKind.invokeInterface : HandleKind.invokeVirtual;
    this.set(member, holder, flags, kind, address, lookupCache.keyOf(holder, method));
  }

  private setBasicCall(member: Handle, method: Method, descriptor: string): void {
    const target = this.basicCalls.methodFor(method, descriptor);
    if (!target) throw new JavaError('NoSuchMethodError', `${method}`);
    const flags = (method.access & ~Access.VARARGS) | Access.FINAL | Access.SYNTHETIC | Flag.METHOD;
    const kind = method.isStatic ? HandleKind.invokeStatic : HandleKind.invokeSpecial;
    this.set(member, method.owner, flags, kind, this.jdk.runtime.methods.addressOf(target), NO_DISPATCH);
  }

  private set(member: Handle, owner: Klass, flags: number, kind: number, target: number, index: number): void {
    const { members } = this;
    members.set(member, 'clazz', this.jdk.mirror(owner));
    members.set(member, 'flags', flags | (kind << KIND_SHIFT));
    members.set(member, 'vmTarget', target);
    members.set(member, 'vmIndex', index);
  }
}
