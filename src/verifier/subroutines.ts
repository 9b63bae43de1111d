/**
 * Replaces `jsr` and `ret` with jumps, by copying each subroutine for each call, so that no engine has to know them.
 */

import { encodeU2, encodeU4 } from '../classfile/big-endian.ts';
import type { Code, ExceptionHandler } from '../classfile/class-file.ts';
import { branchTargets, fallsThrough, isJsr, isSwitch, localIndex, opcodeAt } from '../classfile/instructions.ts';
import { instructionLength, Opcode } from '../classfile/opcodes.ts';
import { Budget, unverifiable } from './rejection.ts';
import { type FlowState, type Subroutine, traceSubroutines } from './subroutine-flow.ts';

/** Nested subroutines can double the code at each level. This is eight times the largest method. */
const MAX_INLINED_BYTES = 512 * 1024;

/** One copy of a subroutine, or of the method's body, which has no caller. */
interface Copy {
  readonly id: number;
  readonly subroutine?: Subroutine;
  readonly caller?: { readonly copy: Copy; readonly resumeAt: number };
  readonly nodes: Map<number, Node>;
}

/** One copy of an instruction. */
interface Node {
  readonly copy: Copy;
  readonly offset: number;
  targets: readonly Node[];
  next?: Node;
  /** The copy that a `jsr` enters or a `ret` leaves. */
  partner?: Copy;
  /** Where the instruction lies in the result. */
  start: number;
  end: number;
}

export interface Expansion {
  readonly code: Code;
  /** For each `aconst_null` that stands for a return address, the number of the copy that it belongs to. */
  readonly calls: ReadonlyMap<number, number>;
  /** For each jump that stands for a `ret`, the local that must hold the return address of which copy. */
  readonly returns: ReadonlyMap<number, { readonly slot: number; readonly copy: number }>;
}

/** Code with the same behaviour and no subroutines. Code that has none to begin with is returned as it is. */
export function inlineSubroutines(code: Code): Code {
  return hasSubroutines(code.bytes) ? expandSubroutines(code, new Budget()).code : code;
}

export function hasSubroutines(bytes: Uint8Array): boolean {
  if (!bytes.includes(Opcode.jsr) && !bytes.includes(Opcode.ret) && !bytes.includes(Opcode.jsr_w)) return false;
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
    const opcode = opcodeAt(bytes, offset);
    if (isJsr(opcode) || opcode === Opcode.ret) return true;
  }
  return false;
}

export function expandSubroutines(code: Code, budget: Budget): Expansion {
  const graph = new CopyGraph(code, budget);
  const layout = graph.copies.map((copy) => [...copy.nodes.values()].sort((a, b) => a.offset - b.offset));
  const nodes = layout.flat();
  // The first pass places the nodes and the last one knows where its jumps go. Large code takes long jumps throughout.
  const far = emit(code.bytes, nodes, false).bytes.length > 0x7fff;
  if (far) emit(code.bytes, nodes, true);
  const { bytes, origins } = emit(code.bytes, nodes, far);

  const calls = new Map<number, number>();
  const returns = new Map<number, { slot: number; copy: number }>();
  for (const { offset, start, partner } of nodes) {
    if (!partner) continue;
    if (isJsr(code.bytes[offset])) calls.set(start, partner.id);
    else returns.set(start, { slot: localIndex(code.bytes, offset), copy: partner.id });
  }
  const inlined = {
    ...code,
    bytes: Uint8Array.from(bytes),
    handlers: layout.flatMap((run) => graph.handlersOf(run)),
    attributes: code.attributes.filter(({ name }) => !name.startsWith('StackMap')),
    originalOffsets: Uint16Array.from(origins),
  };
  return { code: inlined, calls, returns };
}

function checkGrowth(size: number): void {
  if (size <= MAX_INLINED_BYTES) return;
  throw unverifiable(
    `Inlining the subroutines (jsr) takes more than ${MAX_INLINED_BYTES / 1024} KB of code; compile the class for Java 6 or later`,
  );
}

/** The reachable instructions, each copied once for every chain of calls that it can run under. */
class CopyGraph {
  readonly copies: Copy[] = [{ id: 0, nodes: new Map() }];
  private readonly states: ReadonlyMap<number, FlowState>;
  private readonly pending: Node[] = [];
  private size = 0;

  constructor(
    private readonly code: Code,
    private readonly budget: Budget,
  ) {
    this.states = traceSubroutines(code, budget);
    this.node(this.copies[0], 0);
    for (const node of this.pending) this.link(node);
  }

  /** The exception table of one copy's nodes, which lie in their original order. */
  handlersOf(run: readonly Node[]): ExceptionHandler[] {
    return this.code.handlers.flatMap(({ start, end, handler, catchType }) => {
      const covered = run.filter(({ offset }) => start <= offset && offset < end);
      if (covered.length === 0) return [];
      const [first] = covered;
      return {
        start: first.start,
        end: covered[covered.length - 1].end,
        handler: this.node(first.copy, handler).start,
        catchType,
      };
    });
  }

