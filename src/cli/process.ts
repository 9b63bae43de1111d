import type { Host } from '../host/host.ts';
import { createNodeHost } from '../host/node-host.ts';
import { reportFailure } from './messages.ts';

/** Runs the command's work, and ends the process with a message if that fails. */
export function runProcess(work: (argv: string[], host: Host) => Promise<void>): void {
  const host = createNodeHost();
  const fail = (error: unknown): never =>
    process.exit(reportFailure(error, host.stderr, process.env.CORTADO_DEBUG === '1'));
  // A run that waits for something that never comes must not pass for a success.
  const stalled = (): never => fail(new Error('the run stopped with nothing left to wait for'));
  process.on('uncaughtException', fail);
  process.once('beforeExit', stalled);
  work(process.argv.slice(2), host).then(() => process.off('beforeExit', stalled), fail);
}
