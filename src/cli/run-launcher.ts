/** The entry of the launcher's bundle. */
import { setPrecompiler } from '../host/fixed-modules.ts';
import { nextTurn as lendTurn } from '../host/node-output.ts';
import { favourJavaThread } from './engine-threads.ts';
import { launch } from './launch.ts';
import { Activity, type LauncherScope } from './launcher-scope.ts';
import { runProcess } from './process.ts';

declare const launcherScope: LauncherScope;

/** With fewer, V8 finds little to optimise. */
const CLASSES_OF_A_BUSY_START = 32;

runProcess(async (argv, host) => {
  const { note, tuneForStart, limitInlining, heedBranchHints, precompiler } = launcherScope;
  setPrecompiler(precompiler);
  let tune: (() => void) | undefined;
  const nextTurn = (): Promise<void> => {
    tune?.();
    return lendTurn();
  };
  const exitCode = await launch(argv, { ...host, nextTurn }, (runtime) => {
    const { options, events, library } = runtime;
    tune = tuneForStart();
    favourJavaThread(runtime);
    note(library.sourceLauncher ? Activity.JDK : Activity.EMBEDDED);
    let classes = 0;
    events.on('classDefined', () => ++classes === CLASSES_OF_A_BUSY_START && limitInlining());
    if (options.image) note(Activity.IMAGE);
    events.on('compiled', () => note(Activity.COMPILING));
    events.on('compiled', heedBranchHints);
    events.on('collected', () => note(Activity.COLLECTING));
  });
  // A daemon thread may still be waiting for a timer or for input.
  process.exit(exitCode);
});
