export const MEASURES = ['tiers', 'bytecodes', 'compiler'] as const;
export const TRACE_TOPICS = ['bytecodes', 'state', 'methods', 'exceptions', 'threads', 'monitors', 'init'] as const;

export type TraceTopic = (typeof TRACE_TOPICS)[number];

/** How a run is to be watched. Nothing is loaded for a run that has none of these. */
export interface Observation {
  readonly measure?: (typeof MEASURES)[number];
  readonly trace?: readonly TraceTopic[];
  /** A method pattern. */
  readonly traceOnly?: string;
  /** The files of a schedule to follow, and of one to write. */
  readonly schedule?: string;
  readonly saveSchedule?: string;
}
