/** A thread's frames, and the values in them. A thread that is not running has only interpreter frames. */

import { parseMethodDescriptor, slotsOf } from '../../classfile/descriptors.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Body } from '../../runtime/code/body.ts';
import { kindOf } from '../../runtime/code/kinds.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { FrameCursor } from '../../runtime/threads/frame-cursor.ts';
import type { Thread, Value } from '../../runtime/threads/thread.ts';
import { isInScope, variableTable } from '../debug-tables.ts';

type Env = Pick<NativeEnv, 'memory' | 'interpreter' | 'compiler' | 'traces' | 'objects'>;

export interface JavaFrame {
  readonly body: Body;
  readonly index: number;
  readonly fp: number;
  /** Only a thread that has ended the VM is left with compiled frames, whose values are lost. */
  readonly isCompiled?: true;
}

/** From the top, without those that stack traces leave out. */
export function visibleFrames(env: Env, thread: Thread): JavaFrame[] {
  const frames: JavaFrame[] = [];
  for (const cursor = new FrameCursor(env, thread); cursor.next(); ) {
    const { body, index, fp, site } = cursor;
    if (!site) frames.push({ body, index, fp });
    for (let frame = site?.frame; frame; frame = frame.caller)
      frames.push({ ...frame, fp: fp + frame.offset, isCompiled: true });
  }
  return frames.filter(({ body }) => env.traces.isVisible(body.method));
}

/** The descriptor of each argument, the receiver included, by its slot. */
export function argumentTypes({ isStatic, owner, descriptor }: Method): Map<number, string> {
  const types = new Map<number, string>();
  let slot = 0;
  for (const type of [...(isStatic ? [] : [owner.descriptor]), ...parseMethodDescriptor(descriptor).parameters]) {
    types.set(slot, type);
    slot += slotsOf(type);
  }
  return types;
}

/** Undefined if neither the table of variables nor the method's descriptor says. */
export function declaredType({ body, index }: JavaFrame, slot: number): string | undefined {
  const { method } = body;
  const offset = body.sourceOffset(index);
  const variable = variableTable(method.info.code)?.find((each) => each.slot === slot && isInScope(each, offset));
  return variable?.type ?? argumentTypes(method).get(slot);
}

/** Undefined unless the slot is certain to hold a value of this type's kind. */
export function addressOfLocal(
  { body, index, fp, isCompiled }: JavaFrame,
  slot: number,
  type: string,
): number | undefined {
  const offset = body.localOffset(slot);
  const kind = kindOf(type);
  return !isCompiled && body.liveness.liveBefore(index).some((local) => local.offset === offset && local.kind === kind)
    ? fp + offset
    : undefined;
}

/** Null in a static method. */
export function receiverOf({ objects }: Pick<Env, 'objects'>, frame: JavaFrame): Ref {
  const address = frame.body.method.isStatic ? undefined : addressOfLocal(frame, 0, 'L');
  return address === undefined ? NULL : objects.getRef(NULL, address);
}

/** The value of a type that lies `below` slots under the top of the operand stack. */
export function operandOf(
  { objects }: Pick<Env, 'objects'>,
  { body, index, fp }: JavaFrame,
  type: string,
  below = 0,
): Value {
  const slot = (body.stackBefore(index) as string).length - below - slotsOf(type);
  return objects.read(fp + body.stackBase + 4 * slot, kindOf(type));
}

/** A frame is no part of the heap, so this has no write barrier. */
export function writeSlot({ objects }: Pick<Env, 'objects'>, address: number, type: string, value: Value): void {
  const kind = kindOf(type);
  objects.write(address, kind === 'A' ? 'I' : kind, value);
}
