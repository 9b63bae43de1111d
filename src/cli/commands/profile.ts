/** `cortado profile` */
import { type Block, text } from '../../../bench/report/blocks.ts';
import { checkFileNames } from '../../../bench/report/file-names.ts';
import { profileReport } from '../../../bench/report/profile.ts';
import { retentionReport } from '../../../bench/report/retention.ts';
import { renderText } from '../../../bench/report/text.ts';
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { tallyDeoptimisations } from '../../../jit/transfer/tally.ts';
import { InputError } from '../../host/input-error.ts';
import { writeFileWhole } from '../../host/node-files.ts';
import { StackSampler } from '../../inspect/stack-sampler.ts';
import { CodeHistory } from '../../observe/code-history.ts';
import { histogram, watchPeak } from '../../observe/histogram.ts';
import { hotSpots } from '../../observe/hot-spots.ts';
import { watchRetention } from '../../observe/retention.ts';
import { Timeline } from '../../observe/timeline.ts';
import { formatProfile } from '../../profile/format.ts';
import { ProfileRecorder } from '../../profile/recorder.ts';
import { startSampling } from '../sampler.ts';
import { profileMemory } from './profile-memory.ts';
import { NEEDS_MAIN_CLASS, wholeNumber } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';
import { conclude, defineTests, planRun, watch } from './watched-run.ts';

interface ProfileOptions {
  readonly top: number;
  readonly timeline?: string;
  readonly save?: string;
  readonly flame?: string;
  readonly pathTo?: string;
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    defineTests(command)
      .usage('[options] [VM options] [<main class> | -jar <app.jar>] [args]')
      .option('--memory', 'in place of times, find the peak of live data and the smallest -Xmx')
      .option('--top <n>', 'the most rows in a table', wholeNumber('--top', 1, 100_000), 15)
      .option('--timeline <file>', 'write a trace that Perfetto opens')
      .option('--flame <file>', 'write sampled Java stacks, as a .cpuprofile that speedscope and Chrome open')
      .option('--path-to <class>', "show the paths from the roots that keep a class's objects alive")
      .option('--save <file>', 'write the profile, for a later run to compile from');
  },

  async run(command, java) {
    const { top, timeline: timelineFile, save, flame, pathTo } = command.opts<ProfileOptions>();
    const run = planRun(command, java, HARNESS_TESTS);
    const { mainClass, args, statsFile, options } = run.launch;
    if (mainClass === undefined) throw new InputError(NEEDS_MAIN_CLASS);
    if (command.opts().memory) return profileMemory(command, run, mainClass);
    checkFileNames({ timeline: timelineFile, save, flame, stats: statsFile }, options.classPath);

    const blocks: Block[] = [];
    const exitCode = await watch(run, undefined, async (vm) => {
      const { runtime } = vm;
      const recorder = new ProfileRecorder(runtime);
      const history = new CodeHistory(runtime.events);
      const tally = tallyDeoptimisations(runtime.events);
      const peakHeap = watchPeak(runtime);
      const stopSampling = await startSampling();
      const timeline = timelineFile === undefined ? undefined : new Timeline(runtime);
      const retention = pathTo === undefined ? undefined : watchRetention(runtime, pathTo);
      const stacks = flame === undefined ? undefined : new StackSampler(runtime);
      stacks?.start();
      const startMs = runtime.host.now();
      const code = await vm.runMain(mainClass, args);
      const runMs = runtime.host.now() - startMs;
      const flames = stacks?.finish();
      const times = stopSampling();
      const heaps = { peakHeap: peakHeap(), finalHeap: histogram(runtime) };
      const spots = hotSpots(runtime, recorder, history, times);
      const counts = { statistics: vm.statistics(), deoptimisations: tally() };
      blocks.push(...profileReport({ runMs, times, ...counts, ...spots, ...heaps }, top));
      blocks.push(text('--memory finds the peak of live data, and the smallest -Xmx that the program runs in.'));
      if (retention) blocks.push(...retentionReport(retention(), top));
      if (flames) writeFileWhole(flame as string, JSON.stringify(flames));
      if (save !== undefined) writeFileWhole(save, formatProfile(recorder.profile()));
      if (timeline) writeFileWhole(timelineFile as string, timeline.format());
      if (timeline?.omitted) blocks.push(text(`The timeline had no room for the last ${timeline.omitted} events.`));
      return code;
    });
    return conclude(`\n${renderText(blocks)}`, exitCode);
  },
};
