/**
 * Superinstructions. Fusing changes only the first token of a sequence, so every operand stays where it is, and a jump
 * into the middle still finds an instruction.
 */

import { InstructionLayout } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { Body } from '../runtime/code/body.ts';
import { Head, Row } from '../runtime/code/rows.ts';
import { FIRST_SUPERINSTRUCTION } from './generated/tokens.ts';

export class Fuser {
  /** How many instructions start a superinstruction. */
  count = 0;
  /** A trie, with a row for each node and a column for each plain token. Node 0 is the root, and no node's child. */
  private readonly children: Uint16Array;
  /** The superinstruction that ends at each node, or 0. */
  private readonly tokens: Uint16Array;
  private readonly longest: number;

  /** `sequences` has the plain tokens of each superinstruction. */
  constructor(
    private readonly memory: Memory,
    sequences: readonly (readonly number[])[],
  ) {
    const mostNodes = sequences.reduce((sum, sequence) => sum + sequence.length, 1);
    this.children = new Uint16Array(mostNodes * FIRST_SUPERINSTRUCTION);
    this.tokens = new Uint16Array(mostNodes);
    this.longest = Math.max(1, ...sequences.map((sequence) => sequence.length));
    let nodes = 0;
    sequences.forEach((sequence, index) => {
      let node = 0;
      for (const token of sequence) node = this.children[node * FIRST_SUPERINSTRUCTION + token] ||= ++nodes;
      this.tokens[node] = FIRST_SUPERINSTRUCTION + index;
    });
  }

  /** Gives the longest match to each instruction whose sequence may reach into the range, which has changed. */
  fuse(body: Body, start: number, end: number): void {
    const { children, tokens } = this;
    const { rows, length } = body;
    const { i32, u16 } = this.memory;
    for (let first = Math.max(1, start - this.longest + 1); first < end; first++) {
      let token = i32[rows + first * Row.WORDS] >> Head.TOKEN_SHIFT;
      for (let node = children[token], index = first + 1; node !== 0 && index < length; index++) {
        node = children[node * FIRST_SUPERINSTRUCTION + (i32[rows + index * Row.WORDS] >> Head.TOKEN_SHIFT)];
        token = tokens[node] || token;
      }
      const at = (body.pcOf(first) + InstructionLayout.TOKEN) >> 1;
      if (token >= FIRST_SUPERINSTRUCTION && u16[at] < FIRST_SUPERINSTRUCTION) this.count++;
      u16[at] = token;
    }
  }
}
