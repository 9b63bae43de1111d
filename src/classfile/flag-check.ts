/** The combinations of access flags that are legal (JVMS 4.1, 4.5, 4.6), with HotSpot's allowances for old versions. */

import { Access, type ClassFile, type MemberInfo } from './class-file.ts';
import { malformed } from './reader.ts';

const { PUBLIC, PRIVATE, PROTECTED, STATIC, FINAL, SYNCHRONIZED, NATIVE, ABSTRACT, STRICT, INTERFACE } = Access;

function hasAll(access: number, flags: number): boolean {
  return (access & flags) === flags;
}

function demand(kind: string, name: string, access: number, required: number, forbidden: number): void {
  if (!hasAll(access, required) || access & forbidden) {
    throw malformed(`${kind} ${name} has illegal modifiers 0x${access.toString(16)}`);
  }
}

/** The visibilities that clash with the widest one present. */
function otherVisibilities(access: number): number {
  if (access & PUBLIC) return PRIVATE | PROTECTED;
  return access & PROTECTED ? PRIVATE : 0;
}

export function checkClassFlags(name: string, declared: number, major: number): void {
  const isInterface = declared & INTERFACE;
  const access = isInterface && major < 50 ? declared | ABSTRACT : declared;
  let forbidden = (access & ABSTRACT ? FINAL : 0) | (major >= 53 ? Access.MODULE : 0);
  if (major >= 49) forbidden |= isInterface ? Access.SUPER | Access.ENUM : Access.ANNOTATION;
  demand('Class', name, access, isInterface ? ABSTRACT : 0, forbidden);
}

export function checkFieldFlags({ name, access }: MemberInfo, file: ClassFile): void {
  const forbidden = otherVisibilities(access) | (access & FINAL ? Access.VOLATILE : 0);
  if (file.access & INTERFACE) {
    demand(
      'Field',
      name,
      access,
      PUBLIC | STATIC | FINAL,
      forbidden | Access.TRANSIENT | (file.major >= 49 ? Access.ENUM : 0),
    );
  } else {
    demand('Field', name, access, 0, forbidden);
  }
}

export function checkMethodFlags({ name, access }: MemberInfo, file: ClassFile): void {
  const { major } = file;
  const inInterface = file.access & INTERFACE;
  let required = 0;
  let forbidden = inInterface && major < 49 ? 0 : otherVisibilities(access);
  if (access & ABSTRACT) {
    forbidden |= FINAL | NATIVE | STATIC | (inInterface && major < 49 ? 0 : PRIVATE);
    if (major >= 49) forbidden |= SYNCHRONIZED | (major < 61 ? STRICT : 0);
  }
  if (name === '<clinit>') {
    required = STATIC;
  } else if (name === '<init>') {
    if (inInterface) throw malformed('An interface cannot have a constructor');
    forbidden |= STATIC | FINAL | SYNCHRONIZED | NATIVE | ABSTRACT | (major >= 49 ? Access.BRIDGE : 0);
  } else if (inInterface && major >= 52) {
    required = access & PRIVATE || PUBLIC;
    forbidden |= PROTECTED | FINAL | SYNCHRONIZED | NATIVE;
  } else if (inInterface) {
    required = PUBLIC | ABSTRACT;
  }
  demand('Method', name, access, required, forbidden);
}
