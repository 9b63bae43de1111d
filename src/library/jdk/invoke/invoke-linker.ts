/** Links everything that has to do with `java.lang.invoke` on the JDK's class library. */

import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import { DynamicLinker } from '../../dynamic/dynamic-linker.ts';
import type { Jdk } from '../jdk.ts';
import { BasicCalls } from './basic-calls.ts';
import { MemberNames } from './member-names.ts';
import { Upcalls } from './upcalls.ts';
import { VAR_HANDLE, varHandleShortCut } from './var-handles.ts';

export class InvokeLinker {
  readonly dynamic: DynamicLinker;
  readonly memberNames: MemberNames;
  private readonly basicCalls: BasicCalls;
  private readonly upcalls: Upcalls;
  /** What signature-polymorphic calls are linked to, by the calling class, the method and the descriptor. */
  private readonly linked = new Map<string, Method>();
  /** The class that each short cut's class stands in for. */
  private readonly shortCuts = new Map<Klass, Klass>();

  constructor(private readonly jdk: Jdk) {
    this.basicCalls = new BasicCalls(jdk.runtime);
    this.memberNames = new MemberNames(jdk, this.basicCalls);
    this.upcalls = new Upcalls(jdk, this.memberNames);
    this.dynamic = new DynamicLinker(jdk.runtime, this.upcalls);
  }

  linkPolymorphic(caller: Klass, method: Method, descriptor: string): Method | Task<Method> {
    const basic = this.basicCalls.methodFor(method, descriptor);
    if (basic) return basic;
    if (method.isStatic) throw new JavaError('UnsatisfiedLinkError', `${method}: Cortado cannot call native code`);
    const key = `${caller.id} ${method.name}${descriptor}`;
    if (!this.linked.has(key)) caller.arena?.onRelease(() => this.linked.delete(key));
    const target = this.linked.get(key) ?? this.shortCut(caller, method, descriptor);
    if (!target) return this.linkInFull(key, this.shortCuts.get(caller) ?? caller, method, descriptor);
    this.linked.set(key, target);
    return target;
  }

  private shortCut(caller: Klass, method: Method, descriptor: string): Method | undefined {
    if (method.owner.name !== VAR_HANDLE || this.shortCuts.has(caller)) return undefined;
    const target = varHandleShortCut(this.jdk.runtime, caller, method, descriptor);
    if (!target) return undefined;
    this.shortCuts.set(target.owner, caller);
    caller.arena?.onRelease(() => this.shortCuts.delete(target.owner));
    return target;
  }

  private *linkInFull(key: string, caller: Klass, method: Method, descriptor: string): Task<Method> {
    const target = yield* this.upcalls.linkMethod(caller, method, descriptor);
    this.linked.set(key, target);
    return target;
  }
}
