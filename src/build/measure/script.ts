/** What the two scripts that measure the compilers share: they have parts, and print each as soon as it is done. */

import { Argument, Command } from 'commander';
import type { Block } from '../../../bench/report/blocks.ts';
import { renderText } from '../../../bench/report/text.ts';
import type { WarmUp } from '../../observe/compile-speed.ts';

export const NO_WARM_UP: WarmUp = { leastMs: 0, leastBytecodes: 0, mostMs: 0 };

export const QUICK_TESTS = ['Queens'];

export function defineScript(name: string, parts: readonly string[]): Command {
  return new Command(`npm run ${name} --`)
    .addArgument(new Argument('[parts...]', 'run only these').choices(parts))
    .option('--quick', 'do the least work that shows that the script runs; the figures mean nothing');
}

export function show(blocks: readonly Block[]): void {
  console.log(renderText(blocks));
}
