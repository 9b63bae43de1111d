/** Classes with large hot methods, in the shapes that make a compiler's time grow faster than its input. */

import { ClassBuilder } from '../../classfile/builder.ts';
import { Access } from '../../classfile/class-file.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';

export const SHAPE_CLASS = 'Shape';
/** The loops take 20 bytes each, of the 65,535 that a method may have. */
export const LARGEST_SIZE = 3200;

const STATIC = Access.PUBLIC | Access.STATIC;
/** `int hot(int x, Shape o, int[] a)`, whose local 3 is `y`, which starts as `x`. */
const HOT_DESCRIPTOR = '(ILShape;[I)I';

export interface Shape {
  /** How many calls, with `x` counting up from 0, take every path. A path that never ran would not be compiled. */
  calls(size: number): number;
  write(code: CodeBuilder, size: number): void;
}

const upTo = (size: number): number[] => Array.from({ length: size }, (_, k) => k);

export const SHAPES: Readonly<Record<string, Shape>> = {
  // if ((x & 1) == 0) y += o.v;
  statements: {
    calls: () => 2,
    write(code, size) {
      for (const k of upTo(size)) {
        code.op('iload_0', 'iconst_1', 'iand').jump('ifne', `end${k}`).op('iload_3', 'aload_1');
        code.field('getfield', SHAPE_CLASS, 'v', 'I').op('iadd', 'istore_3').label(`end${k}`);
      }
    },
  },
  // if (x != 0) { if (x != 1) { ... y++; } y++; }
  nested: {
    calls: (size) => size + 1,
    write(code, size) {
      for (const k of upTo(size)) code.op('iload_0').int(k).jump('if_icmpeq', `end${k}`);
      for (const k of upTo(size).reverse()) code.iinc(3, 1).label(`end${k}`);
    },
  },
  // case k: y = x ^ (k + 1); break;
  switch: {
    calls: (size) => size + 1,
    write(code, size) {
      const cases = upTo(size).map((k) => `case${k}`);
      code.op('iload_0').tableswitch(0, cases, 'end');
      for (const [k, label] of cases.entries()) {
        code.label(label).op('iload_0');
        code.int(k + 1).op('ixor', 'istore_3');
        code.jump('goto', 'end');
      }
      code.label('end');
    },
  },
  // for (x = 0; x < a.length; x++) y += a[x];
  loops: {
    calls: () => 1,
    write(code, size) {
      for (const k of upTo(size)) {
        code.op('iconst_0', 'istore_0').label(`loop${k}`).op('iload_0', 'aload_2', 'arraylength');
        code.jump('if_icmpge', `end${k}`).op('iload_3', 'aload_2', 'iload_0', 'iaload', 'iadd', 'istore_3');
        code.iinc(0, 1).jump('goto', `loop${k}`).label(`end${k}`);
      }
    },
  },
  // try { y = step(y); } catch (RuntimeException e) { y++; }
  handlers: {
    calls: () => 1,
    write(code, size) {
      for (const k of upTo(size)) {
        code.label(`try${k}`).op('iload_3').invoke('invokestatic', SHAPE_CLASS, 'step', '(I)I').op('istore_3');
        code.label(`tried${k}`).jump('goto', `end${k}`);
        code.label(`catch${k}`).local('astore', 4).iinc(3, 1).label(`end${k}`);
        code.handler(`try${k}`, `tried${k}`, `catch${k}`, 'java/lang/RuntimeException');
      }
    },
  },
};

export function hotMethod(size: number): string {
  return `hot${size}`;
}

/** It has a hot method of each size, which `main` calls `calls` times. */
export function shapeClass(shape: Shape, sizes: readonly number[], calls: number): Uint8Array {
  const builder = new ClassBuilder(SHAPE_CLASS).field(Access.PUBLIC, 'v', 'I').defaultConstructor();
  // It divides, so it could throw.
  builder.method(STATIC, 'step', '(I)I', (code) => code.int(1000).op('iload_0', 'iconst_1', 'ior', 'idiv', 'ireturn'));
  for (const size of sizes) {
    builder.method(STATIC, hotMethod(size), HOT_DESCRIPTOR, (code) => {
      shape.write(code.op('iload_0', 'istore_3'), size);
      code.op('iload_3', 'ireturn');
    });
  }
  builder.method(STATIC, 'main', '([Ljava/lang/String;)V', (code) => {
    code.type('new', SHAPE_CLASS).op('dup').invoke('invokespecial', SHAPE_CLASS, '<init>', '()V').op('astore_1');
    code.int(4).newarray('I').op('astore_2', 'iconst_0', 'istore_0').label('loop');
    for (const name of sizes.map(hotMethod))
      code.op('iload_0', 'aload_1', 'aload_2').invoke('invokestatic', SHAPE_CLASS, name, HOT_DESCRIPTOR).op('pop');
    code.iinc(0, 1).op('iload_0').int(calls).jump('if_icmplt', 'loop').op('return');
  });
  return builder.build();
}
