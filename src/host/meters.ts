/** What the host measures of its process and its machine. */
export type Meters = Record<string, never>;
