/** What every native of the JDK is given: the runtime, and ways to make and read the JDK's objects. */

import type { JavaHome } from '../../classpath/java-home.ts';
import { ArrayLayout, NULL, type Ref } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import { Method } from '../../runtime/classes/method.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Natives } from '../../runtime/natives.ts';
import { call, type Handle, type Task, type Value } from '../../runtime/threads/thread.ts';
import { bytesOf, newByteArray } from '../shared/byte-arrays.ts';
import { nonNull } from '../shared/non-null.ts';
import { type Argument, JdkClass, plain } from './jdk-class.ts';
import { RELEASES, type Release } from './releases.ts';
import { Strings } from './strings.ts';

/** Natives by the internal name of their class. An entry is evaluated when one of the class's methods first runs. */
export type JdkNatives = Readonly<Record<string, (jdk: Jdk) => Natives>>;

/** Natives take names and paths, which they split, join and quote. Far longer ones would exhaust the host's memory. */
const MAX_ARGUMENT_LENGTH = 2 ** 24;

export class Jdk {
  readonly release: Release;
  readonly strings: Strings;
  private readonly classes = new Map<string, JdkClass>();
  private readonly twins = new Map<Method, Method>();

  constructor(
    readonly runtime: NativeEnv,
    readonly home: JavaHome,
  ) {
    this.release = RELEASES[home.release];
    this.strings = new Strings(runtime);
  }

  /** A class of the bootstrap loader. A name with no package is in `java/lang`. */
  class(name: string): JdkClass {
    let found = this.classes.get(name);
    if (!found) {
      found = new JdkClass(this.runtime, name.includes('/') ? name : `java/lang/${name}`);
      this.classes.set(name, found);
    }
    return found;
  }

  /** Calls the version of a method that the receiver's class declares or inherits from a superclass. */
  *callVirtual<T extends Value = Ref>(receiver: Handle, signature: string, ...args: Argument[]): Task<T> {
    const split = signature.indexOf('(');
    const method = this.runtime.classes
      .of(nonNull(receiver.ref))
      .method(signature.slice(0, split), signature.slice(split));
    return (yield* call(method, receiver.ref, ...args.map(plain))) as T;
  }

  /** Runs the bytecode of a method that a native has replaced. */
  *callReplaced<T extends Value = Ref>(method: Method, ...args: Argument[]): Task<T> {
    let twin = this.twins.get(method);
    if (!twin) {
      twin = new Method(method.owner, method.info);
      this.twins.set(method, twin);
      this.runtime.methods.standIns.add(method);
    }
    return (yield* call(twin, ...args.map(plain))) as T;
  }

  /** A native that runs `preface` with the method's receiver and references, and then the method's own bytecode. */
  prefaced(className: string, signature: string, preface: (...references: Handle[]) => Task<void>): Natives {
    const jdk = this;
    return {
      *[signature](...args: Value[]): Task<Ref> {
        const method = jdk.class(className).method(signature);
        const kinds = method.argumentSlots.replaceAll('-', '');
        const held = args.map((arg, index) => (kinds[index] === 'A' ? jdk.runtime.objects.hold(arg as Ref) : arg));
        yield* preface(...held.filter((arg) => typeof arg === 'object'));
        return yield* jdk.callReplaced(method, ...held);
      },
    };
  }

  /** Whether `method` is the copy that `callReplaced` runs. */
  isTwin(method: Method): boolean {
    for (const twin of this.twins.values()) if (twin === method) return true;
    return false;
  }

  /** Null for undefined. */
  string(text: string | undefined): Ref {
    return text === undefined ? NULL : this.strings.make(text);
  }

  /** Throws `NullPointerException` for null. */
  text(string: Ref): string {
    return this.strings.read(nonNull(string), MAX_ARGUMENT_LENGTH);
  }

  optionalText(string: Ref): string | undefined {
    return string === NULL ? undefined : this.text(string);
  }

  /** Throws `NullPointerException` for null. */
  classOf(mirror: Ref): Klass {
    return this.runtime.objects.classOfMirror(nonNull(mirror));
  }

  /** Null for undefined. */
  mirror(klass: Klass | undefined): Ref {
    return klass ? this.runtime.objects.mirror(klass) : NULL;
  }

  stringArray(texts: readonly (string | undefined)[]): Ref {
    return this.runtime.objects.newReferenceArray(this.class('String').klass, texts, (text) => this.string(text));
  }

  classArray(classes: readonly Klass[]): Ref {
    return this.runtime.objects.newReferenceArray(this.class('Class').klass, classes, (klass) => this.mirror(klass));
  }

  /** Null for undefined. `bytes` must not be a view of the heap. */
  byteArray(bytes: Uint8Array | undefined): Ref {
    return bytes ? newByteArray(this.runtime, bytes) : NULL;
  }

  /** A view of a byte array, which is stale after an allocation. */
  bytesOf(array: Ref): Uint8Array {
    return bytesOf(this.runtime, nonNull(array));
  }

  /** What an array of references holds now. Null counts as empty. */
  elementsOf(array: Ref): Ref[] {
    const first = (array + ArrayLayout.ELEMENTS) >> 2;
    const { memory, objects } = this.runtime;
    const elements: Ref[] = [];
    for (let at = first, end = first + objects.length(array); at < end; at++) elements.push(memory.i32[at] as Ref);
    return elements;
  }
}
