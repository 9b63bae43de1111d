/** Verification types (JVMS 4.10.1.2) as small integers, and the subtype relation over them. */

import type { ConstantPool } from '../classfile/class-file.ts';
import { classNameOf, descriptorOf, endOfType, typeName } from '../classfile/descriptors.ts';
import type { Budget } from './rejection.ts';

export interface LoadedClass {
  readonly name: string;
  readonly isInterface: boolean;
  readonly superclass: LoadedClass | undefined;
}

/** The classes as the loader of the class under verification sees them. */
export interface ClassHierarchy {
  /**
   * Loads a class or interface, never an array. One class must always be the same object, since two loaders can share a
   * name. The name of the class under verification must give that class, even when it is hidden.
   */
  load(name: string): LoadedClass;
  /** Whether the member, looked up from `className`, is protected and declared in another run-time package. */
  isProtectedElsewhere(className: string, name: string, descriptor: string, isMethod: boolean): boolean;
}

/** The low four bits are the kind. For the last three kinds, the other bits say which one. */
export type Type = number;

// The first seven equal their tags in a stack map.
export const TOP = 0;
export const INT = 1;
export const FLOAT = 2;
export const DOUBLE = 3;
export const LONG = 4;
export const NULL = 5;
export const UNINITIALIZED_THIS = 6;
/** An object of the class or array with that index in the {@link TypeSystem}. */
export const OBJECT = 7;
/** The result of the `new` at that offset. */
export const UNINITIALIZED = 8;
/** The return address of that copy of a subroutine. */
export const RETURN_ADDRESS = 9;
/** Added to `DOUBLE` or `LONG`, it gives the type of the second slot. */
export const SECOND_HALF = 7;

const KIND_NAMES = [
  'nothing usable',
  'int',
  'float',
  'double',
  'long',
  'null',
  'an uninitialised this',
  '',
  'an uninitialised object',
  'a return address',
  'half a double',
  'half a long',
];
const PRIMITIVES: Readonly<Record<string, Type>> = {
  B: INT,
  C: INT,
  I: INT,
  S: INT,
  Z: INT,
  F: FLOAT,
  D: DOUBLE,
  J: LONG,
};
const ROOT = 'java/lang/Object';
const ARRAY_INTERFACES = ['java/lang/Cloneable', 'java/io/Serializable'];

export const makeType = (kind: number, detail: number): Type => kind | (detail << 4);
export const kindOf = (type: Type): number => type & 15;
export const detailOf = (type: Type): number => type >> 4;
export const isWide = (type: Type): boolean => type === LONG || type === DOUBLE;
export const isSecondHalf = (type: Type): boolean => type === LONG + SECOND_HALF || type === DOUBLE + SECOND_HALF;
export const isInitialized = (type: Type): boolean => type === NULL || (type & 15) === OBJECT;
export const isReference = (type: Type): boolean => (type & 15) >= NULL && (type & 15) <= UNINITIALIZED;

export interface MethodType {
  readonly parameters: readonly Type[];
  readonly result: Type | undefined;
}

/** The types of one class's verification. It loads a class only when names alone cannot answer. */
export class TypeSystem {
  /** Set while the hierarchy runs, and so left set by an exception that is not the verifier's own. */
  inHierarchy = false;
  readonly root: Type;
  private readonly names: string[] = [];
  private readonly byName = new Map<string, Type>();
  private readonly byDescriptor = new Map<string, Type>();
  private readonly methodTypes = new Map<string, MethodType>();
  /** By the pool index of a class constant. */
  private readonly constants: (Type | undefined)[];
  private readonly loaded: (LoadedClass | undefined)[] = [];

  constructor(
    private readonly hierarchy: ClassHierarchy,
    private readonly pool: ConstantPool,
    private readonly budget: Budget,
  ) {
    this.constants = new Array(pool.count);
    this.root = this.named(ROOT);
  }

  named(className: string): Type {
    let type = this.byName.get(className);
    if (type === undefined) {
      type = makeType(OBJECT, this.names.push(className) - 1);
      this.byName.set(className, type);
    }
    return type;
  }

  ofClass(index: number): Type {
    this.constants[index] ??= this.named(this.pool.className(index));
    return this.constants[index];
  }

  ofDescriptor(descriptor: string): Type {
    if (descriptor.length === 1) return PRIMITIVES[descriptor];
    let type = this.byDescriptor.get(descriptor);
    if (type === undefined) {
      type = this.named(classNameOf(descriptor));
      this.byDescriptor.set(descriptor, type);
    }
    return type;
  }

  ofMethod(descriptor: string): MethodType {
    let type = this.methodTypes.get(descriptor);
    if (!type) {
      type = this.parseMethod(descriptor);
      this.methodTypes.set(descriptor, type);
    }
    return type;
  }

