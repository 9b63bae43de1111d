/** The exception for each guard of the templates. `a` and `b` are the values that the guard hands to `$fail_if`. */

import type { Ref } from '../heap/layout.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { Klass } from './classes/klass.ts';
import type { Body } from './code/body.ts';
import { Op } from './code/instruction.ts';
import type { Linking } from './engines.ts';
import { JavaError } from './errors.ts';
import type { Events } from './events.ts';
import type { GuardKind } from './guards.ts';
import type { Objects } from './objects.ts';

export const GUARD_EXCEPTIONS: Readonly<Record<GuardKind, string>> = {
  null: 'NullPointerException',
  bounds: 'ArrayIndexOutOfBoundsException',
  zero: 'ArithmeticException',
  cast: 'ClassCastException',
  store: 'ArrayStoreException',
};

interface Parts {
  readonly linker: Linking;
  readonly classes: ClassTable;
  readonly objects: Objects;
  readonly events: Events;
}

function home({ elementClass }: Klass): string {
  const isBase = elementClass.trusted || elementClass.primitive !== undefined;
  return `${isBase ? 'module java.base' : 'unnamed module'} of loader ${elementClass.loader.description}`;
}

function describeFailedCast(from: Klass, to: Klass): string {
  const homes =
    home(from) === home(to)
      ? `${from.javaName} and ${to.javaName} are in ${home(from)}`
      : `${from.javaName} is in ${home(from)}; ${to.javaName} is in ${home(to)}`;
  return `class ${from.javaName} cannot be cast to class ${to.javaName} (${homes})`;
}

export function guardFailure(
  { classes, objects, events, linker }: Parts,
  guard: GuardKind,
  { body, index }: { readonly body: Body; readonly index: number },
  a: Ref,
  b: number,
): JavaError {
  const instruction = guard === 'cast' ? body.instructions[index] : undefined;
  const linked = instruction?.op === Op.SYMBOLIC ? linker.linkAhead(body, instruction) : undefined;
  // Null has length 0, so the bounds check is also an array's null check.
  const kind = guard === 'bounds' && a === 0 ? 'null' : guard;
  events.emit('guardFailed', body, index, kind);
  let message: string | undefined;
  if (kind === 'bounds') message = `Index ${b} out of bounds for length ${objects.length(a)}`;
  else if (kind === 'zero') message = '/ by zero';
  else if (kind === 'store') message = classes.of(b as Ref).javaName;
  else if (kind === 'cast' && linked?.form === 'operation') {
    if (linked.failure) return linked.failure;
    message = describeFailedCast(classes.of(a), linked.subject as Klass);
  }
  return new JavaError(GUARD_EXCEPTIONS[kind], message);
}
