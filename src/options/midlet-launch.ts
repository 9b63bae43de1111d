import { isDescriptor, MIDLET_SUITE } from '../classpath/midlet-suite.ts';
import { InputError } from '../host/input-error.ts';
import type { VmOptions } from './options.ts';

/**
 * If the program is a MIDlet suite, this sets the options for it and gives its main class. The suite comes first on
 * the class path, so `cortado app.jad` means the same as `cortado -cp app.jad cortado.midlet.Suite`.
 */
export function noticeMidletSuite(program: string, options: VmOptions, hasClassPath: boolean): string {
  if (options.image !== undefined || (program !== MIDLET_SUITE && !isDescriptor(program))) return program;
  if (program !== MIDLET_SUITE) options.classPath = [program, ...(hasClassPath ? options.classPath : [])];
  if (options.library === 'jdk') {
    throw new InputError(
      `${options.classPath[0]} is a MIDlet suite, which needs the embedded library. Leave out --library=jdk.`,
    );
  }
  options.library = 'embedded';
  options.runsMidlet = true;
  return MIDLET_SUITE;
}
