/** The command set `VirtualMachine`. */

import manifest from '../../../package.json' with { type: 'json' };
import { NULL } from '../../heap/layout.ts';
import { LiveObjects } from '../../inspect/live-objects.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Task } from '../../runtime/threads/thread.ts';
import { parseUpdate, redefine, type Update } from '../../update/redefine.ts';
import { type Fault, Refusal } from '../../update/refusal.ts';
import { EventKind } from '../events/requests.ts';
import { instancesOf } from '../heap-queries.ts';
import { genericSignatureOf, isListed, signatureOf, statusOf } from '../types.ts';
import { ID_BYTES, type Input, type Output } from '../wire/data.ts';
import { CommandError, demand, ErrorCode } from '../wire/errors.ts';
import { type CommandEnv, type Commands, onHelper } from './command.ts';
import { groupTree, listedThreads } from './threads.ts';

/** In the order of `CapabilitiesNew`. `Capabilities` has the first seven. */
const CAPABILITIES = {
  canWatchFieldModification: true,
  canWatchFieldAccess: true,
  canGetBytecodes: true,
  canGetSyntheticAttribute: true,
  canGetOwnedMonitorInfo: true,
  canGetCurrentContendedMonitor: true,
  canGetMonitorInfo: true,
  canRedefineClasses: true,
  canAddMethod: false,
  canUnrestrictedlyRedefineClasses: false,
  canPopFrames: true,
  canUseInstanceFilters: true,
  canGetSourceDebugExtension: true,
  canRequestVMDeathEvent: true,
  canSetDefaultStratum: true,
  canGetInstanceInfo: true,
  canRequestMonitorEvents: false,
  canGetMonitorFrameInfo: true,
  canUseSourceNameFilters: true,
  canGetConstantPool: true,
  canForceEarlyReturn: true,
};
const [OLD_CAPABILITIES, NEW_CAPABILITIES] = [7, 32];
/** Fields, methods, objects, classes and frames. */
const KINDS_OF_ID = 5;

const REFUSALS: Readonly<Record<Fault, ErrorCode>> = {
  unmodifiable: ErrorCode.INVALID_CLASS,
  format: ErrorCode.INVALID_CLASS_FORMAT,
  version: ErrorCode.UNSUPPORTED_VERSION,
  name: ErrorCode.NAMES_DONT_MATCH,
  hierarchy: ErrorCode.HIERARCHY_CHANGE_NOT_IMPLEMENTED,
  'class modifiers': ErrorCode.CLASS_MODIFIERS_CHANGE_NOT_IMPLEMENTED,
  'class attribute': ErrorCode.CLASS_ATTRIBUTE_CHANGE_NOT_IMPLEMENTED,
  fields: ErrorCode.SCHEMA_CHANGE_NOT_IMPLEMENTED,
  'added method': ErrorCode.ADD_METHOD_NOT_IMPLEMENTED,
  'deleted method': ErrorCode.DELETE_METHOD_NOT_IMPLEMENTED,
  'method modifiers': ErrorCode.METHOD_MODIFIERS_CHANGE_NOT_IMPLEMENTED,
  verification: ErrorCode.FAILS_VERIFICATION,
};

function* redefineClasses({ runtime, codec, requests }: CommandEnv, input: Input): Task<void> {
  const { library, scheduler } = runtime;
  try {
    const updates = input.list((): Update => {
      const klass = codec.readType(input);
      return { klass, file: parseUpdate(runtime, input.bytes(), klass.javaName) };
    });
    // The verifier may call a loader, whose code expects to be on a `Thread`.
    const callsJava = updates.some(({ klass }) => klass.loader.isUserDefined);
    if (callsJava) yield* library.attachThread(`Debugger-${scheduler.current.id}`);
    try {
      yield* redefine(runtime, updates);
      // JDWP has a redefinition clear the breakpoints in its classes.
      requests.remove(
        ({ kind, location }) =>
          kind === EventKind.BREAKPOINT && updates.some(({ klass }) => klass === location?.method.owner),
      );
    } finally {
      if (callsJava) yield* library.endMain(undefined);
    }
  } catch (error) {
    throw error instanceof Refusal ? new CommandError(REFUSALS[error.fault]) : error;
  }
}

