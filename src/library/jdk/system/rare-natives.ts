/** Small natives that only a few libraries reach: the process's user, its ports, and the vector API. */

import type { Ref } from '../../../heap/layout.ts';
import type { ProcessUser } from '../../../host/meters.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { longsOf } from '../management/arrays.ts';

const UNIX_SYSTEM = 'com/sun/security/auth/module/UnixSystem';
/** As HotSpot without C2 answers. The API then uses its loops in Java. */
const NO_VECTOR_INSTRUCTIONS = -1;
/** The JDK then assumes the range that is usual on this system. */
const UNKNOWN_PORT = -1;

function userOf({ runtime }: Jdk): ProcessUser {
  const user = runtime.host.meters?.user();
  if (user) return user;
  throw new JavaError('UnsupportedOperationException', 'The host does not say which user runs the VM');
}

export const RARE_NATIVES: JdkNatives = {
  [UNIX_SYSTEM]: (jdk) => ({
    'getUnixInfo()V'(self: Ref) {
      const { objects, classes } = jdk.runtime;
      const [object, { name, uid, gid, groups }] = [objects.hold(self), userOf(jdk)];
      // The class is the platform loader's, which `jdk.class` does not reach.
      let type = classes.of(self);
      while (type.name !== UNIX_SYSTEM) type = type.superclass as Klass;
      const set = (field: string, value: Value): void =>
        objects.write(object.ref + type.field(field).offset, type.field(field).descriptor, value);
      set('username', jdk.string(name));
      set('uid', BigInt(uid));
      set('gid', BigInt(gid));
      const array = objects.newPrimitiveArray('J', groups.length);
      longsOf(jdk, array).set(groups.map(BigInt));
      set('groups', array);
    },
  }),
  'jdk/internal/misc/VM': (jdk) => ({
    'getuid()J': () => BigInt(userOf(jdk).uid),
    'getgid()J': () => BigInt(userOf(jdk).gid),
    'geteuid()J': () => BigInt(userOf(jdk).effectiveUid),
    'getegid()J': () => BigInt(userOf(jdk).effectiveGid),
  }),
  // A `SocketPermission` for port 0 stands for the range of ephemeral ports.
  'sun/net/PortConfig': () => ({ 'getLower0()I': () => UNKNOWN_PORT, 'getUpper0()I': () => UNKNOWN_PORT }),
  'jdk/internal/vm/vector/VectorSupport': (jdk) => ({
    'registerNatives()I': () => 0,
    'getMaxLaneCount(Ljava/lang/Class;)I': () => NO_VECTOR_INSTRUCTIONS,
    'getCPUFeatures()Ljava/lang/String;': () => jdk.string(''),
  }),
};
