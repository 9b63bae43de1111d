/** Follows the reflective calls whose class and member are constants, and notes the others. */

import { lineNumberAt, readEnclosingMethod, readRecordComponents } from '../../classfile/attributes.ts';
import { Access, type Attribute, type Code, type MemberRef } from '../../classfile/class-file.ts';
import { binaryName, parameterSlots } from '../../classfile/descriptors.ts';
import { indexAt, isForReflection, visitAttribute, visitCode } from './constant-uses.ts';
import { followConstants, type Known } from './known-values.ts';
import type { Reachability, Rule } from './reachability.ts';
import { type Reason, step } from './reasons.ts';
import type { Member, Routine, Type } from './types.ts';

/**
 * What a call reaches: a class by name, the constructors or every member of a class, a member by name, or something
 * that no constant can tell.
 */
type Target = 'class' | 'constructors' | 'members' | 'member' | 'unknown';

const TARGETS: readonly (readonly [RegExp, Target])[] = [
  [/^java\/lang\/(Class\.forName|ClassLoader\.loadClass|invoke\/MethodHandles\$Lookup\.findClass)$/, 'class'],
  [/^java\/lang\/Class\.(newInstance|get(Declared)?Constructors?)$/, 'constructors'],
  [/^java\/lang\/invoke\/MethodHandles\$Lookup\.findConstructor$/, 'constructors'],
  [/^java\/lang\/Class\.(get(Declared)?(Methods|Fields)|getRecordComponents)$/, 'members'],
  [/^java\/lang\/Class\.get(Declared)?(Method|Field)$/, 'member'],
  [/^java\/lang\/invoke\/MethodHandles\$Lookup\.(find|bind)/, 'member'],
  [/^java\/util\/concurrent\/atomic\/\w+FieldUpdater\.newUpdater$/, 'member'],
  [/^java\/io\/ObjectInput(Stream)?\.read(Object|Unshared)$/, 'unknown'],
  [/^java\/lang\/Class\.get(Declared)?Classes$/, 'unknown'],
];

const OBJECT_STREAM = /^java\/io\/Object(In|Out)put(Stream)?$/;
const READS_RESOURCES = /\.(get(System)?Resource(s|AsStream)?|resources|getBundle)$/;

export class ReflectionRule implements Rule {
  /** A sentence for each call that could not be followed. */
  readonly warnings = new Set<string>();
  readsResources = false;
  private serialises: Reason | undefined;
  /** Set once a member may be looked up that the analysis does not know of. */
  introspects: Reason | undefined;

  constructor(private readonly analysis: Reachability) {}

  kept(type: Type, reason: Reason): void {
    const { analysis, serialises, introspects } = this;
    const { isShrunk } = analysis.types.library;
    const members = [...type.fields, ...type.methods];
    const components = readRecordComponents(type.file) ?? [];
    for (const { attributes } of [type.file, ...components]) this.attributes(type, attributes, reason);
    for (const field of components.length > 0 ? type.fields : []) analysis.declare(field, reason);
    if (type.is(Access.ANNOTATION) && !isShrunk) for (const member of members) analysis.declare(member, reason);
    const enclosing = isShrunk ? undefined : readEnclosingMethod(type.file);
    const { name = '', descriptor = '' } = enclosing?.method ?? {};
    const method = enclosing && analysis.types.find(enclosing.className)?.method(name, descriptor);
    if (method) analysis.declare(method, reason);
    if (serialises) this.keepSerialForm(type, serialises);
    if (!introspects) return;
    // What is not reached stays as a stub, which names the pattern to add.
    for (const member of members) if (this.isFindable(member)) analysis.declare(member, introspects);
    for (const method of type.methods) if (analysis.reached.has(method)) this.mayConstruct(method);
  }

  declared({ owner, info }: Member, reason: Reason): void {
    this.attributes(owner, info.attributes, reason);
  }

  reached(method: Routine, reason: Reason): void {
    const { owner, info } = method;
    const { code } = info;
    this.mayConstruct(method);
    if (!code || owner.ofLibrary) return;
    const slots = parameterSlots(info.descriptor) + (method.is(Access.STATIC) ? 0 : 1);
    followConstants(code, slots, (callee, args, offset) => this.call(method, offset, callee, args, reason));
    // A method reference, such as `Class::forName`, is a call whose arguments are unknown.
    visitCode(code.bytes, (at, width) => {
      const site = code.pool.get(indexAt(code.bytes, at, width));
      for (const index of 'bootstrapIndex' in site ? owner.file.bootstrapMethods[site.bootstrapIndex].arguments : []) {
        const handle = code.pool.get(index);
        if ('member' in handle) this.call(method, at - 1, handle.member, [], reason);
      }
    });
  }

  introspect(reason: Reason): void {
    if (this.introspects) return;
    this.introspects = reason;
    for (const [type, kept] of this.analysis.kept) this.kept(type, kept);
  }

