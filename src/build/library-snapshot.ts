/** Writes `src/vm/generated`: the embedded library, started. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { FOR_NODE } from './command.ts';

const FOLDER = 'src/vm/generated';
const MAKER = `
  import { createNodeHost } from './src/host/node-host.ts';
  import { makeSnapshot } from './src/vm/snapshot-maker.ts';
  export default await makeSnapshot(createNodeHost(), { home: undefined });
`;

/** The VM imports jars and Wasm modules, so it runs only as a bundle. */
export async function generateSnapshot(): Promise<void> {
  const outfile = `${FOLDER}/maker.mjs`;
  mkdirSync(FOLDER, { recursive: true });
  await build({ ...FOR_NODE, stdin: { contents: MAKER, resolveDir: '.' }, format: 'esm', outfile });
  writeFileSync(`${FOLDER}/embedded.snapshot`, (await import(pathToFileURL(resolve(outfile)).href)).default);
}
