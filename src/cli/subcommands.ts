/** Runs a subcommand. Each is defined in a file of `commands`, which is loaded only when it is the one asked for. */
import { Command, CommanderError } from 'commander';
import { InputError } from '../host/input-error.ts';
import type { Subcommand } from './commands/subcommand.ts';
import { type JavaCommandLine, separateArguments } from './java-command-line.ts';
import { SUBCOMMANDS } from './subcommand-names.ts';

const LOADERS: Readonly<Record<string, () => Promise<{ subcommand: Subcommand }>>> = {
  bench: () => import('./commands/bench.ts'),
  tune: () => import('./commands/tune.ts'),
  ablate: () => import('./commands/ablate.ts'),
  report: () => import('./commands/report.ts'),
  profile: () => import('./commands/profile.ts'),
  explain: () => import('./commands/explain.ts'),
  image: () => import('./commands/image.ts'),
  shrink: () => import('./commands/shrink.ts'),
  record: () => import('./commands/record.ts'),
  bound: () => import('./commands/bound.ts'),
  tasks: () => import('./commands/tasks.ts'),
  playground: () => import('./commands/playground.ts'),
};

const NO_JAVA: JavaCommandLine = { options: [], program: [] };

/** `argv` starts with the subcommand's name. Returns the exit code. */
export async function runSubcommand([name, ...words]: readonly string[]): Promise<number> {
  const { subcommand } = await LOADERS[name]();
  const command = new Command(`cortado ${name}`)
    .description(SUBCOMMANDS[name])
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  subcommand.define(command);
  const { own, java } = subcommand.takesProgram ? separateArguments(words, command) : { own: words, java: NO_JAVA };
  // The reader may go away, as `head` does, and the files must still be written.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    command.parse(own, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return 0;
    throw new InputError(`${error.message.replace(/^error: /, '')}\ncortado ${name} --help lists the options.`);
  }
  return subcommand.run(command, java);
}
