/** The command sets of threads and their groups. */

import { resultOf } from '../../classfile/descriptors.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import { Locks } from '../../inspect/locks.ts';
import { Interventions } from '../../runtime/threads/interventions.ts';
import { type Thread, ThreadState } from '../../runtime/threads/thread.ts';
import { locationOf } from '../codec.ts';
import { checkRemovable, returnEarly } from '../control/frame-popping.ts';
import { visibleFrames } from '../control/frames.ts';
import { fieldValue, groupOf, hasEnded, isVirtual, nameOf, setInterrupted } from '../thread-facts.ts';
import { extendsLibraryClass } from '../types.ts';
import type { Input, Output } from '../wire/data.ts';
import { demand, ErrorCode, present } from '../wire/errors.ts';
import { type CommandEnv, type Commands, onHelper } from './command.ts';
import { frameId, readSuspended } from './frames.ts';

enum Status {
  NOT_STARTED = -1,
  ZOMBIE,
  RUNNING,
  SLEEPING,
  MONITOR,
  WAIT,
}

const STATUSES: Readonly<Record<ThreadState, Status>> = {
  [ThreadState.RUNNABLE]: Status.RUNNING,
  [ThreadState.HELD_UP]: Status.RUNNING,
  [ThreadState.BLOCKED]: Status.MONITOR,
  [ThreadState.WAITING]: Status.WAIT,
  [ThreadState.PARKED]: Status.WAIT,
  [ThreadState.SLEEPING]: Status.SLEEPING,
  [ThreadState.TERMINATED]: Status.ZOMBIE,
};

export function listedThreads({ runtime, suspensions }: CommandEnv): Thread[] {
  const listsAll = runtime.options.debug?.listsVirtualThreads;
  return suspensions
    .seenThreads()
    .filter(({ object }) => !hasEnded(runtime, object.ref) && (listsAll || !isVirtual(runtime, object.ref)));
}

/** The children of each group that has a thread in it or under it. Those of null are at the top. */
export function groupTree(env: CommandEnv): Map<Ref, Ref[]> {
  const children = new Map<Ref, Ref[]>();
  for (const { object } of listedThreads(env)) {
    for (let group = groupOf(env.runtime, object.ref); group !== NULL; ) {
      const parent = fieldValue(env.runtime, group, 'parent') ?? NULL;
      const siblings = children.get(parent) ?? [];
      if (!siblings.includes(group)) children.set(parent, [...siblings, group]);
      group = parent;
    }
  }
  return children;
}

function forceEarlyReturn(env: CommandEnv, input: Input): void {
  const { runtime, codec, suspensions, codeEvents } = env;
  const thread = readSuspended(env, input);
  const given = codec.readValue(input);
  const top = present(visibleFrames(runtime, thread).at(0), ErrorCode.NO_MORE_FRAMES);
  demand(suspensions.isAtRest(thread) && top.fp === thread.fp, ErrorCode.OPAQUE_FRAME);
  checkRemovable(thread, top, top);
  const { descriptor, owner } = top.body.method;
  const type = resultOf(descriptor);
  const value = codec.checked(given, type, owner.loader);
  const handle = { ref: type.length > 1 ? (value as Ref) : NULL };
  const control = suspensions.of(thread);
  let isReported = false;
  thread.handles.push(handle);
  suspensions.cancelThrow(control);
  control.pendingAction = () => {
    // The stack may have moved.
    const frame = { ...top, fp: thread.fp };
    const result = type.length > 1 ? handle.ref : value;
    if (!isReported) codeEvents.reportExit(thread, frame, result);
    isReported = true;
    if (suspensions.mustStop(thread)) return;
    control.pendingAction = undefined;
    thread.handles.splice(thread.handles.indexOf(handle), 1);
    codeEvents.returnsEarly(thread, frame);
    returnEarly(runtime, thread, frame, type, result);
  };
}

