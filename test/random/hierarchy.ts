/**
 * Makes `Node`, its subclasses and their interfaces.
 *
 * - `Early` is there from the start. Each `LateN` is loaded while methods run, and overrides one virtual method.
 * - The `KinN` are the many receivers of the `crowded` methods.
 * - `Early` alone implements each interface `SoleN`, until `SecondN` is loaded.
 */
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { slotsOf } from '../../src/classfile/descriptors.ts';
import { construct } from '../support/assemble.ts';
import type { Choices } from './choices.ts';
import { KIN } from './dispatch.ts';
import { define, signatures } from './methods.ts';
import {
  DRIVER,
  descriptorOf,
  fieldOf,
  NODE,
  NODE_CONSTRUCTOR,
  onStack,
  prefixOf,
  type Signature,
  STORED,
} from './scope.ts';

export const VIRTUALS = 12;
const CROWDED = 3;
const INTERFACE = Access.PUBLIC | Access.INTERFACE | Access.ABSTRACT;
/** The first version of class files that has default methods. */
const JAVA_8 = 52;

export interface Hierarchy {
  readonly classes: readonly ClassBuilder[];
  /** What any statement may call. */
  readonly common: readonly Signature[];
  readonly crowded: readonly Signature[];
  /** The method of each `SoleN`. */
  readonly soles: readonly Signature[];
}

const throughFace = (signature: Signature): Signature => ({ ...signature, owner: 'Face' });

function interfaceOf(name: string, methods: readonly Signature[]): ClassBuilder {
  const builder = new ClassBuilder(name, { access: INTERFACE });
  for (const each of methods) builder.method(Access.PUBLIC | Access.ABSTRACT, each.name, descriptorOf(each));
  return builder;
}

function subclass(name: string, superName: string, ...interfaces: string[]): ClassBuilder {
  return new ClassBuilder(name, { superName, interfaces }).defaultConstructor();
}

/** Initialising the class leaves an instance in a field of the driver. */
function announcing(builder: ClassBuilder, field: string): ClassBuilder {
  return builder.method(Access.STATIC, '<clinit>', '()V', (code) =>
    construct(code, builder.name).field('putstatic', DRIVER, field, NODE).op('return'),
  );
}

function withFields(node: ClassBuilder): ClassBuilder {
  for (const type of STORED) node.field(Access.PUBLIC, fieldOf(type), type);
  node.method(Access.PUBLIC, 'kind', '()I', (code) => code.op('iconst_1', 'ireturn'));
  return node.method(Access.PUBLIC, '<init>', `(${NODE_CONSTRUCTOR.join('')})V`, (code) => {
    code.op('aload_0').invoke('invokespecial', 'java/lang/Object', '<init>', '()V');
    let slot = 1;
    for (const type of NODE_CONSTRUCTOR) {
      code.op('aload_0').load(type, slot).field('putfield', 'Node', fieldOf(type), type);
      slot += slotsOf(type);
    }
    code.op('return');
  });
}

/** An interface that extends the owner of `sole`, and gives it a body. */
function withDefault(name: string, sole: Signature): ClassBuilder {
  const builder = new ClassBuilder(name, { access: INTERFACE, major: JAVA_8, interfaces: [sole.owner] });
  const { result } = sole;
  return builder.method(Access.PUBLIC, sole.name, descriptorOf(sole), (code) => {
    if (result !== 'V') code.op(result === NODE ? 'aconst_null' : `${prefixOf(onStack(result))}const_1`);
    code.return(result);
  });
}

/** `SecondN` has its own method, or gets one from `Early`, from a class outside the interface, or from a default. */
function secondOf(choose: Choices, sole: Signature, number: number, leaves: readonly Signature[]): ClassBuilder[] {
  const [name, helper] = [`Second${number}`, `Helper${number}`];
  const defining = (builder: ClassBuilder) => {
    define(choose, builder, sole, leaves);
    return builder;
  };
  const [second, ...others] = choose.pick([
    () => [defining(subclass(name, 'Node', sole.owner))],
    () => [defining(subclass(name, 'Early'))],
    () => [subclass(name, 'Early')],
    () => [subclass(name, helper, sole.owner), defining(subclass(helper, 'Node'))],
    () => [subclass(name, 'Node', helper), withDefault(helper, sole)],
  ])();
  return [announcing(second, 'newcomer'), ...others];
}

export function hierarchy(choose: Choices, leaves: readonly Signature[], interfaces: number): Hierarchy {
  const virtuals = signatures(choose, 'Node', 'virtual', VIRTUALS);
  const crowded = signatures(choose, 'Node', 'crowded', CROWDED);
  const soles = signatures(choose, 'Sole', 'sole', interfaces).map((each, at) => ({ ...each, owner: `Sole${at}` }));
  const ofFace = virtuals.filter((_, index) => index % 3 === 0).map(throughFace);
  const overriding = (builder: ClassBuilder, methods: readonly Signature[]) => {
    for (const each of methods) {
      define(choose, builder, each, [...leaves, ...virtuals.slice(0, Math.max(0, virtuals.indexOf(each)))]);
    }
    return builder;
  };

  const node = overriding(withFields(subclass('Node', 'java/lang/Object', 'Face')), [...virtuals, ...crowded]);
  const early = subclass('Early', 'Node', ...soles.map(({ owner }) => owner));
  overriding(early, [...virtuals.slice(0, 3), ...soles]);
  const late = virtuals.map((each, index) =>
    announcing(overriding(subclass(`Late${index}`, choose.pick(['Node', 'Early']), 'Face'), [each]), 'latest'),
  );
  // The first method has the fewest targets, and the last has one for each class.
  const kin = Array.from({ length: KIN }, (_, index) => {
    const parent = index > 0 && choose.chance(40) ? `Kin${choose.below(index)}` : 'Node';
    const overridden = crowded.filter((_, at) => choose.below(CROWDED) <= at);
    return announcing(overriding(subclass(`Kin${index}`, parent), overridden), 'newcomer');
  });
  return {
    classes: [
      interfaceOf('Face', [...ofFace, ...crowded]),
      node,
      early,
      ...late,
      ...kin,
      ...soles.flatMap((sole, at) => [interfaceOf(sole.owner, [sole]), ...secondOf(choose, sole, at, leaves)]),
    ],
    common: [...virtuals, ...ofFace],
    crowded: [...crowded, ...crowded.map(throughFace)],
    soles,
  };
}
