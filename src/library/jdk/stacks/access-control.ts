/** The access control context of JDK 17 and 21: whose code is on the stack, down to the last `doPrivileged`. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { FrameCursor, walkStack } from '../../../runtime/threads/frame-cursor.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { announce } from '../loading/announcing.ts';
import type { Loaders } from '../loading/loaders.ts';
import { callerOf } from './callers.ts';

const CONTROLLER = 'java/security/AccessController';
const CONTEXT = 'java/security/AccessControlContext';
const DOMAIN = 'java/security/ProtectionDomain';

/** The arguments of `executePrivileged`, which the JDK keeps alive for the VM to read. */
const Slot = { CONTEXT: 1, CALLER: 2 } as const;

/** The natives that may tell a built-in loader of a class. That is part of loading it, which is privileged. */
const ANNOUNCING = new Set([
  ...['getStackAccessControlContext', 'getProtectionDomain', 'getProtectionDomain0', 'protectionDomain', 'getSigners'],
  ...['getDefinedPackage', 'definePackage', 'packages'],
]);

const isPrivileged = ({ name, owner }: Method): boolean => name === 'executePrivileged' && owner.name === CONTROLLER;

/** A class that the VM made for a lambda is in the domain of the code that asked for it. */
const authorOf = (klass: Klass): Klass => (klass.hidden && klass.nestHost) || klass;

interface Stack {
  readonly classes: Set<Klass>;
  end: 'bottom' | 'privileged' | 'announcing';
}

function survey({ runtime }: Jdk): Stack {
  const stack: Stack = { classes: new Set(), end: 'bottom' };
  let depth = 0;
  walkStack(runtime, runtime.scheduler.current, ({ method }) => {
    if (isPrivileged(method)) stack.end = 'privileged';
    else if (depth++ > 0 && method.native && method.owner.trusted && ANNOUNCING.has(method.name))
      stack.end = 'announcing';
    else if (method.owner.loader !== runtime.classes.bootLoader) stack.classes.add(authorOf(method.owner));
    return stack.end === 'bottom';
  });
  return stack;
}

/** The context and the caller of the last `doPrivileged`. Undefined while its frame is compiled. */
function readPrivileged({ runtime }: Jdk): [context: Handle, caller: Handle] | undefined {
  const cursor = new FrameCursor(runtime, runtime.scheduler.current);
  while (cursor.next()) {
    const { site, body, fp } = cursor;
    for (let frame = site?.frame; frame; frame = frame.caller) if (isPrivileged(frame.body.method)) return undefined;
    if (!isPrivileged(body.method)) continue;
    const read = (slot: number): Handle =>
      runtime.objects.hold(runtime.objects.getRef(fp as Ref, body.localOffset(slot)));
    return [read(Slot.CONTEXT), read(Slot.CALLER)];
  }
  return undefined;
}

function* domainOf(jdk: Jdk, loaders: Loaders, klass: Klass): Task<Ref> {
  yield* announce(jdk, loaders, klass);
  return jdk.class('Class').get(jdk.mirror(klass), 'protectionDomain');
}

/**
 * The JDK saves a context for each new thread, and the first domain of a class on the class path takes the module
 * system to make. So while no security manager would read them, its own calls get only the domains that exist.
 */
function needsEveryDomain(jdk: Jdk): boolean {
  return jdk.class('System').get(NULL, 'security') !== NULL || !callerOf(jdk, 2)?.trusted;
}

function* stackContext(jdk: Jdk, loaders: Loaders): Task<Ref> {
  const { objects } = jdk.runtime;
  const { classes, end } = survey(jdk);
  if (end === 'announcing') return NULL;
  let context: Handle = { ref: NULL };
  if (end === 'privileged') {
    let found = readPrivileged(jdk);
    // Giving way turns compiled frames into interpreter frames.
    for (; !found; found = readPrivileged(jdk)) yield;
    context = found[0];
    if (found[1].ref !== NULL) classes.add(authorOf(jdk.classOf(found[1].ref)));
  }
  const isComplete = needsEveryDomain(jdk);
  const domains: Handle[] = [];
  for (const klass of classes) {
    if (!isComplete && loaders.builtIn.unannounced.has(klass)) continue;
    const domain = yield* domainOf(jdk, loaders, klass);
    if (domain !== NULL && !domains.some(({ ref }) => ref === domain)) domains.push(objects.hold(domain));
  }
  // Null says that everything is allowed.
  if (domains.length === 0 && end === 'privileged' && context.ref === NULL) return NULL;
  const type = jdk.class(CONTEXT);
  yield* type.initialise();
  const result = type.allocate();
  if (domains.length > 0) {
    type.set(
      result,
      'context',
      objects.newReferenceArray(jdk.class(DOMAIN).klass, domains, ({ ref }) => ref),
    );
  }
  type.set(result, 'privilegedContext', context);
  type.set(result, 'isPrivileged', end === 'privileged');
  type.set(result, 'isAuthorized', true);
  return result.ref;
}

export function accessControlNatives(loaders: Loaders): JdkNatives {
  return {
    [CONTROLLER]: (jdk) => ({
      [`getStackAccessControlContext()L${CONTEXT};`]: () => stackContext(jdk, loaders),
      [`getInheritedAccessControlContext()L${CONTEXT};`]() {
        const thread = jdk.runtime.scheduler.current.object.ref;
        return thread && jdk.class('Thread').get(thread, 'inheritedAccessControlContext');
      },
      [`getProtectionDomain(Ljava/lang/Class;)L${DOMAIN};`]: (mirror: Ref) =>
        domainOf(jdk, loaders, authorOf(jdk.classOf(mirror))),
      // A frame can always be turned back into an interpreter frame, with every live value in it.
      'ensureMaterializedForStackWalk(Ljava/lang/Object;)V'() {},
    }),
  };
}
