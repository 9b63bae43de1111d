/** Shorthands for test classes that are written instruction by instruction. */
import type { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import type { CodeBuilder } from '../../src/classfile/code-builder.ts';
import type { Files } from './programs.ts';

export const PUBLIC_STATIC = Access.PUBLIC | Access.STATIC;
export const STRING = 'Ljava/lang/String;';
export const OBJECT = 'Ljava/lang/Object;';

export function classFiles(...builders: ClassBuilder[]): Files<Uint8Array> {
  return Object.fromEntries(builders.map((builder) => [builder.name, builder.build()]));
}

/** Adds public static methods that share one descriptor. */
export function withStatics(
  builder: ClassBuilder,
  descriptor: string,
  bodies: Record<string, (code: CodeBuilder) => unknown>,
): ClassBuilder {
  for (const [name, body] of Object.entries(bodies)) builder.method(PUBLIC_STATIC, name, descriptor, body);
  return builder;
}

/** Pops a value into `Sum`. */
export function addToSum(code: CodeBuilder, type: string): CodeBuilder {
  return code.invoke('invokestatic', 'Sum', 'add', `(${type})V`);
}

/** Replaces the int on the stack by a value of `type` made from it. A string is freshly allocated. */
export function convertInt(code: CodeBuilder, type: string): CodeBuilder {
  if (type === STRING) return code.invoke('invokestatic', 'java/lang/Integer', 'toString', `(I)${STRING}`);
  return code.op(({ I: 'nop', J: 'i2l', F: 'i2f', D: 'i2d' } as const)[type]);
}

/** Allocates and drops an array, so that objects move here under `-Xgc:stress`. */
export function allocate(code: CodeBuilder): CodeBuilder {
  return code.int(1).newarray('I').op('pop');
}

export function construct(code: CodeBuilder, className: string): CodeBuilder {
  return code.type('new', className).op('dup').invoke('invokespecial', className, '<init>', '()V');
}
