/**
 * Bounds-check elimination. Where an index is a loop's counter plus something fixed, one check of its whole range, in
 * front of the loop, replaces the check on each trip. A small index into an array of a known length needs none.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import { Loops } from '../../policy/tuning.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Template } from '../../templates/template.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { blocksToGuessIn } from './conditional-checks.ts';
import { type Counter, findCounter, type Index, indexIn, stepOf } from './counted-loops.ts';
import { addToPreheader, forEachLoop, isInvariant, latchOf } from './preheader.ts';

function isInt(value: Node, number: number): boolean {
  return value.op === NodeOp.CONST && value.operand === number;
}

/** Whether a constant, or a value under a constant mask, is an index below a constant length. */
function isBelow(index: Node, length: Node | undefined): boolean {
  if (length?.op !== NodeOp.CONST) return false;
  const bound = index.template?.masks ? index.inputs.find(({ op }) => op === NodeOp.CONST) : index;
  return bound?.op === NodeOp.CONST && bound.operand >= 0 && bound.operand < length.operand;
}

/** The usual `for (i = 0; i < a.length; i++)`, which needs no check at all. */
function isPlainlySafe({ phi, step, bias, relation, limit }: Counter, array: Node): boolean {
  const [first] = phi.inputs;
  const isLength = (limit.template?.isLength && limit.inputs[0] === array) || limit === array.known?.length;
  const startsInside = first.op === NodeOp.CONST && first.operand >= 0;
  return isLength && startsInside && bias === 0 && relation === 'lt' && isInt(step, 1);
}

function hasFewTrips({ phi, limit, step, bias }: Counter): boolean {
  return (
    Math.abs(bias) <= Loops.SHORT_TRIPS &&
    [phi.inputs[0], limit, step].every(
      ({ op, operand }) => op === NodeOp.CONST && Math.abs(operand) <= Loops.SHORT_TRIPS,
    )
  );
}

/** Computes a sum in front of the loop. */
function sumOf(graph: Graph, loop: Loop, constant: number, added: readonly Node[], subtracted: readonly Node[]): Node {
  const apply = (template: Template) => (sum: Node, term: Node) =>
    template.adds > 0 && isInt(sum, 0)
      ? term
      : addToPreheader(graph.node(NodeOp.TEMPLATE, 'I', [sum, term], template), loop);
  return subtracted.reduce(
    apply(templateNamed('isub')),
    added.reduce(apply(templateNamed('iadd')), graph.int(constant)),
  );
}

/** What an index adds to the value that the loop tests. Its phi may be another that keeps step with the counter. */
function offsetOf(graph: Graph, loop: Loop, { phi, added, subtracted, constant }: Index, counter: Counter): Node {
  const rest = (constant - counter.bias) | 0;
  if (phi === counter.phi) return sumOf(graph, loop, rest, added, subtracted);
  return sumOf(graph, loop, rest, [...added, phi.inputs[0]], [...subtracted, counter.phi.inputs[0]]);
}

function checkWholeRanges(graph: Graph, loop: Loop, blocks: readonly Block[], compilation: Compilation): void {
  const counter = findCounter(graph, loop, blocks);
  if (!counter) return;
  const { phi, step, bias, relation, limit, body } = counter;
  const maySpeculate = compilation.maySpeculate(loop.state.instruction);
  const latch = latchOf(loop);
  // A branch on an index is often there just to keep an access in bounds.
  const isIndex = (operand: Node): boolean => isInvariant(operand, loop) || indexIn(operand, loop) !== undefined;
  const guessed = blocksToGuessIn(loop, blocks, compilation, isIndex);
  const covered = new Set<string>();
  loop.isShort = hasFewTrips(counter);
  if (loop.isShort) loop.mostTrips = Math.abs(limit.operand - phi.inputs[0].operand) + 1;

  const isCovered = ({ template, inputs, at }: Node, block: Block): boolean => {
    if (template?.guard !== 'bounds') return false;
    const [array, position] = inputs;
    const index = isInvariant(array, loop) && body.dominates(block) && indexIn(position, loop);
    if (!index || (index.phi !== phi && stepOf(graph, index.phi, loop) !== step)) return false;
    const key = `${array.id} ${index.key} ${index.constant}`;
    const isKnown = (position === phi && isPlainlySafe(counter, array)) || covered.has(key);
    const isGuess = position !== phi && !block.dominates(latch);
    if (!isKnown && !(isGuess ? guessed.has(block) : maySpeculate)) return false;
    if (!compilation.appliesAt(at, Use['bounds-elim'], 'bounds check removed from a counted loop')) return false;
    if (!isKnown) {
      const isRun = isInt(step, relation[0] === 'l' ? 1 : -1);
      const check = templateNamed(`check_${isRun ? 'run' : 'range'}_${relation[0] === 'l' ? 'up' : 'down'}`);
      const first = sumOf(graph, loop, bias, [phi.inputs[0]], []);
      const range = [array, first, limit, ...(isRun ? [] : [step]), offsetOf(graph, loop, index, counter)];
      const guard = graph.node(NodeOp.TEST, 'V', range, check, 0, relation[1] === 't' ? 1 : 0);
      guard.at = at;
      if (isGuess) compilation.appliesAt(at, Use['conditional-checks'], 'not every trip makes it');
      addToPreheader(guard, loop, isGuess ? ExitReason.GUESS : ExitReason.SPECULATION);
      covered.add(key);
    }
    // The trips are now no more than the array's length.
    loop.isShort = true;
    return true;
  };
  for (const block of blocks) block.nodes = block.nodes.filter((node) => !isCovered(node, block));
}

export function eliminateBoundsChecks(graph: Graph, compilation: Compilation): void {
  const stays = ({ template, inputs, at }: Node): boolean =>
    template?.guard !== 'bounds' ||
    !isBelow(inputs[1], inputs[0].known?.length) ||
    !compilation.appliesAt(at, Use['bounds-elim'], 'bounds check removed');
  for (const block of graph.blocks) block.nodes = block.nodes.filter(stays);
  forEachLoop(graph, compilation, (loop, blocks) => checkWholeRanges(graph, loop, blocks, compilation));
}
