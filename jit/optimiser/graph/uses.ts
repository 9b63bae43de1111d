/** Use lists: for each value, the nodes that take it and the states that name it. A pass makes them if it needs them. */

import type { Graph } from './graph.ts';
import { Node, type State } from './ir.ts';

export type User = Node | State;

function valuesOf(user: User): Node[] {
  return user instanceof Node ? user.inputs : user.values;
}

export class Uses {
  private readonly lists: (User[] | undefined)[];

  constructor(graph: Graph) {
    this.lists = new Array(graph.nodeCount);
    const mark = graph.newMark();
    const addStates = (innermost: State | undefined): void => {
      for (let state = innermost; state && state.mark !== mark; state = state.outer) {
        state.mark = mark;
        this.add(state);
      }
    };
    const addNode = (node: Node): void => {
      this.add(node);
      addStates(node.exit?.state);
    };
    for (const { state } of graph.loops) addStates(state);
    for (const { phis, nodes, last } of graph.blocks) {
      phis.forEach(addNode);
      nodes.forEach(addNode);
      if (last) addNode(last);
    }
  }

  /** A user is listed once for each time that it takes the value. */
  of({ id }: Node): readonly User[] {
    return this.lists[id] ?? [];
  }

  /** Notes the uses of a node or a state that is new. */
  add(user: User): void {
    for (const value of valuesOf(user)) this.note(value, user);
  }

  replace(old: Node, value: Node): void {
    for (const user of this.of(old)) {
      const values = valuesOf(user);
      const at = values.indexOf(old);
      // The user may have been given other inputs since.
      if (at < 0) continue;
      values[at] = value;
      this.note(value, user);
    }
    this.lists[old.id] = undefined;
  }

  private note({ id }: Node, user: User): void {
    const list = this.lists[id];
    if (list) list.push(user);
    else this.lists[id] = [user];
  }
}
