/** The socket options, by the numbers that a JDK for Linux has for them. */

const Level = { IP: 0, SOCKET: 1, TCP: 6, IPV6: 41 } as const;

const NAMES = {
  [Level.SOCKET]: {
    2: 'reuseAddress',
    6: 'broadcast',
    7: 'sendBuffer',
    8: 'receiveBuffer',
    9: 'keepAlive',
    10: 'urgentInline',
    13: 'linger',
  },
  [Level.TCP]: { 1: 'noDelay' },
  [Level.IP]: { 1: 'trafficClass', 33: 'multicastTtl', 34: 'multicastLoop' },
  [Level.IPV6]: { 18: 'multicastTtl', 19: 'multicastLoop', 67: 'trafficClass' },
} as const;

type ValuesOf<Table> = Table extends unknown ? Table[keyof Table] : never;

export type SocketOption = ValuesOf<ValuesOf<typeof NAMES>>;
export type SocketOptions = Record<SocketOption, number>;

export function optionNamed(level: number, option: number): SocketOption | undefined {
  return (NAMES as Record<number, Record<number, SocketOption> | undefined>)[level]?.[option];
}

/** Linux's defaults, but for the sizes: those are what Cortado itself reads ahead. */
export function defaultSocketOptions(): SocketOptions {
  return {
    reuseAddress: 0,
    broadcast: 0,
    sendBuffer: 64 * 1024,
    receiveBuffer: 64 * 1024,
    keepAlive: 0,
    urgentInline: 0,
    linger: -1,
    noDelay: 0,
    trafficClass: 0,
    multicastTtl: 1,
    multicastLoop: 1,
  };
}
