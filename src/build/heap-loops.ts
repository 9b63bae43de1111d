/** Writes `src/heap/loops/generated`: the collectors' loops, assembled into one module. */

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';
import * as layout from '../heap/layout.ts';
import { Outcome, Work } from '../heap/loops/protocol.ts';
import { fillInNumbers } from './wat-numbers.ts';

const FOLDER = 'src/heap/loops';
const OUTPUT = `${FOLDER}/generated/loops.ts`;
/** It has the imports, which must come first. */
const FIRST_FILE = 'objects.wat';

/** V8 does not inline calls in Wasm before Node 22, and a collector's functions are too small to be worth a call. */
async function inlineCalls(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import('binaryen');
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals } = binaryen.Features;
  const module = binaryen.readBinary(bytes);
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals);
  binaryen.setDebugInfo(false);
  binaryen.setAlwaysInlineMaxSize(bytes.length);
  module.runPasses(['inlining-optimizing', 'remove-unused-module-elements']);
  return module.emitBinary();
}

export async function generateHeapLoops(): Promise<void> {
  const others = readdirSync(FOLDER).filter((name) => name.endsWith('.wat') && name !== FIRST_FILE);
  const texts = [FIRST_FILE, ...others.sort()].map((name) => readFileSync(`${FOLDER}/${name}`, 'utf8'));
  const text = fillInNumbers(texts.join('\n'), { ...layout, Outcome, Work });
  // Loading binaryen takes a second, so nothing is done if the source is the last build's.
  const hash = createHash('sha256').update(text).update(inlineCalls.toString()).digest('hex');
  const notice = `// Written by \`npm run build\`, from ${hash}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(notice)) return;
  const parsed = (await loadWabt()).parseWat(FOLDER, text, { simd: true, bulk_memory: true });
  parsed.resolveNames();
  parsed.validate();
  const base64 = Buffer.from(await inlineCalls(parsed.toBinary({}).buffer)).toString('base64');
  mkdirSync(`${FOLDER}/generated`, { recursive: true });
  writeFileSync(OUTPUT, `${notice}export const LOOPS_MODULE: string = '${base64}';\n`);
}
