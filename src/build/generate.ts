/** Writes the `generated` folders: the assembled templates, the interpreter's modules and tokens, and DEFLATE's loops. */

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { TemplateSet } from '../../jit/templates/template.ts';
import { type Build, generateInterpreter } from '../interpreter/generator/module.ts';
import { optimise } from '../interpreter/generator/optimise.ts';
import { assignTokens } from '../interpreter/generator/tokens.ts';
import * as zipLayout from '../library/jdk/io/zip/loops-layout.ts';
import { generateLoops } from './loops.ts';
import { mathTables } from './math-tables.ts';
import { assembleTemplates, isForJit } from './templates.ts';

const BUILDS: readonly Build[] = ['running', 'stepping'];
const NOTICE = '// Written by `npm run build`.\n';

/** Loading binaryen takes a second, so a module is optimised only if it differs from the last build's. */
async function writeModule(path: string, bytes: Uint8Array): Promise<void> {
  const hash = createHash('sha256').update(bytes).update(optimise.toString()).digest('hex');
  const stamp = `${path}.sha256`;
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>);
  writeFileSync(path, await optimise(bytes));
  writeFileSync(stamp, hash);
}

function commonest(texts: readonly string[]): string {
  const count = (text: string): number => texts.filter((other) => other === text).length;
  return [...new Set(texts)].sort((a, b) => count(b) - count(a))[0];
}

/**
 * A run uses few of the templates, so each is a text of its own, which is decoded when it is first needed. It holds only
 * the properties in which it differs from `USUAL`.
 */
function catalogueOf({ templates, functions }: TemplateSet): string {
  const all = Object.values(templates)
    .filter(isForJit)
    .map((template): Record<string, unknown> => {
      return { ...template, guards: template.guards.map(({ template: { name }, args }) => ({ name, args })) };
    });
  const keys = Object.keys(all[0]).filter((key) => all.every((it) => key in it));
  const usual = Object.fromEntries(keys.map((key) => [key, commonest(all.map((it) => JSON.stringify(it[key])))]));
  const isOwn = ([key, value]: [string, unknown]): boolean => JSON.stringify(value) !== usual[key];
  const texts = all.map((it) => [it.name, JSON.stringify(Object.fromEntries(Object.entries(it).filter(isOwn)))]);
  return (
    `${NOTICE}export const TEMPLATES: Readonly<Record<string, string>> = ${JSON.stringify(Object.fromEntries(texts))};\n` +
    `export const USUAL = { ${keys.map((key) => `${key}: ${usual[key]}`).join(', ')} };\n` +
    `export const FUNCTIONS = ${JSON.stringify(JSON.stringify(functions))};\n`
  );
}

export async function generate(): Promise<void> {
  await generateLoops('src/library/jdk/io/zip', ['loops.wat'], zipLayout);
  const set = await assembleTemplates();
  mkdirSync('jit/templates/generated', { recursive: true });
  writeFileSync('jit/templates/generated/templates.ts', catalogueOf(set));

  const lines = readFileSync('src/interpreter/superinstructions.txt', 'utf8').split(/\r?\n/);
  const tokens = assignTokens(
    set,
    lines.filter((line) => line !== '' && !line.startsWith('#')),
  );
  const fused = tokens.sequences.filter((sequence) => sequence.length > 1);
  const sequences = fused.map((sequence) => sequence.map(({ name }) => tokens.byName[name]));
  mkdirSync('src/interpreter/generated', { recursive: true });
  writeFileSync(
    'src/interpreter/generated/tokens.ts',
    `${NOTICE}export const TOKENS: Readonly<Record<string, number>> = ${JSON.stringify(tokens.byName)};\n` +
      `export const FIRST_SUPERINSTRUCTION = ${tokens.sequences.length - fused.length};\n` +
      `export const SUPERINSTRUCTIONS: readonly (readonly number[])[] = ${JSON.stringify(sequences)};\n`,
  );
  const tables = mathTables();
  // For `cortado image`, which generates an interpreter of its own.
  writeFileSync(
    'src/interpreter/generated/sources.ts',
    `${NOTICE}export const TEMPLATE_SET = ${JSON.stringify(JSON.stringify(set))};\n` +
      `export const MATH_TABLES = ${JSON.stringify(JSON.stringify([...tables]))};\n`,
  );
  for (const build of BUILDS) {
    await writeModule(`src/interpreter/generated/${build}.wasm`, generateInterpreter(set, tokens, build, tables));
  }
}
