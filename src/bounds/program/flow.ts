/** A method's bytecodes, with the jumps between them and the loops that those make. */

import { lineNumberAt } from '../../classfile/attributes.ts';
import { u2 } from '../../classfile/big-endian.ts';
import type { ClassFile, Code } from '../../classfile/class-file.ts';
import { branchTargets, localIndex, opcodeAt } from '../../classfile/instructions.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import type { Field } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Body } from '../../runtime/code/body.ts';
import type { Instruction } from '../../runtime/code/instruction.ts';

export interface Place {
  readonly method: Method;
  /** Each is -1 if there is none. */
  readonly line: number;
  readonly offset: number;
}

export interface Handler {
  readonly catchType: number;
  readonly target: number;
}

export interface Step extends Place {
  readonly index: number;
  readonly opcode: number;
  /** For its kind, its constants and its linking. */
  readonly instruction: Instruction;
  /** What a load, a store or an `iinc` names. */
  readonly local: number;
  /** Indices. A switch's default comes first. */
  readonly targets: readonly number[];
  readonly handlers: readonly Handler[];
}

/**
 * The steps from the target of a backward jump to the last such jump, and on to the end of any loop that starts among
 * them. So loops nest, whatever the jumps, and all that happens between two arrivals at `head` goes forwards.
 */
export interface Loop {
  readonly head: number;
  readonly end: number;
  readonly assigned: ReadonlySet<number>;
}

export interface Flow {
  readonly steps: readonly Step[];
  /** By head. */
  readonly loops: ReadonlyMap<number, Loop>;
}

const isStore = (opcode: number): boolean => opcode >= Opcode.istore && opcode <= Opcode.astore_3;

/** As a fact names it. The descriptor is there only if the name has overloads. */
export function nameOf({ owner, name, descriptor }: Method): string {
  return `${owner.name.replaceAll('/', '.')}.${name}${owner.methodsNamed(name).length > 1 ? descriptor : ''}`;
}

export function describePlace({ method, line, offset }: Place): string {
  if (line >= 0) return `${nameOf(method)}:${line}`;
  return offset >= 0 ? `${nameOf(method)}@${offset}` : nameOf(method);
}

/** By name and type, so it may find a store to another class's field too. */
export function writes({ info: { code } }: Method, { name, descriptor }: Field): boolean {
  for (let at = 0; code && at < code.bytes.length; at += instructionLength(code.bytes, at)) {
    if (code.bytes[at] !== Opcode.putfield && code.bytes[at] !== Opcode.putstatic) continue;
    const member = code.pool.member(u2(code.bytes, at + 1));
    if (member.name === name && member.descriptor === descriptor) return true;
  }
  return false;
}

function findLoops(steps: readonly Step[]): Map<number, Loop> {
  const ends = new Map<number, number>();
  for (const { index, targets, handlers } of steps) {
    for (const target of [...targets, ...handlers.map(({ target }) => target)])
      if (target <= index) ends.set(target, index);
  }
  const loops = new Map<number, Loop>();
  for (const head of [...ends.keys()].sort((a, b) => b - a)) {
    let end = ends.get(head) as number;
    for (const inner of loops.values()) if (inner.head <= (ends.get(head) as number)) end = Math.max(end, inner.end);
    const writes = steps.slice(head, end + 1).filter(({ opcode }) => isStore(opcode) || opcode === Opcode.iinc);
    loops.set(head, { head, end, assigned: new Set(writes.map(({ local }) => local)) });
  }
  return loops;
}

export function flowOf(body: Body, code: Code): Flow {
  const { method } = body;
  const { bytes } = code;
  const indices = new Map<number, number>();
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset))
    indices.set(offset, indices.size);
  const indexAt = (offset: number): number => indices.get(offset) as number;
  const instructions = body.instructions.filter(({ isAdded }) => !isAdded);
  const steps = [...indices].map(([at, index]): Step => {
    const offset = code.originalOffsets?.[at] ?? at;
    const handlers = code.handlers.filter(({ start, end }) => start <= at && at < end);
    return {
      method,
      line: lineNumberAt(method.owner.file as ClassFile, method.info.code as Code, offset),
      offset,
      index,
      opcode: opcodeAt(bytes, at),
      instruction: instructions[index],
      local: localIndex(bytes, at),
      targets: branchTargets(bytes, at).map(indexAt),
      handlers: handlers.map(({ catchType, handler }) => ({ catchType, target: indexAt(handler) })),
    };
  });
  return { steps, loops: findLoops(steps) };
}
