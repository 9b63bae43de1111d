/** The loads whose value the compiler can look up: from the constant pool, and from constant objects. */

import { ClassLayout, NULL, type Ref } from '../../../../src/heap/layout.ts';
import { sizeOfType } from '../../../../src/runtime/classes/field-layout.ts';
import type { Field, Klass } from '../../../../src/runtime/classes/klass.ts';
import { isHandleCache } from '../../../../src/runtime/classes/marks.ts';
import { kindOf } from '../../../../src/runtime/code/kinds.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { ExitReason } from '../../../code/sites.ts';
import { Recompiling } from '../../../policy/tuning.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { isNonZeroConstant, type Known, NO_NODES, type Node, NodeOp } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import { type Constancy, cellFor, constancyOf, isCallSiteTarget, objectOf } from './constant-objects.ts';
import type { Frame } from './frame.ts';
import { recall, remember } from './load-elimination.ts';
import { describeObject, primitiveAt } from './static-finals.ts';

export class ConstantLoads {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
  ) {}

  /** The object in a cell that always holds the same one. */
  objectIn(cell: number): Node {
    const { compilation, code } = this;
    let value = recall(code.contents, cell);
    if (!value || !compilation.applies(Use['load-elim'], 'load removed')) {
      value = code.addTemplate(templateNamed('getstatic_reference'), 'A', NO_NODES, cell);
      value.subject = cell;
      code.contents = remember(code.contents, cell, value);
    }
    describeObject(code.graph, compilation.runtime, value, cell);
    return value;
  }

  /** An object that was found by way of the cell `holder`. */
  objectFrom(holder: number, path: number | string, object: Ref): Node {
    return this.objectInCache(cellFor(this.compilation.runtime.metadata, holder, path, object));
  }

  /** Whether a value is a constant object that is no instance of the class. */
  isOfOtherClass(value: Node, klass: Klass): boolean {
    const { metadata, classes } = this.compilation.runtime;
    const object = objectOf(metadata, value);
    return object !== NULL && !classes.of(object).isSubtypeOf(klass);
  }

  /** The value of a field, if it can be told. A static one has no `object`. */
  field(frame: Frame, field: Field, object: Node | undefined): Node | undefined {
    if (!object) return isHandleCache(field) ? this.cachedHandle(field) : undefined;
    if (!object.known?.cell || this.isOfOtherClass(object, field.owner)) return undefined;
    if (isCallSiteTarget(field)) return this.guessTarget(frame, field, object);
    return this.part(object, field.offset, field.descriptor, constancyOf(field));
  }

  element(array: Node, index: Node): Node | undefined {
    const { hasStableElements, type, length } = array.known as Known;
    if (!hasStableElements || !length || index.op !== NodeOp.CONST) return undefined;
    if (index.operand >>> 0 >= length.operand) return undefined;
    const { component, address } = type as Klass;
    const { descriptor } = component as Klass;
    const first = this.compilation.runtime.memory.i32[(address + ClassLayout.SIZE) >> 2];
    return this.part(array, first + index.operand * sizeOfType(descriptor), descriptor, 'once-set');
  }

  private cachedHandle({ offset }: Field): Node | undefined {
    const { compilation } = this;
    const handle = compilation.runtime.objects.read(offset, 'A') as Ref;
    if (handle === NULL || !compilation.applies(Use['handle-caches'], 'a handle that the site has met'))
      return undefined;
    return this.objectInCache(offset);
  }

  /** The object in a cell that no class holds, and that may therefore be weak. */
  private objectInCache(cell: number): Node {
    const { runtime, unit } = this.compilation;
    if (runtime.metadata.isWeak(cell)) unit.weakCells.push(cell);
    return this.objectIn(cell);
  }

  /** A call site seldom changes its target. Code that has been dropped a few times stops guessing that it will not. */
  private guessTarget(frame: Frame, field: Field, site: Node): Node | undefined {
    const { compilation, code } = this;
    const { metadata, objects } = compilation.runtime;
    const target = objects.getRef(objectOf(metadata, site), field.offset);
    if (target === NULL || compilation.policy.opt.dropsOf(compilation.body) >= Recompiling.TARGET_GUESSES)
      return undefined;
    if (!compilation.applies(Use['call-site-targets'], 'guarded by its present target')) return undefined;
    const guess = this.objectFrom((site.known as Known).cell, field.offset, target);
    const actual = code.addTemplate(templateNamed('getfield_reference'), 'A', [site], field.offset);
    actual.subject = field;
    code.add(code.test(templateNamed('if_acmpne'), [actual, guess])).exit = frame.exit(ExitReason.COLD);
    return guess;
  }

  /** What a constant object holds at an offset, if that cannot change. */
  private part(holder: Node, offset: number, descriptor: string, constancy: Constancy): Node | undefined {
    const { compilation, code } = this;
    const { runtime } = compilation;
    if (constancy === 'never') return undefined;
    const address = objectOf(runtime.metadata, holder) + offset;
    const isReference = kindOf(descriptor) === 'A';
    const bits = primitiveAt(code.graph, runtime, address, isReference ? 'I' : descriptor);
    if (constancy !== 'always' && !isNonZeroConstant(bits)) return undefined;
    if (!compilation.applies(Use['constant-objects'], 'read from a constant object')) return undefined;
    if (!isReference) return bits;
    if (bits.operand === NULL) return code.graph.constant('A');
    const part = this.objectFrom((holder.known as Known).cell, offset, bits.operand as Ref);
    (part.known as Known).hasStableElements = constancy === 'with-elements';
    return part;
  }
}
