/** Compiles this folder's fixtures, and runs them on Cortado or HotSpot. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll } from 'vitest';
import { PROJECT } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { type RunOptions, run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';

export const fixture = (name: string) => join(PROJECT, 'test', 'inspect', 'fixtures', name);

const define = (name: string) => defineProgram(`inspect/${name}`, readFileSync(fixture(`${name}.java`), 'utf8'));

export function program(name: string) {
  // One compiler serves all the files of tests.
  beforeAll(() => compile(['Flames', 'Hoard', 'Racy', 'Stuck', 'Tangle'].map(define)));
  const classes = () => classesOf(define(name));
  const words = (options: string, args: string) =>
    [...options.split(' '), '-cp', classes(), name, ...args.split(' ')].filter(Boolean);
  return {
    classes,
    cortado: (options: string, args = '', how?: RunOptions) =>
      run(process.execPath, [join(PROJECT, 'dist', 'cortado.js'), ...words(options, args)], how),
    hotSpot: (options: string, args = '', how?: RunOptions) => run(requireJdk().java, words(options, args), how),
  };
}
