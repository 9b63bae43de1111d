/**
 * Sockets and subprocesses are out of scope. Their classes initialise, so that each attempt fails with the checked
 * exception that programs are ready for.
 */

import type { Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { nothingToPrepare } from './native-tables.ts';

const NO_NETWORK = 'Cortado has no network';

const refuse = (className: string, message: string) => (): never => {
  throw new JavaError(className, message);
};
const noSocket = refuse('java/net/SocketException', NO_NETWORK);
const no = (): boolean => false;

export const PROCESS_NATIVES: Natives = {
  'init()V': nothingToPrepare,
  'forkAndExec(I[B[B[BI[BI[B[IZ)I': refuse('java/io/IOException', 'Cortado cannot start processes'),
};

export const ADDRESS_NATIVES: Natives = {
  'init()V': nothingToPrepare,
  'isIPv4Available()Z': () => true,
  'isIPv6Supported()Z': no,
};

export function lookupNatives({ jdk }: Io): Natives {
  const unknownHost = refuse('java/net/UnknownHostException', NO_NETWORK);
  return {
    'getLocalHostName()Ljava/lang/String;': unknownHost,
    'getHostByAddr([B)Ljava/lang/String;': unknownHost,
    'lookupAllHostAddr(Ljava/lang/String;)[Ljava/net/InetAddress;'(_: Ref, name: Ref) {
      throw new JavaError('java/net/UnknownHostException', `${jdk.text(name)}: ${NO_NETWORK}`);
    },
    'isReachable0([BI[BI)Z': noSocket,
  };
}

export const INTERFACE_NATIVES: Natives = {
  'init()V': nothingToPrepare,
  'getAll()[Ljava/net/NetworkInterface;': noSocket,
  'getByName0(Ljava/lang/String;)Ljava/net/NetworkInterface;': noSocket,
  'getByIndex0(I)Ljava/net/NetworkInterface;': noSocket,
  'getByInetAddress0(Ljava/net/InetAddress;)Ljava/net/NetworkInterface;': noSocket,
};

/** POSIX's usual bits for `poll`. */
const POLL_EVENTS = { in: 1, out: 4, err: 8, hup: 16, nval: 32, conn: 4 };

export const SOCKET_NATIVES: Natives = {
  'isIPv6Available0()Z': no,
  'isReusePortAvailable0()Z': no,
  'isExclusiveBindAvailable()I': () => -1,
  'shouldShutdownWriteBeforeClose0()Z': no,
  'socket0(ZZZZ)I': noSocket,
  ...Object.fromEntries(Object.entries(POLL_EVENTS).map(([event, bit]) => [`poll${event}Value()S`, () => bit])),
};
