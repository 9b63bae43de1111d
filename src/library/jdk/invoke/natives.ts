/** The natives of `java.lang.invoke`. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { staticBaseOf } from '../system/static-bases.ts';
import type { MemberNames } from './member-names.ts';

const MEMBER = 'Ljava/lang/invoke/MemberName;';
const RETARGET = '(Ljava/lang/invoke/CallSite;Ljava/lang/invoke/MethodHandle;)V';
const CONTEXT = 'java/lang/invoke/MethodHandleNatives$CallSiteContext';

function methodHandleNatives(jdk: Jdk, memberNames: MemberNames): Natives {
  const { objects, classes, throwables } = jdk.runtime;
  const offsetOf = (member: Ref): bigint => BigInt(memberNames.offsetOf(nonNull(member)));
  // Compiled code reads a call site's target at each call, so nothing depends on the old one.
  const retarget = (site: Ref, target: Ref): void => jdk.class('java/lang/invoke/CallSite').set(site, 'target', target);
  return {
    [`init(${MEMBER}Ljava/lang/Object;)V`]: (member: Ref, reflected: Ref) =>
      memberNames.reflect(objects.hold(member), nonNull(reflected)),
    [`resolve(${MEMBER}Ljava/lang/Class;IZ)${MEMBER}`]: (
      self: Ref,
      caller: Ref,
      _modes: number,
      speculative: number,
    ) => {
      const member = objects.hold(self);
      try {
        memberNames.resolve(member, caller === NULL ? undefined : jdk.classOf(caller));
        return member.ref;
      } catch (error) {
        if (!speculative || !(error instanceof JavaError)) throw error;
        if (!throwables.classOf(error).isSubtypeOf(classes.boot('java/lang/LinkageError'))) throw error;
        return NULL;
      }
    },
    [`objectFieldOffset(${MEMBER})J`]: offsetOf,
    [`staticFieldOffset(${MEMBER})J`]: offsetOf,
    [`staticFieldBase(${MEMBER})Ljava/lang/Object;`]: (member: Ref) =>
      staticBaseOf(jdk, jdk.classOf(jdk.class('java/lang/invoke/MemberName').get(nonNull(member), 'clazz'))),
    [`setCallSiteTargetNormal${RETARGET}`]: retarget,
    [`setCallSiteTargetVolatile${RETARGET}`]: retarget,
  };
}

export function invokeNatives(memberNames: MemberNames): JdkNatives {
  return {
    'java/lang/invoke/MethodHandleNatives': (jdk) => methodHandleNatives(jdk, memberNames),
    // A context lists the code that depends on a call site, and making one would start a cleaner's thread.
    [CONTEXT]: () => ({ [`make(Ljava/lang/invoke/CallSite;)L${CONTEXT};`]: () => NULL }),
  };
}
