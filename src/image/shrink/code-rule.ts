/** What bytecode and class files refer to. */

import { readEnclosingMethod, readInnerClasses } from '../../classfile/attributes.ts';
import { Access, type Attribute, type ConstantPool, type MemberRef } from '../../classfile/class-file.ts';
import { descriptorOf, resultOf } from '../../classfile/descriptors.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import { HandleKind } from '../../classfile/pool-builder.ts';
import { WRAPPERS } from '../../library/dynamic/conversions.ts';
import { indexAt, visitAttribute, visitCode } from './constant-uses.ts';
import type { Reachability, Rule } from './reachability.ts';
import type { Reason } from './reasons.ts';
import type { Member, Routine, Type } from './types.ts';

/** A dynamic call site or constant. */
export interface BootstrapUse {
  readonly bootstrap: MemberRef;
  /** Its own, and those of its static arguments. */
  readonly descriptors: readonly string[];
}

/** The instruction that each kind of method handle stands for. */
const HANDLE_OPCODES: Readonly<Record<number, number>> = {
  [HandleKind.getField]: Opcode.getfield,
  [HandleKind.getStatic]: Opcode.getstatic,
  [HandleKind.putField]: Opcode.putfield,
  [HandleKind.putStatic]: Opcode.putstatic,
  [HandleKind.invokeVirtual]: Opcode.invokevirtual,
  [HandleKind.invokeStatic]: Opcode.invokestatic,
  [HandleKind.invokeSpecial]: Opcode.invokespecial,
  [HandleKind.newInvokeSpecial]: Opcode.new,
  [HandleKind.invokeInterface]: Opcode.invokeinterface,
};

const NUMBER_TYPES: Readonly<Record<string, string>> = { Integer: 'I', Long: 'J', Float: 'F', Double: 'D' };

export class CodeRule implements Rule {
  /** A dynamic constant may be among its own arguments. */
  private readonly followed = new Map<Type, Set<number>>();

  /**
   * `linkDynamic` is given where the VM links without the library, so that no class of `java.lang.invoke` is needed.
   */
  constructor(
    private readonly analysis: Reachability,
    private readonly linkDynamic?: (use: BootstrapUse, because: Reason) => void,
  ) {}

  kept(type: Type, reason: Reason): void {
    const { file } = type;
    const outer = readInnerClasses(file).find(({ innerName }) => innerName === type.name)?.outerName;
    for (const name of [outer, readEnclosingMethod(file)?.className, file.nestHost]) {
      if (name) this.analysis.mention(descriptorOf(name), reason);
    }
  }

  /** The library is not verified, and so needs only the classes that its code resolves. */
  declared({ owner, info }: Member, reason: Reason): void {
    if (!owner.ofLibrary) this.analysis.mention(info.descriptor, reason);
  }

  reached({ owner, info: { code } }: Routine, reason: Reason): void {
    if (!code) return;
    const { bytes, pool, handlers, attributes } = code;
    visitCode(bytes, (at, width) => this.follow(owner, bytes[at - 1], indexAt(bytes, at, width), reason));
    for (const { catchType } of handlers) if (catchType) this.analysis.require(pool.className(catchType), reason);
    if (owner.ofLibrary) return;
    for (const attribute of attributes) if (attribute.name === 'StackMapTable') this.frames(attribute, pool, reason);
  }

  private frames(table: Attribute, pool: ConstantPool, reason: Reason): void {
    visitAttribute(table, (at, width) => {
      this.analysis.mention(descriptorOf(pool.className(indexAt(table.bytes, at, width))), reason);
    });
  }

  private follow(from: Type, opcode: number, index: number, reason: Reason): void {
    const { analysis } = this;
    const constant = from.file.pool.get(index);
    if ('descriptor' in constant && !from.ofLibrary) analysis.mention(constant.descriptor, reason);
    if (constant.tag === 'Class') {
      const type = analysis.require(constant.name, reason);
      if (type && opcode === Opcode.new) analysis.instantiate(type, reason);
      else if (type?.is(Access.ENUM) && opcode <= Opcode.ldc_w) analysis.initialise(type, reason);
    } else if (constant.tag === 'MethodHandle') {
      const access = HANDLE_OPCODES[constant.kind];
      if (access === Opcode.new) this.follow(from, access, constant.member.classIndex, reason);
      this.follow(from, access === Opcode.new ? Opcode.invokespecial : access, constant.memberIndex, reason);
    } else if (constant.tag === 'Fieldref') this.field(opcode, constant, reason);
    else if ('className' in constant) this.call(from, opcode, constant, reason);
    else if ('bootstrapIndex' in constant) this.dynamic(from, index, reason);
  }

