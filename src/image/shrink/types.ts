/** The classes of a program and its library as the analysis sees them: parsed, and tied to their supertypes. */

import { Access, type ClassFile, ClassFileError, type FieldInfo, type MethodInfo } from '../../classfile/class-file.ts';
import { binaryName } from '../../classfile/descriptors.ts';
import { parseClassFile } from '../../classfile/parser.ts';
import type { ClassSource, FoundFile } from '../../classpath/class-source.ts';
import { InputError } from '../../host/input-error.ts';
import { isJavaMe } from '../../library/embedded/embedded-classes.ts';

export class Member<Info extends MethodInfo | FieldInfo = MethodInfo | FieldInfo> {
  constructor(
    readonly owner: Type,
    readonly info: Info,
  ) {}

  is(flags: number): boolean {
    return (this.info.access & flags) !== 0;
  }

  get isVirtual(): boolean {
    return !this.is(Access.STATIC | Access.PRIVATE) && this.info.name !== '<init>';
  }

  toString(): string {
    const { name, descriptor } = this.info;
    return `${this.owner}.${name}${descriptor[0] === '(' ? descriptor : ''}`;
  }
}

export type Routine = Member<MethodInfo>;

export class Type {
  readonly name: string;
  readonly methods: readonly Routine[];
  readonly fields: readonly Member<FieldInfo>[];
  /** Itself and its superclasses, nearest first. */
  readonly lineage: readonly Type[];
  /** Those, and every interface. */
  readonly supertypes: ReadonlySet<Type>;
  private readonly members = new Map<string, Member>();

  constructor(
    readonly file: ClassFile,
    readonly bytes: Uint8Array,
    readonly ofLibrary: boolean,
    superclass: Type | undefined,
    readonly interfaces: readonly Type[],
  ) {
    this.name = file.name;
    this.methods = file.methods.map((info) => new Member(this, info));
    this.fields = file.fields.map((info) => new Member(this, info));
    this.lineage = [this, ...(superclass?.lineage ?? [])];
    const inherited = [...interfaces, ...(superclass ? [superclass] : [])].flatMap(({ supertypes }) => [...supertypes]);
    this.supertypes = new Set([this, ...inherited]);
    for (const member of [...this.methods, ...this.fields]) {
      this.members.set(`${member.info.name};${member.info.descriptor}`, member);
    }
  }

  is(flags: number): boolean {
    return (this.file.access & flags) !== 0;
  }

  method(name: string, descriptor: string): Routine | undefined {
    return this.members.get(`${name};${descriptor}`) as Routine | undefined;
  }

  /** As JVMS 5.4.3.2 finds it. */
  resolveField(name: string, descriptor: string): Member | undefined {
    for (const { members } of this.supertypes) {
      const field = members.get(`${name};${descriptor}`);
      if (field) return field;
    }
    return undefined;
  }

  /** What a reference to the method resolves to, or for methods of interfaces, all that it may. */
  resolveMethod(name: string, descriptor: string): Routine[] {
    for (const owner of this.lineage) {
      const method = owner.method(name, descriptor);
      const isHidden = this.is(Access.INTERFACE) && owner !== this && !method?.is(Access.PUBLIC);
      if (method && !isHidden) return [method];
    }
    return this.mostSpecific(name, descriptor);
  }

  /** What a virtual or interface call may run on an instance. */
  select({ info: { name, descriptor }, owner }: Routine): Routine[] {
    const found: Routine[] = [];
    for (const type of this.lineage) {
      const method = type.is(Access.INTERFACE) ? undefined : type.method(name, descriptor);
      if (method?.isVirtual) found.push(method);
    }
    if (found.length === 0) return this.mostSpecific(name, descriptor);
    // Which method overrides one of package access depends on all those between them.
    return owner.method(name, descriptor)?.is(Access.PUBLIC | Access.PROTECTED) ? found.slice(0, 1) : found;
  }

  toString(): string {
    return binaryName(this.name);
  }

  private mostSpecific(name: string, descriptor: string): Routine[] {
    const all = [...this.supertypes]
      .filter((type) => type.is(Access.INTERFACE))
      .flatMap((type) => type.method(name, descriptor) ?? [])
      .filter(({ isVirtual }) => isVirtual);
    return all.filter(({ owner }) => !all.some((other) => other.owner !== owner && other.owner.supertypes.has(owner)));
  }
}

export interface ClassLibrary {
  /**
   * Whether it goes into the image. If not, its code is not followed, and it may call whatever overrides its methods.
   */
  readonly isShrunk: boolean;
  find(className: string): FoundFile | undefined;
  /** The classes that a pattern can keep. */
  list(): Iterable<string>;
}

export class Types {
  /** For each class that cannot be loaded, the class that is not there: itself or a supertype. */
  readonly absences = new Map<string, string>();
  readonly loaded = new Map<string, Type>();
  private readonly loading = new Set<string>();

  constructor(
    readonly classPath: ClassSource,
    readonly library: ClassLibrary,
  ) {}

  /** Throws `InputError` for a class file that is damaged. */
  find(name: string): Type | undefined {
    if (!this.loaded.has(name) && !this.absences.has(name)) this.load(name);
    return this.loaded.get(name);
  }

  private load(name: string): void {
    const isOwn = isJavaMe(name) && this.classPath.find(`${name}.class`);
    const ofLibrary = isOwn ? undefined : this.library.find(name);
    const found = ofLibrary ?? this.classPath.find(`${name}.class`);
    const file = found && parse(name, found, ofLibrary !== undefined);
    if (!found || file?.name !== name) return void this.absences.set(name, name);
    if (this.loading.has(name)) throw new InputError(`${binaryName(name)} is its own supertype. Compile it again.`);
    this.loading.add(name);
    const absent = [...file.interfaceNames, ...(file.superName ? [file.superName] : [])].find((it) => !this.find(it));
    this.loading.delete(name);
    if (absent) return void this.absences.set(name, this.absences.get(absent) as string);
    const superclass = file.superName ? this.find(file.superName) : undefined;
    const interfaces = file.interfaceNames.map((it) => this.find(it) as Type);
    this.loaded.set(name, new Type(file, found.bytes, ofLibrary !== undefined, superclass, interfaces));
  }
}

function parse(name: string, { bytes, origin }: FoundFile, trusted: boolean): ClassFile {
  try {
    return parseClassFile(bytes, { trusted, expectedName: name });
  } catch (error) {
    if (!(error instanceof ClassFileError)) throw error;
    throw new InputError(`Cannot use ${binaryName(name)} from ${origin}: ${error.message}`);
  }
}
