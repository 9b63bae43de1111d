/** A debugger on loopback that any number of VMs may call. It asks each for some events, resumes it, and ignores them. */

import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { EventKind, SuspendPolicy } from '../../debug/events/requests.ts';
import { Output } from '../../debug/wire/data.ts';
import { HANDSHAKE, HEADER_BYTES } from '../../debug/wire/link.ts';

const [SET_REQUEST, RESUME] = [
  [15, 1],
  [1, 9],
].map((command) => Uint8Array.from(command));
const EXCEPTION_ONLY = 8;

const plainRequest = (kind: EventKind): Output => new Output().byte(kind).byte(SuspendPolicy.NONE).int(0);

/** What `jdb` asks for as it attaches: classes and threads that come and go, and uncaught exceptions. */
export const USUAL_REQUESTS: readonly Output[] = [
  ...[EventKind.CLASS_PREPARE, EventKind.CLASS_UNLOAD, EventKind.THREAD_START, EventKind.THREAD_DEATH].map(
    plainRequest,
  ),
  new Output().byte(EventKind.EXCEPTION).byte(SuspendPolicy.NONE).int(1).byte(EXCEPTION_ONLY).long(0).byte(0).byte(1),
];

function packet(command: Uint8Array, { data }: Output): Uint8Array {
  return new Output()
    .int(HEADER_BYTES + data.length)
    .int(0)
    .byte(0)
    .raw(command)
    .raw(data).data;
}

/** Gives the option that makes a VM call it. It does not keep the process alive. */
export async function startIdleDebugger(requests = USUAL_REQUESTS): Promise<string> {
  const commands = [...requests.map((request) => packet(SET_REQUEST, request)), packet(RESUME, new Output())];
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy()).write(HANDSHAKE);
    socket.once('data', () => socket.resume().write(Buffer.concat(commands)));
  });
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return `-agentlib:jdwp=transport=dt_socket,address=127.0.0.1:${(server.address() as AddressInfo).port}`;
}
