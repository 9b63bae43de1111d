/**
 * An inline cache for `invoke` and `invokeExact`, written in bytecode. A site keeps the first busy handles that it meets
 * in static fields that are set once, and calls each from a place of its own. To the optimiser those fields are
 * constants, so it can inline a handle that came from a field or an array. They are weak, so a handle can still die.
 *
 *     if (handle == seen0) return invoker(seen0, arguments);
 *     …
 *     if (seen3 == null && handle.form.customized != null) the first free field = handle;
 *     return invoker(handle, arguments);
 */

import { Access } from '../../../classfile/class-file.ts';
import type { CodeBuilder } from '../../../classfile/code-builder.ts';
import { parseMethodDescriptor } from '../../../classfile/descriptors.ts';
import { type AdapterClass, loadLocals } from '../../dynamic/adapter-class.ts';

export const METHOD_HANDLE = 'java/lang/invoke/MethodHandle';
const HANDLE = `L${METHOD_HANDLE};`;
const FORM = 'java/lang/invoke/LambdaForm';
/** Each costs every other handle a comparison. */
const FIELDS = ['seen0', 'seen1', 'seen2', 'seen3'];

/** Adds the entry of a site whose first parameter is the handle. `call` takes the arguments from the stack. */
export function cachingEntry(
  adapter: AdapterClass,
  name: string,
  descriptor: string,
  call: (code: CodeBuilder) => unknown,
): void {
  const { parameters, result } = parseMethodDescriptor(descriptor);
  for (const field of FIELDS) adapter.field(Access.PRIVATE | Access.STATIC, field, HANDLE);
  adapter.entry(name, descriptor, (code) => {
    const seen = (field: string): CodeBuilder => code.field('getstatic', adapter.name, field, HANDLE);
    const callOnTop = (): void => {
      loadLocals(code, parameters.slice(1), 1);
      call(code);
      code.return(result);
    };
    for (const field of FIELDS) {
      seen(field).op('aload_0').jump('if_acmpne', `not ${field}`);
      seen(field);
      callOnTop();
      code.label(`not ${field}`);
    }
    seen(FIELDS[FIELDS.length - 1]).jump('ifnonnull', 'call');
    // The JDK makes a form of its own for a handle that is busy.
    code.op('aload_0').field('getfield', METHOD_HANDLE, 'form', `L${FORM};`);
    code.field('getfield', FORM, 'customized', HANDLE).jump('ifnull', 'call');
    for (const field of FIELDS) {
      seen(field).jump('ifnonnull', `full ${field}`);
      code.op('aload_0').field('putstatic', adapter.name, field, HANDLE).jump('goto', 'call').label(`full ${field}`);
    }
    code.label('call').op('aload_0');
    callOnTop();
  });
}
