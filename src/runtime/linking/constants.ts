/** Loadable constants and dynamic call sites (JVMS 5.4.3.5 and 5.4.3.6). The library does the work; this keeps it. */

import type { ClassFile } from '../../classfile/class-file.ts';
import type { Ref } from '../../heap/layout.ts';
import type { Klass } from '../classes/klass.ts';
import { Method } from '../classes/method.ts';
import { blameVersion } from '../classes/versions.ts';
import type { Instruction } from '../code/instruction.ts';
import { constantKind } from '../code/stack-shapes.ts';
import { JavaError, Retry } from '../errors.ts';
import type { InternedStrings } from '../interned-strings.ts';
import type { Library } from '../library.ts';
import type { Task } from '../threads/thread.ts';
import { type LastingParts, lastingError } from './lasting-errors.ts';
import type { Resolver } from './resolver.ts';

interface Parts extends LastingParts {
  readonly resolver: Resolver;
  readonly interned: InternedStrings;
  readonly library: Library;
}

/** Each method may throw `Retry`. */
export class Constants {
  private readonly targets = new Map<Instruction, Method | JavaError>();

  constructor(private readonly runtime: Parts) {}

  /** Where the value of a `String`, `Class`, `MethodType`, `MethodHandle` or `Dynamic` entry is kept. */
  addressOf(from: Klass, index: number): number {
    const { objects, resolver, interned } = this.runtime;
    const constant = (from.file as ClassFile).pool.get(index);
    if (constant.tag === 'String') return interned.cellOf(constant.value);
    if (constant.tag === 'Class') return objects.mirrorCell(resolver.klass(from, index));
    const known = from.resolved[index];
    if (known === undefined) throw new Retry(this.compute(from, index));
    if (known instanceof JavaError) throw known;
    return known as number;
  }

  callSiteTarget(from: Klass, site: Instruction): Method {
    return this.targetOf(from, site, () => this.runtime.library.linkCallSite(from, site.operand));
  }

  polymorphicTarget(from: Klass, site: Instruction, method: Method): Method {
    return this.targetOf(from, site, () => {
      const { descriptor } = (from.file as ClassFile).pool.member(site.operand);
      const target = this.runtime.library.linkPolymorphic?.(from, method, descriptor);
      if (!target) throw new JavaError('UnsatisfiedLinkError', `${method}`);
      return target;
    });
  }

  private targetOf(from: Klass, site: Instruction, link: () => Method | Task<Method>): Method {
    const outcome = this.targets.get(site) ?? link();
    if (outcome instanceof Method) return outcome;
    throw outcome instanceof JavaError ? outcome : new Retry(this.keepTarget(from, site, outcome));
  }

  private *keepTarget(from: Klass, site: Instruction, linking: Task<Method>): Task<void> {
    try {
      const target = yield* linking;
      // Of threads that race to link a site, the first to finish wins.
      if (!this.targets.has(site)) this.targets.set(site, target);
    } catch (error) {
      const [lasting, thrown] = this.failure(from, error);
      if (lasting && !this.targets.has(site)) this.targets.set(site, lasting);
      throw thrown;
    }
  }

  private *compute(from: Klass, index: number): Task<void> {
    const { library, metadata, objects } = this.runtime;
    try {
      const value = yield* library.resolveConstant(from, index);
      if (from.resolved[index] !== undefined) return;
      const kind = constantKind((from.file as ClassFile).pool, index);
      const address = kind === 'A' ? metadata.newCell(value as Ref) : metadata.allocate(8);
      if (kind !== 'A') objects.write(address, kind, value);
      from.resolved[index] = address;
    } catch (error) {
      const [lasting, thrown] = this.failure(from, error);
      from.resolved[index] ??= lasting;
      throw thrown;
    }
  }

  /** Gives what later attempts throw, if anything, and what this one does. */
  private failure(from: Klass, error: unknown): [lasting: JavaError | undefined, thrown: unknown] {
    const plain = lastingError(this.runtime, error);
    const lasting = blameVersion(plain, from.file, this.runtime.library.release);
    return [lasting, lasting === plain ? error : lasting];
  }
}
