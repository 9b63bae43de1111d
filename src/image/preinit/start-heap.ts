/**
 * The objects that the program can reach once the build's initialisers have run (Virgil, ExoVM). Code and heap are
 * followed together: code that reads a field makes live what that field holds, and a live object makes its class
 * instantiated, so that virtual calls reach its methods.
 */

import { Access, type ClassFile } from '../../classfile/class-file.ts';
import { ArrayLayout, NULL, type Ref } from '../../heap/layout.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import { Method } from '../../runtime/classes/method.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { CodeRule } from '../shrink/code-rule.ts';
import type { Reachability, Rule } from '../shrink/reachability.ts';
import { type Reason, root } from '../shrink/reasons.ts';
import type { Member, Type } from '../shrink/types.ts';

/** The analysis cannot say what the program needs of this heap. The message says why, as a clause. */
export class UnfollowableError extends Error {}

/** The VM has one `mirror` for each class and one `interned` string for each text, so these are not copied. */
export type Role = 'instance' | 'array' | 'mirror' | 'interned';

/** The `invokedynamic` for which the VM made the class of a lambda. */
export interface LambdaSite {
  readonly caller: Klass;
  readonly index: number;
}

const HELD = root('the initialisers of --preinit leave it in the heap', 'program');

export const isReference = ({ descriptor }: { descriptor: string }): boolean => descriptor.length > 1;

export function roleOf({ classes, interned }: Runtime, object: Ref): Role {
  const { component, name } = classes.of(object);
  if (component) return 'array';
  if (name === 'java/lang/Class') return 'mirror';
  return name === 'java/lang/String' && interned.has(object) ? 'interned' : 'instance';
}

function instanceFields(klass: Klass | undefined): Field[] {
  if (!klass) return [];
  return [...instanceFields(klass.superclass), ...klass.fields.filter(({ access }) => !(access & Access.STATIC))];
}

function lambdaSitesOf({ methods }: Runtime): Map<Klass, LambdaSite> {
  const sites = new Map<Klass, LambdaSite>();
  for (const { owner, body } of methods.all) {
    for (const [at, target] of body?.targets ?? []) {
      if (body && target instanceof Method)
        sites.set(target.owner, { caller: owner, index: body.instructions[at].operand });
    }
  }
  return sites;
}

export class StartHeap implements Rule {
  readonly objects = new Map<Ref, Role>();
  /** The classes of the lambdas that are live. */
  readonly lambdas = new Map<Klass, LambdaSite>();
  /** For each field that nothing reads so far, what it holds in live objects, or as a static field. */
  private readonly unread = new Map<Member, Ref[]>();
  private readonly shapes = new Map<Klass, readonly Field[]>();
  private sites: Map<Klass, LambdaSite> | undefined;

  /** `vm` has run the initialisers of `ready`, and must not allocate again. */
  constructor(
    readonly vm: Runtime,
    private readonly analysis: Reachability,
    private readonly code: CodeRule,
    ready: Iterable<Klass>,
  ) {
    for (const { fields } of ready) {
      for (const field of fields.filter((it) => it.access & Access.STATIC && isReference(it))) {
        this.unread.set(this.memberOf(field) as Member, [vm.objects.getRef(NULL, field.offset)]);
      }
    }
  }

  /** Undefined for what a lambda has captured. */
  memberOf({ owner, name, descriptor }: Field): Member | undefined {
    return owner.hidden ? undefined : this.analysis.types.find(owner.name)?.resolveField(name, descriptor);
  }

  isRead(field: Field): boolean {
    const member = this.memberOf(field);
    return !member || this.analysis.read.has(member);
  }

  /** The fields of a live object's class, inherited ones included. */
  fieldsOf(klass: Klass): readonly Field[] {
    return this.shapes.get(klass) ?? [];
  }

  elementsOf(array: Ref): Ref[] {
    const { objects, classes } = this.vm;
    const length = classes.of(array).component?.primitive ? 0 : objects.length(array);
    return Array.from({ length }, (_, index) => objects.getRef(array, ArrayLayout.ELEMENTS + 4 * index));
  }

  read(field: Member, reason: Reason): void {
    this.add(this.unread.get(field) ?? [], reason);
    this.unread.delete(field);
  }

  add(refs: readonly Ref[], reason = HELD): void {
    const waiting = [...refs];
    for (let object = waiting.pop(); object !== undefined; object = waiting.pop()) {
      if (object === NULL || this.objects.has(object)) continue;
      const klass = this.vm.classes.of(object);
      const role = roleOf(this.vm, object);
      this.objects.set(object, role);
      if (!this.shapes.has(klass)) this.instantiate(klass, reason);
      if (role === 'mirror') this.mention(this.vm.objects.classOfMirror(object), reason);
      else if (role === 'array') for (const element of this.elementsOf(object)) waiting.push(element);
      else if (role === 'instance') this.followFields(object, klass, waiting);
    }
  }

  private followFields(object: Ref, klass: Klass, waiting: Ref[]): void {
    for (const field of this.fieldsOf(klass).filter(isReference)) {
      const value = this.vm.objects.getRef(object, field.offset);
      const member = this.memberOf(field);
      if (!member || this.analysis.read.has(member)) waiting.push(value);
      else if (this.unread.has(member)) this.unread.get(member)?.push(value);
      else this.unread.set(member, [value]);
    }
  }

  private instantiate(klass: Klass, reason: Reason): void {
    this.shapes.set(klass, instanceFields(klass));
    const type = this.mention(klass, reason);
    if (type && !klass.component) this.analysis.instantiate(type, reason);
  }

  private mention({ elementClass: klass }: Klass, reason: Reason): Type | undefined {
    const { analysis } = this;
    if (klass.primitive) return undefined;
    if (klass.hidden) return void this.followLambda(klass, reason);
    const type = analysis.require(klass.name, reason);
    // `Class.getEnumConstants` finds its `values` by name.
    if (type?.is(Access.ENUM)) analysis.initialise(type, reason);
    return type;
  }

  private followLambda(klass: Klass, reason: Reason): void {
    this.sites ??= lambdaSitesOf(this.vm);
    const site = this.sites.get(klass);
    if (!site) throw new UnfollowableError(`it holds an instance of ${klass.javaName}, which the VM has made`);
    this.lambdas.set(klass, site);
    const caller = this.analysis.require(site.caller.name, reason) as Type;
    // The VM has the shrunk class, whose constants are numbered anew.
    const wanted = describeSite(site.caller.file as ClassFile, site.index);
    for (let index = 1; index < caller.file.pool.count; index++) {
      const isSame = caller.file.pool.tag(index) === 'InvokeDynamic' && describeSite(caller.file, index) === wanted;
      if (isSame) this.code.dynamic(caller, index, reason);
    }
  }
}

/** A call site's type, and the methods that it names. */
function describeSite({ pool, bootstrapMethods }: ClassFile, index: number): string {
  const { name, descriptor, bootstrapIndex } = pool.dynamic(index);
  const statics = bootstrapMethods[bootstrapIndex].arguments.map((at) => pool.get(at));
  const members = statics.flatMap((it) => ('member' in it ? it.member : []));
  return JSON.stringify([name, descriptor, members.map((it) => [it.className, it.name, it.descriptor])]);
}
