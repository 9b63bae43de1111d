/** Works out what a SYMBOLIC instruction does, with the checks that JVMS 6.5 lists as its linking exceptions. */

import { Access, type ClassFile } from '../../classfile/class-file.ts';
import { typeName } from '../../classfile/descriptors.ts';
import { NEWARRAY_ELEMENTS } from '../../classfile/instructions.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import { ClassLayout } from '../../heap/layout.ts';
import { InputError } from '../../host/input-error.ts';
import { incompatible } from '../classes/access.ts';
import { displayOffset, instanceBytes, lookupKeyOf } from '../classes/class-record.ts';
import type { ClassTable } from '../classes/class-table.ts';
import { sizeOfType } from '../classes/field-layout.ts';
import type { Field, Klass } from '../classes/klass.ts';
import { describeMethod, type Method } from '../classes/method.ts';
import type { MethodTable } from '../classes/method-table.ts';
import type { Body } from '../code/body.ts';
import type { Instruction } from '../code/instruction.ts';
import { kindIn, opcodeIn, Row } from '../code/rows.ts';
import type { Linking } from '../engines.ts';
import { JavaError, Retry, Thrown } from '../errors.ts';
import type { Finalisation } from '../finalisation.ts';
import type { Task } from '../threads/thread.ts';
import type { Constants } from './constants.ts';
import type { Linked, LinkedCall, LinkedOperation } from './linked.ts';
import { isSignaturePolymorphic, selectSpecial } from './lookup.ts';
import type { LookupCache } from './lookup-cache.ts';
import type { Resolver } from './resolver.ts';

/**
 * Privileged classes reach the engines through static methods of this class, which does not exist. `call` takes
 * arguments and then a method record's address. Any other name is that of a template.
 */
export const TEMPLATE_CLASS = 'cortado/Template';

/** The largest number that an interpreter instruction's `extra` can hold. */
const MAX_EXTRA = 0x7fff;

/** The templates that access a field of one type, in the order of their opcodes. */
function accessorsOf(type: string): readonly string[] {
  return ['getstatic', 'putstatic', 'getfield', 'putfield'].map((verb) => `${verb}_${type}`);
}

const REFERENCE_ACCESSORS = accessorsOf('reference');
/** Made once, since a string that was joined is slow to look up for the first time. */
const ACCESSORS = new Map([...'ZBCSIJFD'].map((descriptor) => [descriptor, accessorsOf(typeName(descriptor))]));

function accessor(opcode: number, descriptor: string): string {
  return ((descriptor.length === 1 && ACCESSORS.get(descriptor)) || REFERENCE_ACCESSORS)[opcode - Opcode.getstatic];
}

function operation(
  template: string,
  operand: number,
  extra = 0,
  subject?: Field | Klass,
  uses?: Klass,
): LinkedOperation {
  return { form: 'operation', template, operand, extra, uses, subject };
}

function linkedCall(dispatch: LinkedCall['dispatch'], method?: Method, named?: Klass, key = 0): Linked {
  return { form: 'call', dispatch, method, named, key, uses: dispatch === 'static' ? method?.owner : undefined };
}

function describeField({ owner, name }: Field, isStatic: boolean): string {
  return `${isStatic ? 'static' : 'non-static'} field ${owner.javaName}.${name}`;
}

export function testFor(verb: 'checkcast' | 'instanceof', klass: Klass): LinkedOperation {
  const display = displayOffset(klass);
  if (klass.isLeaf) return operation(`${verb}_exact`, klass.address, 0, klass);
  if (display !== undefined) return operation(`${verb}_class`, klass.address, display, klass);
  return operation(`${verb}_lookup`, lookupKeyOf(klass), 0, klass);
}

/** A failure that the entry has kept is left for the next attempt to meet. */
function* withoutKeptFailure(from: Klass, index: number, loading: Task<unknown>): Task<void> {
  try {
    yield* loading;
  } catch (error) {
    if (!(from.resolved[index] instanceof JavaError)) throw error;
  }
}

interface Parts {
  readonly classes: ClassTable;
  readonly methods: MethodTable;
  readonly resolver: Resolver;
  readonly lookupCache: LookupCache;
  readonly constants: Constants;
  readonly finalisation: Finalisation;
}

export class Linker implements Linking {
  constructor(private readonly runtime: Parts) {}

  link(body: Body, instruction: Instruction): Linked {
    instruction.linked ??= this.resolve(body, instruction.index);
    return instruction.linked;
  }

  linkAhead(body: Body, instruction: Instruction): Linked | undefined {
    instruction.linked ??= this.resolveAhead(body, instruction.index);
    return instruction.linked;
  }

  resolveAhead(body: Body, index: number): Linked | undefined {
    const { resolver } = this.runtime;
    resolver.isLookingAhead = true;
    try {
      return this.resolve(body, index);
    } catch (error) {
      if ([JavaError, Retry, Thrown, InputError].some((type) => error instanceof type)) return undefined;
      throw error;
    } finally {
      resolver.isLookingAhead = false;
    }
  }

  isAtHand(body: Body, index: number): boolean {
    const opcode = opcodeIn(body.read(index, Row.HEAD));
    const entry = body.read(index, Row.OPERAND);
    const { resolved, loader, file } = body.method.owner;
    if (opcode === Opcode.newarray || resolved[entry] !== undefined) return true;
    const { pool } = file as ClassFile;
    if (opcode >= Opcode.getstatic && opcode <= Opcode.invokeinterface) {
      const { classIndex, className } = pool.member(entry);
      return resolved[classIndex] !== undefined || loader.classes.has(className);
    }
    return pool.tag(entry) === 'Class' && loader.classes.has(pool.className(entry));
  }

