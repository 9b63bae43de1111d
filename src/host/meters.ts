export interface CpuTime {
  readonly userMs: number;
  /** With the time in the kernel. */
  readonly totalMs: number;
}

/** Summed over all processors. */
export interface MachineTime {
  readonly busyMs: number;
  readonly totalMs: number;
}

/** The account that the process runs under. `name` is undefined for an identifier that has none. */
export interface ProcessUser extends Readonly<Record<'uid' | 'gid' | 'effectiveUid' | 'effectiveGid', number>> {
  readonly name: string | undefined;
  readonly groups: readonly number[];
}

/** What the host measures of its process and its machine. A figure that it cannot get is undefined. */
export interface Meters {
  /** Of the thread that runs the VM, or else of the whole process. */
  threadTime(): CpuTime;
  processTime(): CpuTime;
  machineTime(): MachineTime | undefined;
  /** Over 1, 5 and 15 minutes. */
  loadAverages(): number[] | undefined;
  /** In bytes. `virtual` is the process's address space, and the rest are the machine's, or its container's. */
  memory(): Partial<Record<'total' | 'free' | 'totalSwap' | 'freeSwap' | 'virtual', number>>;
  /** The process's file descriptors. */
  descriptors(): Partial<Record<'open' | 'max', number>>;
  user(): ProcessUser | undefined;
}
