/** Chooses and specialises the template of each operation. */

import { ClassState, type Field, Klass } from '../../../../src/runtime/classes/klass.ts';
import { isMarkedStable } from '../../../../src/runtime/classes/marks.ts';
import type { Kind } from '../../../../src/runtime/code/kinds.ts';
import type { LinkedOperation } from '../../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { ExitReason } from '../../../code/sites.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import type { Template } from '../../../templates/template.ts';
import { type Known, NO_NODES, type Node, NodeOp, type Subject } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import { catchFromRuntime, keepsFailing } from './caught-checks.ts';
import { foldConstants, isBoolean, reduce } from './constant-folding.ts';
import { ConstantLoads } from './constant-loads.ts';
import { typeOfMember } from './declared-types.ts';
import type { Frame } from './frame.ts';
import type { Guards } from './guards.ts';
import { forget, recall, remember } from './load-elimination.ts';
import { describeObject, isConstant, primitiveAt } from './static-finals.ts';
import { declareObject, declareType, isInstance, isNull, knownType } from './type-facts.ts';

/** Each method takes its operands from the frame's stack without popping them, and returns the result, if any. */
export class Operations {
  readonly constants: ConstantLoads;

  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    private readonly guards: Guards,
  ) {
    this.constants = new ConstantLoads(compilation, code);
  }

  apply(frame: Frame, template: Template, kind: Kind, inputs: Node[]): Node | undefined {
    const { compilation, code } = this;
    const { effect, element } = template;
    if (effect === 'pure' && compilation.options.fold) {
      const folded = foldConstants(code.graph, template, inputs, kind) ?? reduce(code.graph, template, inputs, kind);
      if (folded) {
        const isNew = folded.op === NodeOp.TEMPLATE && !folded.block;
        compilation.applies(Use.fold, isNew ? 'reduced to %' : 'folded away', folded.template?.name);
        return isNew ? code.add(folded) : folded;
      }
    }
    const constant = element && effect === 'reads' && this.constants.element(inputs[0], inputs[1]);
    if (constant) return constant;
    if (template.guards.length > 0) this.guards.checkAll(frame, template, inputs);
    if (effect === 'pure' && kind === 'V') return undefined;
    if (template.hasSafepoint) return this.safepoint(frame, template, kind, inputs);
    const length = template.isLength ? inputs[0].known?.length : undefined;
    if (length && compilation.applies(Use['load-elim'], 'length known')) return length;
    if (element && effect === 'writes') return this.storeElement(template, inputs);
    if (element) return this.recall(element, inputs[0], inputs[1]) ?? this.loadElement(template, kind, inputs);
    if (effect === 'writes') code.contents = undefined;
    return code.addTemplate(template, kind, inputs);
  }

  applyLinked(frame: Frame, linked: LinkedOperation, kind: Kind, inputs: Node[]): Node | undefined {
    const { subject, operand } = linked;
    const template = templateNamed(linked.template === 'multianewarray' ? 'new_arrays' : linked.template);
    if (linked.uses) this.initialise(frame, linked.uses);
    if (subject instanceof Klass) {
      if (template.isTypeTest) return this.instanceOf(template, linked, subject, inputs);
      if (template.hasSafepoint) return this.allocate(frame, template, linked, subject, inputs);
      this.guards.checkCast(frame, inputs[0], subject, template.guards[0].template, linked);
      // No run gets past a cast of a constant to another class, and the compiler must not read it as one of that.
      return this.constants.isOfOtherClass(inputs[0], subject) ? this.code.graph.constant('A') : inputs[0];
    }
    if (subject && kind === 'V') return this.storeField(frame, template, operand, subject, inputs);
    if (subject) return this.loadField(frame, template, kind, operand, subject, inputs);
    // What is left is a constant, by the address of its cell, or a template that the library names.
    return operand !== 0 ? this.loadConstant(kind, operand) : this.apply(frame, template, kind, inputs);
  }

  initialise(frame: Frame, klass: Klass): void {
    const { compilation, code } = this;
    const isReady = klass.state === ClassState.INITIALISED || recall(code.contents, klass) !== undefined;
    if (isReady && compilation.applies(Use['init-elim'], 'initialisation check removed')) return;
    this.safepoint(frame, templateNamed('initialise'), 'V', NO_NODES, klass.address).subject = klass;
    code.contents = remember(undefined, klass, code.graph.int(1));
    code.graph.initialises = true;
  }

  /** Has the runtime try to link the instruction, which may run a class loader, and mostly throws. */
  linkAgain(frame: Frame): void {
    this.safepoint(frame, templateNamed('link_again'), 'V', NO_NODES);
    this.code.graph.initialises = true;
  }

  /** A template that may call the runtime. */
  safepoint(frame: Frame, template: Template, kind: Kind, inputs: Node[], operand = 0, extra = 0): Node {
    const { code } = this;
    const node = code.addTemplate(template, kind, inputs, operand, extra);
    node.exit = frame.exit(template.effect === 'collects' ? this.reasonToLeave(frame) : ExitReason.NONE);
    code.fresh = undefined;
    if (node.exit.reason === ExitReason.CATCHES) catchFromRuntime(this.compilation, code, frame);
    return node;
  }

  /** For a safepoint that may throw. With no reason, the exception only passes through the frame. */
  private reasonToLeave(frame: Frame): ExitReason {
    if (keepsFailing(frame, 'runtime')) return ExitReason.CATCHES;
    return frame.catcher || this.compilation.policy.showsThrows ? ExitReason.EXCEPTION : ExitReason.NONE;
  }

  private recall(location: Subject, object?: Node, index?: Node): Node | undefined {
    const value = recall(this.code.contents, location, object, index);
    return value && this.compilation.applies(Use['load-elim'], 'load removed') ? value : undefined;
  }

  private load(template: Template, kind: Kind, location: Subject, inputs: Node[], operand = 0): Node {
    const { code } = this;
    const node = code.addTemplate(template, kind, inputs, operand);
    node.subject = location;
    code.contents = remember(code.contents, location, node, inputs.at(0), inputs.at(1));
    return node;
  }

  /** If the store keeps all of the value's bits, it `isWhole`, and a later load gives the same value. */
  private store(template: Template, location: Subject, inputs: Node[], isWhole: boolean, operand = 0): undefined {
    const { code } = this;
    const last = inputs.length - 1;
    code.addTemplate(template, 'V', inputs, operand).subject = location;
    code.contents = forget(code.contents, location);
    if (!isWhole) return undefined;
    const object = last > 0 ? inputs[0] : undefined;
    code.contents = remember(code.contents, location, inputs[last], object, last > 1 ? inputs[1] : undefined);
    return undefined;
  }

  private loadElement(template: Template, kind: Kind, inputs: Node[]): Node {
    const element = this.load(template, kind, template.element as string, inputs);
    if (kind === 'A') declareType(element, knownType(inputs[0], this.code.current).type?.component);
    return element;
  }

  private storeElement(template: Template, inputs: Node[]): undefined {
    const letter = template.element as string;
    const array = inputs[0];
    let chosen = template;
    if (letter === 'b' && (isBoolean(inputs[2]) || knownType(array, this.code.current).type?.name === '[B')) {
      chosen = templateNamed('bastore_unmasked');
    } else if (letter === 'a' && this.needsNoBarrier(array, inputs[2])) chosen = templateNamed('iastore');
    return this.store(chosen, letter, inputs, letter !== 'b' && letter !== 'c' && letter !== 's');
  }

  private needsNoBarrier(object: Node, value: Node): boolean {
    const { compilation, code } = this;
    return (isNull(value) || object === code.fresh) && compilation.applies(Use['barrier-elim'], 'barrier removed');
  }

  private loadField(frame: Frame, template: Template, kind: Kind, operand: number, field: Field, inputs: Node[]): Node {
    const { compilation, code } = this;
    const { runtime } = compilation;
    const object = inputs.at(0);
    const isFixed =
      !object && isConstant(field) && compilation.applies(Use['static-finals'], '% is constant', field.name);
    if (isFixed && kind !== 'A') return primitiveAt(code.graph, runtime, operand, field.descriptor);
    const constant = this.constants.field(frame, field, object);
    if (constant) return constant;
    if (object) this.guards.checkNull(frame, object);
    const known = this.recall(field, object);
    if (known) return known;
    // The collector clears a referent, so each load of one must be made.
    const isReferent = field.owner.depth === 1 && field.name === 'referent';
    const value = isReferent
      ? code.addTemplate(template, kind, inputs, operand)
      : this.load(template, kind, field, inputs, operand);
    if (isFixed) {
      describeObject(code.graph, runtime, value, operand);
      (value.known as Known).hasStableElements = isMarkedStable(field) && compilation.options['constant-objects'];
    } else if (kind === 'A') declareType(value, typeOfMember(runtime.classes, field));
    return value;
  }

  private storeField(frame: Frame, template: Template, operand: number, field: Field, inputs: Node[]): undefined {
    const hasObject = inputs.length > 1;
    if (hasObject) this.guards.checkNull(frame, inputs[0]);
    const isUnmarked = hasObject && inputs[1].kind === 'A' && this.needsNoBarrier(inputs[0], inputs[1]);
    const isWhole = inputs[inputs.length - 1].kind !== 'I' || field.descriptor === 'I';
    return this.store(isUnmarked ? templateNamed('putfield_int') : template, field, inputs, isWhole, operand);
  }

  private loadConstant(kind: Kind, cell: number): Node {
    const { compilation, code } = this;
    return kind === 'A' ? this.constants.objectIn(cell) : primitiveAt(code.graph, compilation.runtime, cell, kind);
  }

  private instanceOf(template: Template, { operand, extra }: LinkedOperation, klass: Klass, inputs: Node[]): Node {
    const { compilation, code } = this;
    const [object] = inputs;
    const answer = isNull(object) ? false : isInstance(object, code.current, klass);
    if (answer !== undefined && compilation.applies(Use['typecheck-elim'], 'type test removed')) {
      const isSettled = !answer || object.known?.isNonNull;
      return isSettled ? code.graph.int(Number(answer)) : code.addTemplate(templateNamed('is_object'), 'I', inputs);
    }
    const test = code.addTemplate(template, 'I', inputs, operand, extra);
    test.subject = klass;
    return test;
  }

  private allocate(frame: Frame, template: Template, linked: LinkedOperation, klass: Klass, lengths: Node[]): Node {
    const { code } = this;
    const isNested = template.params.length < lengths.length;
    if (isNested) {
      // The runtime reads the lengths from where the interpreter has them.
      for (const [position, length] of lengths.entries()) {
        code.add(code.graph.node(NodeOp.STORE, 'V', [length], undefined, frame.end - 4 * (lengths.length - position)));
      }
    }
    const object = this.safepoint(frame, template, 'A', isNested ? NO_NODES : lengths, linked.operand, linked.extra);
    object.subject = klass;
    code.graph.allocates = true;
    declareObject(object, klass, lengths.at(0));
    if (!isNested) code.fresh = object;
    return object;
  }
}
