/**
 * JavaScript's functions and objects as Java's interfaces. Each interface gets a class whose methods are natives, and
 * whose instances hold the number of their function or object.
 */

import { ClassBuilder } from '../classfile/builder.ts';
import { Access } from '../classfile/class-file.ts';
import { parseMethodDescriptor } from '../classfile/descriptors.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import { describeMethod, type Method } from '../runtime/classes/method.ts';
import { JavaError, retrying } from '../runtime/errors.ts';
import { selectMethod } from '../runtime/linking/lookup.ts';
import type { Native } from '../runtime/natives.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';

export type Callable = (...args: unknown[]) => unknown;

/** Makes the native that runs as `method` whatever `find` gives for the receiver. */
export type Binder = (method: Method, find: (receiver: Ref) => Callable) => Native;

/** Only a full collection lets go of JavaScript's side, and instances are too small to bring one about. */
const FIRST_COLLECTION_AT = 100_000;
const OF_OBJECT = ['toString', 'equals', 'hashCode'];

interface Contract {
  /** One for each name and descriptor. */
  readonly methods: readonly Method[];
  readonly abstracts: readonly Method[];
  /** By the names of the methods with bodies that they override. */
  readonly classes: Map<string, Klass>;
  /** The weak cell of the instance for each function or object that has one. */
  readonly cells: Map<object, number>;
}

/** What every object inherits does not count. */
function methodOf(source: object, name: string): Callable | undefined {
  for (let owner = source; owner; owner = Object.getPrototypeOf(owner)) {
    if (!Object.hasOwn(owner, name)) continue;
    const value = Reflect.get(source, name);
    const isOfRoot = owner !== source && Object.getPrototypeOf(owner) === null;
    return typeof value === 'function' && !isOfRoot ? value : undefined;
  }
  return undefined;
}

export class Implementations {
  private readonly contracts = new WeakMap<Klass, Contract>();
  /** By their instance's weak cell. */
  private readonly sources = new Map<number, object>();
  private collectsAt = FIRST_COLLECTION_AT;

  constructor(
    private readonly runtime: Runtime,
    private readonly bind: Binder,
  ) {}

  /** Says why a function or an object cannot stand for a type, if it cannot. */
  objection(source: object, type: Klass): string | undefined {
    if (!type.isInterface) return `${type.javaName} is not an interface`;
    if (type.file?.permittedSubclasses) return `${type.javaName} is sealed`;
    const { methods, abstracts } = this.contractOf(type);
    const names = (list: readonly Method[]): string => [...new Set(list.map(({ name }) => name))].join(', ');
    if (typeof source === 'function') {
      // An interface that narrows the types of an inherited method has two descriptors for it.
      const shapes = new Set(abstracts.map((method) => `${method.name}/${arityOf(method)}`));
      if (shapes.size === 1) return undefined;
      return `${type.javaName} is not a functional interface${shapes.size > 0 ? `: it needs ${names(abstracts)}` : ''}`;
    }
    const own = methods.filter(({ name }) => !OF_OBJECT.includes(name));
    if (own.some(({ name }) => methodOf(source, name))) return undefined;
    return `the object has no method of ${type.javaName}${own.length > 0 ? `, such as ${names((abstracts.length > 0 ? abstracts : own).slice(0, 3))}` : ''}`;
  }

  /** Lower is better. As with Java's lambdas, the number of parameters decides, and then a result is better than none. */
  rank(source: object, type: Klass): number {
    const { abstracts } = this.contractOf(type);
    if (typeof source !== 'function') return Number(!abstracts.every(({ name }) => methodOf(source, name)));
    return 2 * Number(arityOf(abstracts[0]) !== source.length) + Number(abstracts[0].resultKind === 'V');
  }

  /** There must be no objection. While Java keeps the instance, it gets the same one again. */
  *instance(source: object, type: Klass): Task<Ref> {
    const { metadata, objects, initialiser, heap } = this.runtime;
    const contract = this.contractOf(type);
    const klass = yield* retrying(() => this.classFor(source, type, contract));
    yield* initialiser.initialise(klass);
    const known = contract.cells.get(source);
    if (known !== undefined && metadata.readCell(known) !== NULL) return metadata.readCell(known);
    if (this.sources.size >= this.collectsAt) {
      heap.collect();
      this.collectsAt = Math.max(FIRST_COLLECTION_AT, 2 * this.sources.size);
    }
    const instance = objects.newInstance(klass);
    const cell: number = metadata.newWeakCell(instance, () => {
      if (contract.cells.get(source) === cell) contract.cells.delete(source);
      this.sources.delete(cell);
    });
    contract.cells.set(source, cell);
    this.sources.set(cell, source);
    objects.write(instance + klass.fields[0].offset, 'I', cell);
    return instance;
  }

  private contractOf(type: Klass): Contract {
    let contract = this.contracts.get(type);
    if (!contract) {
      const ofObject = OF_OBJECT.flatMap((name) => this.runtime.classes.boot('java/lang/Object').methodsNamed(name));
      const all = [...[type, ...type.superinterfaces].flatMap(({ methods }) => methods), ...ofObject];
      const virtual = all.filter((method) => !method.isStatic && !method.isPrivate);
      const methods = [...new Map(virtual.map((method) => [method.name + method.descriptor, method])).values()];
      const isAbstract = (method: Method): boolean =>
        method.owner.isInterface && selectMethod(type, method) instanceof JavaError;
      contract = { methods, abstracts: methods.filter(isAbstract), classes: new Map(), cells: new Map() };
      this.contracts.set(type, contract);
    }
    return contract;
  }

  private classFor(source: object, type: Klass, { methods, abstracts, classes }: Contract): Klass {
    const overrides = (method: Method): boolean =>
      typeof source !== 'function' && !abstracts.includes(method) && methodOf(source, method.name) !== undefined;
    const overridden = methods.filter(overrides);
    const key = overridden.map(({ name }) => name).join();
    const klass = classes.get(key) ?? this.define(type, [...abstracts, ...overridden]);
    classes.set(key, klass);
    return klass;
  }

  private define(type: Klass, methods: readonly Method[]): Klass {
    const { classes, objects } = this.runtime;
    const access = Access.PUBLIC | Access.FINAL | Access.SUPER | Access.SYNTHETIC;
    const builder = new ClassBuilder(`${type.name}$JavaScript`, { access, interfaces: [type.name] });
    builder.field(Access.PRIVATE | Access.FINAL, 'source', 'I');
    for (const { name, descriptor } of methods) builder.method(Access.PUBLIC | Access.NATIVE, name, descriptor);
    const definition = { origin: 'JavaScript', trusted: true, hidden: true, privileged: true };
    const klass = classes.define(type.loader, builder.build(), definition);
    for (const [at, model] of methods.entries()) {
      klass.methods[at].native = this.bind(model, (receiver) => {
        const source = this.sources.get(objects.read(receiver + klass.fields[0].offset, 'I') as number) ?? {};
        const body = typeof source === 'function' ? source : methodOf(source, model.name)?.bind(source);
        if (body) return body as Callable;
        const wanted = describeMethod(`${type.javaName}.${model.name}`, model.descriptor);
        throw new JavaError('AbstractMethodError', `The JavaScript object has no method for '${wanted}'`);
      });
    }
    return klass;
  }
}

function arityOf({ descriptor }: Method): number {
  return parseMethodDescriptor(descriptor).parameters.length;
}
