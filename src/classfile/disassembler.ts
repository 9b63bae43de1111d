/** Instructions as text, in the manner of `javap -c`. */

import { s2, u2 } from './big-endian.ts';
import type { ClassFile, Code, Constant } from './class-file.ts';
import { typeName } from './descriptors.ts';
import { branchTargets, isSwitch, localIndex, NEWARRAY_ELEMENTS, opcodeAt, switchKeys } from './instructions.ts';
import { instructionLength, MNEMONICS, Opcode } from './opcodes.ts';

const MEMBER_KINDS = { Fieldref: 'Field', Methodref: 'Method', InterfaceMethodref: 'InterfaceMethod' };

/** One line, without the offset, such as `getfield #7 // Field next:LNode;`. Control characters are escaped. */
export function disassembleInstruction(file: ClassFile, code: Code, offset: number): string {
  const suffix = code.bytes[offset] === Opcode.wide ? '_w' : '';
  return printable(
    `${MNEMONICS[opcodeAt(code.bytes, offset)]}${suffix} ${operands({ ...file, pool: code.pool }, code.bytes, offset)}`.trimEnd(),
  );
}

/** Escapes what would break a line or steer a terminal, both of which a class file's names may hold. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function operands(file: ClassFile, bytes: Uint8Array, offset: number): string {
  const opcode = opcodeAt(bytes, offset);
  const targets = branchTargets(bytes, offset);
  const constant = (index: number, extra = ''): string =>
    `#${index}${extra} // ${describe(file.pool.get(index), file)}`;
  if (isSwitch(opcode)) {
    const cases = switchKeys(bytes, offset).map((key, index) => `${key}: ${targets[index + 1]}, `);
    return `{ ${cases.join('')}default: ${targets[0]} }`;
  }
  if (targets.length > 0) return `${targets[0]}`;
  if (instructionLength(bytes, offset) === 1) return '';
  switch (opcode) {
    case Opcode.bipush:
      return `${s2(bytes, offset + 1) >> 8}`;
    case Opcode.sipush:
      return `${s2(bytes, offset + 1)}`;
    case Opcode.ldc:
      return constant(bytes[offset + 1]);
    case Opcode.ldc_w:
    case Opcode.ldc2_w:
      return constant(u2(bytes, offset + 1));
    case Opcode.iinc:
      return `${localIndex(bytes, offset)}, ${bytes[offset] === Opcode.wide ? s2(bytes, offset + 4) : s2(bytes, offset + 2) >> 8}`;
    case Opcode.newarray:
      return typeName(NEWARRAY_ELEMENTS[bytes[offset + 1]]);
    case Opcode.invokeinterface:
    case Opcode.multianewarray:
      return constant(u2(bytes, offset + 1), `, ${bytes[offset + 3]}`);
    default:
      return opcode >= Opcode.getstatic ? constant(u2(bytes, offset + 1)) : `${localIndex(bytes, offset)}`;
  }
}

function signed(value: number): string {
  return Object.is(value, -0) ? '-0' : `${value}`;
}

function describe(constant: Constant, file: ClassFile): string {
  switch (constant.tag) {
    case 'Utf8':
    case 'String':
      return `${constant.tag} ${JSON.stringify(constant.value)}`;
    case 'Integer':
      return `int ${constant.bits}`;
    case 'Long':
      return `long ${constant.bits}`;
    case 'Float':
      return `float ${signed(new Float32Array(Int32Array.of(constant.bits).buffer)[0])}`;
    case 'Double':
      return `double ${signed(new Float64Array(BigInt64Array.of(constant.bits).buffer)[0])}`;
    case 'Class':
    case 'Module':
    case 'Package':
      return `${constant.tag.toLowerCase()} ${constant.name}`;
    case 'NameAndType':
      return `NameAndType ${constant.name}:${constant.descriptor}`;
    case 'MethodType':
      return `MethodType ${constant.descriptor}`;
    case 'MethodHandle':
      return `MethodHandle ${constant.kind}:${describe(constant.member, file)}`;
    case 'Dynamic':
    case 'InvokeDynamic':
      return `${constant.tag} #${constant.bootstrapIndex}:${constant.name}:${constant.descriptor}`;
    default: {
      const owner = constant.className === file.name ? '' : `${constant.className}.`;
      return `${MEMBER_KINDS[constant.tag]} ${owner}${constant.name}:${constant.descriptor}`;
    }
  }
}
