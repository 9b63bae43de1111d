/** Natives that few programs use. Their code is loaded when one of them is first called. */

import { Access } from '../../classfile/class-file.ts';
import { describeMethod, type Method } from '../../runtime/classes/method.ts';
import { JavaError, Retry } from '../../runtime/errors.ts';
import type { Native } from '../../runtime/natives.ts';
import type { Task } from '../../runtime/threads/thread.ts';
import { type NativeTable, nativeFinder } from '../shared/native-table.ts';
import type { Jdk, JdkNatives } from './jdk.ts';

export interface LateNatives {
  /** Matches the internal names of the classes. Only methods that are declared `native` can be supplied late. */
  readonly classes: RegExp;
  load(): Promise<JdkNatives>;
}

type Finder = (method: Method) => Native | undefined;

export function bindNatives(jdk: Jdk, natives: JdkNatives): NativeTable {
  return Object.fromEntries(Object.entries(natives).map(([name, make]) => [name, () => make(jdk)]));
}

export function lateFinder(jdk: Jdk, { classes, load }: LateNatives): Finder {
  let find: Finder | undefined;
  let loading: Promise<JdkNatives> | undefined;
  function* fetch(): Task<void> {
    loading ??= load();
    const natives = yield* jdk.runtime.scheduler.await(loading);
    find ??= nativeFinder(bindNatives(jdk, natives));
  }
  return (method) => {
    const { owner, access, name, descriptor } = method;
    if (!(access & Access.NATIVE) || !owner.trusted || !classes.test(owner.name)) return undefined;
    if (find) return find(method);
    return (...args) => {
      if (!find) throw new Retry(fetch());
      const native = find(method);
      if (native) return native(...args);
      throw new JavaError('UnsatisfiedLinkError', `'${describeMethod(`${owner.javaName}.${name}`, descriptor)}'`);
    };
  };
}
