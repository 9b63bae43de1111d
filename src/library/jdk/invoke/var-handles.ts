/**
 * A short cut for `VarHandle` calls. The types at a call site nearly always tell which of the JDK's classes its handle
 * will have, so the site tests for that class and calls its method directly. Only another handle is linked in full.
 */

import { parseMethodDescriptor, typeName } from '../../../classfile/descriptors.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { AdapterClass, loadLocals, OBJECT } from '../../dynamic/adapter-class.ts';
import { convert, isPrimitive } from '../../dynamic/conversions.ts';

export const VAR_HANDLE = 'java/lang/invoke/VarHandle';

function erase(type: string): string {
  return isPrimitive(type) ? type : OBJECT;
}

/** How many values an access mode takes after the coordinates. */
function valueCount(mode: string): number {
  if (/ompareAnd/.test(mode)) return 2;
  return mode.startsWith('set') || mode.startsWith('getAnd') ? 1 : 0;
}

function likelyClass(coordinates: readonly string[], value: string): string {
  const family = isPrimitive(value)
    ? `${typeName(value).replace(/^./, (first) => first.toUpperCase())}s`
    : 'References';
  if (coordinates.length === 0) return `${VAR_HANDLE}${family}$FieldStaticReadWrite`;
  if (coordinates.length === 1) return `${VAR_HANDLE}${family}$FieldInstanceReadWrite`;
  if (coordinates[0] === '[B' && value !== 'B') return `${VAR_HANDLE}ByteArrayAs${family}$ArrayHandle`;
  return coordinates[0] === 'Ljava/nio/ByteBuffer;'
    ? `${VAR_HANDLE}ByteArrayAs${family}$ByteBufferHandle`
    : `${VAR_HANDLE}${family}$Array`;
}

/** The method that implements a call for the likely class of handle, if its types are the call's, once erased. */
function likelyMethod({ classes }: NativeEnv, mode: string, descriptor: string): Method | undefined {
  const { parameters, result } = parseMethodDescriptor(descriptor);
  const count = parameters.length - valueCount(mode);
  if (count < 0) return undefined;
  const value = erase(parameters[count] ?? result);
  const gives = mode.startsWith('set') ? 'V' : /ompareAndSet/.test(mode) ? 'Z' : value;
  if (value === 'V' || (erase(result) !== gives && (result !== 'V' || gives === 'Z'))) return undefined;
  const wanted = `(L${VAR_HANDLE};${parameters.map(erase).join('')})${gives}`;
  const klass = classes.find(classes.bootLoader, likelyClass(parameters.slice(0, count), value));
  return klass?.declaredMethod(mode, wanted) ?? klass?.superclass?.declaredMethod(mode, wanted);
}

/** The short cut for a call, if it has one. Its class calls `polymorphic` again for any other handle. */
export function varHandleShortCut(
  runtime: NativeEnv,
  caller: Klass,
  polymorphic: Method,
  descriptor: string,
): Method | undefined {
  const direct = likelyMethod(runtime, polymorphic.name, descriptor);
  if (!direct?.isStatic) return undefined;
  const { parameters, result } = parseMethodDescriptor(descriptor);
  const types = [`L${VAR_HANDLE};`, ...parameters];
  const adapter = new AdapterClass(runtime, caller, 'Access');
  adapter.entry(polymorphic.name, `(${types.join('')})${result}`, (code) => {
    code.op('aload_0').type('instanceof', adapter.nameOf(direct.owner)).jump('ifeq', 'general');
    adapter.access(code.op('aload_0'), 'getfield', polymorphic.owner.field('exact'));
    loadLocals(code.jump('ifne', 'general'), types);
    adapter.call(code, 'invokestatic', direct);
    convert(adapter, code, parseMethodDescriptor(direct.descriptor).result, result);
    loadLocals(code.return(result).label('general'), types);
    adapter.call(code, 'invokevirtual', polymorphic, polymorphic.owner, descriptor);
    code.return(result);
  });
  return adapter.define();
}
