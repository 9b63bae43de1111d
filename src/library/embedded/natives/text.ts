/** What `java.lang.Character` and `java.lang.String` do beyond ASCII. */

import type { Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Strings } from '../strings.ts';
import { generalCategory, hasProperty, simpleLowerCase, simpleTitleCase, simpleUpperCase } from '../unicode.ts';

export function characterNatives(): Natives {
  return {
    'getType(I)I': generalCategory,
    'isUnicodeAlphabetic(I)Z': (codePoint: number) => hasProperty(codePoint, 'Alphabetic'),
    'isUnicodeUpperCase(I)Z': (codePoint: number) => hasProperty(codePoint, 'Uppercase'),
    'isUnicodeLowerCase(I)Z': (codePoint: number) => hasProperty(codePoint, 'Lowercase'),
    'toUnicodeUpperCase(I)I': simpleUpperCase,
    'toUnicodeLowerCase(I)I': simpleLowerCase,
    'toUnicodeTitleCase(I)I': simpleTitleCase,
  };
}

export function stringNatives(strings: Strings): Natives {
  return {
    'changeUnicodeCase(Z)Ljava/lang/String;': (self: Ref, upper: number) => {
      const text = strings.read(self);
      return strings.make(upper ? text.toUpperCase() : text.toLowerCase());
    },
  };
}
