/** Chooses and specialises the template of each operation. */

import { ClassState, type Field, Klass } from '../../src/runtime/classes/klass.ts';
import { type Kind, kindOf } from '../../src/runtime/code/kinds.ts';
import type { LinkedOperation } from '../../src/runtime/linking/linked.ts';
import type { Compilation } from '../compilation.ts';
import { templateNamed } from '../templates/catalogue.ts';
import type { Assembler } from './assembler.ts';
import type { Checks } from './checks.ts';
import { declareType, isInstance, isNonNull, isNull, knownType } from './facts.ts';
import { foldConstants, isBoolean, reduce } from './folding.ts';
import type { Frame } from './frame.ts';
import { constant, isNonZeroConstant, Node, NodeOp } from './ir.ts';
import { ANYWHERE, IMMUTABLE, keep, recall, remember } from './memory.ts';
import { describeObject, isConstant, primitiveAt } from './static-finals.ts';

const ARRAY_ACCESS = /^[ilfdabcs]a(load|store)$/;
/** Stores to these keep all of a value's bits, so a later load gives the same value. */
const WHOLE_ELEMENTS = 'ilfda';

/** Each method takes its operands from the frame's stack without popping them, and returns the result, if any. */
export class Operations {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    private readonly checks: Checks,
  ) {}

  apply(frame: Frame, name: string, kind: Kind, inputs: readonly Node[]): Node | undefined {
    const { compilation, code } = this;
    if (name === 'nop') return undefined;
    if (compilation.options.fold) {
      const application = { template: name, inputs };
      const folded = foldConstants(application, kind) ?? reduce(application);
      if (folded) {
        compilation.applies('fold', code.at, folded instanceof Node ? 'folded away' : `reduced to ${folded.template}`);
        return folded instanceof Node ? folded : this.pure(folded.template, kind, folded.inputs);
      }
    }
    const template = templateNamed(name);
    for (const guard of template.guards) {
      this.checks.check(
        frame,
        guard.template,
        guard.args.map((index) => inputs[index]),
      );
    }
    if (ARRAY_ACCESS.test(name))
      return kind === 'V' ? this.storeElement(name, inputs) : this.loadElement(name, kind, inputs);
    if (name === 'arraylength') return this.arrayLength(inputs[0]);
    if (template.hasSafepoint) return this.safepoint(frame, name, kind, inputs);
    if (!template.readsMemory && !template.writesMemory) return this.pure(name, kind, inputs);
    const node = code.add(code.templated(NodeOp.TEMPLATE, name, kind, inputs));
    node.location = template.writesMemory ? ANYWHERE : undefined;
    if (template.writesMemory) code.contents = undefined;
    return node;
  }

  applyLinked(frame: Frame, linked: LinkedOperation, kind: Kind, inputs: readonly Node[]): Node | undefined {
    const { template, subject } = linked;
    if (linked.uses) this.initialise(frame, linked.uses);
    if (subject instanceof Klass) {
      if (template.startsWith('instanceof')) return this.instanceOf(linked, subject, inputs[0]);
      if (!template.startsWith('checkcast')) return this.allocate(frame, linked, subject, inputs);
      const [guard] = templateNamed(template).guards;
      this.checks.checkCast(frame, inputs[0], subject, guard.template, linked.operand, linked.extra);
      return inputs[0];
    }
    if (subject)
      return kind === 'V'
        ? this.storeField(frame, linked, subject, inputs)
        : this.loadField(frame, linked, subject, inputs);
    return template.startsWith('getstatic')
      ? this.loadConstant(linked, kind)
      : this.apply(frame, template, kind, inputs);
  }

  initialise(frame: Frame, klass: Klass): void {
    const { compilation, code } = this;
    // Code of a class runs only in a thread that may use it, or on an instance that escaped from its initialiser.
    const isReady = klass.state === ClassState.INITIALISED || recall(code.contents, klass) !== undefined;
    if (isReady && compilation.applies('init-elim', code.at, 'initialisation check removed')) return;
    const check = this.safepoint(frame, 'initialise', 'V', [], klass.address);
    check.location = ANYWHERE;
    code.contents = remember(undefined, klass, constant('I', 1));
  }

  /** A template that may call the runtime. */
  safepoint(frame: Frame, name: string, kind: Kind, inputs: readonly Node[], operand = 0, extra = 0): Node {
    const { code } = this;
    const node = code.add(code.templated(NodeOp.TEMPLATE, name, kind, inputs, operand, extra));
    node.state = frame.state();
    code.fresh = undefined;
    return node;
  }

  /** The class of a descriptor, if the loader of `from` knows it already. */
  loadedType(from: Klass, descriptor: string): Klass | undefined {
    const { classes } = this.compilation.runtime;
    if (descriptor[0] === 'L') return from.loader.classes.get(descriptor.slice(1, -1));
    return descriptor[0] === '['
      ? this.loadedType(from, descriptor.slice(1))?.arrayClass
      : classes.primitive(descriptor);
  }

  private pure(name: string, kind: Kind, inputs: readonly Node[]): Node {
    const node = this.code.add(this.code.templated(NodeOp.TEMPLATE, name, kind, inputs));
    // A division traps without its guard, so it must stay where it is.
    node.location = node.template?.guards.length === 0 || isNonZeroConstant(inputs[1]) ? IMMUTABLE : undefined;
    return node;
  }

  private load(name: string, kind: Kind, location: unknown, inputs: readonly Node[], operand = 0): Node {
    const { compilation, code } = this;
    const known = recall(code.contents, location, inputs[0], inputs[1]);
    if (known && compilation.applies('load-elim', code.at, 'load removed')) return known;
    const node = code.add(code.templated(NodeOp.TEMPLATE, name, kind, inputs, operand));
    node.location = location;
    code.contents = remember(code.contents, location, node, inputs[0], inputs[1]);
    return node;
  }

  private store(name: string, location: unknown, inputs: readonly Node[], isWhole: boolean, operand = 0): undefined {
    const { code } = this;
    code.add(code.templated(NodeOp.TEMPLATE, name, 'V', inputs, operand)).location = location;
    code.contents = keep(code.contents, (entry) => entry.location !== location);
    const [object, index] = inputs.slice(0, -1);
    if (isWhole) code.contents = remember(code.contents, location, inputs[inputs.length - 1], object, index);
    return undefined;
  }

  private arrayLength(array: Node): Node {
    const { length } = array.root;
    if (length && this.compilation.applies('load-elim', this.code.at, 'length known')) return length;
    return this.load('arraylength', 'I', IMMUTABLE, [array]);
  }

  private loadElement(name: string, kind: Kind, inputs: readonly Node[]): Node {
    const element = this.load(name, kind, name[0], inputs);
    if (kind === 'A' && element.at === this.code.at) {
      declareType(element, knownType(inputs[0], this.code.current).type?.component);
    }
    return element;
  }

  private storeElement(name: string, inputs: readonly Node[]): undefined {
    const [array, , value] = inputs;
    let template = name;
    if (name === 'bastore' && (isBoolean(value) || knownType(array, this.code.current).type?.name === '[B')) {
      template = 'bastore_unmasked';
    } else if (name === 'aastore' && this.needsNoBarrier(array, value)) template = 'iastore';
    return this.store(template, name[0], inputs, WHOLE_ELEMENTS.includes(name[0]));
  }

  private needsNoBarrier(object: Node, value: Node): boolean {
    const { compilation, code } = this;
    return (
      (isNull(value) || object.root === code.fresh) && compilation.applies('barrier-elim', code.at, 'barrier removed')
    );
  }

  private loadField(frame: Frame, { template, operand }: LinkedOperation, field: Field, inputs: readonly Node[]): Node {
    const { compilation, code } = this;
    const kind = kindOf(field.descriptor);
    const isFixed = isConstant(field) && compilation.applies('static-finals', code.at, `${field.name} is constant`);
    if (isFixed && kind !== 'A') return primitiveAt(compilation.runtime, operand, field.descriptor);
    if (inputs.length > 0) this.checks.checkNull(frame, inputs[0]);
    // The collector clears a referent, so each load of one must be made.
    const isReferent = field.name === 'referent' && field.owner.name === 'java/lang/ref/Reference';
    const value = isReferent
      ? code.add(code.templated(NodeOp.TEMPLATE, template, kind, inputs, operand))
      : this.load(template, kind, field, inputs, operand);
    if (kind !== 'A' || value.at !== code.at) return value;
    if (isFixed) describeObject(compilation.runtime, value, operand);
    else declareType(value, this.loadedType(field.owner, field.descriptor));
    return value;
  }

  private storeField(
    frame: Frame,
    { template, operand }: LinkedOperation,
    field: Field,
    inputs: readonly Node[],
  ): undefined {
    if (inputs.length > 1) this.checks.checkNull(frame, inputs[0]);
    const isUnmarked = template === 'putfield_reference' && this.needsNoBarrier(inputs[0], inputs[1]);
    return this.store(
      isUnmarked ? 'putfield_int' : template,
      field,
      inputs,
      !'ZBCS'.includes(field.descriptor),
      operand,
    );
  }

  private loadConstant({ template, operand }: LinkedOperation, kind: Kind): Node {
    const { runtime } = this.compilation;
    if (kind !== 'A') return primitiveAt(runtime, operand, kind);
    const value = this.load(template, kind, operand, [], operand);
    describeObject(runtime, value, operand);
    return value;
  }

  private instanceOf({ template, operand, extra }: LinkedOperation, klass: Klass, object: Node): Node {
    const { compilation, code } = this;
    const answer = isNull(object) ? false : isInstance(object, code.current, klass);
    const isKnown = answer === false || (answer === true && isNonNull(object, code.current));
    if (isKnown && compilation.applies('typecheck-elim', code.at, 'type test removed'))
      return constant('I', Number(answer));
    const test = code.add(code.templated(NodeOp.TEMPLATE, template, 'I', [object], operand, extra));
    test.location = IMMUTABLE;
    test.type = klass;
    return test;
  }

  private allocate(
    frame: Frame,
    { template, operand, extra }: LinkedOperation,
    klass: Klass,
    inputs: readonly Node[],
  ): Node {
    const { code } = this;
    const isNested = template === 'multianewarray';
    if (isNested) {
      // The runtime reads the lengths from where the interpreter has them.
      for (const [position, length] of inputs.entries()) {
        code.add(new Node(NodeOp.SPILL, 'V', [length])).operand =
          frame.offset + frame.top - 4 * (inputs.length - position);
      }
    }
    const object = this.safepoint(
      frame,
      isNested ? 'new_arrays' : template,
      'A',
      isNested ? [] : inputs,
      operand,
      extra,
    );
    object.isNonNull = true;
    object.type = klass;
    object.isExact = true;
    [object.length] = inputs;
    if (!isNested) code.fresh = object;
    return object;
  }
}
