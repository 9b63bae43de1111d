/** Reads and writes public fields, as tasks on a Java thread. */

import { Access } from '../classfile/class-file.ts';
import { typeName } from '../classfile/descriptors.ts';
import { NULL } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { retrying } from '../runtime/errors.ts';
import type { Task } from '../runtime/threads/thread.ts';
import type { Argument } from './arguments.ts';
import type { Converters } from './converters.ts';
import { findClass } from './find-class.ts';
import type { Root } from './handles.ts';
import { NO_FIT } from './to-java.ts';

/** An object, or for a static field the name of a class. */
export type Holder = Root | string;

/** In the order in which Java looks for one. */
function fieldsOf(klass: Klass | undefined): Field[] {
  return klass ? [...klass.fields, ...klass.interfaces.flatMap(fieldsOf), ...fieldsOf(klass.superclass)] : [];
}

function findField(klass: Klass, name: string, isStatic: boolean): Field {
  const all = fieldsOf(klass);
  const isOfKind = ({ access }: Field): boolean => Boolean(access & Access.STATIC) === isStatic;
  const usable = all.filter((field) => field.access & Access.PUBLIC && isOfKind(field));
  const found = usable.find((field) => field.name === name);
  if (found) return found;
  const other = all.find((field) => field.name === name);
  const meant = nearest(name, new Set(usable.map((field) => field.name)));
  let hint = meant ? ` Did you mean ${meant}?` : '';
  if (other && other.access & Access.PUBLIC) hint = isStatic ? ' It belongs to each instance.' : ' It is static.';
  else if (other) hint = ' It is not public.';
  throw new InputError(
    `${klass.javaName} has no public ${isStatic ? 'static' : 'instance'} field called ${name}.${hint}`,
  );
}

export class Fields {
  constructor(private readonly parts: Converters) {}

  *get(loader: Loader, holder: Holder, name: string): Task<unknown> {
    const { runtime, toJavaScript } = this.parts;
    const field = yield* this.find(loader, holder, name);
    return toJavaScript.convert(
      runtime.objects.read(this.addressOf(holder, field), field.descriptor),
      field.descriptor,
    );
  }

  *set(loader: Loader, holder: Holder, name: string, value: Argument): Task<void> {
    const { runtime, types, toJava } = this.parts;
    const field = yield* this.find(loader, holder, name);
    const subject = `${field.owner.javaName}.${name}`;
    if (field.access & Access.FINAL) throw new InputError(`${subject} is final.`);
    const type = yield* retrying(() => types.ofField(field));
    if (toJava.rank(value, type) === NO_FIT) {
      const mistake = `${subject} has the type ${typeName(field.descriptor)}, and cannot take ${toJava.describe(value)}.`;
      throw new InputError(mistake + toJava.explain(value, type));
    }
    const converted = yield* toJava.convert(value, type, []);
    runtime.objects.write(this.addressOf(holder, field), field.descriptor, converted);
  }

  private *find(loader: Loader, holder: Holder, name: string): Task<Field> {
    const { runtime, handles } = this.parts;
    if (typeof holder !== 'string') return findField(runtime.classes.of(handles.read(holder)), name, false);
    const field = findField(yield* findClass(runtime, loader, holder), name, true);
    yield* runtime.initialiser.initialise(field.owner);
    return field;
  }

  /** Valid until the next allocation. */
  private addressOf(holder: Holder, { offset }: Field): number {
    return (typeof holder === 'string' ? NULL : this.parts.handles.read(holder)) + offset;
  }
}
