/** `cortado record` */
import { checkFileNames } from '../../../bench/report/file-names.ts';
import { openClassPath } from '../../classpath/class-path.ts';
import { InputError } from '../../host/input-error.ts';
import { writeFileWhole } from '../../host/node-files.ts';
import { formatRecording } from '../../image/recording/format.ts';
import { startRecording } from '../../image/recording/recorder.ts';
import { NEEDS_OUTPUT, NEEDS_PROGRAM } from './shrinking.ts';
import type { Subcommand } from './subcommand.ts';
import { planRun, watch } from './watched-run.ts';

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    command
      .usage('-o app.recording [VM options] (-cp PATH Main | -jar app.jar) [args]')
      .option('-o, --output <file>', 'the file to write, for --recording of image and shrink');
  },

  async run(command, java) {
    const { output } = command.opts<{ output?: string }>();
    if (java.program.length === 0) throw new InputError(NEEDS_PROGRAM);
    const run = planRun(command, java, []);
    const { mainClass, args, statsFile, options } = run.launch;
    if (!mainClass || options.image || options.launch.kind !== 'class') throw new InputError(NEEDS_PROGRAM);
    if (output === undefined) throw new InputError(NEEDS_OUTPUT);
    checkFileNames({ output, stats: statsFile }, options.classPath);
    // The classes of a snapshot would be loaded unseen, and one that is unloaded would take its methods with it.
    const launch = { ...run.launch, options: { ...options, share: false, unloadsClasses: false } };
    const exitCode = await watch({ ...run, launch }, undefined, async (vm) => {
      const { events, library } = vm.runtime;
      const classPath = openClassPath(options.classPath, run.host, library.release);
      const paths = new Set(classPath.list());
      classPath.close();
      const finish = startRecording(events, (name) => paths.has(`${name}.class`));
      const code = await vm.runMain(mainClass, args);
      const classes = finish();
      // If not even the main class was loaded, an earlier recording is worth more.
      if (classes.length > 0) writeFileWhole(output, formatRecording(classes));
      return code;
    });
    // A daemon thread could keep the process alive.
    process.exit(exitCode);
  },
};
