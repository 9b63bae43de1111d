/**
 * Links the call sites and constants that javac emits without running their bootstrap methods. The embedded library has
 * no `java.lang.invoke`, and the JDK's is slow to start.
 */

import { ClassFileError } from '../../classfile/class-file.ts';
import { binaryName } from '../../classfile/descriptors.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError, retrying, Thrown } from '../../runtime/errors.ts';
import { call, type Task, type Thread, type Value } from '../../runtime/threads/thread.ts';
import { BootstrapCall, Unlinkable } from './bootstrap-call.ts';
import { Concatenation } from './concatenation.ts';
import { constantMethod } from './constant-bootstraps.ts';
import { linkLambda, linkLambdaWithExtras } from './lambdas.ts';
import { linkRecordMethod } from './records.ts';
import { isStandard } from './standard-bootstraps.ts';
import { linkEnumSwitch, linkTypeSwitch } from './switches.ts';

/** A class library's way to run bootstrap methods, and to make method types and method handles. */
export interface Bootstrapper {
  linkCallSite(site: BootstrapCall): Task<Method>;
  resolveConstant(caller: Klass, index: number): Task<Value>;
}

/** Constants that need other constants resolve on the host's stack, and one that needs itself would never end. */
const MAX_NESTED_CONSTANTS = 200;
const NOT_EMBEDDED = 'The embedded library has no java.lang.invoke; run with --library=jdk.';

export class DynamicLinker {
  private readonly concatenation: Concatenation;
  private readonly nesting = new WeakMap<Thread, number>();

  /** `bootstrapper` takes whatever cannot be linked here, wrong uses included, so that errors are the library's own. */
  constructor(
    private readonly runtime: NativeEnv,
    private readonly bootstrapper?: Bootstrapper,
  ) {
    this.concatenation = new Concatenation(runtime);
  }

  linkCallSite(caller: Klass, index: number): Method | Task<Method> {
    const site = new BootstrapCall(this.runtime, caller, index);
    return this.attempt(site, () => this.siteMethod(site)) ?? (this.bootstrapper as Bootstrapper).linkCallSite(site);
  }

  *resolveConstant(caller: Klass, index: number): Task<Value> {
    const thread = this.runtime.scheduler.current;
    const depth = this.nesting.get(thread) ?? 0;
    if (depth >= MAX_NESTED_CONSTANTS) throw new JavaError('StackOverflowError');
    this.nesting.set(thread, depth + 1);
    try {
      const tag = caller.file?.pool.tag(index);
      if (tag === 'Dynamic') {
        const site = new BootstrapCall(this.runtime, caller, index);
        const method = yield* retrying(() => this.attempt(site, () => constantMethod(site)));
        if (method) return yield* this.compute(method);
      }
      if (this.bootstrapper) return yield* this.bootstrapper.resolveConstant(caller, index);
      throw new JavaError('BootstrapMethodError', `${caller.javaName} loads a ${tag} constant. ${NOT_EMBEDDED}`);
    } finally {
      this.nesting.set(thread, depth);
    }
  }

  private siteMethod(site: BootstrapCall): Method | undefined {
    switch (site.methodName) {
      case 'java/lang/invoke/StringConcatFactory.makeConcatWithConstants':
        return this.concatenation.linkWithConstants(site);
      case 'java/lang/invoke/StringConcatFactory.makeConcat':
        return this.concatenation.linkPlain(site);
      case 'java/lang/invoke/LambdaMetafactory.metafactory':
        return linkLambda(site);
      case 'java/lang/invoke/LambdaMetafactory.altMetafactory':
        return linkLambdaWithExtras(site);
      case 'java/lang/runtime/ObjectMethods.bootstrap':
        return linkRecordMethod(site, this.concatenation);
      case 'java/lang/runtime/SwitchBootstraps.typeSwitch':
        return linkTypeSwitch(site);
      case 'java/lang/runtime/SwitchBootstraps.enumSwitch':
        return linkEnumSwitch(site);
      default:
        return undefined;
    }
  }

  /** What `link` gives, or undefined to have the bootstrapper take over. */
  private attempt(site: BootstrapCall, link: () => Method | undefined): Method | undefined {
    let problem = NOT_EMBEDDED;
    try {
      const method = isStandard(site) ? link() : undefined;
      if (method) return method;
    } catch (error) {
      if (!(error instanceof Unlinkable || error instanceof ClassFileError)) throw error;
      problem = `It cannot be linked: ${error instanceof Unlinkable ? error.reason : error.message}.`;
    }
    if (this.bootstrapper) return undefined;
    const use = `${site.caller.javaName} uses the bootstrap method ${binaryName(site.methodName)}.`;
    throw new JavaError('BootstrapMethodError', `${use} ${problem}`);
  }

  private *compute(method: Method): Task<Value> {
    try {
      return yield* call(method);
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      const { classes, throwables } = this.runtime;
      if (throwables.classOf(error).isSubtypeOf(classes.boot('java/lang/Error'))) throw error;
      throw new JavaError('BootstrapMethodError', 'bootstrap method initialization exception', error);
    }
  }
}
