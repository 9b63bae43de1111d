/** What the JDK asks about the VM and the process. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { Halt } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { classPathProperty } from '../class-path-property.ts';
import { FILE_CHANNEL, largeTransferNatives } from '../io/large-transfers.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { propertyNatives } from './properties.ts';
import { SCOPED_ACCESS, scopedMemoryNatives } from './scoped-memory.ts';
import { SHARED_SECRETS, sharedSecretsNatives } from './shared-secrets.ts';
import { unsafeNatives } from './unsafe.ts';

const FIXED_SALT_SEED = 0x5eed5eedn;
const no = (): boolean => false;
const nothing = (): void => {};

function systemClassNatives(jdk: Jdk): Natives {
  const setStream = (name: string) => (stream: Ref) => jdk.class('System').set(NULL, name, stream);
  return {
    'setIn0(Ljava/io/InputStream;)V': setStream('in'),
    'setOut0(Ljava/io/PrintStream;)V': setStream('out'),
    'setErr0(Ljava/io/PrintStream;)V': setStream('err'),
    'mapLibraryName(Ljava/lang/String;)Ljava/lang/String;': (name: Ref) => jdk.string(`lib${jdk.text(name)}.so`),
  };
}

function vmNatives(jdk: Jdk): Natives {
  const { runtime } = jdk;
  return {
    'initialize()V': nothing,
    // The source launcher passes these on to the compiler.
    'getRuntimeArguments()[Ljava/lang/String;': () =>
      jdk.stringArray([...runtime.options.inputArguments, `--class-path=${classPathProperty(runtime)}`]),
  };
}

export const SYSTEM_NATIVES: JdkNatives = {
  'java/lang/System': systemClassNatives,
  'java/lang/Shutdown': () => ({
    'beforeHalt()V': nothing,
    // Only a logger set to DEBUG would print anything, and finding that out starts the module system.
    'logRuntimeExit(I)V': nothing,
    'halt0(I)V'(status: number) {
      throw new Halt(status);
    },
  }),
  [FILE_CHANNEL]: largeTransferNatives,
  [SCOPED_ACCESS]: scopedMemoryNatives,
  [SHARED_SECRETS]: sharedSecretsNatives,
  'java/lang/StringUTF16': () => ({ 'isBigEndian()Z': no }),
  'java/util/concurrent/atomic/AtomicLong': () => ({ 'VMSupportsCS8()Z': () => true }),
  'jdk/internal/misc/Unsafe': unsafeNatives,
  'jdk/internal/misc/VM': vmNatives,
  'jdk/internal/util/SystemProps$Raw': propertyNatives,
  // There is no archive of shared classes.
  'jdk/internal/misc/CDS': ({ runtime }) => ({
    'isDumpingClassList0()Z': no,
    'isDumpingArchive0()Z': no,
    'isSharingEnabled0()Z': no,
    'getCDSConfigStatus()I': () => 0,
    // With zero, the order in `Set.of` and `Map.of` follows from the clock, and a seeded run would not repeat.
    'getRandomSeedForDumping()J': () => (runtime.options.scheduleSeed === undefined ? 0n : FIXED_SALT_SEED),
    'initializeFromArchive(Ljava/lang/Class;)V': nothing,
  }),
  'jdk/internal/misc/PreviewFeatures': ({ runtime }) => ({ 'isPreviewEnabled()Z': () => runtime.options.preview }),
  'jdk/internal/vm/ForeignLinkerSupport': () => ({ 'isSupported0()Z': no }),
  // No tool reads the counters from outside, so any buffer will do.
  'jdk/internal/perf/Perf': (jdk) => ({
    'createLong(Ljava/lang/String;IIJ)Ljava/nio/ByteBuffer;': () =>
      jdk.class('java/nio/ByteBuffer').call('allocate(I)Ljava/nio/ByteBuffer;', 8),
  }),
};
