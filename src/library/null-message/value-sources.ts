/** Finds the instruction that pushed each slot of the operand stack. */

import type { Code } from '../../classfile/class-file.ts';
import { branchTargets, fallsThrough, isJsr, localIndex, opcodeAt } from '../../classfile/instructions.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { operandSlots, stackEffect } from '../../classfile/stack-effects.ts';

/** Stands for a slot that different paths fill differently. */
export const AMBIGUOUS = -1;

export interface Sources {
  /** For each slot, deepest first, the offset of the instruction that pushed it. */
  readonly stack: readonly number[];
  /** The locals that may have been stored to. */
  readonly written: ReadonlySet<number>;
}

/**
 * The sources before each instruction, by offset. Like HotSpot, it stops after the first sweep that reaches
 * `goal`, and starts each handler afresh, so a store that comes round a loop or through an exception goes unseen.
 */
export function findSources(code: Code, goal: number): ReadonlyMap<number, Sources> {
  const { bytes } = code;
  const before = new Map<number, Sources>([[0, { stack: [], written: new Set() }]]);
  for (const { handler } of code.handlers) before.set(handler, { stack: [AMBIGUOUS], written: new Set() });
  const reach = (offset: number, sources: Sources): void => void before.set(offset, merge(sources, before.get(offset)));
  for (let known = 0; known === 0 || (known < before.size && !before.has(goal)); ) {
    known = before.size;
    for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
      const sources = before.get(offset);
      if (!sources) continue;
      const after = step(code, offset, sources);
      const opcode = opcodeAt(bytes, offset);
      for (const target of branchTargets(bytes, offset)) reach(target, after);
      if (fallsThrough(opcode)) reach(offset + instructionLength(bytes, offset), after);
      else if (isJsr(opcode)) reach(offset + instructionLength(bytes, offset), sources);
    }
  }
  return before;
}

/** How many slots the instruction pops and pushes. */
export function slotCounts(code: Code, offset: number): [popped: number, pushed: number] {
  const effect = stackEffect(opcodeAt(code.bytes, offset));
  return effect ? [effect.pops.length, effect.pushes.length] : operandSlots(code, offset);
}

function merge(sources: Sources, other: Sources | undefined): Sources {
  if (!other) return sources;
  return {
    stack: sources.stack.map((source, slot) => (source === other.stack[slot] ? source : AMBIGUOUS)),
    written: sources.written === other.written ? other.written : new Set([...sources.written, ...other.written]),
  };
}

function step(code: Code, offset: number, { stack, written }: Sources): Sources {
  const opcode = opcodeAt(code.bytes, offset);
  if (opcode === Opcode.checkcast) return { stack, written };
  const [popped, pushed] = slotCounts(code, offset);
  const base = stack.length - popped;
  const isShuffle = opcode >= Opcode.pop && opcode <= Opcode.swap;
  const results = Array.from({ length: pushed }, (_, slot) =>
    isShuffle ? stack[base + Number(stackEffect(opcode)?.pushes[slot])] : offset,
  );
  const isStore = opcode >= Opcode.istore && opcode <= Opcode.astore_3;
  const stored = isStore ? Array.from({ length: popped }, (_, half) => localIndex(code.bytes, offset) + half) : [];
  return {
    stack: [...stack.slice(0, base), ...results],
    written: stored.every((slot) => written.has(slot)) ? written : new Set([...written, ...stored]),
  };
}
