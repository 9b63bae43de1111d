/**
 * Code that joins pieces into a new string, for each way that a class library stores one. Both measure the pieces
 * first, and then write them into the very array that the string keeps.
 */

import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { STRING } from './adapter-class.ts';

/** Text that is not empty, or a local that holds an int, a long, a char or a string that is not null. */
export type Piece = { readonly text: string } | { readonly type: string; readonly slot: number };

const STRING_CLASS = 'java/lang/String';
const DIGITS = 'java/lang/Digits';
const HELPER = 'java/lang/StringConcatHelper';
/** Up to this length, storing a constant's characters one by one beats a copy. */
const SHORT_TEXT = 4;
/** The JDK keeps the coder above the length, in one long. */
const UTF16_CODER = 1n << 32n;

function constantText(pieces: readonly Piece[]): string {
  return pieces.map((piece) => ('text' in piece ? piece.text : '')).join('');
}

/** For the embedded library's `char[]`. The locals from `free` on are not in use. */
export function joinChars(code: CodeBuilder, pieces: readonly Piece[], free: number): void {
  const [chars, position, lengths] = [free, free + 1, free + 2];
  code.ldc(code.pool.long(BigInt(constantText(pieces).length)));
  for (const [index, piece] of pieces.entries()) {
    if ('text' in piece) continue;
    if (piece.type === 'C') code.int(1);
    else if (piece.type !== STRING)
      code.load(piece.type, piece.slot).invoke('invokestatic', DIGITS, 'length', `(${piece.type})I`);
    else code.load(STRING, piece.slot).field('getfield', STRING_CLASS, 'value', '[C').op('arraylength');
    code
      .op('dup')
      .store('I', lengths + index)
      .op('i2l', 'ladd');
  }
  // The way through a double saturates, so a length that overflows is refused as too large.
  code.op('l2d', 'd2i').newarray('C').store('[C', chars).int(0).store('I', position);
  const copy = (): CodeBuilder =>
    code.load('[C', chars).load('I', position).invoke('invokevirtual', STRING_CLASS, 'copyTo', '([CI)V');
  const store = (push: () => unknown): void => {
    code.load('[C', chars).load('I', position);
    push();
    code.op('castore').iinc(position, 1);
  };
  for (const [index, piece] of pieces.entries()) {
    const advance = (): CodeBuilder =>
      code
        .load('I', position)
        .load('I', lengths + index)
        .op('iadd')
        .store('I', position);
    if ('text' in piece) {
      const { text } = piece;
      if (text.length <= SHORT_TEXT)
        for (let at = 0; at < text.length; at++) store(() => code.int(text.charCodeAt(at)));
      else {
        code.ldc(code.pool.string(text));
        copy().iinc(position, text.length);
      }
    } else if (piece.type === 'C') store(() => code.load('C', piece.slot));
    else if (piece.type === STRING) {
      code.load(STRING, piece.slot);
      copy();
      advance();
    } else {
      advance().load(piece.type, piece.slot).load('[C', chars).load('I', position);
      code.invoke('invokestatic', DIGITS, 'write', `(${piece.type}[CI)V`);
    }
  }
  code
    .type('new', STRING_CLASS)
    .op('dup')
    .load('[C', chars)
    .field('putfield', STRING_CLASS, 'value', '[C')
    .op('areturn');
}

/** For the JDK's `byte[]`, which its helper fills from the end, each value with the text that comes before it. */
export function joinBytes(code: CodeBuilder, pieces: readonly Piece[], bytes: number): void {
  const text = constantText(pieces);
  code.ldc(code.pool.long(BigInt(text.length) | (/[\u0100-\uffff]/.test(text) ? UTF16_CODER : 0n)));
  for (const piece of pieces) {
    if ('type' in piece) code.load(piece.type, piece.slot).invoke('invokestatic', HELPER, 'mix', `(J${piece.type})J`);
  }
  code.op('dup2').invoke('invokestatic', HELPER, 'newArray', '(J)[B').store('[B', bytes);
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index];
    code.load('[B', bytes);
    if ('text' in piece) code.ldc(code.pool.string(piece.text));
    else code.load(piece.type, piece.slot);
    const before = pieces[index - 1];
    const prefix = before && 'text' in before ? before.text : '';
    if (prefix) index--;
    code.ldc(code.pool.string(prefix));
    code.invoke('invokestatic', HELPER, 'prepend', `(J[B${'type' in piece ? piece.type : STRING}${STRING})J`);
  }
  code
    .load('[B', bytes)
    .op('dup_x2', 'pop')
    .invoke('invokestatic', HELPER, 'newString', `([BJ)${STRING}`)
    .op('areturn');
}
