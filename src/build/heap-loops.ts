/** Writes `src/heap/loops/generated`: the collectors' loops, assembled into one module. */

import { readdirSync } from 'node:fs';
import * as layout from '../heap/layout.ts';
import { Outcome, Work } from '../heap/loops/protocol.ts';
import { generateLoops } from './loops.ts';

const FOLDER = 'src/heap/loops';
/** It has the imports, which must come first. */
const FIRST_FILE = 'objects.wat';

export async function generateHeapLoops(): Promise<void> {
  const others = readdirSync(FOLDER).filter((name) => name.endsWith('.wat') && name !== FIRST_FILE);
  await generateLoops(FOLDER, [FIRST_FILE, ...others.sort()], { ...layout, Outcome, Work });
}
