/** What the natives of sockets do first and last: find a descriptor's socket, and translate a failure. */

import type { Ref } from '../../../../heap/layout.ts';
import type { Native, NativeResult, Natives } from '../../../../runtime/natives.ts';
import type { Task } from '../../../../runtime/threads/thread.ts';
import { failure } from '../endpoints/failures.ts';
import { FILE_DESCRIPTOR } from '../file-streams.ts';
import type { Io } from '../io.ts';
import { failingWith } from '../native-tables.ts';
import { TcpSocket } from './tcp-socket.ts';
import { UdpSocket } from './udp-socket.ts';

export const FD = `L${FILE_DESCRIPTOR};`;

export function socketsOf({ marshal, descriptors }: Io) {
  const numberOf = marshal.reader(FILE_DESCRIPTOR, 'fd');
  function socketAt(descriptor: number): TcpSocket | UdpSocket {
    const channel = descriptors.channel(descriptor);
    if (channel instanceof TcpSocket || channel instanceof UdpSocket) return channel;
    throw failure(channel ? 'ENOTSOCK' : 'EBADF');
  }
  const socket = (holder: Ref): TcpSocket | UdpSocket => socketAt(numberOf(holder));
  function ofKind<Socket>(kind: new (...args: never[]) => Socket, found: unknown): Socket {
    if (found instanceof kind) return found;
    throw failure('ENOTSUP');
  }
  return {
    numberOf,
    socket,
    tcpAt: (descriptor: number): TcpSocket => ofKind(TcpSocket, socketAt(descriptor)),
    tcp: (holder: Ref): TcpSocket => ofKind(TcpSocket, socket(holder)),
    udp: (holder: Ref): UdpSocket => ofKind(UdpSocket, socket(holder)),
  };
}

/** `failingWith`, for natives of which some are generators. */
export function translating(translate: (error: unknown) => unknown, natives: Natives): Natives {
  function* guard(task: Task<NativeResult>): Task<NativeResult> {
    try {
      return yield* task;
    } catch (error) {
      throw translate(error);
    }
  }
  const guarded =
    (native: Native): Native =>
    (...args) => {
      const result = native(...args);
      return typeof result === 'object' ? guard(result) : result;
    };
  const entries = Object.entries(failingWith(translate, natives));
  return Object.fromEntries(entries.map(([signature, native]) => [signature, guarded(native)]));
}
