/** What the command itself says, as opposed to the program that it runs. */
import type { Output } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';

export const EXIT_MISTAKE = 1;
/** `EX_SOFTWARE` of sysexits.h, so that a script can tell a fault in Cortado from an uncaught Java exception. */
const EXIT_INTERNAL_ERROR = 70;

export function print(output: Output, text: string): void {
  try {
    output.write(new TextEncoder().encode(text));
  } catch {
    // The reader has gone, as `head` does, and there is no one left to tell.
  }
}

/** Says what stopped the command, and returns the exit code. */
export function reportFailure(error: unknown, stderr: Output, debug: boolean): number {
  if (error instanceof InputError) {
    print(stderr, `Error: ${error.message}\n`);
    return EXIT_MISTAKE;
  }
  const summary = `${String(error).split('\n')[0]} (set CORTADO_DEBUG=1 for the stack)`;
  print(stderr, `Internal error in Cortado: ${debug && error instanceof Error ? error.stack : summary}\n`);
  return EXIT_INTERNAL_ERROR;
}
