/**
 * Superinstructions. Fusing changes only the first token of a sequence, so every operand stays where it is, and a jump
 * into the middle still finds an instruction.
 */

import { InstructionLayout } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { Body } from '../runtime/code/body.ts';
import { FIRST_SUPERINSTRUCTION, SUPERINSTRUCTIONS } from './generated/tokens.ts';

/** A node of a trie of token sequences. `token` is 0 unless a superinstruction ends here. */
interface Node {
  token: number;
  readonly next: Map<number, Node>;
}

const LONGEST = Math.max(...SUPERINSTRUCTIONS.map((sequence) => sequence.length));

export class Fuser {
  private readonly root: Node = { token: 0, next: new Map() };

  constructor(private readonly memory: Memory) {
    SUPERINSTRUCTIONS.forEach((sequence, index) => {
      let node = this.root;
      for (const token of sequence) {
        if (!node.next.has(token)) node.next.set(token, { token: 0, next: new Map() });
        node = node.next.get(token) as Node;
      }
      node.token = FIRST_SUPERINSTRUCTION + index;
    });
  }

  /** Gives the longest match to each instruction whose sequence may reach into the range, which has changed. */
  fuse(body: Body, start: number, end: number): void {
    const { instructions } = body;
    for (let first = Math.max(1, start - LONGEST + 1); first < end; first++) {
      let { token } = instructions[first];
      let node = this.root.next.get(token);
      for (let index = first + 1; node && index < instructions.length; index++) {
        node = node.next.get(instructions[index].token);
        token = node?.token || token;
      }
      this.memory.u16[(body.pcOf(first) + InstructionLayout.TOKEN) >> 1] = token;
    }
  }
}
