/**
 * If-conversion. Where the two sides of a branch only compute a number, both are computed and one is selected. That
 * pays if the processor might mispredict the branch, and always if the two are constants, as when Java makes a boolean.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { IfConversion } from '../../policy/tuning.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Template } from '../../templates/template.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Edge, End, type Node, NodeOp } from '../graph/ir.ts';

/** One side of a branch: its operations, and the edge by which it joins the other. */
interface Side {
  readonly arm: Block | undefined;
  readonly edge: Edge;
}

function isCheap({ op, kind, template }: Node): boolean {
  return (
    op === NodeOp.TEMPLATE &&
    (kind === 'I' || kind === 'J') &&
    template?.effect === 'pure' &&
    template.guards.length === 0
  );
}

function sideOf(edge: Edge): Side {
  const { to } = edge;
  const { predecessors, phis, nodes, end, edges } = to;
  const isArm = predecessors.length === 1 && phis.length === 0 && end === End.GOTO && to.loop === edge.from.loop;
  const fits = isArm && nodes.length <= IfConversion.MAX_OPERATIONS && nodes.every(isCheap);
  return fits ? { arm: to, edge: edges[0] } : { arm: undefined, edge };
}

function convert(graph: Graph, block: Block, compilation: Compilation): void {
  const test = block.last as Node;
  const [yes, no] = block.edges.map(sideOf);
  if (yes.edge.to !== no.edge.to || test.inputs[0]?.op === NodeOp.CONST) return;
  const valuesOf = ({ inputs }: Node): Node[] => [inputs[yes.edge.index], inputs[no.edge.index]];
  const phis = yes.edge.to.phis.filter(({ inputs }) => inputs[yes.edge.index] !== inputs[no.edge.index]);
  const isNumber = ({ kind }: Node): boolean => kind === 'I' || kind === 'J';
  if (phis.length === 0 || phis.length > IfConversion.MAX_SELECTS || !phis.every(isNumber)) return;
  const isBalanced = block.rarerShare >= IfConversion.RARER_SHARE;
  if (!isBalanced && !phis.flatMap(valuesOf).every(({ op }) => op === NodeOp.CONST)) return;
  compilation.appliesAt(test.at, Use['if-conversion'], 'the branch is replaced by a selection');
  const add = (node: Node): Node => {
    node.block = block;
    node.at ??= test.at;
    block.nodes.push(node);
    return node;
  };
  for (const { arm } of [yes, no]) arm?.nodes.splice(0).forEach(add);
  const { inputs, template, operand, extra } = test;
  const condition = add(graph.node(NodeOp.TEMPLATE, 'I', inputs, template as Template, operand, extra));
  for (const phi of phis) {
    const choices = test.isNegated ? valuesOf(phi).reverse() : valuesOf(phi);
    const select = templateNamed(phi.kind === 'I' ? 'select_int' : 'select_long');
    const value = add(graph.node(NodeOp.TEMPLATE, phi.kind, [...choices, condition], select));
    phi.inputs[yes.edge.index] = value;
    phi.inputs[no.edge.index] = value;
  }
  // The engine drops a branch on a constant.
  test.template = templateNamed('ifne');
  test.inputs = [graph.int(0)];
}

export function convertBranches(graph: Graph, compilation: Compilation): void {
  for (const block of graph.blocks) {
    if (block.end === End.BRANCH && !block.last?.template?.guard) convert(graph, block, compilation);
  }
}
