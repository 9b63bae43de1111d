/** The kinds of check that a template makes before it runs. */

/** Guards are numbered by their place here. */
export const GUARDS = ['null', 'bounds', 'zero', 'cast', 'store'] as const;
export type GuardKind = (typeof GUARDS)[number];
