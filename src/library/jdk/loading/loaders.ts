/**
 * Pairs each `java.lang.ClassLoader` with a `Loader`, and loads and defines classes through loaders written in Java.
 */

import { ClassFileError } from '../../../classfile/class-file.ts';
import { binaryName } from '../../../classfile/descriptors.ts';
import { parseClassFile } from '../../../classfile/parser.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Definition } from '../../../runtime/classes/class-table.ts';
import { IdTable } from '../../../runtime/classes/id-table.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { Loader } from '../../../runtime/classes/loader.ts';
import { JavaError, Retry, retrying, Thrown } from '../../../runtime/errors.ts';
import type { Task, Thread } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import { type BuiltInLoaders, checkPackageName } from './built-in-loaders.ts';
import type { Modules } from './modules.ts';

/** The loader of the accessors that reflection generates, which reach private members. */
const REFLECTION_LOADER = 'jdk/internal/reflect/DelegatingClassLoader';

interface Attempt {
  readonly thread: Thread;
  readonly loader: Loader;
  readonly name: string;
}

interface Failure extends Attempt {
  /** What the loader's `ClassNotFoundException` said. */
  readonly message: string | undefined;
}

function declaredName(bytes: Uint8Array, previewRelease: number): string | undefined {
  try {
    return parseClassFile(bytes, { trusted: true, previewRelease }).name;
  } catch (error) {
    if (error instanceof ClassFileError) return undefined;
    throw error;
  }
}

export class Loaders {
  /** A `ClassLoader`'s `vmId` is its id here, plus one. */
  private readonly known = new IdTable<Loader>();
  /** Searches that have just found nothing, for the operations that start again after them. */
  private failures: Failure[] = [];
  private lastFailure: Failure | undefined;
  private readonly definitions: Attempt[] = [];

  constructor(
    private readonly jdk: Jdk,
    readonly builtIn: BuiltInLoaders,
    readonly modules: Modules,
  ) {}

  /** Null stands for the bootstrap loader. */
  of(object: Ref): Loader {
    if (object === NULL) return this.jdk.runtime.classes.bootLoader;
    const classLoader = this.jdk.class('ClassLoader');
    let id = classLoader.get<number>(object, 'vmId');
    if (id === 0) {
      const loader = this.pair(object);
      id = this.known.add(loader) + 1;
      loader.arena?.onRelease(() => this.forget(loader, id - 1));
      classLoader.set(object, 'vmId', id);
    }
    return this.known.get(id - 1);
  }

  /** May throw `Retry`. */
  objectOf(loader: Loader): Ref {
    if (this.builtIn.has(loader)) this.builtIn.moduleSystem.require();
    return this.jdk.runtime.metadata.readCell(loader.objectCell);
  }

  /** What `ClassLoader.getName` gives. */
  nameOf(loader: Loader): string | undefined {
    if (this.builtIn.has(loader)) return loader === this.builtIn.app ? 'app' : 'platform';
    return loader.objectCell
      ? this.jdk.optionalText(this.jdk.class('ClassLoader').get(this.objectOf(loader), 'name'))
      : undefined;
  }

  /** The message for a class that a search has just failed to find. */
  describeMissing(name: string): string {
    const failure = this.lastFailure;
    this.lastFailure = undefined;
    return (failure?.name === name ? failure.message : undefined) ?? binaryName(name);
  }

  /** Like `ClassTable.find`, but whatever a loader written in Java throws is passed on. */
  *find(loader: Loader, name: string): Task<Klass | undefined> {
    const { classes } = this.jdk.runtime;
    if (loader.isUserDefined && name[0] !== '[') return loader.classes.get(name) ?? (yield* this.ask(loader, name));
    return yield* retrying(() => classes.find(loader, name));
  }

