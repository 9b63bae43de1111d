/** `java.lang.Float` and `java.lang.Double`. */

import type { Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import { DOUBLE, FLOAT, type FloatFormat } from '../../../runtime/float-rounding.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { formatFloating, parseFloating } from '../float-text.ts';
import type { Strings } from '../strings.ts';

function parse(text: string, format: FloatFormat): number {
  const value = parseFloating(text, format);
  if (value !== undefined) return value;
  let message = `For input string: "${text}"`;
  if (text === '') message = 'empty String';
  else if (/^[+-]?\d*\.\d*\./.test(text)) message = 'multiple points';
  throw new JavaError('NumberFormatException', message);
}

export function floatNatives(strings: Strings): Natives {
  return {
    'toString(F)Ljava/lang/String;': (value: number) => strings.make(formatFloating(value, FLOAT)),
    'parseTrimmed(Ljava/lang/String;)F': (text: Ref) => parse(strings.read(text), FLOAT),
  };
}

export function doubleNatives(strings: Strings): Natives {
  return {
    'toString(D)Ljava/lang/String;': (value: number) => strings.make(formatFloating(value, DOUBLE)),
    'parseTrimmed(Ljava/lang/String;)D': (text: Ref) => parse(strings.read(text), DOUBLE),
  };
}
