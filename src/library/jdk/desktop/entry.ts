/** Preferences, and AWT without a display or native graphics. What AWT does in Java alone works as it is. */

import { Access } from '../../../classfile/class-file.ts';
import { describeMethod, type Method } from '../../../runtime/classes/method.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Native } from '../../../runtime/natives.ts';
import type { JdkNatives } from '../jdk.ts';
import type { LateNatives } from '../late-natives.ts';

const PREFERENCES = 'java/util/prefs/FileSystemPreferences';
const GRAPHICS_CLASS = /^(java\/awt|sun\/(awt|font|java2d|print)|com\/sun\/imageio)\//;

export const NO_GRAPHICS = 'Cortado has no native graphics, so it cannot draw, lay out text, print, or code JPEG';

export const LATE_PREFERENCES: LateNatives = {
  classes: new RegExp(`^${PREFERENCES}$`),
  load: async () => ({ [PREFERENCES]: (await import('./preferences.ts')).preferencesNatives }),
};

export const HEADLESS_NATIVES: JdkNatives = {
  'sun/awt/PlatformGraphicsInfo': (jdk) => ({
    'getDefaultHeadlessProperty()Z': () => true,
    'getDefaultHeadlessMessage()Ljava/lang/String;': () =>
      jdk.string('Cortado has no display, but this program performed an operation which requires one.'),
  }),
};

/** For a native of AWT, one that says why it is missing. */
export function refuseGraphics({ owner, access, name, descriptor }: Method): Native | undefined {
  if (!(access & Access.NATIVE) || !owner.trusted || !GRAPHICS_CLASS.test(owner.name)) return undefined;
  return () => {
    const method = describeMethod(`${owner.javaName}.${name}`, descriptor);
    throw new JavaError('UnsatisfiedLinkError', `'${method}': ${NO_GRAPHICS}`);
  };
}
