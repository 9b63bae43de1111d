/** The JDK's strings: a byte array that is Latin-1 if the text allows, and otherwise UTF-16. */

import { ArrayLayout, type Ref } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { hostText } from '../shared/host-text.ts';

interface Layout {
  readonly string: Klass;
  readonly bytes: Klass;
  readonly value: number;
  readonly coder: number;
}

export class Strings {
  private known: Layout | undefined;

  constructor(
    private readonly runtime: Pick<NativeEnv, 'memory' | 'classes' | 'objects' | 'initialiser' | 'scheduler'>,
  ) {}

  make(text: string): Ref {
    const { memory, objects, scheduler } = this.runtime;
    const layout = this.layout();
    const coder = /[\u0100-\uffff]/.test(text) ? 1 : 0;
    const bytes = objects.hold(objects.newArray(layout.bytes, text.length << coder));
    const units = coder ? memory.u16 : memory.u8;
    const first = (bytes.ref + ArrayLayout.ELEMENTS) >> coder;
    for (let index = 0; index < text.length; index++) units[first + index] = text.charCodeAt(index);
    const string = objects.newInstance(layout.string);
    objects.setRef(string, layout.value, bytes.ref);
    memory.u8[string + layout.coder] = coder;
    scheduler.current.handles.pop();
    return string;
  }

  read(string: Ref, maxLength?: number): string {
    const { memory, objects } = this.runtime;
    const layout = this.layout();
    const coder = memory.u8[string + layout.coder];
    const bytes = objects.getRef(string, layout.value);
    const units = coder ? memory.u16 : memory.u8;
    const first = (bytes + ArrayLayout.ELEMENTS) >> coder;
    return hostText(units.subarray(first, first + (objects.length(bytes) >> coder)), maxLength);
  }

  private layout(): Layout {
    if (!this.known) {
      const { classes, initialiser } = this.runtime;
      const string = classes.boot('java/lang/String');
      initialiser.link(string);
      const bytes = classes.arrayOf(classes.primitive('B'));
      this.known = { string, bytes, value: string.field('value').offset, coder: string.field('coder').offset };
    }
    return this.known;
  }
}
