/** Tells whether two versions of a method do the same, although their constant pools differ. */

import { u2 } from '../classfile/big-endian.ts';
import type { ClassFile, Code } from '../classfile/class-file.ts';
import { instructionLength, Opcode } from '../classfile/opcodes.ts';

export interface Version {
  readonly file: ClassFile;
  readonly code: Code;
}

/** Dynamic constants may be each other's arguments, in a cycle too. Any that nest deeper count as changed. */
const MAX_NESTING = 4;

function usesPool(opcode: number): boolean {
  if (opcode >= Opcode.getstatic && opcode <= Opcode.new) return true;
  const others = [Opcode.anewarray, Opcode.checkcast, Opcode.instanceof, Opcode.multianewarray];
  return (opcode >= Opcode.ldc && opcode <= Opcode.ldc2_w) || others.includes(opcode);
}

function isSameConstant(files: readonly ClassFile[], indices: readonly number[], nesting = 0): boolean {
  const constants = files.map(({ pool }, at) => pool.get(indices[at]));
  const [first, second] = constants.map((constant) =>
    JSON.stringify(constant, (key, value) =>
      key.endsWith('Index') ? undefined : typeof value === 'bigint' ? `${value}` : value,
    ),
  );
  if (first !== second) return false;
  const [ours, theirs] = constants.map((constant, at) => {
    const bootstrap = 'bootstrapIndex' in constant ? files[at].bootstrapMethods[constant.bootstrapIndex] : undefined;
    return bootstrap ? [bootstrap.handle, ...bootstrap.arguments] : [];
  });
  const isSame = (index: number, at: number): boolean =>
    nesting < MAX_NESTING && isSameConstant(files, [index, theirs[at]], nesting + 1);
  return ours.length === theirs.length && ours.every(isSame);
}

function outlineOf({ maxStack, maxLocals, bytes, handlers, pool }: Code): string {
  const table = handlers.map(({ start, end, handler, catchType }) => [
    start,
    end,
    handler,
    catchType && pool.className(catchType),
  ]);
  return JSON.stringify([maxStack, maxLocals, bytes.length, table]);
}

export function isEquivalent(old: Version, next: Version): boolean {
  if (outlineOf(old.code) !== outlineOf(next.code)) return false;
  const [ours, theirs] = [old.code.bytes, next.code.bytes];
  for (let offset = 0, end = 0; offset < ours.length; offset = end) {
    const opcode = ours[offset];
    const indexBytes = opcode === Opcode.ldc ? 1 : usesPool(opcode) ? 2 : 0;
    end = offset + instructionLength(ours, offset);
    if (opcode !== theirs[offset]) return false;
    for (let at = offset + 1 + indexBytes; at < end; at++) if (ours[at] !== theirs[at]) return false;
    const indices = [ours, theirs].map((bytes) => (indexBytes === 1 ? bytes[offset + 1] : u2(bytes, offset + 1)));
    if (indexBytes > 0 && !isSameConstant([old.file, next.file], indices)) return false;
  }
  return true;
}
