/** Assembles hot loops that are written in WAT into one module, and writes that to `generated/loops.ts` beside them. */

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';
import { fillInNumbers } from './wat-numbers.ts';

/** V8 does not inline calls in Wasm before Node 22, and these functions are too small to be worth a call. */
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

/** `numbers` is what the files may name in braces. */
export async function generateLoops(
  folder: string,
  files: readonly string[],
  numbers: Record<string, unknown>,
): Promise<void> {
  const output = `${folder}/generated/loops.ts`;
  const text = fillInNumbers(files.map((name) => readFileSync(`${folder}/${name}`, 'utf8')).join('\n'), numbers);
  // Loading binaryen takes a second, so nothing is done if the source is the last build's.
  const hash = createHash('sha256').update(text).update(inlineCalls.toString()).digest('hex');
  const notice = `// Written by \`npm run build\`, from ${hash}.\n`;
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(notice)) return;
  const parsed = (await loadWabt()).parseWat(folder, text, { simd: true, bulk_memory: true });
  parsed.resolveNames();
  parsed.validate();
  const base64 = Buffer.from(await inlineCalls(parsed.toBinary({}).buffer)).toString('base64');
  mkdirSync(`${folder}/generated`, { recursive: true });
  writeFileSync(output, `${notice}export const LOOPS_MODULE: string = '${base64}';\n`);
}
