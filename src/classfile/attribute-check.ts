/** Format checks of attributes (JVMS 4.7). Like HotSpot, they leave the contents of annotations and signatures alone. */

import {
  type Attributed,
  attributeReader,
  readEnclosingMethod,
  readInnerClasses,
  readRecordComponents,
} from './attributes.ts';
import { Access, type ClassFile, type Code, type FieldInfo, type MethodInfo } from './class-file.ts';
import { slotsOf } from './descriptors.ts';
import { checkClassFlags } from './flag-check.ts';
import { checkField, checkFieldName } from './name-check.ts';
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
const rows =
  (size: number): Rule['read'] =>
  (reader) =>
    reader.skip(size * reader.u2());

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
const CODE_RULES: Rules = {
  StackMapTable: { since: 50 },
  LineNumberTable: { repeats: true, read: rows(4) },
  LocalVariableTable: { repeats: true, read: rows(10) },
  LocalVariableTypeTable: { since: 49, repeats: true, read: rows(10) },
};
const CLASS_RULES: Rules = {
  ...FIELD_RULES,
  SourceFile: { read: text },
  SourceDebugExtension: {},
  InnerClasses: { read: (reader, { major }) => reader.skip(major >= 49 ? 8 * reader.u2() : reader.bytes.length) },
  EnclosingMethod: { since: 49, read: (reader) => reader.skip(4) },
  BootstrapMethods: { since: 51, read: (reader) => reader.list(() => [reader.u2(), reader.skip(2 * reader.u2())]) },
  NestHost: { since: 55, read: (reader) => reader.u2() },
  NestMembers: { since: 55, read: classes },
  Record: {
    since: 60,
    read: (reader) => reader.list(() => [reader.skip(4), reader.list(() => [reader.u2(), reader.skip(reader.u4())])]),
  },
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

/** Returns the names of the attributes that a rule applied to. */
function applyRules(owner: Attributed, rules: Rules, file: ClassFile): Set<string> {
  const seen = new Set<string>();
  for (const attribute of owner.attributes) {
    if (!Object.hasOwn(rules, attribute.name)) continue;
    const { since = 0, repeats, read } = rules[attribute.name];
    if (file.major < since) continue;
    if (!repeats && seen.has(attribute.name)) throw malformed(`Multiple ${attribute.name} attributes`);
    seen.add(attribute.name);
    if (!read) continue;
    const reader = attributeReader(attribute);
    read(reader, file);
    reader.expectEnd();
  }
  return seen;
}

export function checkClassAttributes(file: ClassFile): void {
  const seen = applyRules(file, CLASS_RULES, file);
  if (seen.has('NestHost') && seen.has('NestMembers')) throw malformed('A nest member cannot also be a nest host');
  if (file.permittedSubclasses && file.access & Access.FINAL) throw malformed('A final class cannot be sealed');
  readEnclosingMethod(file);
  for (const component of readRecordComponents(file) ?? []) {
    checkField(component.name, component.descriptor);
    applyRules(component, COMPONENT_RULES, file);
  }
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
  if (field.constantValue !== 0 && file.pool.tag(field.constantValue) !== CONSTANT_TAGS[field.descriptor]) {
    throw malformed(`The constant value of field ${field.name} is not of its type`);
  }
}

export function checkMethodAttributes(method: MethodInfo, file: ClassFile): void {
  applyRules(method, METHOD_RULES, file);
  const { code } = method;
  if (!code) return;
  const seen = applyRules(code, CODE_RULES, file);
  for (const reader of tables(code, 'LineNumberTable')) {
    for (let left = reader.u2(); left > 0; left--, reader.skip(2)) {
      if (reader.u2() >= code.bytes.length) throw malformed(`A line of method ${method.name} starts outside its code`);
    }
  }
  if (!seen.has('LocalVariableTable')) return;
  const variables = checkVariables(code, 'LocalVariableTable', file);
  if (!seen.has('LocalVariableTypeTable')) return;
  for (const variable of checkVariables(code, 'LocalVariableTypeTable', file)) {
    if (!variables.has(variable))
      throw malformed(`A generic local of method ${method.name} is not in LocalVariableTable`);
  }
}

function tables(code: Code, name: string): Reader[] {
  return code.attributes.filter((attribute) => attribute.name === name).map(attributeReader);
}

/** Returns a key for each variable. */
function checkVariables(code: Code, table: string, { pool, major }: ClassFile): Set<string> {
  const keys = new Set<string>();
  const isGeneric = table === 'LocalVariableTypeTable';
  for (const reader of tables(code, table)) {
    for (let left = reader.u2(); left > 0; left--) {
      const start = reader.u2();
      const end = start + reader.u2();
      const nameIndex = reader.u2();
      const name = pool.utf8(nameIndex);
      const type = pool.utf8(reader.u2());
      const slot = reader.u2();
      if (isGeneric) checkFieldName(name);
      else checkField(name, type);
      if (
        start >= code.bytes.length ||
        end > code.bytes.length ||
        slot + (isGeneric ? 1 : slotsOf(type)) > code.maxLocals
      ) {
        throw malformed(`${table} puts ${name} outside the method's code or locals`);
      }
      const key = `${start} ${end} ${nameIndex} ${slot}`;
      if (major >= 49 && keys.has(key)) throw malformed(`${table} lists ${name} twice`);
      keys.add(key);
    }
  }
  return keys;
}
