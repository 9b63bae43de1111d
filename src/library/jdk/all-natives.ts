/** Every table of natives for the JDK's library, and the search for a method's native among them. */

import type { Method } from '../../runtime/classes/method.ts';
import type { Native } from '../../runtime/natives.ts';
import { type NativeTable, nativeFinder } from '../shared/native-table.ts';
import { sharedNatives } from '../shared/shared-natives.ts';
import { HEADLESS_NATIVES, LATE_PREFERENCES, refuseGraphics } from './desktop/entry.ts';
import { invokeNatives } from './invoke/natives.ts';
import { IO_NATIVES, lateIoNatives } from './io/natives.ts';
import { bindNatives, type LateNatives, lateFinder } from './late-natives.ts';
import { loaderNatives } from './loading/loader-natives.ts';
import { COMPILER_NAME_NATIVES, lateManagement } from './management/entry.ts';
import { LIBRARY_NATIVES } from './native-libraries.ts';
import type { Parts } from './parts.ts';
import { reflectionNatives } from './reflection/reflection-natives.ts';
import { accessControlNatives } from './stacks/access-control.ts';
import { callerNatives } from './stacks/callers.ts';
import { stackWalkerNatives } from './stacks/stack-walker.ts';
import { throwableNatives } from './stacks/throwables.ts';
import { PROVIDER_NATIVES } from './system/locale-providers.ts';
import { SYSTEM_NATIVES } from './system/system-natives.ts';
import { threadNatives } from './threads/thread-natives.ts';

/** The natives with which a class would prepare for JNI. */
const JNI_SET_UP = ['registerNatives', 'initIDs'];

function nothingToSetUp({ owner, name, descriptor, info }: Method): Native | undefined {
  return owner.trusted && JNI_SET_UP.includes(name) && descriptor === '()V' && !info.code ? () => {} : undefined;
}

const LATE_RARITIES: LateNatives = {
  classes:
    /^(com\/sun\/security\/auth\/module\/UnixSystem|jdk\/internal\/(misc\/VM|vm\/vector\/VectorSupport)|sun\/net\/PortConfig)$/,
  load: async () => (await import('./system/rare-natives.ts')).RARE_NATIVES,
};

export function nativeTables({ jdk, builtIn, loaders, threads, references, signals, invoke }: Parts): NativeTable[] {
  const tables = [
    SYSTEM_NATIVES,
    IO_NATIVES,
    invokeNatives(invoke.memberNames),
    signals.natives(),
    loaderNatives(loaders),
    reflectionNatives(jdk, loaders),
    threadNatives(threads, builtIn.moduleSystem),
    references.natives(),
    throwableNatives(loaders, threads),
    stackWalkerNatives(jdk, loaders),
    callerNatives(loaders),
    accessControlNatives(loaders),
    LIBRARY_NATIVES,
    PROVIDER_NATIVES,
    HEADLESS_NATIVES,
    COMPILER_NAME_NATIVES,
  ];
  return [sharedNatives(jdk.runtime), ...tables.map((table) => bindNatives(jdk, table))];
}

export function lateTables({ jdk, loaders, threads }: Parts): LateNatives[] {
  return [lateManagement(jdk, loaders, threads), LATE_PREFERENCES, LATE_RARITIES, ...lateIoNatives(jdk)];
}

export function jdkNativeFinder(parts: Parts): (method: Method) => Native | undefined {
  const { jdk } = parts;
  const late = lateTables(parts).map((table) => lateFinder(jdk, table));
  const finders = [nativeFinder(...nativeTables(parts)), nothingToSetUp, ...late, refuseGraphics];
  return (method) => {
    let native: Native | undefined;
    for (const find of finders) native ??= find(method);
    return native && !jdk.isTwin(method) ? native : undefined;
  };
}
