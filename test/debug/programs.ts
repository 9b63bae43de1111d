/** The debugged program, the client that drives it, and the other versions of the class that is swapped. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Opcode } from '../../src/classfile/opcodes.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

export const SOURCES = fileURLToPath(new URL('fixtures', import.meta.url));
const source = (name) => readFileSync(join(SOURCES, `${name}.java`), 'utf8');
const SWAPPED = source('Swapped');

export const DEBUGGEE = defineProgram('debug/Debuggee', source('Debuggee'), {
  with: { 'Swapped.java': SWAPPED, 'Loading.java': source('Loading') },
});
export const PATIENT = defineProgram('debug/Patient', source('Patient'));
export const DRIVER = defineProgram('debug/Driver', source('Driver'), { with: { 'Session.java': source('Session') } });

const NEW_ANSWERS = [
  ['return 1;', 'return Integer.parseInt("40");'],
  ['return first;', 'return second;'],
  ['old loop', 'new loop'],
  ['return new Error("old trace");', 'return new Error(String.valueOf(calls > 0) + " new trace");'],
];
const EDITS = {
  good1: NEW_ANSWERS,
  good2: [
    ...NEW_ANSWERS,
    ['() -> calls', '() -> -calls'],
    ['Integer.parseInt("old")', '"".charAt(calls)'],
    ['NumberFormatException', 'IndexOutOfBoundsException'],
    ['old body', 'new body'],
  ],
  field: [['int second = 2;', 'int second = 2; long third;']],
  added: [['int getter()', 'void extra() {} int getter()']],
  deleted: [[/public static int trips\(\) \{[^}]*\}/, '']],
  modifiers: [['int getter()', 'synchronized int getter()']],
  final: [['public class', 'public final class']],
  hierarchy: [['class Swapped', 'class Swapped implements Cloneable']],
};
const VERSIONS = Object.entries(EDITS).map(([name, edits]) => {
  const text = edits.reduce((old, [from, to]) => old.replace(from, to), SWAPPED);
  return [name, defineProgram('debug/Swapped', text)];
});

export const compileAll = () => compile([DEBUGGEE, DRIVER, PATIENT, ...VERSIONS.map(([, program]) => program)]);

/** Class files by name. Those whose name starts with `good` can take the place of `Swapped`. */
export function swappedVersions() {
  const read = (program, name = 'Swapped') => readFileSync(join(classesOf(program), `${name}.class`));
  const versions = Object.fromEntries(VERSIONS.map(([name, program]) => [name, read(program)]));
  const unverifiable = Buffer.from(versions.good1);
  const { bytes } = parseClassFile(unverifiable).methods.find(({ name }) => name === 'both').code;
  bytes[bytes.length - 1] = Opcode.areturn;
  const truncated = versions.good1.subarray(0, 200);
  return { ...versions, unverifiable, truncated, misnamed: read(DEBUGGEE, 'Debuggee$Node') };
}
