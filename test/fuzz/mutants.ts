/** What each seed stands for: a specimen with one class mutated, or a damaged jar. */
import { buildZip } from '../classpath/zip-builder.ts';
import { Choices } from '../random/choices.ts';
import type { Classes } from '../verifier/java-base.ts';
import { damage, layoutOf, mutateAttribute, mutateClass } from './mutations.ts';
import { PACKAGE, type Specimen } from './specimens.ts';

export interface Mutant {
  readonly seed: number;
  /** The class to run, and the one that was changed. */
  readonly main: string;
  readonly changed: string;
  readonly classes: Classes;
}

const layouts = new WeakMap<Uint8Array, ReturnType<typeof layoutOf>>();

export const isJarSeed = (seed: number) => seed % 5 === 0;

/** Moves a specimen into the package of a seed. The name keeps its length, so nothing else moves. */
export function placed(specimen: Specimen, seed: number, changed: string): Mutant {
  const own = `p${`${seed}`.padStart(PACKAGE.length - 1, '0')}`;
  const rename = (text: string) => text.replaceAll(PACKAGE, own);
  const renameIn = (bytes: Uint8Array) => Buffer.from(rename(Buffer.from(bytes).toString('latin1')), 'latin1');
  const classes = new Map([...specimen].map(([name, bytes]) => [rename(name), renameIn(bytes)]));
  return { seed, main: [...classes.keys()][0], changed: rename(changed), classes };
}

export function classMutant(specimens: readonly Specimen[], seed: number): Mutant {
  const choose = new Choices(seed);
  const specimen = choose.pick(specimens);
  const [name, original] = choose.weighted([...specimen].map((entry) => [(entry[1].length >> 9) ** 2 + 1, entry]));
  const layout = layouts.get(original) ?? layoutOf(original);
  layouts.set(original, layout);
  let bytes = original;
  while (Buffer.compare(bytes, original) === 0) {
    bytes = original.slice();
    if (choose.chance(25)) bytes = damage(bytes, choose);
    else for (let left = choose.pick([1, 1, 1, 2, 2, 3]); left > 0; left--) mutateClass(bytes, layout, choose);
  }
  return placed(new Map(specimen).set(name, bytes), seed, name);
}

/** The class to reflect over is the one that was changed. */
export function attributeMutant(specimens: readonly Specimen[], seed: number): Mutant {
  const choose = new Choices(seed);
  const specimen = choose.pick(specimens);
  const [name, original] = choose.pick([...specimen]);
  const bytes = original.slice();
  const layout = layoutOf(original);
  for (let left = choose.between(1, 2); left > 0; left--) mutateAttribute(bytes, layout, choose);
  const mutant = placed(new Map(specimen).set(name, bytes), seed, name);
  return { ...mutant, main: mutant.changed };
}

const MANIFEST = 'Manifest-Version: 1.0\r\nMain-Class: a.very.long.na\r\n me.Main\r\nMulti-Release: true\r\n\r\n';
const jars = new Map<number, Uint8Array>();

/** The bits of `shape` choose how the jar is written. Entries are short, so that most damage lands in the headers. */
function soundJar(shape: number): Uint8Array {
  const files = {
    'META-INF/MANIFEST.MF': MANIFEST,
    'a/É.class': 'abc'.repeat(9),
    'META-INF/versions/9/a/É.class': '9',
  };
  const [deflate, descriptors, zip64, comment, script] = [1, 2, 4, 8, 16].map((bit) => (shape & bit) !== 0);
  const zip = buildZip(files, { deflate, descriptors, zip64, comment: Buffer.from(comment ? 'PK\x05\x06 note' : '') });
  return Buffer.concat([Buffer.from(script ? '#!/bin/sh\n' : ''), zip]);
}

export function jarMutant(seed: number): Uint8Array {
  const choose = new Choices(seed);
  const shape = choose.below(32);
  let bytes = jars.get(shape) ?? soundJar(shape);
  jars.set(shape, bytes);
  for (let left = choose.between(1, 3); left > 0; left--) bytes = damage(bytes, choose);
  return bytes;
}
