/** `System.loadLibrary`. No shared library is ever opened, but the natives of some of the JDK's own are in the VM. */

import { NULL, type Ref } from '../../heap/layout.ts';
import { JavaError } from '../../runtime/errors.ts';
import { NO_GRAPHICS } from './desktop/entry.ts';
import type { JdkNatives } from './jdk.ts';

/** A native of these that the VM lacks fails by name when it is called. */
const BUILT_IN = ['awt', 'extnet', 'jaas', 'jimage', 'management', 'management_ext', 'net', 'nio', 'prefs', 'rmi'];
const GRAPHICS = /\/lib(fontmanager|freetype|javajpeg|lcms|mlib_image)\.\w+$/;

const STRING = 'Ljava/lang/String;';
const LIBRARY = 'Ljdk/internal/loader/NativeLibraries$NativeLibraryImpl;';

export const LIBRARY_NATIVES: JdkNatives = {
  'jdk/internal/loader/NativeLibraries'(jdk) {
    const load = (_library: Ref, path: Ref, isBuiltIn: number): boolean => {
      if (isBuiltIn) return true;
      const cause = GRAPHICS.test(jdk.text(path)) ? NO_GRAPHICS : 'Cortado cannot load native libraries';
      throw new JavaError('UnsatisfiedLinkError', `${jdk.text(path)}: ${cause}`);
    };
    return {
      [`findBuiltinLib(${STRING})${STRING}`](file: Ref) {
        const name = /^lib(\w+)\.\w+$/.exec(jdk.text(file))?.[1] ?? '';
        return BUILT_IN.includes(name) ? jdk.string(name) : NULL;
      },
      [`load(${LIBRARY}${STRING}ZZZ)Z`]: load,
      [`load(${LIBRARY}${STRING}ZZ)Z`]: load,
    };
  },
};
