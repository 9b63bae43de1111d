/** The natives that need pako, which is loaded with this. */

import type { JdkNatives } from '../../jdk.ts';
import type { Io } from '../io.ts';
import { deflaterNatives } from './deflater.ts';
import { inflaterNatives } from './inflater.ts';

export function zipNatives(io: Io): JdkNatives {
  return {
    'java/util/zip/Deflater': () => deflaterNatives(io),
    'java/util/zip/Inflater': () => inflaterNatives(io),
  };
}
