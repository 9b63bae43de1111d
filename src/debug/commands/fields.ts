/** Reading and writing fields, for the commands of classes and of objects. */

import { Access } from '../../classfile/class-file.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import type { Input, Output } from '../wire/data.ts';
import { demand, ErrorCode } from '../wire/errors.ts';
import type { CommandEnv } from './command.ts';

/** `object` is null where only static fields may be named. */
function addressOf({ access, offset }: Field, object: Ref): number {
  if (access & Access.STATIC) return offset;
  demand(object !== NULL, ErrorCode.INVALID_FIELDID);
  return object + offset;
}

export function getFields({ runtime, codec }: CommandEnv, input: Input, out: Output, klass: Klass, object: Ref): void {
  out.list(
    input.list(() => codec.readField(input, klass)),
    (field) =>
      codec.writeValue(out, field.descriptor, runtime.objects.read(addressOf(field, object), field.descriptor)),
  );
}

/** Sets all of them, or none. */
export function setFields({ runtime, codec }: CommandEnv, input: Input, klass: Klass, object: Ref): void {
  const stores = input.list(() => {
    const field = codec.readField(input, klass);
    const { descriptor, owner } = field;
    const value = codec.checked(codec.readValue(input, descriptor), descriptor, owner.loader);
    return { field, address: addressOf(field, object), value };
  });
  for (const { field, address, value } of stores) runtime.objects.write(address, field.descriptor, value);
  // Compiled code may have taken its value for a constant.
  if (stores.some(({ field }) => field.access & Access.FINAL))
    runtime.compiler?.withdraw(() => true, 'a debugger set a final field');
}
