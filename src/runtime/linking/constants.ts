/** Loadable constants and dynamic call sites (JVMS 5.4.3.5 and 5.4.3.6). The library does the work; this keeps it. */

import type { ClassFile } from '../../classfile/class-file.ts';
import type { Ref } from '../../heap/layout.ts';
import type { Klass } from '../classes/klass.ts';
import { Method } from '../classes/method.ts';
import { blameVersion } from '../classes/versions.ts';
import type { Body } from '../code/body.ts';
import { Row } from '../code/rows.ts';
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

/** Of threads that race to link a site, the first to finish wins. */
function keep(body: Body, index: number, outcome: Method | JavaError): void {
  body.targets ??= new Map();
  if (!body.targets.has(index)) body.targets.set(index, outcome);
}

/** Each method may throw `Retry`. */
export class Constants {
  constructor(private readonly runtime: Parts) {}

  /** Where the value of a `String`, `Class`, `MethodType`, `MethodHandle` or `Dynamic` entry is kept. */
  addressOf(from: Klass, index: number): number {
    const { objects, resolver, interned } = this.runtime;
    const constant = (from.file as ClassFile).pool.get(index);
    if (constant.tag === 'String') return interned.cellOf(constant.value, from.arena);
    if (constant.tag === 'Class') return objects.mirrorCell(resolver.klass(from, index));
    const known = from.resolved[index];
    if (known === undefined) throw new Retry(this.compute(from, index));
    if (known instanceof JavaError) throw known;
    return known as number;
  }

  /** For the `invokedynamic` at `index`. */
  callSiteTarget(body: Body, index: number): Method {
    const entry = body.read(index, Row.OPERAND);
    return this.targetOf(body, index, () => this.runtime.library.linkCallSite(body.method.owner, entry));
  }

  polymorphicTarget(body: Body, index: number, method: Method): Method {
    return this.targetOf(body, index, () => {
      const from = body.method.owner;
      const { descriptor } = (from.file as ClassFile).pool.member(body.read(index, Row.OPERAND));
      const target = this.runtime.library.linkPolymorphic?.(from, method, descriptor);
      if (!target) throw new JavaError('UnsatisfiedLinkError', `${method}`);
      return target;
    });
  }

  private targetOf(body: Body, index: number, link: () => Method | Task<Method>): Method {
    const outcome = body.targets?.get(index) ?? link();
    if (outcome instanceof JavaError) throw outcome;
    if (!(outcome instanceof Method)) throw new Retry(this.keepTarget(body, index, outcome));
    keep(body, index, outcome);
    return outcome;
  }

  private *keepTarget(body: Body, index: number, linking: Task<Method>): Task<void> {
    try {
      keep(body, index, yield* linking);
    } catch (error) {
      const [lasting, thrown] = this.failure(body.method.owner, error);
      if (lasting) keep(body, index, lasting);
      throw thrown;
    }
  }

  private *compute(from: Klass, index: number): Task<void> {
    const { library, metadata, objects } = this.runtime;
    try {
      const value = yield* library.resolveConstant(from, index);
      if (from.resolved[index] !== undefined) return;
      const kind = constantKind((from.file as ClassFile).pool, index);
      const address = kind === 'A' ? metadata.newCell(value as Ref, from.arena) : metadata.allocate(8, from.arena);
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
    const plain = lastingError(this.runtime, from, error);
    const lasting = blameVersion(plain, from.file, this.runtime.library.release);
    return [lasting, lasting === plain ? error : lasting];
  }
}
