/** Format checks of a method's tables of lines and variables (JVMS 4.7.12 to 4.7.14). */

import { attributeReader } from './attributes.ts';
import { u2 } from './big-endian.ts';
import type { Attribute, Code } from './class-file.ts';
import type { NameCheck } from './name-check.ts';
import { malformed } from './reader.ts';

const VARIABLES = 'LocalVariableTable';
const GENERIC_VARIABLES = 'LocalVariableTypeTable';
const LINE_BYTES = 4;
const VARIABLE_BYTES = 10;

export function checkDebugTables(code: Code, major: number, names: NameCheck): void {
  let variables: Set<string> | undefined;
  let generics: Set<string> | undefined;
  for (const table of code.attributes) {
    if (table.name === 'LineNumberTable') {
      checkLines(table, code);
    } else if (table.name === VARIABLES) {
      variables ??= new Set();
      checkVariables(table, code, names, variables, major >= 49);
    } else if (table.name === GENERIC_VARIABLES && major >= 49) {
      generics ??= new Set();
      checkVariables(table, code, names, generics, true);
    }
  }
  if (!variables || !generics) return;
  for (const key of generics) {
    if (!variables.has(key)) throw malformed(`A local in ${GENERIC_VARIABLES} is not in ${VARIABLES}`);
  }
}

function checkLength(table: Attribute, rowBytes: number): void {
  const reader = attributeReader(table);
  reader.skip(rowBytes * reader.u2());
  reader.expectEnd();
}

function checkLines(table: Attribute, code: Code): void {
  checkLength(table, LINE_BYTES);
  const { bytes } = table;
  for (let at = 2; at < bytes.length; at += LINE_BYTES) {
    if (u2(bytes, at) >= code.bytes.length)
      throw malformed(`Line ${u2(bytes, at + 2)} starts outside its method's code`);
  }
}

/** Adds a key for each variable to `keys`. */
function checkVariables(table: Attribute, code: Code, names: NameCheck, keys: Set<string>, distinct: boolean): void {
  checkLength(table, VARIABLE_BYTES);
  const { bytes } = table;
  const isGeneric = table.name === GENERIC_VARIABLES;
  for (let at = 2; at < bytes.length; at += VARIABLE_BYTES) {
    const start = u2(bytes, at);
    const length = u2(bytes, at + 2);
    const name = u2(bytes, at + 4);
    const slot = u2(bytes, at + 8);
    const slots = isGeneric ? names.genericVariable(name, u2(bytes, at + 6)) : names.field(name, u2(bytes, at + 6));
    if (start >= code.bytes.length || start + length > code.bytes.length || slot + slots > code.maxLocals) {
      throw malformed(`${table.name} puts ${code.pool.utf8(name)} outside its method's code or locals`);
    }
    const known = keys.size;
    keys.add(String.fromCharCode(start, length, name, slot));
    if (distinct && keys.size === known) throw malformed(`${table.name} lists ${code.pool.utf8(name)} twice`);
  }
}