  resolve(body: Body, index: number): Linked {
    const { resolver, classes, constants } = this.runtime;
    const { method } = body;
    const head = body.read(index, Row.HEAD);
    const opcode = opcodeIn(head);
    const operand = body.read(index, Row.OPERAND);
    const from = method.owner;
    if (opcode <= Opcode.ldc2_w) {
      return operation(accessor(Opcode.getstatic, kindIn(head)), constants.addressOf(from, operand));
    }
    if (opcode <= Opcode.putfield) return this.fieldAccess(method, opcode, resolver.field(from, operand));
    if (opcode === Opcode.invokedynamic) return linkedCall('static', constants.callSiteTarget(body, index));
    if (opcode <= Opcode.invokeinterface) return this.invocation(body, index, opcode, operand);
    if (opcode === Opcode.newarray) return this.newArray(classes.primitive(NEWARRAY_ELEMENTS[operand]));
    if (opcode === Opcode.checkcast) return this.typeTest('checkcast', from, operand);
    if (opcode === Opcode.instanceof) return this.typeTest('instanceof', from, operand);
    const klass = resolver.klass(from, operand);
    if (opcode === Opcode.new) return this.newInstance(klass);
    if (opcode === Opcode.anewarray) return this.newArray(klass);
    return operation('multianewarray', klass.address, body.read(index, Row.EXTRA), klass);
  }

  private typeTest(verb: 'checkcast' | 'instanceof', from: Klass, index: number): Linked {
    try {
      return testFor(verb, this.runtime.resolver.klass(from, index));
    } catch (error) {
      if (error instanceof Retry) throw new Retry(withoutKeptFailure(from, index, error.task));
      if (error !== from.resolved[index]) throw error;
      // Null needs no resolved class, and gives zero with either verb. A cast to void lets only null through.
      return { ...testFor('checkcast', this.runtime.classes.primitive('V')), failure: error as JavaError };
    }
  }

  private newInstance(klass: Klass): Linked {
    if (klass.access & (Access.ABSTRACT | Access.INTERFACE)) throw new JavaError('InstantiationError', klass.javaName);
    const bytes = instanceBytes(klass);
    return bytes > MAX_EXTRA
      ? operation('new_large', klass.address, 0, klass, klass)
      : operation('new', klass.address, bytes, klass, klass);
  }

  private newArray(component: Klass): Linked {
    const klass = this.runtime.classes.arrayOf(component);
    const shift = Math.log2(sizeOfType(component.descriptor));
    return operation(shift === 3 ? 'newarray_wide' : 'newarray', klass.address, shift, klass);
  }

  private fieldAccess(method: Method, opcode: number, field: Field): Linked {
    const { owner, descriptor } = field;
    const isStatic = opcode <= Opcode.putstatic;
    const isPut = opcode === Opcode.putstatic || opcode === Opcode.putfield;
    if (isStatic !== ((field.access & Access.STATIC) !== 0))
      throw incompatible(`Expected ${describeField(field, isStatic)}`);
    if (isPut && field.access & Access.FINAL && !method.owner.privileged) {
      const inInitialiser = method.name === (isStatic ? '<clinit>' : '<init>') || (owner.file?.major ?? 0) < 53;
      if (method.owner !== owner || !inInitialiser) {
        throw new JavaError(
          'IllegalAccessError',
          `Update to final ${describeField(field, isStatic)} attempted from ${method}`,
        );
      }
    }
    return operation(accessor(opcode, descriptor), field.offset, 0, field, isStatic ? owner : undefined);
  }

  private invocation(body: Body, index: number, opcode: number, operand: number): Linked {
    const from = body.method.owner;
    const { resolver, methods, lookupCache, constants, finalisation } = this.runtime;
    const member = (from.file as ClassFile).pool.member(operand);
    if (from.privileged && member.className === TEMPLATE_CLASS) {
      return member.name === 'call' ? linkedCall('address') : operation(member.name, 0);
    }
    const resolved = resolver.method(from, operand);
    const named = resolver.klass(from, member.classIndex);
    if (resolved.isStatic !== (opcode === Opcode.invokestatic)) {
      const signature = describeMethod(`${resolved.owner.javaName}.${resolved.name}`, resolved.descriptor);
      throw incompatible(`${resolved.isStatic ? 'Expecting non-static' : 'Expected static'} method '${signature}'`);
    }
    if (isSignaturePolymorphic(resolved)) {
      return linkedCall('static', constants.polymorphicTarget(body, index, resolved));
    }
    if (opcode === Opcode.invokestatic) return linkedCall('static', resolved, named);
    if (opcode === Opcode.invokespecial) {
      const target = selectSpecial(from, named, resolved);
      if (target instanceof JavaError) return linkedCall('special', methods.failing(resolved, target), named);
      return linkedCall(
        'special',
        target.name === '<init>' ? finalisation.linkConstructor(from, target) : target,
        named,
      );
    }
    if (named.isInterface || resolved.owner.isInterface) {
      return linkedCall('interface', resolved, named, lookupCache.keyOf(named, resolved));
    }
    if (resolved.vtableIndex < 0 || resolved.access & Access.FINAL) return linkedCall('special', resolved, named);
    if (named.isLeaf) return linkedCall('special', named.vtable[resolved.vtableIndex], named);
    return linkedCall('virtual', resolved, named, ClassLayout.VTABLE + 4 * resolved.vtableIndex);
  }
}
