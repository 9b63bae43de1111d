/** The message of a `NullPointerException` that an instruction raised, worded as HotSpot words it (JEP 358). */

import { localVariableName } from '../../classfile/attributes.ts';
import { s2, u2 } from '../../classfile/big-endian.ts';
import type { Code, MemberRef } from '../../classfile/class-file.ts';
import { binaryName, parseMethodDescriptor, slotsOf, typeName } from '../../classfile/descriptors.ts';
import { localIndex, opcodeAt } from '../../classfile/instructions.ts';
import { MNEMONICS, Opcode } from '../../classfile/opcodes.ts';
import type { Ref } from '../../heap/layout.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { AMBIGUOUS, findSources, type Sources, slotCounts } from './value-sources.ts';

/** In the order of the array loads and stores. */
const ELEMENT_TYPES = ['int', 'long', 'float', 'double', 'object', 'byte/boolean', 'char', 'short'];
const FIXED_ACTIONS: Readonly<Record<number, string>> = {
  [Opcode.arraylength]: 'read the array length',
  [Opcode.athrow]: 'throw exception',
  [Opcode.monitorenter]: 'enter synchronized block',
  [Opcode.monitorexit]: 'exit synchronized block',
};
/** How many fields and elements of a chain are shown. */
const MAX_STEPS = 5;
/** Indices within indices are described on the host's stack. */
const MAX_NESTING = 16;
/** HotSpot takes any local from this one on to have been written. */
const TRACKED_LOCALS = 64;

/** Undefined if no instruction that the user can see raised the exception, as when the program made it itself. */
export function nullPointerMessage({ traces }: Pick<NativeEnv, 'traces'>, backtrace: Ref): string | undefined {
  const frame = traces.origin(backtrace);
  const body = frame?.method.body;
  return frame && body?.code ? new Explanation(frame.method, body.sourceOffset(frame.index)).message() : undefined;
}

function isInvocation(opcode: number): boolean {
  return opcode >= Opcode.invokevirtual && opcode <= Opcode.invokeinterface;
}

function shortClassName(className: string): string {
  return binaryName(className).replace(/^java\.lang\.(?=(Object|String)$)/, '');
}

function methodName({ className, name, descriptor }: MemberRef): string {
  const shortType = (type: string): string => typeName(type).replace(/^java\.lang\.(?=Object|String)/, '');
  return `${shortClassName(className)}.${name}(${parseMethodDescriptor(descriptor).parameters.map(shortType).join(', ')})`;
}

class Explanation {
  private readonly code: Code;
  private readonly sources: ReadonlyMap<number, Sources>;

  constructor(
    private readonly method: Method,
    private readonly offset: number,
  ) {
    this.code = method.info.code as Code;
    this.sources = findSources(this.code, offset);
  }

  message(): string | undefined {
    const action = this.action();
    if (action === undefined) return undefined;
    // The reference that an instruction needs is always its deepest operand.
    const slot = slotCounts(this.code, this.offset)[0] - 1;
    const expression = this.operand(this.offset, slot, MAX_STEPS);
    if (expression === undefined) return `Cannot ${action}`;
    const isResult = isInvocation(this.code.bytes[this.sourceOf(this.offset, slot)]);
    return `Cannot ${action} because ${isResult ? 'the return value of ' : ''}"${expression}" is null`;
  }

  private action(): string | undefined {
    const { offset } = this;
    const opcode = this.code.bytes[offset];
    if (opcode >= Opcode.iaload && opcode <= Opcode.saload)
      return `load from ${ELEMENT_TYPES[opcode - Opcode.iaload]} array`;
    if (opcode >= Opcode.iastore && opcode <= Opcode.sastore)
      return `store to ${ELEMENT_TYPES[opcode - Opcode.iastore]} array`;
    if (opcode === Opcode.getfield) return `read field "${this.member(offset).name}"`;
    if (opcode === Opcode.putfield) return `assign field "${this.member(offset).name}"`;
    if (!isInvocation(opcode) || opcode === Opcode.invokestatic) return FIXED_ACTIONS[opcode];
    return this.member(offset).name === '<init>' ? undefined : `invoke "${methodName(this.member(offset))}"`;
  }

  private member(offset: number): MemberRef {
    return this.code.pool.member(u2(this.code.bytes, offset + 1));
  }

  private sourceOf(user: number, slotFromTop: number): number {
    return this.sources.get(user)?.stack.at(-1 - slotFromTop) ?? AMBIGUOUS;
  }

  /** An operand of the instruction at `user`, as source code. `nesting` counts the indices that it is inside. */
  private operand(user: number, slotFromTop: number, steps: number, nesting = 0): string | undefined {
    const source = this.sourceOf(user, slotFromTop);
    if (steps === 0 || source === AMBIGUOUS || nesting > MAX_NESTING) return undefined;
    const { bytes } = this.code;
    const opcode = opcodeAt(bytes, source);
    if (/^[ia]load/.test(MNEMONICS[opcode])) return this.local(localIndex(bytes, source), source, user);
    if (opcode >= Opcode.iconst_m1 && opcode <= Opcode.iconst_5) return String(opcode - Opcode.iconst_0);
    if (isInvocation(opcode)) return methodName(this.member(source));
    switch (opcode) {
      case Opcode.aconst_null:
        return 'null';
      case Opcode.bipush:
        return String((bytes[source + 1] << 24) >> 24);
      case Opcode.sipush:
        return String(s2(bytes, source + 1));
      case Opcode.iaload:
      case Opcode.aaload: {
        const array = this.operand(source, 1, steps - 1, nesting) ?? '<array>';
        return `${array}[${this.operand(source, 0, steps, nesting + 1) ?? '...'}]`;
      }
      case Opcode.getstatic:
        return `${shortClassName(this.member(source).className)}.${this.member(source).name}`;
      case Opcode.getfield: {
        const object = this.operand(source, 0, steps - 1, nesting);
        return (object === undefined ? '' : `${object}.`) + this.member(source).name;
      }
      default:
        return undefined;
    }
  }

  private local(slot: number, source: number, user: number): string {
    const { method, code } = this;
    const name = localVariableName(code, slot, source);
    if (name !== undefined) return name;
    if (slot < TRACKED_LOCALS && !this.sources.get(user)?.written.has(slot)) {
      let end = method.isStatic ? 0 : 1;
      if (slot < end) return 'this';
      for (const [position, type] of parseMethodDescriptor(method.descriptor).parameters.entries()) {
        end += slotsOf(type);
        if (slot < end) return `<parameter${position + 1}>`;
      }
    }
    return `<local${slot}>`;
  }
}
