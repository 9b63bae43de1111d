#!/usr/bin/env node
/** The `cortado` command. */
import { createNodeHost } from '../host/node-host.ts';
import { launch } from './launch.ts';
import { reportFailure } from './messages.ts';
import { SUBCOMMANDS } from './subcommand-names.ts';

const host = createNodeHost();

function fail(error: unknown): never {
  process.exit(reportFailure(error, host.stderr, process.env.CORTADO_DEBUG === '1'));
}

async function main(argv: string[]): Promise<void> {
  // A run that waits for something that never comes must not pass for a success.
  const stalled = (): never => fail(new Error('the run stopped with nothing left to wait for'));
  process.once('beforeExit', stalled);
  if (Object.hasOwn(SUBCOMMANDS, argv[0])) {
    // Not `process.exit`: a subcommand may have output queued in `process.stdout`.
    process.exitCode = await (await import('./subcommands.ts')).runSubcommand(argv);
    process.off('beforeExit', stalled);
  } else {
    // A daemon thread may still be waiting for a timer or for input.
    process.exit(await launch(argv, host));
  }
}

process.on('uncaughtException', fail);
main(process.argv.slice(2)).catch(fail);
