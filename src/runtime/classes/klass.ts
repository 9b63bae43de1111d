import { Access, type ClassFile } from '../../classfile/class-file.ts';
import { binaryName, descriptorOf } from '../../classfile/descriptors.ts';
import type { Arena } from './arena.ts';
import type { Loader } from './loader.ts';
import type { Method } from './method.ts';

export enum ClassState {
  LOADED,
  LINKED,
  INITIALISING,
  INITIALISED,
  FAILED,
}

export interface Field {
  readonly owner: Klass;
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  /** The offset in an instance, or the address of a static field. */
  offset: number;
  /** Set in an image whose program never writes the field. */
  isFrozen?: true;
}

/** A loaded class, interface, array class or primitive type. */
export class Klass {
  id = 0;
  /** The address of the class's record: see `ClassLayout`. */
  address = 0;
  state = ClassState.LOADED;
  /** Declared fields: the class file's in their order, then any that the library adds. */
  fields: Field[] = [];
  /** Declared methods, in the class file's order. */
  methods: Method[] = [];
  vtable: Method[] = [];
  /** Where an instance's fields end, before alignment. */
  fieldsEnd = 0;
  referenceOffsets: number[] = [];
  /** Direct subclasses, or for an interface its direct implementers and subinterfaces. */
  subtypes: Klass[] = [];
  component: Klass | undefined;
  arrayClass: Klass | undefined;
  /** The one-letter descriptor of a primitive type. */
  primitive: string | undefined;
  /** Comes with the class library, so it is not verified. */
  trusted = false;
  /** Has no name by which another class could find it. */
  hidden = false;
  /** Skips access checks, as code that the VM or the library generates may need to. */
  privileged = false;
  nestHost: Klass | undefined;
  /** What it is unloaded with, and takes its memory from. Undefined if it stays for good. */
  arena: Arena | undefined;
  /** The outcome of resolving each constant-pool entry. */
  readonly resolved: unknown[] = [];
  /** The number of superclasses. */
  readonly depth: number;
  readonly packageName: string;
  private allInterfaces: Set<Klass> | undefined;
  /** Only in a snapshot, with `/` between them, so that looking one method up does not decode them all. */
  private readonly methodNames: string | undefined;
  private methodsByName: Map<string, Method[]> | undefined;

  constructor(
    /** The internal name. An array class is named by its descriptor, and a primitive type by its keyword. */
    readonly name: string,
    readonly loader: Loader,
    readonly access: number,
    readonly superclass: Klass | undefined,
    readonly interfaces: readonly Klass[],
    /** Undefined for arrays and primitive types. A live update extends it. */
    public file: ClassFile | undefined,
  ) {
    this.depth = superclass ? superclass.depth + 1 : 0;
    this.packageName = name.slice(0, Math.max(0, name.lastIndexOf('/')));
  }

  get isInterface(): boolean {
    return (this.access & Access.INTERFACE) !== 0;
  }

  /** The name that `Class.getName` gives. */
  get javaName(): string {
    if (this.component?.elementClass.hidden) {
      const { javaName, component } = this.component;
      return component ? `[${javaName}` : `[L${javaName};`;
    }
    return binaryName(this.name) + (this.hidden ? `/0x${this.address.toString(16).padStart(16, '0')}` : '');
  }

  get descriptor(): string {
    return this.primitive ?? descriptorOf(this.name);
  }

  /** What is left of an array class without its dimensions. */
  get elementClass(): Klass {
    return this.component?.elementClass ?? this;
  }

  /** True if no other class can be a subtype. */
  get isLeaf(): boolean {
    return (this.elementClass.access & Access.FINAL) !== 0;
  }

  /** Every interface that the class implements or extends, directly or not. */
  get superinterfaces(): ReadonlySet<Klass> {
    if (!this.allInterfaces) {
      const all = new Set(this.superclass?.superinterfaces);
      for (const direct of this.interfaces) {
        all.add(direct);
        for (const inherited of direct.superinterfaces) all.add(inherited);
      }
      this.allInterfaces = all;
    }
    return this.allInterfaces;
  }

  isSubtypeOf(other: Klass): boolean {
    if (this === other) return true;
    if (other.isInterface) return this.superinterfaces.has(other);
    if (other.component) return this.component?.isSubtypeOf(other.component) ?? false;
    let klass = this.superclass;
    while (klass && klass.depth > other.depth) klass = klass.superclass;
    return klass === other;
  }

  inSamePackage(other: Klass): boolean {
    return this.loader === other.loader && this.packageName === other.packageName;
  }

  methodsNamed(name: string): readonly Method[] {
    if (!this.methodsByName) {
      this.methodsByName = new Map();
      const { methods } = this;
      const methodNames = this.methodNames?.split('/');
      for (let index = 0; index < methods.length; index++) {
        const method = methods[index];
        const own = methodNames?.[index] ?? method.name;
        const overloads = this.methodsByName.get(own);
        if (overloads) overloads.push(method);
        else this.methodsByName.set(own, [method]);
      }
    }
    return this.methodsByName.get(name) ?? NO_METHODS;
  }

  /** Every class is asked for this, and most for no other method by name, so it is found with no table. */
  get initialiser(): Method | undefined {
    const { methods } = this;
    const names = this.methodNames?.split('/');
    return methods.find(
      (method, index) =>
        (names?.[index] ?? method.name) === '<clinit>' && method.descriptor === '()V' && method.isStatic,
    );
  }

  declaredMethod(name: string, descriptor: string): Method | undefined {
    const named = this.methodsNamed(name);
    for (let index = 0; index < named.length; index++) if (named[index].descriptor === descriptor) return named[index];
    return undefined;
  }

  /** A method of this class or a superclass that the VM or its library counts on. */
  method(name: string, descriptor: string): Method {
    for (let klass: Klass | undefined = this; klass; klass = klass.superclass) {
      const method = klass.declaredMethod(name, descriptor);
      if (method) return method;
    }
    throw new Error(`the class library has no method ${this.javaName}.${name}${descriptor}`);
  }

  /** A field of this class or a superclass that the VM or its library counts on. */
  field(name: string): Field {
    for (let klass: Klass | undefined = this; klass; klass = klass.superclass) {
      const field = klass.fields.find((candidate) => candidate.name === name);
      if (field) return field;
    }
    throw new Error(`the class library has no field ${this.javaName}.${name}`);
  }
}

const NO_METHODS: readonly Method[] = [];