  /** The embedded library's reflection only initialises classes, makes instances and lists the constants of enums. */
  private isFindable(member: Member): boolean {
    const { owner, info } = member;
    if (!this.analysis.types.library.isShrunk || info.name === '<clinit>') return true;
    if (owner.is(Access.ENUM)) return info.name === 'values';
    return info.name + info.descriptor === '<init>()V' && (!owner.ofLibrary || member.is(Access.PUBLIC));
  }

  /** A constructor that only subclasses call is no stub, so reflection could make an instance that lacks its methods. */
  private mayConstruct(method: Routine): void {
    const { introspects } = this;
    const isMaker = method.info.name === '<init>' && !method.owner.is(Access.ABSTRACT) && this.isFindable(method);
    if (introspects && isMaker) this.analysis.instantiate(method.owner, introspects);
  }

  private call(caller: Routine, offset: number, callee: MemberRef, args: readonly Known[], because: Reason): Known {
    const { analysis } = this;
    const [resolved] = analysis.types.find(callee.className)?.resolveMethod(callee.name, callee.descriptor) ?? [];
    if (!resolved?.owner.ofLibrary) return undefined;
    const name = `${resolved.owner.name}.${callee.name}`;
    const reason = step(`${binaryName(name)} is called`, because, 'reflection');
    this.readsResources ||= READS_RESOURCES.test(name);
    if (OBJECT_STREAM.test(resolved.owner.name) && !this.serialises) {
      this.serialises = reason;
      for (const type of analysis.kept.keys()) this.keepSerialForm(type, reason);
    }
    const target = TARGETS.find(([pattern]) => pattern.test(name))?.[1];
    if (!target) return undefined;
    const text = args.flatMap((arg) => (arg && 'text' in arg ? arg.text : [])).at(0);
    // The class comes first, but for a lookup object.
    const subject = args[name.includes('$Lookup') ? 1 : 0];
    const className = subject && 'className' in subject ? subject.className : undefined;
    if (target === 'class' && text !== undefined) return this.findClass(text.replaceAll('.', '/'), reason);
    const isFollowed = target !== 'class' && target !== 'unknown' && (target !== 'member' || text !== undefined);
    if (isFollowed && className !== undefined) this.findMembers(className, target, text, reason);
    else this.giveUp(caller, offset, name, reason);
    return undefined;
  }

  private findClass(className: string, reason: Reason): Known {
    const { analysis } = this;
    // A class that is not there is no fault: the program is testing for it.
    for (const type of analysis.mention(className[0] === '[' ? className : `L${className};`, reason)) {
      analysis.initialise(type, reason);
    }
    return { className };
  }

  private findMembers(className: string, target: Target, wanted: string | undefined, reason: Reason): void {
    const type = this.analysis.types.find(className);
    for (const owner of target === 'constructors' ? [type] : (type?.supertypes ?? [])) {
      for (const member of owner ? [...owner.fields, ...owner.methods] : []) {
        const { name } = member.info;
        const isWanted = target === 'members' || name === (target === 'member' ? wanted : '<init>');
        if (isWanted) this.analysis.use(member, reason);
      }
    }
  }

  private giveUp({ owner, info }: Routine, offset: number, callee: string, reason: Reason): void {
    const line = lineNumberAt(owner.file, info.code as Code, offset);
    const source = owner.file.sourceFile && line >= 0 ? `(${owner.file.sourceFile}:${line})` : '';
    this.warnings.add(`cannot follow ${binaryName(callee)} in ${owner}.${info.name}${source}.`);
    this.introspect(reason);
  }

  /** A class's default `serialVersionUID` is a hash of its members, and a stream makes instances by itself. */
  private keepSerialForm(type: Type, reason: Reason): void {
    const { analysis } = this;
    for (const method of type.methods) if (method.info.name === '$deserializeLambda$') analysis.use(method, reason);
    if (![...type.supertypes].some(({ name }) => name === 'java/io/Serializable')) return;
    for (const member of [...type.fields, ...type.methods]) analysis.use(member, reason);
    for (const superclass of type.lineage) {
      const maker = superclass.method('<init>', '()V');
      if (maker) analysis.reach(maker, reason);
    }
  }

  /** The classes in annotations, signatures and `throws` clauses. */
  private attributes({ file }: Type, attributes: readonly Attribute[], reason: Reason): void {
    const { analysis } = this;
    for (const attribute of analysis.types.library.isShrunk ? [] : attributes.filter(isForReflection)) {
      visitAttribute(attribute, (at, width) => {
        const constant = file.pool.get(indexAt(attribute.bytes, at, width));
        if (constant.tag === 'Class') analysis.mention(`L${constant.name};`, reason);
        for (const type of constant.tag === 'Utf8' ? analysis.mention(constant.value, reason) : []) {
          if (type.is(Access.ENUM) && attribute.name !== 'Signature') analysis.initialise(type, reason);
        }
      });
    }
  }
}
