import type { ClassPath } from '../../../classpath/class-path.ts';
import type { Loader } from '../../../runtime/classes/loader.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { NativeTable } from '../../shared/native-table.ts';
import type { ReferenceQueues } from '../reference-queues.ts';
import type { Strings } from '../strings.ts';
import type { Threads } from '../threads.ts';
import { classNatives } from './class.ts';
import { doubleNatives, floatNatives } from './floating.ts';
import { eventThreadNatives } from './midlet.ts';
import { referenceNatives, referenceQueueNatives } from './reference.ts';
import { regionNatives } from './region.ts';
import { standardInputNatives, standardOutputNatives } from './standard-streams.ts';
import { type Properties, runtimeNatives, systemNatives } from './system.ts';
import { characterNatives, stringNatives } from './text.ts';
import { threadNatives } from './thread.ts';
import { nullPointerNatives, throwableNatives } from './throwable.ts';

interface Parts {
  readonly strings: Strings;
  readonly threads: Threads;
  readonly queues: ReferenceQueues;
  /** The application's. */
  readonly loader: Loader;
  readonly classPath: () => ClassPath;
  readonly properties: Properties;
}

export function embeddedNatives(runtime: NativeEnv, parts: Parts): NativeTable {
  const { strings, threads, queues, loader, classPath, properties } = parts;
  return {
    'cortado/internal/StandardInput': () => standardInputNatives(runtime),
    'cortado/internal/StandardOutput': () => standardOutputNatives(runtime, strings),
    'cortado/midlet/EventThread': () => eventThreadNatives(runtime),
    'java/lang/Character': characterNatives,
    'java/lang/Class': () => classNatives(runtime, strings, loader, classPath),
    'java/lang/Double': () => doubleNatives(strings),
    'java/lang/Float': () => floatNatives(strings),
    // JavaScript's may differ from HotSpot's in the last bit, so the JDK's library keeps its own.
    'java/lang/NullPointerException': () => nullPointerNatives(runtime, strings),
    'java/lang/Runtime': runtimeNatives,
    'java/lang/String': () => stringNatives(strings),
    'java/lang/System': () => systemNatives(runtime, strings, properties),
    'java/lang/Thread': () => threadNatives(runtime, threads),
    'java/lang/Throwable': () => throwableNatives(runtime, strings),
    'java/lang/ref/Reference': () => referenceNatives(queues),
    'java/lang/ref/ReferenceQueue': () => referenceQueueNatives(queues),
    'java/util/Region': () => regionNatives(runtime, strings),
  };
}
