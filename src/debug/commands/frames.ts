/** The command set `StackFrame`. */

import { kindOf } from '../../runtime/code/kinds.ts';
import type { Thread } from '../../runtime/threads/thread.ts';
import { popFrames } from '../control/frame-popping.ts';
import {
  addressOfLocal,
  declaredType,
  type JavaFrame,
  receiverOf,
  visibleFrames,
  writeSlot,
} from '../control/frames.ts';
import type { Control } from '../control/suspensions.ts';
import type { Input } from '../wire/data.ts';
import { demand, ErrorCode, present } from '../wire/errors.ts';
import type { CommandEnv, Commands } from './command.ts';

/** More than any stack has. */
const MAX_FRAMES = 2 ** 24;
const PRIMITIVE_TAGS = 'ZBCSIJFD';
const OBJECT = 'Ljava/lang/Object;';

/** An id is good until its thread goes on. */
export function frameId({ generation }: Control, depth: number): number {
  return (generation + 1) * MAX_FRAMES + depth;
}

export function readSuspended({ codec, suspensions }: CommandEnv, input: Input): Thread {
  const thread = codec.readThread(input);
  demand(suspensions.of(thread).count > 0, ErrorCode.THREAD_NOT_SUSPENDED);
  return thread;
}

/** An error says whether the slot holds nothing that is known, or another kind of value. */
function addressOf(frame: JavaFrame, slot: number, type: string): number {
  const address = slot < 0 ? undefined : addressOfLocal(frame, slot, type);
  const holdsOther = address === undefined && [...'IJFDL'].some((other) => addressOfLocal(frame, slot, other));
  return present(address, holdsOther ? ErrorCode.TYPE_MISMATCH : ErrorCode.INVALID_SLOT);
}

export function frameCommands(env: CommandEnv): Commands {
  const { runtime, codec, suspensions, codeEvents } = env;
  const read = (input: Input): { thread: Thread; frames: JavaFrame[]; depth: number; frame: JavaFrame } => {
    const thread = readSuspended(env, input);
    const depth = input.long() - frameId(suspensions.of(thread), 0);
    const frames = visibleFrames(runtime, thread);
    return { thread, frames, depth, frame: present(frames[depth], ErrorCode.INVALID_FRAMEID) };
  };
  const typeOf = (tag: string): string => (PRIMITIVE_TAGS.includes(tag) ? tag : OBJECT);
  return {
    // GetValues
    1(input, out) {
      const { frame } = read(input);
      const slots = input.list(() => ({ slot: input.int(), type: typeOf(String.fromCharCode(input.byte())) }));
      out.list(slots, ({ slot, type }) =>
        codec.writeValue(out, type, runtime.objects.read(addressOf(frame, slot, type), kindOf(type))),
      );
    },
    // SetValues
    2(input) {
      const { frame } = read(input);
      const { isStatic, owner } = frame.body.method;
      const stores = input.list(() => {
        const [slot, given] = [input.int(), codec.readValue(input)];
        // Compiled code takes it that the receiver stays.
        demand(isStatic || slot !== 0, ErrorCode.INVALID_SLOT);
        const type = declaredType(frame, slot) ?? typeOf(given.tag);
        return { address: addressOf(frame, slot, type), type, value: codec.checked(given, type, owner.loader) };
      });
      for (const { address, type, value } of stores) writeSlot(runtime, address, type, value);
    },
    // ThisObject
    3: (input, out) => codec.writeTaggedObject(out, receiverOf(runtime, read(input).frame)),
    // PopFrames
    4(input) {
      const { thread, frames, depth } = read(input);
      const control = suspensions.of(thread);
      demand(suspensions.isAtRest(thread) && !control.pendingAction, ErrorCode.OPAQUE_FRAME);
      popFrames(runtime, thread, frames, depth);
      suspensions.cancelThrow(control);
      control.generation++;
      codeEvents.rewound(thread);
    },
  };
}
