/** How JavaScript names one overload: `name(int, java.lang.String[])`. */

import { parseMethodDescriptor, typeName } from '../classfile/descriptors.ts';
import type { Method } from '../runtime/classes/method.ts';

export interface Signature {
  readonly name: string;
  /** As `parameterList` gives it. Undefined if any overload will do. */
  readonly parameters: string | undefined;
}

/** Such as `(int, long[])`. */
export function parameterList({ descriptor }: Method): string {
  return `(${parseMethodDescriptor(descriptor).parameters.map(typeName).join(', ')})`;
}

export function parseSignature(text: string): Signature {
  const start = text.indexOf('(');
  if (start < 0) return { name: text, parameters: undefined };
  const parameters = text.slice(start).replace(/\s/g, '').replaceAll(',', ', ').replace('...', '[]');
  return { name: text.slice(0, start).trim(), parameters };
}
