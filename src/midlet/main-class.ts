/**
 * Writes a suite's main class. It hands the attributes to `cortado.midlet.Manager`, and makes the MIDlets with `new`.
 * So to an image or a study, a suite is a program like any other.
 */

import { ClassBuilder } from '../classfile/builder.ts';
import { Access } from '../classfile/class-file.ts';
import type { CodeBuilder } from '../classfile/code-builder.ts';
import type { Attributes, Midlet } from './attributes.ts';

const MANAGER = 'cortado/midlet/Manager';
const TAKES_ARGUMENTS = '([Ljava/lang/String;)V';
const TAKES_TWO_STRINGS = '(Ljava/lang/String;Ljava/lang/String;)V';
/** A constant holds 65,535 bytes, and a character takes up to three. */
const PIECE = /.{1,20000}/gs;

export function writeMainClass(name: string, attributes: Attributes, midlets: readonly Midlet[]): Uint8Array {
  const builder = new ClassBuilder(name, { superName: MANAGER });
  const push = (code: CodeBuilder, text: string): void => {
    for (const [index, piece] of (text.match(PIECE) ?? ['']).entries()) {
      code.ldc(builder.pool.string(piece));
      if (index > 0)
        code.invoke('invokevirtual', 'java/lang/String', 'concat', '(Ljava/lang/String;)Ljava/lang/String;');
    }
  };
  const tell = (code: CodeBuilder, method: string, texts: readonly string[]): void => {
    code.op('dup');
    for (const text of texts) push(code, text);
    code.invoke('invokevirtual', name, method, TAKES_TWO_STRINGS);
  };
  const construct = (code: CodeBuilder, className: string): CodeBuilder =>
    code.type('new', className).op('dup').invoke('invokespecial', className, '<init>', '()V');

  return builder
    .defaultConstructor()
    .method(Access.PUBLIC | Access.STATIC, 'main', TAKES_ARGUMENTS, (code) => {
      construct(code, name);
      for (const attribute of attributes) tell(code, 'addAttribute', attribute);
      for (const midlet of midlets) tell(code, 'addMidlet', [midlet.name, midlet.className]);
      code.op('aload_0').invoke('invokevirtual', name, 'run', TAKES_ARGUMENTS).op('return');
    })
    .method(Access.PROTECTED, 'create', '(I)Ljava/lang/Object;', (code) => {
      const labels = midlets.map((_, index) => String(index));
      code.op('iload_1').tableswitch(0, labels, labels[0]);
      for (const [index, { className }] of midlets.entries()) {
        construct(code.label(labels[index]), className.replaceAll('.', '/')).op('areturn');
      }
    })
    .build();
}
