/** The tables that `javac -g` leaves in a method's code (JVMS 4.7.12 to 4.7.14), and a class's names for its sources. */

import { attributeReader, findAttribute } from '../classfile/attributes.ts';
import type { ClassFile, Code } from '../classfile/class-file.ts';
import type { Reader } from '../classfile/reader.ts';

export interface Variable {
  /** It is in scope from this offset, for `length` bytes. */
  readonly start: number;
  readonly length: number;
  readonly name: string;
  /** Its descriptor, or in the table of types its generic signature. */
  readonly type: string;
  readonly slot: number;
}

/** A table may be spread over several attributes. Undefined if there is none. */
function table<Row>(code: Code | undefined, name: string, row: (reader: Reader) => Row): Row[] | undefined {
  const readers = code?.attributes.filter((attribute) => attribute.name === name).map(attributeReader);
  return readers?.length ? readers.flatMap((reader) => reader.list(() => row(reader))) : undefined;
}

export function lineTable(code: Code | undefined): { start: number; line: number }[] {
  return table(code, 'LineNumberTable', (reader) => ({ start: reader.u2(), line: reader.u2() })) ?? [];
}

export function variableTable(
  code: Code | undefined,
  name: 'LocalVariableTable' | 'LocalVariableTypeTable' = 'LocalVariableTable',
): Variable[] | undefined {
  const text = (reader: Reader): string => (code as Code).pool.utf8(reader.u2());
  return table(code, name, (reader) => ({
    start: reader.u2(),
    length: reader.u2(),
    name: text(reader),
    type: text(reader),
    slot: reader.u2(),
  }));
}

export function isInScope({ start, length }: Variable, offset: number): boolean {
  return start <= offset && offset < start + length;
}

/** The source map of JSR 45, which Kotlin and JSP compilers write. */
export function sourceMapOf(file: ClassFile): string | undefined {
  const bytes = findAttribute(file, 'SourceDebugExtension')?.bytes;
  return bytes && new TextDecoder().decode(bytes);
}

/** The class's own source file, and those that its source map lists. */
export function sourceNamesOf(file: ClassFile): string[] {
  const names = file.sourceFile === undefined ? [] : [file.sourceFile];
  const lines = sourceMapOf(file)?.split(/\r\n?|\n/) ?? [];
  let isFileSection = false;
  for (let at = 0; at < lines.length; at++) {
    if (lines[at][0] === '*') isFileSection = lines[at].trimEnd() === '*F';
    const entry = isFileSection ? /^(\+?)\s*\d+\s+(.*)$/.exec(lines[at]) : null;
    if (entry) names.push(entry[2]);
    // A plus says that the file's path follows.
    if (entry?.[1]) at++;
  }
  return names;
}