export function virtualMachineCommands(env: CommandEnv): Commands {
  const { runtime, codec, suspensions, reporter } = env;
  const { classes, library, host, options } = runtime;
  const moduleClass = (): Klass | undefined => classes.bootLoader.classes.get('java/lang/Module');
  const capabilities = (out: Output, count: number): void => {
    for (let at = 0; at < count; at++) out.boolean(Object.values(CAPABILITIES)[at] ?? false);
  };
  const allClasses = (out: Output, hasGeneric: boolean): Output =>
    out.list(classes.all.filter(isListed), (klass) => {
      codec.writeType(out, klass).string(signatureOf(klass));
      if (hasGeneric) out.string(genericSignatureOf(klass));
      out.int(statusOf(klass));
    });
  return {
    // Version
    1(_, out) {
      // From JDWP 9 on, a debugger takes it that there are modules.
      const [major, minor] = moduleClass() ? [library.release, 0] : [1, 8];
      out.string(`Java Debug Wire Protocol version ${major}.${minor}\nCortado ${manifest.version}`);
      out.int(major).int(minor).string(String(library.release)).string('Cortado');
    },
    // ClassesBySignature
    2(input, out) {
      const signature = input.string();
      const found = classes.all.filter((klass) => isListed(klass) && signatureOf(klass) === signature);
      out.list(found, (klass) => codec.writeType(out, klass).int(statusOf(klass)));
    },
    // AllClasses
    3: (_, out) => allClasses(out, false),
    // AllThreads
    4: (_, out) => out.list(listedThreads(env), (thread) => codec.writeThread(out, thread)),
    // TopLevelThreadGroups
    5: (_, out) => out.list(groupTree(env).get(NULL) ?? [], (group) => codec.writeObject(out, group)),
    // Dispose
    6: () => env.detach(),
    // IDSizes
    7(_, out) {
      for (let kind = 0; kind < KINDS_OF_ID; kind++) out.int(ID_BYTES);
    },
    // Suspend
    8: () => suspensions.suspendAll(),
    // Resume
    9() {
      codec.objects.dropFresh();
      suspensions.resumeAll();
    },
    // Exit
    10: (input) => env.exit(input.int()),
    // CreateString
    11: (input, out) =>
      onHelper(runtime, () => codec.writeObject(out, codec.objects.keepFresh(library.newString(input.string())))),
    // Capabilities
    12: (_, out) => capabilities(out, OLD_CAPABILITIES),
    // ClassPaths
    13(_, out) {
      out.string(options.properties['user.dir'] ?? host.systemProperties()['user.dir']);
      out.list(options.classPath, (path) => out.string(path)).int(0);
    },
    // DisposeObjects
    14: (input) => void input.list(() => codec.objects.dispose(input.long(), input.int())),
    // HoldEvents
    15: () => reporter.hold(),
    // ReleaseEvents
    16: () => reporter.release(),
    // CapabilitiesNew
    17: (_, out) => capabilities(out, NEW_CAPABILITIES),
    // RedefineClasses
    18: (input) => redefineClasses(env, input),
    // SetDefaultStratum. The debugger itself maps lines, and a filter looks at the source names of every stratum.
    19: (input) => void input.string(),
    // AllClassesWithGeneric
    20: (_, out) => allClasses(out, true),
    // InstanceCounts
    21(input, out) {
      const wanted = input.list(() => codec.readType(input));
      const counts = new Map<Klass, number>();
      new LiveObjects(runtime).forEach((object) => {
        counts.set(classes.of(object), (counts.get(classes.of(object)) ?? 0) + 1);
      });
      out.list(wanted, (klass) => out.long(counts.get(klass) ?? 0));
    },
    // AllModules
    22(_, out) {
      const klass = moduleClass();
      demand(klass, ErrorCode.NOT_IMPLEMENTED);
      out.list(instancesOf(runtime, klass), (module) => codec.writeObject(out, module));
    },
  };
}
