/** Chooses and specialises the template of each operation. */

import { ClassState, type Field, Klass } from '../../../src/runtime/classes/klass.ts';
import type { Kind } from '../../../src/runtime/code/kinds.ts';
import type { LinkedOperation } from '../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../code/compilation.ts';
import type { Assembler } from './assembler.ts';
import type { Checks } from './checks.ts';
import { typeOfMember } from './declared-types.ts';
import { declareType, isInstance, isNonNull, isNull, knownType } from './facts.ts';
import { foldConstants, isBoolean, reduce } from './folding.ts';
import type { Frame } from './frame.ts';
import { constant, isNonZeroConstant, NO_NODES, Node, NodeOp } from './ir.ts';
import { ANYWHERE, forget, IMMUTABLE, recall, remember } from './memory.ts';
import { describeObject, isConstant, primitiveAt } from './static-finals.ts';
import { Role, type Stencil, stencilNamed } from './stencils.ts';

/** Each method takes its operands from the frame's stack without popping them, and returns the result, if any. */
export class Operations {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    private readonly checks: Checks,
  ) {}

  apply(frame: Frame, stencil: Stencil, kind: Kind, inputs: readonly Node[]): Node | undefined {
    const { compilation, code } = this;
    if (stencil.role === Role.PURE && compilation.options.fold) {
      const folded = foldConstants(stencil, inputs, kind) ?? reduce(stencil, inputs, kind);
      if (folded) {
        const isNew = folded.op === NodeOp.TEMPLATE && !folded.block;
        compilation.applies(Use.fold, isNew ? 'reduced to %' : 'folded away', folded.stencil?.name);
        return isNew ? pure(code.add(folded)) : folded;
      }
    }
    if (stencil.guards.length > 0) this.checks.checkAll(frame, stencil, inputs);
    switch (stencil.role) {
      case Role.PURE:
        return pure(code.addTemplate(stencil, kind, inputs));
      case Role.ELEMENT_LOAD:
        return this.known(stencil.letter, inputs[0], inputs[1]) ?? this.loadElement(stencil, kind, inputs);
      case Role.ELEMENT_STORE:
        return this.storeElement(stencil, inputs);
      case Role.LENGTH:
        return this.arrayLength(stencil, inputs);
      case Role.SAFEPOINT:
        return this.safepoint(frame, stencil, kind, inputs);
      case Role.OPAQUE:
        return this.opaque(stencil, kind, inputs);
      case Role.NOTHING:
        return undefined;
    }
  }

  applyLinked(frame: Frame, linked: LinkedOperation, kind: Kind, inputs: readonly Node[]): Node | undefined {
    const { subject } = linked;
    const stencil = stencilNamed(linked.template === 'multianewarray' ? 'new_arrays' : linked.template);
    if (linked.uses) this.initialise(frame, linked.uses);
    if (subject instanceof Klass) {
      if (stencil.isTypeTest) return this.instanceOf(stencil, linked, subject, inputs);
      if (stencil.guards.length === 0) return this.allocate(frame, stencil, linked, subject, inputs);
      this.checks.checkCast(frame, inputs[0], subject, stencil.guards[0].stencil, linked);
      return inputs[0];
    }
    if (subject && kind === 'V') return this.storeField(frame, stencil, linked.operand, subject, inputs);
    if (subject) return this.loadField(frame, stencil, kind, linked.operand, subject, inputs);
    return stencil.name.startsWith('getstatic')
      ? this.loadConstant(stencil, kind, linked.operand)
      : this.apply(frame, stencil, kind, inputs);
  }

  initialise(frame: Frame, klass: Klass): void {
    const { compilation, code } = this;
    const isReady = klass.state === ClassState.INITIALISED || recall(code.contents, klass) !== undefined;
    if (isReady && compilation.applies(Use['init-elim'], 'initialisation check removed')) return;
    this.safepoint(frame, stencilNamed('initialise'), 'V', NO_NODES, klass.address).location = ANYWHERE;
    code.contents = remember(undefined, klass, constant('I', 1));
    code.graph.initialises = true;
  }

  /** A template that may call the runtime. */
  safepoint(frame: Frame, stencil: Stencil, kind: Kind, inputs: readonly Node[], operand = 0, extra = 0): Node {
    const { code } = this;
    const node = code.addTemplate(stencil, kind, inputs, operand, extra);
    node.state = frame.state();
    code.fresh = undefined;
    return node;
  }

  private opaque(stencil: Stencil, kind: Kind, inputs: readonly Node[]): Node {
    const { code } = this;
    const node = code.addTemplate(stencil, kind, inputs);
    if (stencil.template.writesMemory) {
      node.location = ANYWHERE;
      code.contents = undefined;
    }
    return node;
  }

  private known(location: unknown, object?: Node, index?: Node): Node | undefined {
    const value = recall(this.code.contents, location, object, index);
    return value && this.compilation.applies(Use['load-elim'], 'load removed') ? value : undefined;
  }

  private load(stencil: Stencil, kind: Kind, location: unknown, inputs: readonly Node[], operand = 0): Node {
    const { code } = this;
    const node = code.addTemplate(stencil, kind, inputs, operand);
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
    stencil: Stencil,
    location: unknown,
    inputs: readonly Node[],
    isWhole: boolean,
    operand = 0,
  ): undefined {
    const { code } = this;
    const last = inputs.length - 1;
    code.addTemplate(stencil, 'V', inputs, operand).location = location;
    code.contents = forget(code.contents, location);
    if (!isWhole) return undefined;
    const object = last > 0 ? inputs[0] : undefined;
    code.contents = remember(code.contents, location, inputs[last], object, last > 1 ? inputs[1] : undefined);
    return undefined;
  }

  private arrayLength(stencil: Stencil, inputs: readonly Node[]): Node {
    const { length } = inputs[0].root;
    if (length && this.compilation.applies(Use['load-elim'], 'length known')) return length;
    return this.known(IMMUTABLE, inputs[0]) ?? this.load(stencil, 'I', IMMUTABLE, inputs);
  }

  private loadElement(stencil: Stencil, kind: Kind, inputs: readonly Node[]): Node {
    const element = this.load(stencil, kind, stencil.letter, inputs);
    if (kind === 'A') declareType(element, knownType(inputs[0], this.code.current).type?.component);
    return element;
  }

  private storeElement(stencil: Stencil, inputs: readonly Node[]): undefined {
    const { letter } = stencil;
    const array = inputs[0];
    let chosen = stencil;
    if (letter === 'b' && (isBoolean(inputs[2]) || knownType(array, this.code.current).type?.name === '[B')) {
      chosen = stencilNamed('bastore_unmasked');
    } else if (letter === 'a' && this.needsNoBarrier(array, inputs[2])) chosen = stencilNamed('iastore');
    return this.store(chosen, letter, inputs, letter !== 'b' && letter !== 'c' && letter !== 's');
  }

  private needsNoBarrier(object: Node, value: Node): boolean {
    const { compilation, code } = this;
    return (isNull(value) || object.root === code.fresh) && compilation.applies(Use['barrier-elim'], 'barrier removed');
  }

  private loadField(
    frame: Frame,
    stencil: Stencil,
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
      ? code.addTemplate(stencil, kind, inputs, operand)
      : this.load(stencil, kind, field, inputs, operand);
    if (isFixed) describeObject(runtime, value, operand);
    else if (kind === 'A') declareType(value, typeOfMember(runtime.classes, field));
    return value;
  }

  private storeField(
    frame: Frame,
    stencil: Stencil,
    operand: number,
    field: Field,
    inputs: readonly Node[],
  ): undefined {
    const { descriptor } = field;
    const hasObject = inputs.length > 1;
    if (hasObject) this.checks.checkNull(frame, inputs[0]);
    const isUnmarked = hasObject && inputs[1].kind === 'A' && this.needsNoBarrier(inputs[0], inputs[1]);
    const isWhole = inputs[inputs.length - 1].kind !== 'I' || descriptor === 'I';
    return this.store(isUnmarked ? stencilNamed('putfield_int') : stencil, field, inputs, isWhole, operand);
  }

  private loadConstant(stencil: Stencil, kind: Kind, cell: number): Node {
    const { runtime } = this.compilation;
    if (kind !== 'A') return primitiveAt(runtime, cell, kind);
    const value = this.known(cell) ?? this.load(stencil, kind, cell, NO_NODES, cell);
    describeObject(runtime, value, cell);
    return value;
  }

  private instanceOf(
    stencil: Stencil,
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
    const test = code.addTemplate(stencil, 'I', inputs, operand, extra);
    test.location = IMMUTABLE;
    test.type = klass;
    return test;
  }

  private allocate(
    frame: Frame,
    stencil: Stencil,
    { operand, extra }: LinkedOperation,
    klass: Klass,
    inputs: readonly Node[],
  ): Node {
    const { code } = this;
    const isNested = stencil.name === 'new_arrays';
    if (isNested) {
      // The runtime reads the lengths from where the interpreter has them.
      for (const [position, length] of inputs.entries()) {
        code.add(new Node(NodeOp.STORE, 'V', [length], undefined, frame.end - 4 * (inputs.length - position)));
      }
    }
    const object = this.safepoint(frame, stencil, 'A', isNested ? NO_NODES : inputs, operand, extra);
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
  if (node.stencil?.guards.length === 0 || isNonZeroConstant(node.inputs[1])) node.location = IMMUTABLE;
  return node;
}
