/** Writes `src/host/generated`: the checksum's module, and the names of this build and of its library. */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const FOLDER = 'src/host/generated';
const LIBRARY = 'src/library/embedded/classes.jar';
const NOTICE = '// Written by `npm run build`.\n';

/** A digest of everything that the VM is made from, but for the snapshot, which holds this. */
function buildId(): string {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const root of ['src', 'jit']) {
    for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
      const path = `${root}/${name.replaceAll('\\', '/')}`;
      if (/\.(ts|wat|wasm|jar)$/.test(path) && !path.startsWith(FOLDER)) hash.update(path).update(readFileSync(path));
    }
  }
  return hash.digest('hex').slice(0, 16);
}

export async function generateHostSources(): Promise<void> {
  const module = (await loadWabt()).parseWat('checksum.wat', readFileSync('src/host/checksum.wat', 'utf8'));
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/checksum.ts`, `${NOTICE}export const CHECKSUM_MODULE = [${module.toBinary({}).buffer}];\n`);
  const libraryId = createHash('sha256').update(readFileSync(LIBRARY)).digest('hex').slice(0, 16);
  const ids = `export const BUILD_ID: string = '${buildId()}';\nexport const LIBRARY_ID: string = '${libraryId}';\n`;
  writeFileSync(`${FOLDER}/build-id.ts`, NOTICE + ids);
}
