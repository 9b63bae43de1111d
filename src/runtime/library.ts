/** The seam between the runtime and a class library. */

import type { FoundFile } from '../classpath/class-source.ts';
import type { Ref } from '../heap/layout.ts';
import type { Klass } from './classes/klass.ts';
import type { Loader } from './classes/loader.ts';
import type { Method } from './classes/method.ts';
import type { Native } from './natives.ts';
import type { Handle, Task, Thread, Value } from './threads/thread.ts';

export interface AddedField {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
}

/** What a snapshot needs of a library, to save it as `start` leaves it and to put it into another VM. */
export interface Saving {
  /** The objects whose fields hold the library's state. Nothing is saved that only a closure knows of. */
  readonly parts: object;
  /** By name, its own classes of which start-up makes instances. */
  readonly types?: Readonly<Record<string, { readonly prototype: object }>>;
  /** The task of a thread that was started, and had yet to run. */
  runThread(): Task<void>;
  /** Whether the program has needed the part of start-up that `start` puts off. */
  hasFinishedStart?(): boolean;
  /** Runs before the VM is saved, to make ready what `resume` needs. */
  rehearse?(): Task<void>;
  /** Takes the place of `start` in a VM that has been restored. */
  resume(): Task<Loader>;
}

/** Where a method returns `T | Task<T>`, the runtime may drop the task without starting it. */
export interface Library {
  /** The newest Java release whose launch protocol and multi-release entries apply. */
  readonly release: number;

  /** The bytes of a class for the bootstrap loader, by its internal name. */
  findClass(name: string): FoundFile | undefined;
  /** The message of the `ClassNotFoundException` for an internal name. */
  describeMissingClass(name: string): string;
  /** Follows the message of the error for a method or field that a class of the library lacks. */
  readonly missingMemberNote?: string;
  /** Fields that a bootstrap class has besides its own. */
  addedFields(className: string): readonly AddedField[];
  /** Asked once for each method that is called, native or not: an answer replaces the method's bytecode. */
  findNative(method: Method): Native | undefined;
  /** Picks the frames that stack traces leave out, besides those of hidden classes. */
  hidesFrame?(method: Method): boolean;

  // These allocate, but run no Java code.
  newString(text: string): Ref;
  readString(string: Ref): string;
  fillMirror(mirror: Handle, klass: Klass): void;
  /** Does a constructor's work, stack trace included. `message` and `cause` may hold null. */
  fillThrowable(throwable: Handle, message: Handle, cause: Handle): void;

  /** A static method with the descriptor of the `InvokeDynamic` entry at `index`. Its class is initialised for it. */
  linkCallSite(caller: Klass, index: number): Method | Task<Method>;
  /** For a signature-polymorphic `method`: a static method that takes the receiver, if any, and then `descriptor`. */
  linkPolymorphic?(caller: Klass, method: Method, descriptor: string): Method | Task<Method>;
  /** The value of a `MethodType`, `MethodHandle` or `Dynamic` entry. */
  resolveConstant(caller: Klass, index: number): Task<Value>;

  /** The collector cleared a reference object. This must not allocate. */
  referenceCleared(reference: Ref): void;
  threadName(thread: Thread): string;

  /** The main class that compiles and runs a source file, in a library that may have a compiler. */
  sourceLauncher?(): string;
  /** Runs first on the main thread, and gives the loader of the application's classes. */
  start(): Task<Loader>;
  readonly saving: Saving;
  /** Gives a thread that the VM has spawned its `java.lang.Thread`. */
  attachThread(name: string): Task<void>;
  /** The last thing that the main thread, or an attached one, does as itself. `uncaught` is what `main` threw. */
  endMain(uncaught: Handle | undefined): Task<void>;
  /** Runs when only daemon threads are left. */
  shutDown(): Task<void>;
}
