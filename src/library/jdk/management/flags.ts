/** `HotSpotDiagnosticMXBean`: those of HotSpot's flags that have a true value here. None can be changed. */

import { Header, NULL, type Ref } from '../../../heap/layout.ts';
import { defaultOptions, type VmOptions } from '../../../options/options.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import { describe, fail, ioException } from '../io/system-errors.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { setElement } from './arrays.ts';

const FLAG = 'com/sun/management/internal/Flag';
const ORIGIN = 'com/sun/management/VMOption$Origin';
const STRING = 'Ljava/lang/String;';

const FLAGS = new Map<string, (options: VmOptions) => number | boolean>([
  ['CompileThreshold', ({ jit }) => jit.count],
  ['HeapDumpOnOutOfMemoryError', ({ dumpsWhenFull }) => dumpsWhenFull],
  ['MaxHeapSize', ({ heapBytes }) => heapBytes],
  ['ObjectAlignmentInBytes', () => Header.ALIGNMENT],
  ['ThreadStackSize', ({ stackBytes }) => Math.floor(stackBytes / 1024)],
  ['UseCompiler', ({ mode }) => mode !== 'interpret'],
  // Libraries that size objects ask these to learn that references, and pointers to classes, take four bytes.
  ['UseCompressedClassPointers', () => true],
  ['UseCompressedOops', () => true],
]);

function* newFlag(jdk: Jdk, name: string): Task<Handle | undefined> {
  const { objects, options } = jdk.runtime;
  const read = FLAGS.get(name);
  if (!read) return undefined;
  const value = read(options);
  const boxed = objects.hold(
    yield* typeof value === 'boolean'
      ? jdk.class('Boolean').call('valueOf(Z)Ljava/lang/Boolean;', Number(value))
      : jdk.class('Long').call('valueOf(J)Ljava/lang/Long;', BigInt(value)),
  );
  yield* jdk.class(ORIGIN).initialise();
  const origin = objects.hold(
    jdk.class(ORIGIN).get(NULL, value === read(defaultOptions()) ? 'DEFAULT' : 'VM_CREATION'),
  );
  const descriptor = `(${STRING}Ljava/lang/Object;ZZL${ORIGIN};)V`;
  return yield* jdk.class(FLAG).construct(descriptor, objects.hold(jdk.string(name)), boxed, 0, 1, origin);
}

export const FLAG_NATIVES: JdkNatives = {
  [FLAG]: (jdk) => ({
    'initialize()V'() {},
    'getInternalFlagCount()I': () => FLAGS.size,
    *[`getFlags([${STRING}[L${FLAG};I)I`](names: Ref, array: Ref): Task<number> {
      const flags = jdk.runtime.objects.hold(array);
      let count = 0;
      for (const name of names === NULL ? FLAGS.keys() : jdk.elementsOf(names).map((text) => jdk.text(text))) {
        const flag = yield* newFlag(jdk, name);
        if (flag) setElement(jdk, flags, count++, flag);
      }
      return count;
    },
  }),
  'com/sun/management/internal/HotSpotDiagnostic': (jdk) => ({
    *[`dumpHeap0(${STRING}Z)V`](_bean: Ref, path: Ref, isLive: number): Task<void> {
      const { runtime } = jdk;
      const name = jdk.text(path);
      const { writeHeapDump } = yield* runtime.scheduler.await(import('../../../inspect/heap-dump.ts'));
      if (isLive) runtime.heap.collect();
      try {
        writeHeapDump(runtime, runtime.host.guestFiles ?? fail('EROFS'), name);
      } catch (error) {
        throw ioException(describe(error));
      }
    },
  }),
};
