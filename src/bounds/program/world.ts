/** The classes of a program and of the embedded library, loaded and linked by a VM that never runs. */

import { Access } from '../../classfile/class-file.ts';
import type { ClassPath } from '../../classpath/class-path.ts';
import { InputError } from '../../host/input-error.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Loader } from '../../runtime/classes/loader.ts';
import { Method } from '../../runtime/classes/method.ts';
import type { Body } from '../../runtime/code/body.ts';
import { JavaError } from '../../runtime/errors.ts';
import type { Linked } from '../../runtime/linking/linked.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { type Flow, flowOf, type Step, writes } from './flow.ts';

/** What the brackets of an array class, and the suffix of a lambda's, can add to a name. */
const NAME_EXTRAS = 300;

/** Gives the linkage error in place of throwing it. */
export function orError<Result>(action: () => Result): Result | JavaError {
  try {
    return action();
  } catch (error) {
    if (error instanceof JavaError) return error;
    throw error;
  }
}

export function describeError({ className, message, cause }: JavaError): string {
  return `${className.replaceAll('/', '.')}: ${(cause instanceof JavaError && cause.message) || message}`;
}

function once<Result>(make: () => Result): () => Result {
  let made: { result: Result } | undefined;
  return () => {
    made ??= { result: make() };
    return made.result;
  };
}

export class World {
  private readonly flows = new Map<Method, Flow>();
  private readonly links = new Map<Step, Linked | JavaError>();
  private readonly instantiable = new Map<Klass, Klass[]>();
  private readonly ownNames = once(() =>
    [...this.classPath.list()].flatMap((path) => (path.endsWith('.class') ? path.slice(0, -'.class'.length) : [])),
  );
  /** A class that does not load can have no instances. */
  private readonly allClasses = once(() =>
    [...new Set([...this.libraryNames, ...this.ownNames()])].flatMap((name) => this.find(name) ?? []),
  );
  private readonly lambdaClasses = once(() => this.allClasses().flatMap((klass) => this.lambdasOf(klass)));

  /** No name of a class in a message is longer. */
  readonly longestName = once(
    () =>
      [...this.libraryNames, ...this.ownNames()].reduce((most, { length }) => Math.max(most, length), 0) + NAME_EXTRAS,
  );

  /** Whether any class of the program names what could change `System.out` or `System.err`. */
  readonly mayRedirectOutput = once(() =>
    this.allClasses().some(({ file, trusted, methods }) => {
      for (let index = 1; file && !trusted && index < file.pool.count; index++) {
        if (file.pool.tag(index) !== 'Methodref' && file.pool.tag(index) !== 'Fieldref') continue;
        const { className, name } = file.pool.member(index);
        if (className !== 'java/lang/System') continue;
        if (name === 'setOut' || name === 'setErr') return true;
        // They are not final in the embedded library.
        const isStream = name === 'out' || name === 'err';
        if (isStream && methods.some((method) => writes(method, this.boot(className).field(name)))) return true;
      }
      return false;
    }),
  );

  constructor(
    readonly runtime: Runtime,
    private readonly loader: Loader,
    private readonly classPath: ClassPath,
    private readonly libraryNames: readonly string[],
  ) {}

  boot(name: string): Klass {
    return this.runtime.classes.boot(name);
  }

  /** A class that the user has named. */
  named(javaName: string): Klass {
    const klass = orError(() => this.runtime.classes.find(this.loader, javaName.replaceAll('.', '/')));
    if (klass instanceof JavaError) throw new InputError(`${javaName} does not load. ${describeError(klass)}`);
    if (klass) return klass;
    throw new InputError(
      `Could not find the class ${javaName}. ${this.classPath.explainMissing(javaName) ?? ''}`.trim(),
    );
  }

  /** The class of a descriptor in the code of `from`. One that does not load is taken for `Object`. */
  typeOf(from: Klass, descriptor: string): Klass {
    const { classes } = this.runtime;
    const klass = orError(() => classes.loadType(from.hidden ? this.loader : from.loader, descriptor));
    if (!(klass instanceof JavaError)) return klass;
    return descriptor[0] === '['
      ? classes.arrayOf(this.typeOf(from, descriptor.slice(1)))
      : this.boot('java/lang/Object');
  }

  /** The class is verified first. */
  bodyOf(method: Method): Body {
    const failure = orError(() => this.runtime.initialiser.link(method.owner));
    if (failure) throw new InputError(`${method.owner.javaName} does not link. ${describeError(failure)}`);
    return this.runtime.methods.bodyOf(method);
  }

  /** Undefined for a native, and for a method that a template replaces. */
  flowOf(method: Method): Flow | undefined {
    const body = this.bodyOf(method);
    const flow = this.flows.get(method) ?? (body.code && flowOf(body, body.code));
    if (flow) this.flows.set(method, flow);
    return flow;
  }

  link(step: Step): Linked | JavaError {
    const linked =
      this.links.get(step) ?? orError(() => this.runtime.linker.link(this.bodyOf(step.method), step.instruction));
    this.links.set(step, linked);
    return linked;
  }

  /** The classes, but for arrays, whose instances are of a type. Each lambda in any class counts as one. */
  instantiableAs(type: Klass): readonly Klass[] {
    let found = this.instantiable.get(type);
    if (!found) {
      const all = type.isLeaf ? [type] : [...this.allClasses(), ...(type.isInterface ? this.lambdaClasses() : [])];
      found = all.filter((klass) => !(klass.access & (Access.ABSTRACT | Access.INTERFACE)) && klass.isSubtypeOf(type));
      this.instantiable.set(type, found);
    }
    return found;
  }

  private find(name: string): Klass | undefined {
    const klass = orError(() => this.runtime.classes.find(this.loader, name));
    return klass instanceof JavaError ? undefined : klass;
  }

  private lambdasOf(klass: Klass): Klass[] {
    const { file } = klass;
    const classes: Klass[] = [];
    for (let index = 1; file && index < file.pool.count; index++) {
      if (file.pool.tag(index) !== 'InvokeDynamic') continue;
      const handle = file.pool.get(file.bootstrapMethods[file.pool.dynamic(index).bootstrapIndex].handle);
      if (handle.tag !== 'MethodHandle' || handle.member.className !== 'java/lang/invoke/LambdaMetafactory') continue;
      const factory = orError(() => this.runtime.library.linkCallSite(klass, index));
      if (factory instanceof Method) classes.push(factory.owner);
    }
    return classes;
  }
}
