/** The constants that the JDK's parser of annotations reads. A pool's object refers to its class's mirror. */

import type { ClassFile, Constant } from '../../../classfile/class-file.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';

export const CONSTANT_POOL = 'jdk/internal/reflect/ConstantPool';

const AT = '(Ljava/lang/Object;I)';

export function* reflectPool(jdk: Jdk, klass: Klass): Task<Ref> {
  if (!klass.file) return NULL;
  const type = jdk.class(CONSTANT_POOL);
  const pool = yield* type.construct('()V');
  type.set(pool, 'constantPoolOop', jdk.mirror(klass));
  return pool.ref;
}

export function constantPoolNatives(jdk: Jdk): Natives {
  const poolOf = (mirror: Ref): ClassFile['pool'] => (jdk.classOf(mirror).file as ClassFile).pool;
  const reading =
    <Tag extends Constant['tag']>(tag: Tag, read: (constant: Constant & { tag: Tag }) => number | bigint) =>
    (_: Ref, mirror: Ref, index: number) => {
      const pool = poolOf(mirror);
      if (pool.tag(index) === tag) return read(pool.get(index) as Constant & { tag: Tag });
      const isInside = index > 0 && index < pool.count;
      const fault = isInside ? 'Wrong type at constant pool index' : 'Constant pool index out of bounds';
      throw new JavaError('IllegalArgumentException', fault);
    };
  return {
    'getSize0(Ljava/lang/Object;)I': (_: Ref, mirror: Ref) => poolOf(mirror).count,
    [`getIntAt0${AT}I`]: reading('Integer', ({ bits }) => bits),
    [`getLongAt0${AT}J`]: reading('Long', ({ bits }) => bits),
    [`getFloatAt0${AT}F`]: reading('Float', ({ bits }) => new Float32Array(Int32Array.of(bits).buffer)[0]),
    [`getDoubleAt0${AT}D`]: reading('Double', ({ bits }) => new Float64Array(BigInt64Array.of(bits).buffer)[0]),
    [`getUTF8At0${AT}Ljava/lang/String;`]: reading('Utf8', ({ value }) => jdk.string(value)),
    [`getStringAt0${AT}Ljava/lang/String;`]: reading('String', ({ value }) => jdk.runtime.objects.intern(value)),
  };
}
