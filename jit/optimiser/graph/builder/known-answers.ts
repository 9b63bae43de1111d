/** Methods of the library whose result the compiler can tell, from constant arguments or from the inlined frames. */

import { ClassLayout, NULL } from '../../../../src/heap/layout.ts';
import type { Klass } from '../../../../src/runtime/classes/klass.ts';
import { isGoBetween } from '../../../../src/runtime/classes/marks.ts';
import type { Method } from '../../../../src/runtime/classes/method.ts';
import { testFor } from '../../../../src/runtime/linking/linker.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import type { Known, Node } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import { objectOf } from './constant-objects.ts';
import type { Invocation } from './frame.ts';
import { wordOf } from './method-handles.ts';
import type { Operations } from './operations.ts';
import { knownType } from './type-facts.ts';

interface Parts {
  readonly compilation: Compilation;
  readonly code: Assembler;
  readonly operations: Operations;
}

/** Gives the result, which is any value for a void method, or undefined if the method must be called. */
type Answer = (parts: Parts, call: Invocation) => Node | undefined;

function mirrorOf({ compilation, operations }: Parts, klass: Klass | undefined): Node | undefined {
  const { memory, metadata } = compilation.runtime;
  const cell = klass && memory.i32[(klass.address + ClassLayout.MIRROR_CELL) >> 2];
  return cell && metadata.readCell(cell) !== NULL ? operations.constants.objectIn(cell) : undefined;
}

const classOfReceiver: Answer = (parts, { args }) => {
  const { type, isExact } = knownType(args[0], parts.code.current);
  return isExact ? mirrorOf(parts, type) : undefined;
};

const isInstance: Answer = ({ compilation, operations }, { frame, args }) => {
  const { metadata, objects } = compilation.runtime;
  const mirror = objectOf(metadata, args[0]);
  if (mirror === NULL) return undefined;
  return operations.applyLinked(frame, testFor('instanceof', objects.classOfMirror(mirror)), 'I', [args[1]]);
};

/** The frame that asks is that of a method such as `Method.invoke`, which wants to know its own caller. */
const callerClass: Answer = (parts, { frame }) => {
  let { caller } = frame;
  while (caller && isGoBetween(caller.body.method)) caller = caller.caller;
  return mirrorOf(parts, caller?.body.method.owner);
};

/** The JDK counts a handle's calls, to make a form for it alone. A constant handle needs none. */
const uncounted: Answer = (_parts, { args }) => (args[0].known?.cell ? args[0] : undefined);

/** `invoke` adapts its handle to the call's type. The handle keeps the last adapter, and any for that type will do. */
const adapted: Answer = ({ compilation, operations }, { args: [handle, wanted] }) => {
  const { metadata } = compilation.runtime;
  const object = objectOf(metadata, handle);
  const type = objectOf(metadata, wanted);
  if (object === NULL || type === NULL) return undefined;
  if (wordOf(compilation, object, 'type') === type) return handle;
  const adapter = wordOf(compilation, object, 'asTypeCache');
  if (wordOf(compilation, adapter, 'type') !== type) return undefined;
  const path = `as ${(wanted.known as Known).cell}`;
  return operations.constants.objectFrom((handle.known as Known).cell, path, adapter);
};

/** By class, then by name. */
const ANSWERS: ReadonlyMap<string, Readonly<Record<string, Answer>>> = new Map(
  Object.entries<Record<string, Answer>>({
    'java/lang/Object': { getClass: classOfReceiver },
    'java/lang/Class': { isInstance },
    'jdk/internal/reflect/Reflection': { getCallerClass: callerClass },
    'java/lang/invoke/Invokers': { checkCustomized: uncounted, checkGenericType: adapted },
  }),
);

/** Leaves the result in `call`, if it is known. The receiver must have been checked for null. */
export function answerCall(parts: Parts, call: Invocation, target: Method): boolean {
  const { compilation } = parts;
  const answers =
    target.owner.trusted && compilation.options['known-answers'] ? ANSWERS.get(target.owner.name) : undefined;
  const value = answers && Object.hasOwn(answers, target.name) ? answers[target.name](parts, call) : undefined;
  if (!value) return false;
  call.value = value;
  return compilation.applies(Use['known-answers'], 'the result of % is known', target);
}
