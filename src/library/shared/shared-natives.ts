import type { NativeEnv } from '../../runtime/environments.ts';
import { arrayNatives } from './array.ts';
import { classNatives } from './class.ts';
import type { NativeTable } from './native-table.ts';
import { objectNatives } from './object.ts';
import { runtimeNatives } from './runtime.ts';
import { stringNatives } from './string.ts';
import { systemNatives } from './system.ts';

/** The natives that are the same in every class library. */
export function sharedNatives(runtime: NativeEnv): NativeTable {
  return {
    'java/lang/Class': () => classNatives(runtime),
    'java/lang/Object': () => objectNatives(runtime),
    'java/lang/Runtime': () => runtimeNatives(runtime),
    'java/lang/String': () => stringNatives(runtime),
    'java/lang/System': () => systemNatives(runtime),
    'java/lang/reflect/Array': () => arrayNatives(runtime),
  };
}
