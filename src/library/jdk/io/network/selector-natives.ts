/** The natives of selectors and pipes, which reach nothing outside the VM. */

import type { Ref } from '../../../../heap/layout.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import { ChannelStatus } from '../descriptors.ts';
import { Endpoint, FOR_EVER, Ready } from '../endpoints/endpoint.ts';
import { InterestSet } from '../endpoints/interest-set.ts';
import { makeAlarm, makePipe } from '../endpoints/pipe.ts';
import { FILE_DESCRIPTOR } from '../file-streams.ts';
import type { Io } from '../io.ts';
import { failingWithIoException } from '../native-tables.ts';
import { ioException } from '../system-errors.ts';

const Control = { ADD: 1, REMOVE: 2 } as const;
/** Linux's numbers, which the JDK's classes compare with. */
const ErrorNumber = { NONE: 0, ENOENT: 2, EBADF: 9, EEXIST: 17 } as const;
/** An event is two ints: its bits and its descriptor. */
const EVENT_BYTES = 8;
const DRAIN_BYTES = 128;

function endpointAt({ descriptors }: Io, descriptor: number): Endpoint {
  const channel = descriptors.channel(descriptor);
  if (channel instanceof Endpoint) return channel;
  throw ioException('Bad file descriptor');
}

export function epollNatives({ runtime, marshal, descriptors }: Io): Natives {
  return {
    'eventSize()I': () => EVENT_BYTES,
    'eventsOffset()I': () => 0,
    'dataOffset()I': () => 4,
    'create()I': () => descriptors.add(new InterestSet(runtime)),
    'ctl(IIII)I'(own: number, control: number, descriptor: number, wanted: number) {
      const [set, endpoint] = [descriptors.channel(own), descriptors.channel(descriptor)];
      if (!(set instanceof InterestSet && endpoint instanceof Endpoint)) return ErrorNumber.EBADF;
      const isNew = control === Control.ADD;
      if (set.has(descriptor) === isNew) return isNew ? ErrorNumber.EEXIST : ErrorNumber.ENOENT;
      if (isNew) set.add(descriptor, endpoint, wanted);
      else if (control === Control.REMOVE) set.remove(descriptor);
      else set.modify(descriptor, wanted);
      return ErrorNumber.NONE;
    },
    *'wait(IJII)I'(own: number, address: bigint, limit: number, timeoutMs: number) {
      const set = descriptors.channel(own);
      if (!(set instanceof InterestSet)) throw ioException('Bad file descriptor');
      yield* set.waitFor(Ready.IN, timeoutMs < 0 ? FOR_EVER : timeoutMs);
      const taken = set.take(limit);
      marshal
        .block(address, taken.length * EVENT_BYTES)
        .set(new Uint8Array(Int32Array.from(taken.flatMap(({ events, descriptor }) => [events, descriptor])).buffer));
      return taken.length;
    },
  };
}

export function alarmNatives(io: Io): Natives {
  return {
    'eventfd0()I': () => io.descriptors.add(makeAlarm(io.runtime)),
    'set0(I)I': (descriptor: number) => endpointAt(io, descriptor).gather([Uint8Array.of(1)]),
  };
}

/** The part of `IOUtil` that files do not need. */
export function pipeNatives(io: Io): Natives {
  const { runtime, marshal, descriptors } = io;
  const numberOf = marshal.reader(FILE_DESCRIPTOR, 'fd');
  const drained = new Uint8Array(DRAIN_BYTES);
  return failingWithIoException({
    [`configureBlocking(L${FILE_DESCRIPTOR};Z)V`](holder: Ref, isBlocking: number) {
      endpointAt(io, numberOf(holder)).isBlocking = isBlocking !== 0;
    },
    'makePipe(Z)J'(isBlocking: number) {
      const ends = makePipe(runtime);
      for (const end of ends) end.isBlocking = isBlocking !== 0;
      const [reading, writing] = ends.map((end) => BigInt(descriptors.add(end)));
      return (reading << 32n) | writing;
    },
    'write1(IB)I': (descriptor: number, byte: number) => endpointAt(io, descriptor).gather([Uint8Array.of(byte)]),
    'drain(I)Z'(descriptor: number) {
      const endpoint = endpointAt(io, descriptor);
      const hadBytes = endpoint.available() > 0;
      while (endpoint.available() > 0) endpoint.scatter([drained]);
      return hadBytes;
    },
    'drain1(I)I'(descriptor: number) {
      const count = endpointAt(io, descriptor).scatter([drained.subarray(0, 1)]);
      return count === ChannelStatus.END || count === ChannelStatus.UNAVAILABLE ? 0 : count;
    },
  });
}