  /** A jump or an exception that leaves a subroutine lands in the copy of a caller. */
  private node(from: Copy, offset: number): Node {
    const { active } = this.states.get(offset) as FlowState;
    let copy = from;
    this.budget.spend(4 + active.length);
    while (copy.caller && !active.includes(copy.subroutine as Subroutine)) {
      this.budget.spend(4 + active.length);
      copy = copy.caller.copy;
    }
    let node = copy.nodes.get(offset);
    if (!node) {
      this.size += instructionLength(this.code.bytes, offset);
      checkGrowth(this.size);
      node = { copy, offset, targets: [], start: 0, end: 0 };
      copy.nodes.set(offset, node);
      this.pending.push(node);
    }
    return node;
  }

  private link(node: Node): void {
    const { bytes, handlers } = this.code;
    const { copy, offset } = node;
    const opcode = opcodeAt(bytes, offset);
    const following = offset + instructionLength(bytes, offset);
    this.budget.spend(4 * handlers.length);
    for (const { start, end, handler } of handlers) {
      if (start <= offset && offset < end) this.node(copy, handler);
    }
    if (isJsr(opcode)) {
      const [subroutine] = branchTargets(bytes, offset);
      if (this.enclosing(copy, subroutine)) throw unverifiable(`The subroutine at ${subroutine} calls itself`);
      node.partner = { id: this.copies.length, subroutine, caller: { copy, resumeAt: following }, nodes: new Map() };
      this.copies.push(node.partner);
      node.targets = [this.node(node.partner, subroutine)];
    } else if (opcode === Opcode.ret) {
      node.partner = this.enclosing(copy, this.states.get(offset)?.addresses.get(localIndex(bytes, offset)));
      const caller = node.partner?.caller;
      if (!caller) throw unverifiable(`The ret at ${offset} has no return address of a subroutine that it is in`);
      node.targets = [this.node(caller.copy, caller.resumeAt)];
    } else {
      node.targets = branchTargets(bytes, offset).map((target) => this.node(copy, target));
      if (fallsThrough(opcode)) node.next = this.node(copy, following);
    }
  }

  private enclosing(innermost: Copy, subroutine: Subroutine | undefined): Copy | undefined {
    for (let copy = innermost; copy.caller; copy = copy.caller.copy) {
      this.budget.spend(4);
      if (copy.subroutine === subroutine) return copy;
    }
    return undefined;
  }
}

/** Writes the nodes in order and records where each lies. Jumps use the places that the previous pass recorded. */
function emit(source: Uint8Array, nodes: readonly Node[], far: boolean): { bytes: number[]; origins: number[] } {
  const bytes: number[] = [];
  const origins: number[] = [];
  const jump = ({ start }: Node): void => {
    const distance = start - bytes.length;
    bytes.push(...(far ? [Opcode.goto_w, ...encodeU4(distance)] : [Opcode.goto, ...encodeU2(distance)]));
  };
  for (const [index, node] of nodes.entries()) {
    const { offset, targets, next } = node;
    const opcode = opcodeAt(source, offset);
    node.start = bytes.length;
    if (isSwitch(opcode)) {
      emitSwitch(source, node, bytes);
    } else if (targets.length === 0) {
      bytes.push(...source.subarray(offset, offset + instructionLength(source, offset)));
    } else if (!next) {
      if (isJsr(opcode)) bytes.push(Opcode.aconst_null);
      jump(targets[0]);
    } else if (far) {
      bytes.push(oppositeCondition(opcode), ...encodeU2(8));
      jump(targets[0]);
    } else {
      bytes.push(opcode, ...encodeU2(targets[0].start - node.start));
    }
    node.end = bytes.length;
    if (next && next !== nodes[index + 1]) jump(next);
    while (origins.length < bytes.length) origins.push(offset);
  }
  checkGrowth(bytes.length);
  return { bytes, origins };
}

function emitSwitch(source: Uint8Array, { offset, start, targets }: Node, bytes: number[]): void {
  const table = source.subarray((offset + 4) & ~3, offset + instructionLength(source, offset));
  const stride = source[offset] === Opcode.tableswitch ? 4 : 8;
  const patched = Uint8Array.from(table);
  for (const [index, target] of targets.entries()) {
    patched.set(encodeU4(target.start - start), index === 0 ? 0 : 12 + stride * (index - 1));
  }
  bytes.push(source[offset]);
  while (bytes.length & 3) bytes.push(0);
  for (const byte of patched) bytes.push(byte);
}

/** Conditions come in adjacent pairs, which start at an odd opcode except for the null tests. */
function oppositeCondition(opcode: number): number {
  return opcode >= Opcode.ifnull ? opcode ^ 1 : ((opcode + 1) ^ 1) - 1;
}
