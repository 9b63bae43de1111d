/** The optimisations that need the JDK's library to have work. `jdk-options.test.ts` tests them. */
export const JDK_SWITCHES = ['constant-objects', 'method-handles', 'known-answers', 'forced-inlining'];
