/** Shows a graph as text, for `cortado explain --passes`. */

import { printable } from '../../../src/classfile/disassembler.ts';
import { Klass } from '../../../src/runtime/classes/klass.ts';
import { Method } from '../../../src/runtime/classes/method.ts';
import { ExitReason } from '../../code/sites.ts';
import type { Graph } from './graph.ts';
import { type Block, End, type Exit, type Node, NodeOp, ObjectState, type State } from './ir.ts';

function constantText({ kind, operand, bits }: Node): string {
  if (kind === 'F') return `${new Float32Array(Int32Array.of(operand).buffer)[0]}f`;
  if (kind === 'D') return `${new Float64Array(BigInt64Array.of(bits).buffer)[0]}d`;
  if (kind === 'J') return `${bits}L`;
  return kind === 'A' ? 'null' : String(operand);
}

function nameOf(node: Node): string {
  return node.op === NodeOp.CONST ? constantText(node) : `${node.kind.toLowerCase()}${node.id}`;
}

function subjectText({ subject, op, operand }: Node): string[] {
  if (op === NodeOp.INPUT || op === NodeOp.STORE) return [`@${operand}`];
  if (subject instanceof Klass) return [subject.javaName];
  if (subject instanceof Method) return [String(subject)];
  return typeof subject === 'object' ? [`${subject.owner.javaName}.${subject.name}`] : [];
}

function stateText(state: State): string {
  const outer = state.outer ? stateText(state.outer) : '';
  const values = state.values.map(nameOf).join(' ');
  if (!(state instanceof ObjectState)) return `${outer}[${values}]`;
  return `${outer} ${nameOf(state.object)}=${state.locks > 0 ? 'locked ' : ''}${state.shape.klass.javaName}{${values}}`;
}

function exitText({ scope: { body }, index, state, reason }: Exit): string {
  const why = reason <= ExitReason.NONE ? '' : ` (${ExitReason[reason].toLowerCase()})`;
  const place = `${body.method.name}@${body.sourceOffset(index)}`;
  return state ? `  ; leaves at ${place}${why} with ${stateText(state)}` : `  ; throws at ${place}`;
}

function nodeText(node: Node): string {
  const { op, kind, template, inputs, exit, isNegated } = node;
  const verb = op === NodeOp.END ? [] : [`${isNegated ? 'not ' : ''}${template?.name ?? NodeOp[op].toLowerCase()}`];
  const words = [...verb, ...subjectText(node), ...inputs.map(nameOf)];
  return `${kind === 'V' ? '' : `${nameOf(node)} = `}${words.join(' ')}${exit ? exitText(exit) : ''}`;
}

function blockLines(block: Block): string[] {
  const { index, loop, predecessors, phis, nodes, end, last, edges } = block;
  const from = predecessors.length > 0 ? ` from ${predecessors.map((edge) => `B${edge.from.index}`).join(' ')}` : '';
  const head = loop?.head === block ? `, the head of a loop up to B${loop.lastIndex}` : '';
  const ending = [End[end].toLowerCase(), ...edges.map(({ to }) => `B${to.index}`), ...(last ? [nodeText(last)] : [])];
  return [
    `B${index}${from}${head}:`,
    ...[...[...phis, ...nodes].map(nodeText), ending.join(' ')].map((line) => `  ${line}`),
  ];
}

/** A value's name is its kind and its number, as in `i7` or `a3`. The text has no final line break. */
export function printGraph({ blocks }: Graph): string {
  return blocks
    .flatMap(blockLines)
    .map((line) => printable(line.trimEnd()))
    .join('\n');
}
