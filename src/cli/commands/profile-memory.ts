/** `cortado profile --memory` */
import type { Command } from 'commander';
import { answer } from '../../../bench/report/blocks.ts';
import { formatKibibytes } from '../../../bench/report/numbers.ts';
import { renderText } from '../../../bench/report/text.ts';
import { InputError } from '../../host/input-error.ts';
import { formatSize } from '../../options/values.ts';
import { measureFit } from '../../tasks/fit.ts';
import { conclude, type WatchedRun } from './watched-run.ts';

/** `top` is always there, by default. */
const HONOURED = ['memory', 'test', 'top'];

export async function profileMemory(command: Command, { launch, host }: WatchedRun, mainClass: string): Promise<never> {
  const { options, args, statsFile, observation } = launch;
  if (statsFile !== undefined || observation || Object.keys(command.opts()).some((name) => !HONOURED.includes(name))) {
    throw new InputError(
      '--memory collects so often that other measurements would mislead. Make those in a run of their own.',
    );
  }
  const { exitCode, liveBytes, mostLiveBytes, heapBytes, collections } = await measureFit({
    options,
    host,
    mainClass,
    args,
  });
  const [least, most] = [liveBytes, mostLiveBytes].map(formatKibibytes);
  const blocks = [
    answer(`Live data peaked at ${least}, and at most ${most} between the ${collections} collections.`),
    answer(`The smallest heap that this run is sure to fit is -Xmx${formatSize(heapBytes)}.`),
  ];
  return conclude(`\n${renderText(blocks)}`, exitCode);
}