  /** The class name of an object type, and the empty string for any other. */
  nameOf(type: Type): string {
    if (kindOf(type) !== OBJECT) return '';
    const name = this.names[detailOf(type)];
    this.budget.spend(name.length >> 3);
    return name;
  }

  describe(type: Type): string {
    return KIND_NAMES[kindOf(type)] || typeName(descriptorOf(this.nameOf(type)));
  }

  /** The element type of an array of references. */
  referenceElement(type: Type): Type | undefined {
    const name = this.nameOf(type);
    return name[0] === '[' && name.length > 2 ? this.ofDescriptor(name.slice(1)) : undefined;
  }

  arrayOf(element: Type): Type {
    return this.named(`[${descriptorOf(this.nameOf(element))}`);
  }

  /** With `lenient`, an array passes for any interface, as it does in HotSpot's older verifier. */
  isAssignable(from: Type, to: Type, lenient = false): boolean {
    if (from === to || to === TOP) return true;
    if (kindOf(to) !== OBJECT || !isInitialized(from)) return false;
    if (from === NULL || to === this.root) return true;
    const target = this.nameOf(to);
    if (target[0] === '[') {
      const fromElement = this.referenceElement(from);
      const toElement = this.referenceElement(to);
      return fromElement !== undefined && toElement !== undefined && this.isAssignable(fromElement, toElement, lenient);
    }
    const wanted = this.load(to);
    if (this.nameOf(from)[0] === '[') return lenient ? wanted.isInterface : ARRAY_INTERFACES.includes(target);
    // Any object passes for an interface, since interface calls check their receiver.
    if (wanted.isInterface) return true;
    let link: LoadedClass | undefined = this.load(from);
    for (; link && link !== wanted; link = link.superclass) this.budget.spend(4);
    return link === wanted;
  }

  /** The most specific type that both are assignable to. */
  merge(a: Type, b: Type): Type {
    if (a === b) return a;
    if (!isInitialized(a) || !isInitialized(b)) return TOP;
    if (a === NULL || b === NULL) return a === NULL ? b : a;
    if (a === this.root || b === this.root) return this.root;
    if (this.nameOf(a)[0] === '[' || this.nameOf(b)[0] === '[') return this.mergeWithArray(a, b);
    if (this.load(a).isInterface) return a;
    if (this.load(b).isInterface) return b;
    const shared = new Set(this.ancestry(b));
    // A superclass from another loader counts only if its name means the same class here.
    const common = this.ancestry(a).find(
      (ancestor) =>
        shared.has(ancestor) && (ancestor.name === ROOT || this.load(this.named(ancestor.name)) === ancestor),
    );
    return this.named(common?.name ?? ROOT);
  }

  /** A class and its superclasses, nearest first. */
  ancestry(type: Type): LoadedClass[] {
    const chain: LoadedClass[] = [];
    for (let link: LoadedClass | undefined = this.load(type); link; link = link.superclass) chain.push(link);
    this.budget.spend(4 * chain.length);
    return chain;
  }

  isProtectedElsewhere(className: string, name: string, descriptor: string): boolean {
    this.inHierarchy = true;
    const answer = this.hierarchy.isProtectedElsewhere(className, name, descriptor, descriptor[0] === '(');
    this.inHierarchy = false;
    return answer;
  }

  private parseMethod(descriptor: string): MethodType {
    const parameters: Type[] = [];
    let at = 1;
    while (descriptor[at] !== ')') {
      const end = endOfType(descriptor, at);
      parameters.push(this.ofPart(descriptor, at, end));
      at = end;
    }
    return {
      parameters,
      result: descriptor[at + 1] === 'V' ? undefined : this.ofPart(descriptor, at + 1, descriptor.length),
    };
  }

  private ofPart(descriptor: string, start: number, end: number): Type {
    if (end === start + 1) return PRIMITIVES[descriptor[start]];
    return this.named(descriptor[start] === 'L' ? descriptor.slice(start + 1, end - 1) : descriptor.slice(start, end));
  }

  private mergeWithArray(a: Type, b: Type): Type {
    const first = this.referenceElement(a);
    const second = this.referenceElement(b);
    if (first !== undefined && second !== undefined) return this.arrayOf(this.merge(first, second));
    // An array of either interface can hold arrays.
    return [a, b].find((type) => ARRAY_INTERFACES.includes(this.nameOf(type))) ?? this.root;
  }

  private load(type: Type): LoadedClass {
    const index = detailOf(type);
    this.inHierarchy = true;
    this.loaded[index] ??= this.hierarchy.load(this.names[index]);
    this.inHierarchy = false;
    return this.loaded[index];
  }
}
