/**
 * Scalar replacement: each part of an object that does not escape becomes a variable, in SSA form. The object is then
 * virtual. Exits describe it, and it is allocated only if one of them is taken.
 */

import { NARROWINGS } from '../../../../src/runtime/code/kinds.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { Escape } from '../../../policy/tuning.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import type { Template } from '../../../templates/template.ts';
import type { Graph } from '../../graph/graph.ts';
import { appended, type Block, Exit, type Node, NodeOp, ObjectState, type State } from '../../graph/ir.ts';
import { Uses } from '../../graph/uses.ts';
import { findCaptives, membersIn } from './escape-analysis.ts';
import type { Families, Family, UsedPart } from './family.ts';
import { lockCounts } from './lock-elision.ts';

/** A member of a family, as it is at the point that the walk has reached. */
interface Virtual {
  readonly family: Family;
  readonly member: Node;
  /** What states name in the member's place. */
  readonly name: Node;
  /** As an `ObjectState` has them. */
  values: Node[];
  /** By a block's index, the values at its end. Only an object that changes after its first block has these. */
  readonly ends: Node[][] | undefined;
  locks: number;
  readonly lockCounts: readonly number[] | undefined;
}

export function replaceScalars(graph: Graph, compilation: Compilation): void {
  for (let round = 0; round < Escape.MAX_ROUNDS && graph.allocates && !graph.isIrreducible; round++) {
    const families: Families = new Array(graph.nodeCount);
    const virtuals = new Map<Node, Virtual>();
    for (const family of findCaptives(graph, compilation, families)) {
      const counts = family.isLocked ? lockCounts(graph, family.members[0]) : undefined;
      const changes = family.parts.some(({ laterStores }) => laterStores.length > 0);
      family.escapes = family.isLocked && !counts;
      for (const member of family.escapes ? [] : family.members) {
        const name = graph.node(NodeOp.VIRTUAL, 'A');
        const ends = changes ? [] : undefined;
        virtuals.set(member, { family, member, name, values: [], ends, locks: 0, lockCounts: counts });
      }
    }
    if (virtuals.size === 0) return;
    new Replacement(graph, compilation, families, virtuals).run();
  }
}

class Replacement {
  private readonly uses: Uses;
  /** Phis get their inputs last, since those of a loop come from later blocks. */
  private readonly lastSteps: (() => void)[] = [];
  private block!: Block;

  constructor(
    private readonly graph: Graph,
    private readonly compilation: Compilation,
    private readonly families: Families,
    private readonly virtuals: ReadonlyMap<Node, Virtual>,
  ) {
    this.uses = new Uses(graph);
  }

  run(): void {
    const { graph, virtuals } = this;
    const changing = [...virtuals.values()].filter(({ ends, lockCounts }) => ends || lockCounts);
    for (const block of graph.blocks) {
      const { phis, nodes, last, loop } = block;
      this.block = block;
      this.compilation.spend(1 + changing.length + (nodes.length >> 2));
      block.phis = phis.filter((phi) => !virtuals.has(phi));
      for (const phi of phis) if (virtuals.has(phi)) this.splitPhi(virtuals.get(phi) as Virtual);
      for (const virtual of changing) this.enter(virtual);
      if (loop?.head === block) loop.state = this.describe(loop.state);
      block.nodes = [];
      for (const node of nodes) if (this.rewrite(node)) block.nodes.push(node);
      if (last) this.rewrite(last);
      for (const { ends, values } of changing) if (ends) ends[block.index] = values;
    }
    for (const step of this.lastSteps) step();
    for (const { member, name } of virtuals.values()) this.uses.replace(member, name);
    graph.hasVirtualObjects = true;
  }

  /** Finds what an object that was made earlier holds at the start of the block. */
  private enter(virtual: Virtual): void {
    const { block } = this;
    const { member, family, ends } = virtual;
    const { predecessors, loop } = block;
    virtual.locks = virtual.lockCounts?.[block.index] ?? 0;
    if (!ends || member.block === block || !member.block?.dominates(block)) return;
    const valuesOf = (part: number): Node[] => predecessors.map(({ from }) => ends[from.index][part]);
    virtual.values = ends[predecessors[0].from.index].map((first, part) => {
      const { laterStores, kind } = family.parts[part];
      const varies =
        loop?.head === block
          ? laterStores.some((store) => loop.contains(store.block))
          : predecessors.length > 1 && valuesOf(part).some((value) => value !== first);
      return varies ? this.addPhi(kind, () => valuesOf(part)) : first;
    });
  }

