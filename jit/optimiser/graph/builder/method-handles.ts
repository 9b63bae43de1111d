/**
 * Sees through the calls that lambda forms are made of. `invokeBasic` on a constant handle is a static call of its
 * form, and a `linkTo…` with a constant `MemberName` is an ordinary call of that member. The runtime's side is in
 * src/library/jdk/invoke.
 */

import { NULL, type Ref } from '../../../../src/heap/layout.ts';
import type { LinkedCall } from '../../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import type { Node } from '../ir.ts';
import { objectOf } from './constant-objects.ts';

const BASIC_CALLS = 'java/lang/invoke/MethodHandle$$Call';

const DISPATCHES: Readonly<Record<string, LinkedCall['dispatch']>> = {
  invokeBasic: 'static',
  linkToStatic: 'static',
  linkToSpecial: 'special',
  // Their keys are for the table that interface calls use.
  linkToVirtual: 'interface',
  linkToInterface: 'interface',
};

/** A field of one of the JDK's objects that holds an int or a reference, or zero if the object is null. */
export function wordOf({ runtime }: Compilation, object: Ref, field: string): Ref {
  return object === NULL ? NULL : runtime.objects.getRef(object, runtime.classes.of(object).field(field).offset);
}

/** What a basic call comes down to, or else `linked` itself. A `MemberName` is taken off `args`. */
export function throughHandle(compilation: Compilation, args: Node[], linked: LinkedCall): LinkedCall {
  const { method: basic } = linked;
  if (!basic?.owner.privileged || basic.owner.name !== BASIC_CALLS) return linked;
  const { metadata, methods, objects } = compilation.runtime;
  const isHandle = basic.name === 'invokeBasic';
  const constant = objectOf(metadata, args[isHandle ? 0 : args.length - 1]);
  const member = isHandle ? wordOf(compilation, wordOf(compilation, constant, 'form'), 'vmentry') : constant;
  const address = wordOf(compilation, member, 'vmTarget');
  if (address === 0) return linked;
  const method = methods.at(address);
  if (!compilation.applies(Use['method-handles'], 'the handle is constant, and leads to %', method)) return linked;
  if (!isHandle) args.pop();
  const named = objects.classOfMirror(wordOf(compilation, member, 'clazz'));
  const key = wordOf(compilation, member, 'vmIndex');
  // A handle has a check of its own for a class that is not initialised.
  const direct: LinkedCall = { form: 'call', dispatch: DISPATCHES[basic.name], method, named, key, uses: undefined };
  return direct.dispatch === 'static' ? throughHandle(compilation, args, direct) : direct;
}
