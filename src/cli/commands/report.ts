/** `cortado report` */
import { checkOutputs, type Outputs, publish } from '../../../bench/report/publish.ts';
import { readResults } from '../../../bench/results/file.ts';
import type { Study } from '../../../bench/results/format.ts';
import { mergeStudies } from '../../../bench/results/merge.ts';
import { checkObjectives } from '../../../bench/results/scores.ts';
import { checkRanking, defineOutputs, type RankingOptions } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

/** Results hold scores and both clocks, so they can be ranked by another than they were run for. */
function reranked(study: Study, { metric, objective }: RankingOptions): Study {
  if (metric === undefined && objective === undefined) return study;
  return { ...study, settings: { ...study.settings, metric, objective } };
}

export const subcommand: Subcommand = {
  takesProgram: false,

  define(command) {
    defineOutputs(command.argument('<results.json...>', 'files that bench, tune or ablate wrote with --json'));
  },

  async run(command) {
    const options = command.opts<Outputs & RankingOptions>();
    checkRanking(options);
    checkOutputs(options, command.args);
    const studies = mergeStudies(command.args.flatMap(readResults).map((study) => reranked(study, options)));
    for (const study of studies) checkObjectives(study);
    return publish(studies, options);
  },
};
