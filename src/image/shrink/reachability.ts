/**
 * Rapid type analysis: what is known to be needed so far, and what follows from each addition. A virtual call reaches
 * the implementations in the types that are instantiated, whichever of the two is found first.
 */

import { Access } from '../../classfile/class-file.ts';
import { type Reason, step } from './reasons.ts';
import type { Member, Routine, Type, Types } from './types.ts';

/** Knows what the VM or the library does with a class, beyond what any bytecode shows. */
export interface Rule {
  kept?(type: Type, reason: Reason): void;
  declared?(member: Member, reason: Reason): void;
  /** The field's value may be loaded. */
  read?(field: Member, reason: Reason): void;
  /** The method's code may run. */
  reached?(method: Routine, reason: Reason): void;
}

/** Matches the class names in a descriptor or a generic signature. */
const CLASS_NAME = /L([^;<.]+)[;<.]/g;

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = lists.get(key);
  if (items) items.push(item);
  else lists.set(key, [item]);
}

export class Reachability {
  readonly rules: Rule[] = [];
  /** The classes that must exist, perhaps with no member. */
  readonly kept = new Map<Type, Reason>();
  /** The members that must exist. A method that is not also reached needs no code. */
  readonly declared = new Map<Member, Reason>();
  readonly reached = new Map<Routine, Reason>();
  readonly instantiated = new Map<Type, Reason>();
  readonly read = new Set<Member>();
  readonly written = new Set<Member>();
  /** The members that are used in ways that no bytecode shows. */
  readonly exposed = new Set<Member>();
  /** By internal name. */
  readonly missingClasses = new Map<string, Reason>();
  readonly missingMembers = new Map<string, Reason>();
  /** The library's methods that the program calls itself, as `java.lang.String.matches`. */
  readonly libraryCalls = new Set<string>();
  readonly initialised = new Set<Type>();
  /** For each type, its instantiated subtypes, and the virtual calls that name it. */
  readonly instances = new Map<Type, Type[]>();
  private readonly calls = new Map<Type, Map<Routine, Reason>>();
  private readonly work: (() => void)[] = [];

  /** The initialisers of the types in `ready` have run already. */
  constructor(
    readonly types: Types,
    private readonly ready: ReadonlySet<Type> = new Set(),
  ) {}

  /** Follows everything that has been added. It goes breadth first, which keeps chains short. */
  solve(): void {
    for (const job of this.work) job();
    this.work.length = 0;
  }

  /** Whether the type is shrunk, instead of being left in its library. */
  covers(type: Type): boolean {
    return !type.ofLibrary || this.types.library.isShrunk;
  }

  isKept(name: string): boolean {
    return this.kept.has(this.types.loaded.get(name) as Type);
  }

  /** Keeps a class that code resolves, or an array's element class. Undefined for an array, and for a missing class. */
  require(name: string, because: Reason): Type | undefined {
    if (name[0] === '[') {
      if (name.endsWith(';')) this.require(name.slice(name.indexOf('L') + 1, -1), because);
      return undefined;
    }
    const type = this.types.find(name);
    const absent = this.types.absences.get(name) as string;
    if (type) this.keep(type, because);
    else if (!this.missingClasses.has(absent)) this.missingClasses.set(absent, because);
    return type;
  }

  /**
   * Keeps the classes in a descriptor or a signature, where they exist, since a verifier or reflection may load them.
   */
  mention(descriptor: string, because: Reason): Type[] {
    const types = [...descriptor.matchAll(CLASS_NAME)].flatMap(([, name]) => this.types.find(name) ?? []);
    for (const type of types) this.keep(type, because);
    return types;
  }

  keep(type: Type, because: Reason): void {
    if (this.kept.has(type) || !this.covers(type)) return;
    const reason = step(`${type} is referred to`, because);
    this.kept.set(type, reason);
    for (const supertype of type.supertypes) this.keep(supertype, reason);
    this.work.push(() => this.rules.map((rule) => rule.kept?.(type, reason)));
  }