  private addPhi(kind: Node['kind'], inputs: () => Node[]): Node {
    const { block } = this;
    const phi = this.graph.node(NodeOp.PHI, kind);
    phi.block = block;
    block.phis = appended(block.phis, phi);
    this.lastSteps.push(() => {
      phi.inputs = inputs();
    });
    return phi;
  }

  private splitPhi(virtual: Virtual): void {
    const { family, member } = virtual;
    const { predecessors } = this.block;
    const valuesOf = (input: Node, at: number): Node[] =>
      this.virtuals.get(input)?.values ?? this.readOutsider(input, family, predecessors[at].from);
    let all: Node[][] | undefined;
    virtual.values = this.emptyValues(family).map(({ kind }, part) =>
      this.addPhi(kind, () => {
        all ??= member.inputs.map(valuesOf);
        return all.map((values) => values[part]);
      }),
    );
  }

  private readOutsider(object: Node, { parts }: Family, block: Block): Node[] {
    const { graph } = this;
    const isNull = object.op === NodeOp.CONST;
    const read = ({ load, kind }: UsedPart): Node => {
      if (!load || isNull) return graph.constant(kind);
      const copy = this.add(block, load.template as Template, kind, object, load.operand);
      copy.subject = load.subject;
      return copy;
    };
    const isCertain = isNull || object.known?.isNonNull;
    const isPresent = isCertain ? graph.int(Number(!isNull)) : this.add(block, templateNamed('is_object'), 'I', object);
    return [...parts.map(read), object, isPresent];
  }

  private emptyValues({ parts, isMerged }: Family): Node[] {
    const { graph } = this;
    return [...parts.map(({ kind }) => graph.constant(kind)), ...(isMerged ? [graph.constant('A'), graph.int(1)] : [])];
  }

  private add(block: Block, template: Template, kind: Node['kind'], input: Node, operand = 0): Node {
    const node = this.graph.node(NodeOp.TEMPLATE, kind, [input], template, operand);
    node.block = block;
    node.at = block.at;
    block.nodes.push(node);
    return node;
  }

  /** Says whether the node stays. */
  private rewrite(node: Node): boolean {
    const { virtuals } = this;
    const { inputs, exit } = node;
    const made = virtuals.get(node);
    if (made) {
      made.values = this.emptyValues(made.family);
      return !this.compilation.appliesAt(node.at, Use.escape, 'the % is not allocated', made.family.klass.javaName);
    }
    const used = inputs.length > 0 ? (virtuals.get(inputs[0]) ?? virtuals.get(inputs[inputs.length - 1])) : undefined;
    if (used && !this.rewriteUse(node, used)) return false;
    const state = exit?.state && this.describe(exit.state);
    if (exit && state && state !== exit.state) node.exit = Exit.to(state, exit.reason);
    return true;
  }

  private rewriteUse(node: Node, virtual: Virtual): boolean {
    const { family, values } = virtual;
    const { kind, inputs, template } = node;
    const part = family.partFor(node);
    if (part && kind !== 'V') this.uses.replace(node, values[family.parts.indexOf(part)]);
    else if (part) {
      const narrowing = NARROWINGS[part.descriptor];
      const value = inputs[inputs.length - 1];
      const stored = narrowing ? this.add(this.block, templateNamed(narrowing), 'I', value) : value;
      virtual.values = values.with(family.parts.indexOf(part), stored);
    } else if (template?.locks) {
      virtual.locks += template.locks;
      this.compilation.appliesAt(node.at, Use['lock-elim'], 'no other thread can lock it');
    } else return this.rewriteTest(node, virtual);
    return false;
  }

  private rewriteTest(node: Node, { family, member, values }: Virtual): boolean {
    const { graph } = this;
    const { guard, branch } = node.template as Template;
    const answer = family.answerOf(node) as number;
    const isPresent = member.op === NodeOp.PHI ? values[values.length - 1] : undefined;
    if (node.op !== NodeOp.TEST) {
      this.uses.replace(node, answer && isPresent ? isPresent : graph.int(answer));
      return false;
    }
    if (isPresent && (guard === 'null' || branch || answer)) {
      // These take an int as readily as a reference.
      if (!guard && !branch) node.template = templateNamed('ifne');
      node.inputs = [isPresent];
      return true;
    }
    if (node.exit && (answer !== 0) === node.isNegated) return false;
    node.template = templateNamed('ifne');
    node.inputs = [graph.int(answer)];
    return true;
  }

  private describe(state: State): State {
    let described = state;
    for (const member of membersIn(state, this.families)) {
      const { name, family, values, locks } = this.virtuals.get(member) as Virtual;
      this.compilation.spend(values.length);
      described = new ObjectState(name, family, values.slice(), locks, described);
    }
    return described;
  }
}
