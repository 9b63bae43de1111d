/** The network and other processes, for a host that grants them. */
export type Outside = Record<string, never>;
