/** The parsed form of a class file (JVMS 4). Class names are internal names, such as `java/lang/String`. */

export enum Access {
  PUBLIC = 0x0001,
  PRIVATE = 0x0002,
  PROTECTED = 0x0004,
  STATIC = 0x0008,
  FINAL = 0x0010,
  SUPER = 0x0020,
  SYNCHRONIZED = SUPER,
  VOLATILE = 0x0040,
  BRIDGE = VOLATILE,
  TRANSIENT = 0x0080,
  VARARGS = TRANSIENT,
  NATIVE = 0x0100,
  INTERFACE = 0x0200,
  ABSTRACT = 0x0400,
  STRICT = 0x0800,
  SYNTHETIC = 0x1000,
  ANNOTATION = 0x2000,
  ENUM = 0x4000,
  MODULE = 0x8000,
}

export interface MemberRef {
  readonly tag: 'Fieldref' | 'Methodref' | 'InterfaceMethodref';
  readonly classIndex: number;
  readonly className: string;
  readonly name: string;
  readonly descriptor: string;
}

export interface DynamicRef {
  readonly tag: 'Dynamic' | 'InvokeDynamic';
  readonly bootstrapIndex: number;
  readonly name: string;
  readonly descriptor: string;
}

/** Floats and doubles are kept as signed bit patterns, so that a NaN keeps its payload. */
export type Constant =
  | { readonly tag: 'Utf8' | 'String'; readonly value: string }
  | { readonly tag: 'Integer' | 'Float'; readonly bits: number }
  | { readonly tag: 'Long' | 'Double'; readonly bits: bigint }
  | { readonly tag: 'Class' | 'Module' | 'Package'; readonly name: string }
  | { readonly tag: 'NameAndType'; readonly name: string; readonly descriptor: string }
  | { readonly tag: 'MethodType'; readonly descriptor: string }
  | { readonly tag: 'MethodHandle'; readonly kind: number; readonly memberIndex: number; readonly member: MemberRef }
  | MemberRef
  | DynamicRef;

/** Entries are decoded on first use. A bad index or an entry of another kind throws a {@link ClassFileError}. */
export interface ConstantPool {
  readonly count: number;
  /** The kind of an entry, or undefined where the index names none. */
  tag(index: number): Constant['tag'] | undefined;
  get(index: number): Constant;
  utf8(index: number): string;
  className(index: number): string;
  member(index: number): MemberRef;
  dynamic(index: number): DynamicRef;
}

export interface Attribute {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ExceptionHandler {
  readonly start: number;
  readonly end: number;
  readonly handler: number;
  /** A constant-pool index, or 0 to catch everything. */
  readonly catchType: number;
}

export interface Code {
  /** The pool that the instructions index. */
  readonly pool: ConstantPool;
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly bytes: Uint8Array;
  readonly handlers: readonly ExceptionHandler[];
  readonly attributes: readonly Attribute[];
  /** Present once subroutines are inlined: for each offset in `bytes`, the offset in the class file's own code. */
  readonly originalOffsets?: Uint16Array;
  /** Present in the code of a live update: where the entries of `pool` start in the pool of its class. */
  readonly poolBase?: number;
}

export interface MemberInfo {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: readonly Attribute[];
  /** Frees what has been read on demand. The checks read every member, and most are never used. */
  forget?(): void;
}

export interface FieldInfo extends MemberInfo {
  /** The constant-pool index of a static field's `ConstantValue`, or 0. */
  readonly constantValue: number;
}

export interface MethodInfo extends MemberInfo {
  readonly code: Code | undefined;
}

export interface BootstrapMethod {
  /** Constant-pool indices. */
  readonly handle: number;
  readonly arguments: readonly number[];
}

export interface ClassFile {
  readonly major: number;
  readonly minor: number;
  readonly pool: ConstantPool;
  readonly access: number;
  readonly name: string;
  /** The constant-pool index of this class. */
  readonly thisClass: number;
  readonly superName: string | undefined;
  readonly interfaceNames: readonly string[];
  readonly fields: readonly FieldInfo[];
  readonly methods: readonly MethodInfo[];
  readonly attributes: readonly Attribute[];
  readonly sourceFile: string | undefined;
  readonly bootstrapMethods: readonly BootstrapMethod[];
  readonly nestHost: string | undefined;
  readonly nestMembers: readonly string[];
  /** Undefined unless the class is sealed. */
  readonly permittedSubclasses: readonly string[] | undefined;
}

/** A class that breaks the format or the type rules. `javaClass` names the `LinkageError` that Java code sees. */
export class ClassFileError extends Error {
  constructor(
    readonly javaClass: string,
    message: string,
  ) {
    super(message);
  }
}
