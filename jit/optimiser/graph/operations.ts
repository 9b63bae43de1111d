/** Chooses and specialises the template of each operation. */

import { ClassState, type Field, Klass } from '../../../src/runtime/classes/klass.ts';
import type { Kind } from '../../../src/runtime/code/kinds.ts';
import type { LinkedOperation } from '../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../code/compilation.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Template } from '../../templates/template.ts';
import type { Assembler } from './assembler.ts';
import type { Checks } from './checks.ts';
import { typeOfMember } from './declared-types.ts';
import { declareType, isInstance, isNonNull, isNull, knownType } from './facts.ts';
import { foldConstants, isBoolean, reduce } from './folding.ts';
import type { Frame } from './frame.ts';
import { constant, isNonZeroConstant, NO_NODES, Node, NodeOp } from './ir.ts';
import { ANYWHERE, forget, IMMUTABLE, recall, remember } from './memory.ts';
import { describeObject, isConstant, primitiveAt } from './static-finals.ts';

/** Each method takes its operands from the frame's stack without popping them, and returns the result, if any. */
export class Operations {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    private readonly checks: Checks,
  ) {}

  apply(frame: Frame, template: Template, kind: Kind, inputs: readonly Node[]): Node | undefined {
    const { compilation, code } = this;
    if (template.effect === 'pure' && compilation.options.fold) {
      const folded = foldConstants(template, inputs, kind) ?? reduce(template, inputs, kind);
      if (folded) {
        const isNew = folded.op === NodeOp.TEMPLATE && !folded.block;
        compilation.applies(Use.fold, isNew ? 'reduced to %' : 'folded away', folded.template?.name);
        return isNew ? pure(code.add(folded)) : folded;
      }
    }
    if (template.guards.length > 0) this.checks.checkAll(frame, template, inputs);
    const { effect, element } = template;
    if (template.hasSafepoint) return this.safepoint(frame, template, kind, inputs);
    if (effect === 'pure') return kind === 'V' ? undefined : pure(code.addTemplate(template, kind, inputs));
    if (template.isLength) return this.arrayLength(template, inputs);
    if (!element) return this.opaque(template, kind, inputs);
    if (effect === 'writes') return this.storeElement(template, inputs);
    return this.known(element, inputs[0], inputs[1]) ?? this.loadElement(template, kind, inputs);
  }

  applyLinked(frame: Frame, linked: LinkedOperation, kind: Kind, inputs: readonly Node[]): Node | undefined {
    const { subject } = linked;
    const template = templateNamed(linked.template === 'multianewarray' ? 'new_arrays' : linked.template);
    if (linked.uses) this.initialise(frame, linked.uses);
    if (subject instanceof Klass) {
      if (template.isTypeTest) return this.instanceOf(template, linked, subject, inputs);
      if (template.guards.length === 0) return this.allocate(frame, template, linked, subject, inputs);
      this.checks.checkCast(frame, inputs[0], subject, template.guards[0].template, linked);
      return inputs[0];
    }
    if (subject && kind === 'V') return this.storeField(frame, template, linked.operand, subject, inputs);
    if (subject) return this.loadField(frame, template, kind, linked.operand, subject, inputs);
    // What is left is a constant, by the address of its cell, or a template that the library names.
    return linked.operand !== 0
      ? this.loadConstant(template, kind, linked.operand)
      : this.apply(frame, template, kind, inputs);
  }

  initialise(frame: Frame, klass: Klass): void {
    const { compilation, code } = this;
    const isReady = klass.state === ClassState.INITIALISED || recall(code.contents, klass) !== undefined;
    if (isReady && compilation.applies(Use['init-elim'], 'initialisation check removed')) return;
    this.safepoint(frame, templateNamed('initialise'), 'V', NO_NODES, klass.address).location = ANYWHERE;
    code.contents = remember(undefined, klass, constant('I', 1));
    code.graph.initialises = true;
  }

  /** A template that may call the runtime. */
  safepoint(frame: Frame, template: Template, kind: Kind, inputs: readonly Node[], operand = 0, extra = 0): Node {
    const { code } = this;
    const node = code.addTemplate(template, kind, inputs, operand, extra);
    node.state = frame.state();
    code.fresh = undefined;
    return node;
  }

  private opaque(template: Template, kind: Kind, inputs: readonly Node[]): Node {
    const { code } = this;
    const node = code.addTemplate(template, kind, inputs);
    if (template.effect === 'writes') {
      node.location = ANYWHERE;
      code.contents = undefined;
    }
    return node;
  }

  private known(location: unknown, object?: Node, index?: Node): Node | undefined {
    const value = recall(this.code.contents, location, object, index);
    return value && this.compilation.applies(Use['load-elim'], 'load removed') ? value : undefined;
  }

  private load(template: Template, kind: Kind, location: unknown, inputs: readonly Node[], operand = 0): Node {
    const { code } = this;
    const node = code.addTemplate(template, kind, inputs, operand);
    const { length } = inputs;
    node.location = location;
    code.contents = remember(
      code.contents,
      location,
      node,
      length > 0 ? inputs[0] : undefined,
      length > 1 ? inputs[1] : undefined,
    );
    return node;
  }

  /** If the store keeps all of the value's bits, it `isWhole`, and a later load gives the same value. */
  private store(
    template: Template,
    location: unknown,
    inputs: readonly Node[],
    isWhole: boolean,
    operand = 0,
  ): undefined {
    const { code } = this;
    const last = inputs.length - 1;
    code.addTemplate(template, 'V', inputs, operand).location = location;
    code.contents = forget(code.contents, location);
    if (!isWhole) return undefined;
    const object = last > 0 ? inputs[0] : undefined;
    code.contents = remember(code.contents, location, inputs[last], object, last > 1 ? inputs[1] : undefined);
    return undefined;
  }

  private arrayLength(template: Template, inputs: readonly Node[]): Node {
    const { length } = inputs[0].root;
    if (length && this.compilation.applies(Use['load-elim'], 'length known')) return length;
    return this.known(IMMUTABLE, inputs[0]) ?? this.load(template, 'I', IMMUTABLE, inputs);
  }

  private loadElement(template: Template, kind: Kind, inputs: readonly Node[]): Node {
    const element = this.load(template, kind, template.element, inputs);
    if (kind === 'A') declareType(element, knownType(inputs[0], this.code.current).type?.component);
    return element;
  }

  private storeElement(template: Template, inputs: readonly Node[]): undefined {
    const letter = template.element;
    const array = inputs[0];
    let chosen = template;
    if (letter === 'b' && (isBoolean(inputs[2]) || knownType(array, this.code.current).type?.name === '[B')) {
      chosen = templateNamed('bastore_unmasked');
    } else if (letter === 'a' && this.needsNoBarrier(array, inputs[2])) chosen = templateNamed('iastore');
    return this.store(chosen, letter, inputs, letter !== 'b' && letter !== 'c' && letter !== 's');
  }

  private needsNoBarrier(object: Node, value: Node): boolean {
    const { compilation, code } = this;
    return (isNull(value) || object.root === code.fresh) && compilation.applies(Use['barrier-elim'], 'barrier removed');
  }

  private loadField(
    frame: Frame,
    template: Template,
    kind: Kind,
    operand: number,
    field: Field,
    inputs: readonly Node[],
  ): Node {
    const { compilation, code } = this;
    const { runtime } = compilation;
    const object = inputs.length > 0 ? inputs[0] : undefined;
    const isFixed =
      !object && isConstant(field) && compilation.applies(Use['static-finals'], '% is constant', field.name);
    if (isFixed && kind !== 'A') return primitiveAt(runtime, operand, field.descriptor);
    if (object) this.checks.checkNull(frame, object);
    const known = this.known(field, object);
    if (known) return known;
    // The collector clears a referent, so each load of one must be made.
    const isReferent = field.owner.depth === 1 && field.name === 'referent';
    const value = isReferent
      ? code.addTemplate(template, kind, inputs, operand)
      : this.load(template, kind, field, inputs, operand);
    if (isFixed) describeObject(runtime, value, operand);
    else if (kind === 'A') declareType(value, typeOfMember(runtime.classes, field));
    return value;
  }

  private storeField(
    frame: Frame,
    template: Template,
    operand: number,
    field: Field,
    inputs: readonly Node[],
  ): undefined {
    const { descriptor } = field;
    const hasObject = inputs.length > 1;
    if (hasObject) this.checks.checkNull(frame, inputs[0]);
    const isUnmarked = hasObject && inputs[1].kind === 'A' && this.needsNoBarrier(inputs[0], inputs[1]);
    const isWhole = inputs[inputs.length - 1].kind !== 'I' || descriptor === 'I';
    return this.store(isUnmarked ? templateNamed('putfield_int') : template, field, inputs, isWhole, operand);
  }

  private loadConstant(template: Template, kind: Kind, cell: number): Node {
    const { runtime } = this.compilation;
    if (kind !== 'A') return primitiveAt(runtime, cell, kind);
    const value = this.known(cell) ?? this.load(template, kind, cell, NO_NODES, cell);
    describeObject(runtime, value, cell);
    return value;
  }

  private instanceOf(
    template: Template,
    { operand, extra }: LinkedOperation,
    klass: Klass,
    inputs: readonly Node[],
  ): Node {
    const { compilation, code } = this;
    const object = inputs[0];
    const answer = isNull(object) ? false : isInstance(object, code.current, klass);
    const isKnown = answer === false || (answer === true && isNonNull(object, code.current));
    if (isKnown && compilation.applies(Use['typecheck-elim'], 'type test removed'))
      return constant('I', Number(answer));
    const test = code.addTemplate(template, 'I', inputs, operand, extra);
    test.location = IMMUTABLE;
    test.type = klass;
    return test;
  }

  private allocate(
    frame: Frame,
    template: Template,
    { operand, extra }: LinkedOperation,
    klass: Klass,
    inputs: readonly Node[],
  ): Node {
    const { code } = this;
    const isNested = template.name === 'new_arrays';
    if (isNested) {
      // The runtime reads the lengths from where the interpreter has them.
      for (const [position, length] of inputs.entries()) {
        code.add(new Node(NodeOp.STORE, 'V', [length], undefined, frame.end - 4 * (inputs.length - position)));
      }
    }
    const object = this.safepoint(frame, template, 'A', isNested ? NO_NODES : inputs, operand, extra);
    object.isNonNull = true;
    object.type = klass;
    object.isExact = true;
    if (inputs.length > 0) object.length = inputs[0];
    if (!isNested) code.fresh = object;
    return object;
  }
}

/** A division traps without its guard, so it must stay where it is. */
function pure(node: Node): Node {
  if (node.template?.guards.length === 0 || isNonZeroConstant(node.inputs[1])) node.location = IMMUTABLE;
  return node;
}
