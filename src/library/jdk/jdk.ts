/** What every native of the JDK is given: the runtime, and ways to make and read the JDK's objects. */

import type { JavaHome } from '../../classpath/java-home.ts';
import { ArrayLayout, NULL, type Ref } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import { JavaError } from '../../runtime/errors.ts';
import type { Natives } from '../../runtime/natives.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { JdkClass } from './jdk-class.ts';
import { Strings } from './strings.ts';

/** Natives by the internal name of their class. An entry is evaluated when one of the class's methods first runs. */
export type JdkNatives = Readonly<Record<string, (jdk: Jdk) => Natives>>;

export function nonNull(ref: Ref): Ref {
  if (ref === NULL) throw new JavaError('NullPointerException');
  return ref;
}

export class Jdk {
  readonly strings: Strings;
  private readonly classes = new Map<string, JdkClass>();

  constructor(
    readonly runtime: Runtime,
    readonly home: JavaHome,
  ) {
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

  /** Null for undefined. */
  string(text: string | undefined): Ref {
    return text === undefined ? NULL : this.strings.make(text);
  }

  /** Throws `NullPointerException` for null. */
  text(string: Ref): string {
    return this.strings.read(nonNull(string));
  }

  optionalText(string: Ref): string | undefined {
    return string === NULL ? undefined : this.strings.read(string);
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
    if (!bytes) return NULL;
    const array = this.runtime.objects.newPrimitiveArray('B', bytes.length);
    this.runtime.memory.u8.set(bytes, array + ArrayLayout.ELEMENTS);
    return array;
  }

  /** A view of a byte array, which is stale after an allocation. */
  bytesOf(array: Ref): Uint8Array {
    const first = nonNull(array) + ArrayLayout.ELEMENTS;
    return this.runtime.memory.u8.subarray(first, first + this.runtime.objects.length(array));
  }

  /** What an array of references holds now. Null counts as empty. */
  elementsOf(array: Ref): Ref[] {
    const first = (array + ArrayLayout.ELEMENTS) >> 2;
    return Array.from(this.runtime.memory.i32.subarray(first, first + this.runtime.objects.length(array))) as Ref[];
  }
}