  initialise(type: Type, because: Reason): void {
    if (this.initialised.has(type) || !this.covers(type)) return;
    this.initialised.add(type);
    this.keep(type, because);
    const reason = step(`${type} is initialised`, because);
    const initialiser = type.method('<clinit>', '()V');
    if (initialiser && !this.ready.has(type)) this.reach(initialiser, reason);
    // `Enum.valueOf` and its kin find this by name.
    const values = type.is(Access.ENUM) && type.method('values', `()[L${type.name};`);
    if (values) this.reach(values, reason);
    if (!type.is(Access.INTERFACE)) this.initialiseSupertypes(type, reason);
  }

  /** An interface stands for the class of a lambda. */
  instantiate(type: Type, because: Reason): void {
    if (this.instantiated.has(type) || !this.covers(type)) return;
    const reason = step(`${type} is instantiated`, because);
    this.instantiated.set(type, reason);
    this.keep(type, because);
    if (type.is(Access.INTERFACE)) this.initialiseSupertypes(type, reason);
    else this.initialise(type, reason);
    for (const supertype of type.supertypes) {
      addTo(this.instances, supertype, type);
      for (const [method, call] of this.calls.get(supertype) ?? []) this.select(type, method, call);
      if (supertype.ofLibrary && !type.ofLibrary) this.keepOverriders(type, supertype, reason);
    }
  }

  declare(member: Member, because: Reason): void {
    if (this.declared.has(member) || !this.covers(member.owner)) return;
    const reason = step(`${member} is referred to`, because);
    this.declared.set(member, reason);
    this.keep(member.owner, because);
    this.work.push(() => this.rules.map((rule) => rule.declared?.(member, reason)));
  }

  access(field: Member, how: 'read' | 'written', because: Reason): void {
    this.declare(field, because);
    if (this[how].has(field)) return;
    this[how].add(field);
    if (how === 'read') this.work.push(() => this.rules.map((rule) => rule.read?.(field, because)));
  }

  reach(method: Routine, because: Reason, text = `${method} is called`): void {
    this.declare(method, because);
    if (this.reached.has(method) || method.is(Access.ABSTRACT) || !this.covers(method.owner)) return;
    const reason = step(text, because);
    this.reached.set(method, reason);
    this.work.push(() => this.rules.map((rule) => rule.reached?.(method, reason)));
  }

  callVirtual(named: Type, method: Routine, because: Reason): void {
    const calls = this.calls.get(named) ?? new Map<Routine, Reason>();
    if (calls.has(method)) return;
    this.calls.set(named, calls.set(method, because));
    this.declare(method, because);
    for (const type of this.instances.get(named) ?? []) this.select(type, method, because);
  }

  /** Uses a member in every way that its kind allows, as reflection or the VM may. */
  use(member: Member, because: Reason): void {
    const { owner, info } = member;
    this.declare(member, because);
    this.exposed.add(member);
    if (member.is(Access.STATIC)) this.initialise(owner, because);
    if (info.descriptor[0] !== '(') {
      this.access(member, 'read', because);
      this.access(member, 'written', because);
      return;
    }
    if (info.name === '<init>' && !owner.is(Access.ABSTRACT)) this.instantiate(owner, because);
    if (member.isVirtual) this.callVirtual(owner, member as Routine, because);
    else this.reach(member as Routine, because);
  }

  private select(type: Type, method: Routine, because: Reason): void {
    for (const target of type.select(method)) {
      if (!this.reached.has(target)) this.reach(target, because, `${target} is called, and ${type} is instantiated`);
    }
  }

  /** The library that the program runs on may be another release's or HotSpot's, and call more than this one does. */
  private keepOverriders(type: Type, ofLibrary: Type, because: Reason): void {
    for (const method of ofLibrary.methods) {
      for (const target of method.isVirtual ? type.select(method) : []) {
        if (!target.owner.ofLibrary) this.reach(target, because, `${target} overrides a method of ${ofLibrary}`);
      }
    }
  }

  private initialiseSupertypes(type: Type, because: Reason): void {
    for (const supertype of type.supertypes) {
      const body = supertype.methods.find((method) => !method.is(Access.ABSTRACT | Access.STATIC));
      if (!supertype.is(Access.INTERFACE)) this.initialise(supertype, because);
      else if (body && supertype.method('<clinit>', '()V')) {
        // An interface is initialised with its implementers only as long as it has such a method.
        this.declare(body, because);
        this.initialise(supertype, because);
      }
    }
  }
}
