/** The optimisations that `Optimised.java` has no work for. `library-options.test.ts` tests them. */
export const JDK_SWITCHES = [
  'constant-objects',
  'method-handles',
  'known-answers',
  'forced-inlining',
  'call-site-targets',
  'handle-caches',
];
export const LIBRARY_SWITCHES = [...JDK_SWITCHES, 'spin-waits', 'promote-catchers'];