export function threadCommands(env: CommandEnv): Commands {
  const { runtime, codec, suspensions } = env;
  let interventions: Interventions | undefined;
  /** Undefined for a thread that has not started, or has ended. */
  const readAny = (input: Input): Thread | undefined => codec.threadOf(codec.readObject(input, 't'));
  const ownedMonitors = (input: Input, out: Output, hasDepths: boolean): void => {
    const held = new Locks(runtime).monitorsOf(readSuspended(env, input));
    const once = held.filter(({ object }, at) => held.findIndex((other) => other.object === object) === at);
    out.list(once, ({ object, depth }) => {
      codec.writeTaggedObject(out, object);
      if (hasDepths) out.int(depth);
    });
  };
  return {
    // Name
    1: (input, out) => out.string(nameOf(runtime, codec.readObject(input, 't')) ?? ''),
    // Suspend
    2(input) {
      const thread = readAny(input);
      if (thread) suspensions.suspend(thread);
    },
    // Resume
    3(input) {
      const thread = readAny(input);
      codec.objects.dropFresh();
      if (thread) suspensions.resume(thread);
    },
    // Status
    4(input, out) {
      const object = codec.readObject(input, 't');
      const thread = codec.threadOf(object);
      out.int(hasEnded(runtime, object) ? Status.ZOMBIE : thread ? STATUSES[thread.state] : Status.NOT_STARTED);
      out.int(Number(thread !== undefined && suspensions.of(thread).count > 0));
    },
    // ThreadGroup
    5: (input, out) => codec.writeObject(out, groupOf(runtime, codec.readObject(input, 't'))),
    // Frames
    6(input, out) {
      const [thread, first, given] = [readSuspended(env, input), input.int(), input.int()];
      const frames = visibleFrames(runtime, thread);
      const length = given === -1 ? frames.length - first : given;
      demand(first >= 0 && first <= frames.length, ErrorCode.INVALID_INDEX);
      demand(length >= 0 && first + length <= frames.length, ErrorCode.INVALID_LENGTH);
      out.list(frames.slice(first, first + length), ({ body, index }, at) =>
        codec.writeLocation(out.long(frameId(suspensions.of(thread), first + at)), locationOf(body, index)),
      );
    },
    // FrameCount
    7: (input, out) => out.int(visibleFrames(runtime, readSuspended(env, input)).length),
    // OwnedMonitors
    8: (input, out) => ownedMonitors(input, out, false),
    // CurrentContendedMonitor
    9(input, out) {
      const thread = readSuspended(env, input);
      codec.writeTaggedObject(out, thread.state === ThreadState.PARKED ? NULL : new Locks(runtime).waitOf(thread).lock);
    },
    // Stop. That cannot be done in the name of the thread itself, which may have been the last to run.
    10: (input) =>
      onHelper(runtime, () => {
        const [thread, exception] = [codec.readThread(input), codec.readObject(input)];
        demand(extendsLibraryClass(runtime.classes.of(exception), 'java/lang/Throwable'), ErrorCode.INVALID_OBJECT);
        interventions ??= new Interventions(runtime);
        interventions.stop(thread, exception);
      }),
    // Interrupt
    11(input) {
      const thread = codec.readThread(input);
      setInterrupted(runtime, thread.object.ref);
      runtime.scheduler.interrupt(thread);
    },
    // SuspendCount
    12(input, out) {
      const thread = readAny(input);
      out.int(thread ? suspensions.of(thread).count : 0);
    },
    // OwnedMonitorsStackDepthInfo
    13: (input, out) => ownedMonitors(input, out, true),
    // ForceEarlyReturn
    14: (input) => forceEarlyReturn(env, input),
    // IsVirtual
    15: (input, out) => out.boolean(isVirtual(runtime, codec.readObject(input, 't'))),
  };
}

export function threadGroupCommands(env: CommandEnv): Commands {
  const { runtime, codec } = env;
  return {
    // Name. The embedded library's one group has no field for it.
    1: (input, out) => out.string(nameOf(runtime, codec.readObject(input, 'g')) ?? 'main'),
    // Parent
    2: (input, out) => codec.writeObject(out, fieldValue(runtime, codec.readObject(input, 'g'), 'parent') ?? NULL),
    // Children
    3(input, out) {
      const group = codec.readObject(input, 'g');
      const threads = listedThreads(env).filter(({ object }) => groupOf(runtime, object.ref) === group);
      out.list(threads, (thread) => codec.writeThread(out, thread));
      out.list(groupTree(env).get(group) ?? [], (child) => codec.writeObject(out, child));
    },
  };
}