  private field(opcode: number, { className, name, descriptor }: MemberRef, reason: Reason): void {
    const { analysis } = this;
    const named = analysis.require(className, reason);
    const field = named?.resolveField(name, descriptor);
    if (!field) return void (named && analysis.missingMembers.set(`${named}.${name}`, reason));
    analysis.access(field, opcode === Opcode.getstatic || opcode === Opcode.getfield ? 'read' : 'written', reason);
    if (opcode <= Opcode.putstatic) analysis.initialise(field.owner, reason);
  }

  private call(from: Type, opcode: number, { className, name, descriptor }: MemberRef, reason: Reason): void {
    const { analysis } = this;
    const isArray = className[0] === '[';
    const named = analysis.require(className, reason) ?? (isArray && analysis.require('java/lang/Object', reason));
    if (!named) return;
    const resolved = named.resolveMethod(name, descriptor);
    if (named.ofLibrary && !from.ofLibrary) analysis.libraryCalls.add(`${named}.${name}`);
    // The methods of the JDK's handles take any descriptor.
    if (resolved.length === 0 && analysis.covers(named)) {
      analysis.missingMembers.set(`${named}.${name}${descriptor}`, reason);
    }
    for (const method of resolved) {
      const isSuperCall = method.isVirtual && from.lineage.indexOf(named) > 0 && !from.is(Access.INTERFACE);
      if (opcode === Opcode.invokestatic) analysis.initialise(method.owner, reason);
      if (opcode === Opcode.invokespecial && isSuperCall) {
        analysis.declare(method, reason);
        for (const target of from.lineage[1].resolveMethod(name, descriptor)) analysis.reach(target, reason);
      } else if (method.isVirtual && opcode !== Opcode.invokespecial && !isArray) {
        analysis.callVirtual(named, method, reason);
      } else analysis.reach(method, reason);
    }
  }

  /** Follows the dynamic call site or constant at an index of the pool. */
  dynamic(from: Type, index: number, reason: Reason): void {
    const { analysis, linkDynamic } = this;
    const { pool, bootstrapMethods } = from.file;
    const followed = this.followed.get(from) ?? new Set<number>();
    if (followed.has(index)) return;
    this.followed.set(from, followed.add(index));
    const { bootstrapIndex, name, descriptor } = pool.dynamic(index);
    const { handle, arguments: statics } = bootstrapMethods[bootstrapIndex];
    const { member: bootstrap } = pool.get(handle) as { member: MemberRef };
    const constants = statics.map((at) => pool.get(at));
    const named = constants.flatMap((constant) => (constant.tag === 'Class' ? descriptorOf(constant.name) : []));
    const isStandard = /^java\/lang\/(invoke|runtime)\//.test(bootstrap.className);
    if (linkDynamic && isStandard) {
      const descriptors = constants.map((constant) => {
        if ('member' in constant) return constant.member.descriptor;
        return 'descriptor' in constant ? constant.descriptor : (NUMBER_TYPES[constant.tag] ?? '');
      });
      linkDynamic({ bootstrap, descriptors: [descriptor, ...descriptors] }, reason);
    } else this.follow(from, Opcode.ldc, handle, reason);
    for (const [position, constant] of constants.entries()) {
      // The VM reads a switch's description of an enum constant without making it.
      const isDescription = 'member' in constant && /^java\/lang\/(constant\/|Enum\$)/.test(constant.member.className);
      if (!(linkDynamic && isDescription)) this.follow(from, Opcode.ldc, statics[position], reason);
      if (constant.tag === 'String' && bootstrap.className === 'java/lang/invoke/ConstantBootstraps') {
        named.push(descriptorOf(constant.value.replaceAll('.', '/')));
      }
    }
    if (bootstrap.name === 'getStaticFinal' && WRAPPERS[descriptor]) named.push(descriptorOf(WRAPPERS[descriptor]));
    const result = descriptor[0] === '(' ? resultOf(descriptor) : descriptor;
    const types = analysis.mention([result, ...named].join(''), reason);
    if (bootstrap.className === 'java/lang/invoke/LambdaMetafactory') {
      for (const type of types) analysis.instantiate(type, reason);
    } else {
      // These name constants of enums, and static fields.
      for (const type of [...types, ...analysis.mention(descriptor, reason)]) {
        if (type.is(Access.ENUM) && bootstrap.name !== 'makeConcatWithConstants') {
          analysis.initialise(type, reason);
          for (const field of type.fields) if (field.is(Access.ENUM)) analysis.access(field, 'read', reason);
        }
        for (const owner of bootstrap.name === 'getStaticFinal' ? type.supertypes : []) {
          for (const field of owner.fields) if (field.info.name === name) analysis.use(field, reason);
        }
      }
    }
  }
}
