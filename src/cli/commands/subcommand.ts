import type { Command } from 'commander';
import type { JavaCommandLine } from '../java-command-line.ts';

export interface Subcommand {
  /** Whether `java`'s command line may be given among the subcommand's own options. */
  readonly takesProgram: boolean;
  /** Adds the options and the help. */
  define(command: Command): void;
  /** Called once `command` has been parsed. Returns the exit code. */
  run(command: Command, java: JavaCommandLine): Promise<number>;
}
