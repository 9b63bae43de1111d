/** The natives of `ProcessHandle`. Without a grant, a program knows its own identifier and no more. */

import { ArrayLayout, NULL, type Ref } from '../../../../heap/layout.ts';
import type { ProcessStatus } from '../../../../host/outside.ts';
import { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';
import { nothingToPrepare } from '../native-tables.ts';
import type { Granted } from './launch-natives.ts';

export const HANDLE = 'java/lang/ProcessHandleImpl';
const NO_SUCH_PROCESS = -1n;
const NOT_A_CHILD = -2;
/** Stands for any process, and for any starting time. */
const ANY = 0n;
const MAX_ID = 2n ** 31n - 1n;

function unsupported(message: string): never {
  throw new JavaError('UnsupportedOperationException', message);
}

const refuse = (): never =>
  unsupported('Cortado knows no more of processes than its own identifier: its host has not granted that');
const startOf = (status: ProcessStatus): bigint => BigInt(status.started ?? 0);

export function handleNatives({ runtime }: Io, granted: Granted | undefined): Natives {
  const { host, objects, scheduler } = runtime;
  const own = (): bigint => BigInt(host.processId ?? refuse());
  const processes = () => granted?.processes ?? refuse();

  /** An identifier may be used again, so a process is known by its starting time too. */
  function statusOf(id: bigint, start = ANY): ProcessStatus | undefined {
    if (!granted && id === own()) return {};
    const status = id <= MAX_ID ? processes().status(Number(id)) : undefined;
    return status && (start === ANY || start === startOf(status)) ? status : undefined;
  }

  function fill(array: Ref, values: readonly bigint[]): void {
    if (array === NULL) return;
    values.slice(0, objects.length(array)).forEach((value, index) => {
      objects.write(array + ArrayLayout.WIDE_ELEMENTS + 8 * index, 'J', value);
    });
  }

  return {
    'initNative()V': nothingToPrepare,
    'getCurrentPid0()J': own,
    'isAlive0(J)J'(id: bigint) {
      const status = statusOf(id);
      return status ? startOf(status) : NO_SUCH_PROCESS;
    },
    'parent0(JJ)J': (id: bigint, start: bigint) =>
      granted ? BigInt(statusOf(id, start)?.parent ?? NO_SUCH_PROCESS) : refuse(),
    'destroy0(JJZ)Z': (id: bigint, start: bigint, isForced: number) =>
      statusOf(id, start) !== undefined && processes().kill(Number(id), isForced !== 0),
    *'waitForProcessExit0(JZ)I'(id: bigint, reaps: number) {
      const exit = granted?.exits.get(Number(id));
      if (!exit) return NOT_A_CHILD;
      if (reaps) granted?.exits.delete(Number(id));
      return yield* scheduler.await(exit);
    },
    // If the arrays are too short, the JDK sees so from the count and calls again.
    'getProcessPids0(J[J[J[J)I'(parent: bigint, ids: Ref, parents: Ref, starts: Ref) {
      const all = processes().ids() ?? unsupported('This system does not let Cortado list its processes');
      const found = all.flatMap((id) => {
        const status = statusOf(BigInt(id));
        return status && (parent === ANY || parent === BigInt(status.parent ?? 0)) ? [{ id, status }] : [];
      });
      fill(
        ids,
        found.map(({ id }) => BigInt(id)),
      );
      fill(
        parents,
        found.map(({ status }) => BigInt(status.parent ?? 0)),
      );
      fill(
        starts,
        found.map(({ status }) => startOf(status)),
      );
      return found.length;
    },
  };
}

/** A field that is left alone reads as unknown. */
export function infoNatives({ jdk, runtime }: Io, granted: Granted | undefined): Natives {
  const infos = jdk.class(`${HANDLE}$Info`);
  return {
    'info0(J)V'(self: Ref, wideId: bigint) {
      const id = Number(wideId);
      const status = granted?.processes.status(id);
      if (!granted || !status) return;
      const info = runtime.objects.hold(self);
      const details = granted.processes.details(id);
      const { file, words = [], user } = granted.sameJava.disguise(details, id === runtime.host.processId);
      infos.set(info, 'startTime', startOf(status));
      if (status.processorTime !== undefined) infos.set(info, 'totalTime', BigInt(status.processorTime) * 1_000_000n);
      infos.set(info, 'user', jdk.string(user));
      infos.set(info, 'command', jdk.string(file ?? words[0]));
      if (words.length > 0) infos.set(info, 'commandLine', jdk.string(words.join(' ')));
      if (words.length > 1) infos.set(info, 'arguments', jdk.stringArray(words.slice(1)));
    },
  };
}
