/** Puts a VM together from the runtime, a class library and the engines. */

import { type ClassPath, openClassPath } from '../classpath/class-path.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { createInterpreter } from '../interpreter/interpreter.ts';
import { createEmbeddedLibrary } from '../library/embedded/embedded-library.ts';
import type { VmOptions } from '../options/options.ts';
import { Halt, JavaError, Thrown } from '../runtime/errors.ts';
import { Runtime } from '../runtime/runtime.ts';
import type { Handle, Task } from '../runtime/threads/thread.ts';
import { callMain, findMain } from './main-method.ts';
import { logVerbosely } from './verbose.ts';

export interface Vm {
  /** Runs a program to its end, and gives its exit code. */
  runMain(mainClassAsTyped: string, args: readonly string[]): Promise<number>;
  statistics(): Record<string, number>;
}

const EXIT_UNCAUGHT = 1;

export async function bootVm(options: VmOptions, host: Host): Promise<Vm> {
  const start = host.now();
  const runtime = new Runtime(options, host);
  let classPath: ClassPath | undefined;
  const openedClassPath = (): ClassPath => {
    classPath ??= openClassPath(options.classPath, host, runtime.library.release);
    return classPath;
  };
  runtime.library = createEmbeddedLibrary(runtime, openedClassPath);
  runtime.interpreter = await createInterpreter(runtime);
  if (options.mode !== 'interpret')
    runtime.compiler = await (await import('../../jit/create-jit.ts')).createJit(runtime);
  logVerbosely(runtime);

  const totals = { collections: 0, gcMs: 0 };
  runtime.events.on('collected', ({ durationMs }) => {
    totals.collections++;
    totals.gcMs += durationMs;
  });
  return {
    async runMain(asTyped, args) {
      const explainMissing = (): string | undefined => openedClassPath().explainMissing(asTyped);
      runtime.scheduler.spawn(mainThread(runtime, { asTyped, explainMissing }, args));
      try {
        return await runtime.scheduler.run();
      } catch (error) {
        throw error instanceof JavaError || error instanceof Thrown ? describeFatal(runtime, error) : error;
      } finally {
        runtime.events.emit('ended');
        classPath?.close();
      }
    },
    statistics: () => ({
      compiledMethods: 0,
      osrEntries: 0,
      compileMs: 0,
      codeBytes: 0,
      foldedInstructions: 0,
      nullChecksEliminated: 0,
      ...runtime.compiler?.statistics(),
      ...totals,
      loadedClasses: runtime.classes.all.filter((klass) => klass.file).length,
      threadSwitches: runtime.scheduler.switches,
      totalMs: host.now() - start,
    }),
  };
}

function* mainThread(runtime: Runtime, main: Parameters<typeof findMain>[2], args: readonly string[]): Task<never> {
  const { library, objects, throwables, scheduler } = runtime;
  const loader = yield* library.start();
  throwables.makeReserve();
  const [klass, method] = yield* findMain(runtime, loader, main);
  let uncaught: Handle | undefined;
  try {
    yield* callMain(runtime, klass, method, args);
  } catch (error) {
    if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    uncaught = objects.hold(throwables.materialise(error));
  }
  yield* library.endMain(uncaught);
  yield* scheduler.outliveOthers();
  yield* library.shutDown();
  throw new Halt(uncaught ? EXIT_UNCAUGHT : 0);
}

/** An exception that no Java code could catch, such as one in the library's own start-up. */
function describeFatal({ throwables }: Runtime, error: JavaError | Thrown): InputError {
  const type = throwables.classOf(error).javaName;
  const message = error instanceof Thrown ? throwables.messageOf(error.exception.ref) : error.message;
  const advice = { 'java.lang.OutOfMemoryError': ' Raise -Xmx.', 'java.lang.StackOverflowError': ' Raise -Xss.' }[type];
  return new InputError(`The VM cannot go on after ${type}${message ? `: ${message}` : ''}.${advice ?? ''}`);
}
