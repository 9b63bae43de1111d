/**
 * Turns the chunks that esbuild splits the launcher into, which are ES modules, into the packs that `pack-loader.ts`
 * runs.
 */
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type BuildResult, transform } from 'esbuild';
import { FIRST_PACK } from '../cli/launcher-scope.ts';

/** A chunk goes into the first pack whose entries need it. */
const PACKS: Readonly<Record<string, RegExp>> = {
  [FIRST_PACK]: /run-launcher\.ts$|\.(jar|wasm|snapshot)$/,
  jdk: /(jdk-library|saved-boot|cached-jdk|withheld)\.ts$/,
  jit: /(create-jit|ahead-of-time|profile-replay)\.ts$/,
  management: /(management-natives|preferences|rare-natives|watch-natives)\.ts$/,
  outside: /(network-natives|process-natives|node-network|node-processes)\.ts$/,
  zip: /zip-natives\.ts$/,
  debug: /debug\/agent\.ts$/,
  tools: /./,
};

type Split = BuildResult<{ write: false; metafile: true }>;

const chunkName = (path: string): string => basename(path, '.js');

function assignPacks({ metafile: { outputs } }: Split): Map<string, string> {
  const neededBy = (pack: string): string[] => {
    const paths = new Set(Object.keys(outputs).filter((path) => PACKS[pack].test(outputs[path].entryPoint ?? '')));
    for (const path of paths) {
      for (const { path: imported, kind, external } of outputs[path].imports) {
        if (kind === 'import-statement' && !external) paths.add(imported);
      }
    }
    return [...paths].map(chunkName);
  };
  // Many runs use one of these two without the other, so what they share goes into the first pack.
  const ofJit = neededBy('jit');
  const packs = new Map(neededBy('jdk').flatMap((chunk) => (ofJit.includes(chunk) ? [[chunk, FIRST_PACK]] : [])));
  for (const pack of Object.keys(PACKS)) {
    for (const chunk of neededBy(pack)) if (!packs.has(chunk)) packs.set(chunk, pack);
  }
  return packs;
}

/** Imports become constants, which is right because chunks import no variable that changes, and form no cycle. */
function toFunction(module: string, packs: ReadonlyMap<string, string>): string {
  const call = (specifier: string, ofChunk: string, ofPackage: string): string => {
    const chunk = chunkName(specifier);
    const isChunk = specifier.startsWith('./');
    return `launcherScope.${isChunk ? `${ofChunk}("${packs.get(chunk)}", "${chunk}")` : `${ofPackage}("${specifier}")`}`;
  };
  const body = module
    .replace(/^import (?:(\{[^}]*\}|\w+) from )?"([^"]+)";$/gm, (_, names: string | undefined, specifier) => {
      const declaration = names ? `const ${names.replaceAll(' as ', ': ')} = ` : '';
      return `${declaration}${call(specifier, 'load', 'require')};`;
    })
    .replace(/(?<![.\w])import\("([^"]+)"\)/g, (_, specifier) => call(specifier, 'loadLater', 'importPackage'))
    .replace(/^export (\{[^}]*\});$/m, (_, names: string) => `return ${names.replace(/(\S+) as (\w+)/g, '$2: $1')};`);
  return `() => {\n${body}}`;
}

export async function writePacks(split: Split): Promise<void> {
  const packs = assignPacks(split);
  for (const pack of Object.keys(PACKS)) {
    const chunks = split.outputFiles
      .filter(({ path }) => packs.get(chunkName(path)) === pack)
      .map(({ path, text }) => `"${chunkName(path)}": ${toFunction(text, packs)}`);
    const script = `(function (launcherScope) { "use strict"; return { ${chunks.join(',\n')} }; })`;
    // Names stay, for stack traces and profiles.
    const { code } = await transform(script, { minifyWhitespace: true, lineLimit: 200, charset: 'ascii' });
    if (/[^\0-\x7f]/.test(code)) throw new Error('The launcher is read as ASCII. Escape the other characters.');
    writeFileSync(`dist/${pack}.js`, code);
  }
}
