/** `java.util.prefs`, which keeps its values in XML files. Only their locks and permissions are native. */

import { ArrayLayout, type Ref } from '../../../heap/layout.ts';
import type { GuestFile } from '../../../host/guest-files.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { readOnlyFiles } from '../io/read-only-files.ts';
import { codeOf, fail } from '../io/system-errors.ts';
import type { Jdk } from '../jdk.ts';

/** Linux's numbers, as the JDK's class has them. It acts on EAGAIN and EACCES, and only logs the rest. */
const ERROR_NUMBERS: Readonly<Record<string, number>> = { ENOENT: 2, EIO: 5, EAGAIN: 11, EACCES: 13, EROFS: 30 };

export function preferencesNatives(jdk: Jdk): Natives {
  const { host, objects, memory, events } = jdk.runtime;
  const files = host.guestFiles ?? readOnlyFiles(host.files);
  /** What gives up each lock, by its handle. */
  const releases = new Map<number, () => void>();
  let lastHandle = 0;
  events.on('ended', () => {
    for (const release of releases.values()) release();
  });

  /** Gives 0, or the number of the error. */
  function attempt(action: () => void): number {
    try {
      action();
      return 0;
    } catch (error) {
      return ERROR_NUMBERS[codeOf(error)] ?? ERROR_NUMBERS.EIO;
    }
  }

  function lock(file: GuestFile, isShared: boolean): () => void {
    try {
      const unlock = file.tryLock(0, Number.POSITIVE_INFINITY, isShared) ?? fail('EAGAIN');
      return () => {
        unlock();
        file.close();
      };
    } catch (error) {
      file.close();
      throw error;
    }
  }

  return {
    'chmod(Ljava/lang/String;I)I': (path: Ref, permissions: number) =>
      attempt(() => files.setPermissions(jdk.text(path), permissions)),
    // Gives a handle, which is 0 for none, and an error's number.
    'lockFile0(Ljava/lang/String;IZ)[I'(path: Ref, permissions: number, isShared: number) {
      const error = attempt(() => {
        const file = files.open(
          jdk.text(path),
          isShared ? { reads: true } : { writes: true, creates: true, permissions },
        );
        releases.set(lastHandle + 1, lock(file, isShared !== 0));
      });
      const result = objects.newPrimitiveArray('I', 2);
      memory.i32.set([error ? 0 : ++lastHandle, error], (result + ArrayLayout.ELEMENTS) >> 2);
      return result;
    },
    'unlockFile0(I)I': (handle: number) =>
      attempt(() => {
        const release = releases.get(handle) ?? fail('EBADF');
        releases.delete(handle);
        release();
      }),
  };
}
