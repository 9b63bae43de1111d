/** `cortado report` */
import { checkOutputs, type Outputs, publish } from '../../../bench/report/publish.ts';
import { readResults } from '../../../bench/results/file.ts';
import { mergeStudies } from '../../../bench/results/merge.ts';
import { defineOutputs } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

export const subcommand: Subcommand = {
  takesProgram: false,

  define(command) {
    defineOutputs(command.argument('<results.json...>', 'files that bench, tune or ablate wrote with --json'));
  },

  async run(command) {
    const outputs = command.opts<Outputs>();
    checkOutputs(outputs, command.args);
    return publish(mergeStudies(command.args.flatMap(readResults)), outputs);
  },
};
