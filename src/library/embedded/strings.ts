/** A string of the embedded library is an object with a `char[]`. */

import { ArrayLayout, NULL, type Ref } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { hostText } from '../shared/host-text.ts';

export class Strings {
  private klass: Klass | undefined;
  private valueOffset = 0;

  constructor(private readonly runtime: Pick<NativeEnv, 'memory' | 'classes' | 'initialiser' | 'objects'>) {}

  make(text: string): Ref {
    const { memory, objects } = this.runtime;
    const klass = this.klass ?? this.load();
    const chars = objects.hold(objects.newPrimitiveArray('C', text.length));
    const first = (chars.ref + ArrayLayout.ELEMENTS) >> 1;
    for (let index = 0; index < text.length; index++) memory.u16[first + index] = text.charCodeAt(index);
    const string = objects.newInstance(klass);
    objects.setRef(string, this.valueOffset, chars.ref);
    return string;
  }

  makeOrNull(text: string | undefined): Ref {
    return text === undefined ? NULL : this.make(text);
  }

  makeArray(texts: readonly string[]): Ref {
    return this.runtime.objects.newReferenceArray(this.klass ?? this.load(), texts, (text) => this.make(text));
  }

  read(string: Ref): string {
    const { memory, objects } = this.runtime;
    if (!this.klass) this.load();
    const chars = objects.getRef(string, this.valueOffset);
    const first = (chars + ArrayLayout.ELEMENTS) >> 1;
    return hostText(memory.u16.subarray(first, first + objects.length(chars)));
  }

  private load(): Klass {
    this.klass = this.runtime.classes.boot('java/lang/String');
    this.valueOffset = this.klass.field('value').offset;
    this.runtime.initialiser.initialiseSilently(this.klass);
    return this.klass;
  }
}
