/**
 * A `MethodHandle` constant, resolved (JVMS 5.4.3.5) to the instruction that it stands for rather than to an object.
 */

import { Access, type Constant } from '../../classfile/class-file.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { parseMethodDescriptor } from '../../classfile/descriptors.ts';
import { HandleKind } from '../../classfile/pool-builder.ts';
import { incompatible } from '../../runtime/classes/access.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { JavaError } from '../../runtime/errors.ts';
import { isSignaturePolymorphic, selectSpecial } from '../../runtime/linking/lookup.ts';
import type { AdapterClass } from './adapter-class.ts';
import type { BootstrapCall } from './bootstrap-call.ts';

export interface DirectHandle {
  readonly kind: number;
  /** The types of the arguments, with the receiver's first if there is one. */
  readonly parameters: readonly string[];
  readonly result: string;
  readonly hasReceiver: boolean;
  readonly isVarargs: boolean;
  /** Writes the code that uses the handle, round the code that pushes its arguments. */
  emit(adapter: AdapterClass, code: CodeBuilder, pushArguments: () => void): void;
}

type HandleConstant = Constant & { tag: 'MethodHandle' };

const FIELD_ACCESSES = ['getfield', 'getstatic', 'putfield', 'putstatic'] as const;

/** Resolves a static argument of a bootstrap method. May throw `Retry`. */
export function directHandle(site: BootstrapCall, position: number): DirectHandle {
  const constant = site.argument(position, 'MethodHandle');
  const { caller, runtime } = site;
  const named = runtime.resolver.namedClass(caller, constant.memberIndex);
  return constant.kind <= HandleKind.putStatic
    ? fieldHandle(caller, constant, named, runtime.resolver.field(caller, constant.memberIndex))
    : methodHandle(caller, constant, named, runtime.resolver.method(caller, constant.memberIndex));
}

/** Another package's protected members can be used only on instances of the caller. */
function receiverClass(caller: Klass, named: Klass, { access, owner }: Field | Method): Klass {
  const isRestricted = access & Access.PROTECTED && !caller.inSamePackage(owner) && caller.isSubtypeOf(named);
  return isRestricted ? caller : named;
}

function fieldHandle(caller: Klass, { kind }: HandleConstant, named: Klass, field: Field): DirectHandle {
  const what = `${field.owner.javaName}.${field.name}`;
  const hasReceiver = kind === HandleKind.getField || kind === HandleKind.putField;
  const isPut = kind >= HandleKind.putField;
  if (hasReceiver === ((field.access & Access.STATIC) !== 0)) {
    throw incompatible(`Expected ${hasReceiver ? 'non-static' : 'static'} field ${what}`);
  }
  if (isPut && field.access & Access.FINAL) throw new JavaError('IllegalAccessError', `${what} is final`);
  const parameters = hasReceiver ? [receiverClass(caller, named, field).descriptor] : [];
  return {
    kind,
    parameters: isPut ? [...parameters, field.descriptor] : parameters,
    result: isPut ? 'V' : field.descriptor,
    hasReceiver,
    isVarargs: false,
    emit(adapter, code, pushArguments) {
      pushArguments();
      adapter.access(code, FIELD_ACCESSES[kind - HandleKind.getField], field);
    },
  };
}

function methodHandle(caller: Klass, { kind, member }: HandleConstant, named: Klass, method: Method): DirectHandle {
  if (method.isStatic !== (kind === HandleKind.invokeStatic)) {
    throw incompatible(`Expected ${method.isStatic ? 'non-static' : 'static'} method ${method}`);
  }
  const isConstructor = kind === HandleKind.newInvokeSpecial;
  const isSpecial = kind === HandleKind.invokeSpecial;
  const hasReceiver = !method.isStatic && !isConstructor;
  const target = isSpecial ? specialTarget(caller, named, method) : method;
  const receiver = isSpecial ? caller : receiverClass(caller, named, method);
  const { parameters, result } = parseMethodDescriptor(member.descriptor);
  return {
    kind,
    parameters: hasReceiver ? [receiver.descriptor, ...parameters] : parameters,
    result: isConstructor ? named.descriptor : result,
    hasReceiver,
    isVarargs: (method.access & Access.VARARGS) !== 0 && !isSignaturePolymorphic(method),
    emit(adapter, code, pushArguments) {
      if (isConstructor) code.type('new', adapter.nameOf(named)).op('dup');
      pushArguments();
      if (isConstructor || isSpecial) adapter.call(code, 'invokespecial', target);
      else if (method.isStatic) adapter.call(code, 'invokestatic', method, named, member.descriptor);
      else
        adapter.call(code, named.isInterface ? 'invokeinterface' : 'invokevirtual', method, named, member.descriptor);
    },
  };
}

function specialTarget(caller: Klass, named: Klass, method: Method): Method {
  const isDirect = !named.isInterface || named === caller || caller.interfaces.includes(named);
  if (!caller.isSubtypeOf(named) || !isDirect) {
    throw new JavaError('IllegalAccessError', `${caller.javaName} cannot use invokespecial on ${method}`);
  }
  const target = selectSpecial(caller, named, method);
  if (target instanceof JavaError) throw target;
  return target;
}
