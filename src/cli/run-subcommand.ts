/** The entry of the subcommands' bundle. */
import { runProcess } from './process.ts';
import { runSubcommand } from './subcommands.ts';

runProcess(async (argv) => {
  // Not `process.exit`: a subcommand may have output queued in `process.stdout`.
  process.exitCode = await runSubcommand(argv);
});
