/** The optimiser's passes, in order. What must be known to inline a call is done earlier, in `graph/builder`. */

import type { JitOptions } from '../../../src/options/jit-options.ts';
import type { Compilation } from '../../code/compilation.ts';
import type { Graph } from '../graph/graph.ts';
import { eliminateBoundsChecks } from './bounds-checks.ts';
import { removeDeadCode } from './dead-code.ts';
import { replaceScalars } from './escape/scalar-replacement.ts';
import { hoistInvariants } from './hoisting.ts';
import { convertBranches } from './if-conversion.ts';
import { eliminateNullChecks } from './null-checks.ts';
import { addPolls } from './polls.ts';
import { markRareBranches } from './rare-branches.ts';
import { yieldInSpinWaits } from './spin-waits.ts';
import { unfoldOperands } from './unfolding.ts';
import { unrollLoops } from './unrolling.ts';
import { unswitchLoops } from './unswitching.ts';
import { numberValues, numberValuesAgain } from './value-numbering.ts';
import { vectorise } from './vectors/vectorise.ts';

export interface Pass {
  readonly name: string;
  /** Without this, it always runs. */
  isOn?(options: JitOptions): boolean;
  run(graph: Graph, compilation: Compilation): void;
}

export const PASSES: readonly Pass[] = [
  { name: 'nullcheck-elim', isOn: (options) => options['nullcheck-elim'], run: eliminateNullChecks },
  { name: 'escape', isOn: (options) => options.escape, run: replaceScalars },
  { name: 'value-numbering', isOn: (options) => options['value-numbering'], run: numberValues },
  { name: 'hoist', isOn: (options) => options.hoist, run: hoistInvariants },
  // This also finds the loops that are too short to need a poll.
  { name: 'bounds-elim', run: eliminateBoundsChecks },
  { name: 'spin-waits', isOn: (options) => options['spin-waits'], run: yieldInSpinWaits },
  { name: 'value-numbering', isOn: (options) => options['value-numbering'], run: numberValuesAgain },
  { name: 'vectorise', isOn: (options) => options.vectorise, run: vectorise },
  { name: 'if-conversion', isOn: (options) => options['if-conversion'], run: convertBranches },
  { name: 'polls', run: addPolls },
  { name: 'rare-branches', isOn: (options) => options['rare-branches'], run: markRareBranches },
  { name: 'dead-code', run: removeDeadCode },
  { name: 'unfold', isOn: (options) => !options.fold, run: unfoldOperands },
  // These name nodes for the emitter, so nothing may change the graph after them.
  { name: 'unswitch', isOn: (options) => options.unswitch, run: unswitchLoops },
  { name: 'unroll', isOn: (options) => options.unroll, run: unrollLoops },
];
