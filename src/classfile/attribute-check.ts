/**
 * Format checks of attributes (JVMS 4.7). Like HotSpot, they leave the contents of annotations and signatures alone.
 */

import {
  type Attributed,
  attributeReader,
  findAttribute,
  readAttributes,
  readEnclosingMethod,
  readInnerClasses,
} from './attributes.ts';
import { Access, type ClassFile, type FieldInfo, type MethodInfo } from './class-file.ts';
import { checkDebugTables } from './debug-table-check.ts';
import { checkClassFlags } from './flag-check.ts';
import type { NameCheck } from './name-check.ts';
import { malformed, type Reader } from './reader.ts';

interface Rule {
  /** The first class file version in which the attribute means anything. */
  readonly since?: number;
  readonly repeats?: boolean;
  /** Must consume the attribute exactly. */
  readonly read?: (reader: Reader, file: ClassFile) => unknown;
}

type Rules = Readonly<Record<string, Rule>>;

const marker: Rule = { repeats: true, read: () => undefined };
const text: Rule['read'] = (reader, { pool }) => pool.utf8(reader.u2());
const classes: Rule['read'] = (reader, { pool }) => reader.list(() => pool.className(reader.u2()));

const COMPONENT_RULES: Rules = {
  Signature: { since: 49, read: text },
  RuntimeVisibleAnnotations: { since: 49 },
  RuntimeInvisibleAnnotations: { since: 49 },
  RuntimeVisibleTypeAnnotations: { since: 49 },
  RuntimeInvisibleTypeAnnotations: { since: 49 },
};
const FIELD_RULES: Rules = { ...COMPONENT_RULES, Synthetic: marker, Deprecated: marker };
const STATIC_FIELD_RULES: Rules = {
  ...FIELD_RULES,
  ConstantValue: { read: (reader, { pool }) => pool.get(reader.u2()) },
};
const METHOD_RULES: Rules = {
  ...FIELD_RULES,
  Code: {},
  Exceptions: { repeats: true, read: classes },
  MethodParameters: { read: (reader) => reader.skip(4 * reader.u1()) },
  AnnotationDefault: { since: 49 },
  RuntimeVisibleParameterAnnotations: { since: 49 },
  RuntimeInvisibleParameterAnnotations: { since: 49 },
};
const CODE_RULES: Rules = { StackMapTable: { since: 50 } };
const CLASS_RULES: Rules = {
  ...FIELD_RULES,
  SourceFile: { read: text },
  SourceDebugExtension: {},
  InnerClasses: { read: (reader, { major }) => reader.skip(major >= 49 ? 8 * reader.u2() : reader.bytes.length) },
  EnclosingMethod: { since: 49, read: (reader) => reader.skip(4) },
  BootstrapMethods: { since: 51, read: (reader) => reader.list(() => [reader.u2(), reader.skip(2 * reader.u2())]) },
  NestHost: { since: 55, read: (reader) => reader.u2() },
  NestMembers: { since: 55, read: classes },
  Record: { since: 60 },
  PermittedSubclasses: { since: 61, read: classes },
};

const CONSTANT_TAGS: Readonly<Record<string, string>> = {
  B: 'Integer',
  C: 'Integer',
  I: 'Integer',
  S: 'Integer',
  Z: 'Integer',
  F: 'Float',
  J: 'Long',
  D: 'Double',
  'Ljava/lang/String;': 'String',
};

function applyRules({ attributes }: Attributed, rules: Rules, file: ClassFile): void {
  for (let index = 0; index < attributes.length; index++) {
    const { name } = attributes[index];
    if (!Object.hasOwn(rules, name)) continue;
    const { since = 0, repeats, read } = rules[name];
    if (file.major < since) continue;
    for (let earlier = 0; earlier < index && !repeats; earlier++) {
      if (attributes[earlier].name === name) throw malformed(`Multiple ${name} attributes`);
    }
    if (!read) continue;
    const reader = attributeReader(attributes[index]);
    read(reader, file);
    reader.expectEnd();
  }
}

export function checkClassAttributes(file: ClassFile, names: NameCheck): void {
  applyRules(file, CLASS_RULES, file);
  if (file.nestHost !== undefined && findAttribute(file, 'NestMembers')) {
    throw malformed('A nest member cannot also be a nest host');
  }
  if (file.permittedSubclasses && file.access & Access.FINAL) throw malformed('A final class cannot be sealed');
  readEnclosingMethod(file);
  checkRecord(file, names);
  checkInnerClasses(file);
}

function checkRecord(file: ClassFile, names: NameCheck): void {
  const reader = file.major >= 60 && findAttribute(file, 'Record');
  if (!reader) return;
  for (let left = reader.u2(); left > 0; left--) {
    names.field(reader.u2(), reader.u2());
    applyRules({ attributes: readAttributes(reader, file.pool) }, COMPONENT_RULES, file);
  }
  reader.expectEnd();
}

function checkInnerClasses(file: ClassFile): void {
  const entries = new Set<string>();
  for (const { innerIndex, outerIndex, innerName, outerName, simpleName, access } of readInnerClasses(file)) {
    if (innerIndex === outerIndex || outerName?.[0] === '[') throw malformed(`${innerName} has an illegal outer class`);
    checkClassFlags(innerName, access, file.major);
    const entry = `${innerIndex} ${outerIndex} ${access} ${simpleName}`;
    if (file.major >= 49 && entries.has(entry)) throw malformed(`InnerClasses lists ${innerName} twice`);
    entries.add(entry);
  }
}

export function checkFieldAttributes(field: FieldInfo, file: ClassFile): void {
  applyRules(field, field.access & Access.STATIC ? STATIC_FIELD_RULES : FIELD_RULES, file);
  const { constantValue } = field;
  if (constantValue !== 0 && file.pool.tag(constantValue) !== CONSTANT_TAGS[field.descriptor]) {
    throw malformed(`The constant value of field ${field.name} is not of its type`);
  }
}

export function checkMethodAttributes(method: MethodInfo, file: ClassFile, names: NameCheck): void {
  applyRules(method, METHOD_RULES, file);
  const { code } = method;
  if (!code) return;
  applyRules(code, CODE_RULES, file);
  checkDebugTables(code, file.major, names);
}
