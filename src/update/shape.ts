/** A class's *shape* is all of it but the code of its methods. Objects, vtables and linked code rest on it. */

import { readRecordComponents } from '../classfile/attributes.ts';
import type { ClassFile, MemberInfo } from '../classfile/class-file.ts';
import { binaryName, typeName } from '../classfile/descriptors.ts';
import { describeMethod } from '../runtime/classes/method.ts';
import { type Fault, Refusal } from './refusal.ts';

const ADVICE = 'Only the bodies of methods can change, so restart the program.';

const fieldText = ({ name, descriptor }: Pick<MemberInfo, 'name' | 'descriptor'>): string =>
  `${typeName(descriptor)} ${name}`;

const methodsOf = ({ methods }: ClassFile): Map<string, number> =>
  new Map(methods.map(({ name, descriptor, access }) => [describeMethod(name, descriptor), access]));

/** What must stay the same, each with its name. */
const PARTS: readonly (readonly [Fault, string, (file: ClassFile) => unknown])[] = [
  ['hierarchy', 'its superclass', ({ superName }) => superName],
  ['hierarchy', 'its interfaces', ({ interfaceNames }) => interfaceNames],
  ['class modifiers', 'its modifiers', ({ access }) => access],
  ['class attribute', 'its nested classes', ({ nestHost, nestMembers }) => [nestHost, nestMembers.toSorted()]],
  ['class attribute', 'its record components', (file) => readRecordComponents(file)?.map(fieldText)],
  ['class attribute', 'its permitted subclasses', ({ permittedSubclasses }) => permittedSubclasses?.toSorted()],
];

function fieldChange(old: ClassFile, next: ClassFile): string | undefined {
  const [before, after] = [old, next].map(({ fields }) => fields.map(fieldText));
  const added = after.find((field) => !before.includes(field));
  if (added) return `adds the field ${added}`;
  const deleted = before.find((field) => !after.includes(field));
  if (deleted) return `deletes the field ${deleted}`;
  if (before.some((field, at) => field !== after[at])) return 'changes the order of the fields';
  const changed = before.find((_, at) => old.fields[at].access !== next.fields[at].access);
  return changed && `changes the modifiers of the field ${changed}`;
}

/** Throws a `Refusal` that names the first difference. */
export function checkShape(old: ClassFile, next: ClassFile): void {
  const refuse = (fault: Fault, change: string): never => {
    throw new Refusal(fault, binaryName(old.name), `the new version ${change}. ${ADVICE}`);
  };
  if (old.name !== next.name)
    throw new Refusal('name', binaryName(old.name), `the file holds ${binaryName(next.name)}.`);
  for (const [fault, what, read] of PARTS) {
    if (JSON.stringify(read(old)) !== JSON.stringify(read(next))) refuse(fault, `changes ${what}`);
  }
  const change = fieldChange(old, next);
  if (change) refuse('fields', change);
  const [before, after] = [old, next].map(methodsOf);
  for (const method of after.keys()) if (!before.has(method)) refuse('added method', `adds the method ${method}`);
  for (const [method, access] of before) {
    if (!after.has(method)) refuse('deleted method', `deletes the method ${method}`);
    if (after.get(method) !== access) refuse('method modifiers', `changes the modifiers of ${method}`);
  }
}