  *define(loader: Loader, bytes: Uint8Array, definition: Definition): Task<Klass> {
    const { classes, scheduler } = this.jdk.runtime;
    const name = definition.name ?? declaredName(bytes, this.jdk.home.release) ?? '';
    const trusted = loader === classes.bootLoader;
    if (!trusted && loader !== this.builtIn.platform) checkPackageName(name);
    const privileged = !trusted && classes.of(this.objectOf(loader)).name === REFLECTION_LOADER;
    const attempt = { thread: scheduler.current, loader, name: definition.hidden ? '' : name };
    if (loader === this.builtIn.app && !definition.hidden) this.builtIn.definedByProgram.add(name);
    this.definitions.push(attempt);
    try {
      return yield* retrying(() => classes.define(loader, bytes, { ...definition, trusted, privileged }));
    } finally {
      this.definitions.splice(this.definitions.indexOf(attempt), 1);
    }
  }

  private pair(object: Ref): Loader {
    const { jdk, builtIn } = this;
    const { metadata, classes } = jdk.runtime;
    const own = [builtIn.app, builtIn.platform].find(({ objectCell }) => metadata.readCell(objectCell) === object);
    if (own) return own;
    const description = jdk.optionalText(jdk.class('ClassLoader').get(object, 'nameAndId'));
    const loader: Loader = new Loader(description ?? classes.of(object).javaName, (name) => this.locate(loader, name));
    loader.arena = metadata.newArena();
    loader.objectCell = metadata.newCell(object, loader.arena);
    if (loader.arena) loader.arena.keeperCell = loader.objectCell;
    loader.isUserDefined = true;
    return loader;
  }

  private forget(loader: Loader, id: number): void {
    this.known.remove(id);
    this.modules.forget(loader);
    this.failures = this.failures.filter((failure) => failure.loader !== loader);
    loader.leaveConstraints();
  }

  private indexIn(attempts: readonly Attempt[], loader: Loader, name: string): number {
    const thread = this.jdk.runtime.scheduler.current;
    return attempts.findIndex((other) => other.name === name && other.loader === loader && other.thread === thread);
  }

  private locate(loader: Loader, name: string): undefined {
    if (this.indexIn(this.definitions, loader, name) >= 0) throw new JavaError('ClassCircularityError', name);
    const failure = this.indexIn(this.failures, loader, name);
    if (failure < 0) throw new Retry(this.search(loader, name));
    [this.lastFailure] = this.failures.splice(failure, 1);
  }

  private *search(loader: Loader, name: string): Task<void> {
    const { throwables, scheduler } = this.jdk.runtime;
    let message: string | undefined;
    try {
      if (yield* this.ask(loader, name)) return;
    } catch (error) {
      const isMissing =
        error instanceof Thrown &&
        throwables.classOf(error).isSubtypeOf(this.jdk.class('ClassNotFoundException').klass);
      if (!isMissing) throw error;
      message = throwables.messageOf(error.exception.ref);
    }
    this.failures.push({ thread: scheduler.current, loader, name, message });
  }

  /** Calls `loadClass`, and records the loader as an initiating loader of the result. */
  private *ask(loader: Loader, name: string): Task<Klass | undefined> {
    const { jdk } = this;
    const { objects, monitors } = jdk.runtime;
    const object = objects.hold(this.objectOf(loader));
    const isSerial = jdk.class('ClassLoader').get(object, 'parallelLockMap') === NULL;
    if (isSerial) yield* monitors.enter(object.ref);
    try {
      if (loader.classes.has(name)) return loader.classes.get(name);
      const javaName = objects.hold(jdk.string(binaryName(name)));
      const mirror = yield* jdk.callVirtual(object, 'loadClass(Ljava/lang/String;)Ljava/lang/Class;', javaName);
      const klass = mirror === NULL ? undefined : jdk.classOf(mirror);
      if (klass?.name !== name || klass.hidden || loader.classes.has(name)) return loader.classes.get(name);
      loader.checkConstraints(klass);
      loader.record(name, klass);
      return klass;
    } finally {
      if (isSerial) monitors.exit(object.ref);
    }
  }
}
