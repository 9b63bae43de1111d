/** Just enough of a class loader to parse and verify classes without a VM. */
import { Access, type ClassFile, ClassFileError } from '../../src/classfile/class-file.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { type ClassHierarchy, type LoadedClass, verifyClass } from '../../src/verifier/verifier.ts';
import type { Classes } from './java-base.ts';

interface Loaded extends LoadedClass {
  readonly file: ClassFile;
  readonly superclass: Loaded | undefined;
  readonly loader: Loader;
}

const packageOf = (name: string) => name.slice(0, name.lastIndexOf('/') + 1);

export class Loader {
  private readonly loaded = new Map<string, Loaded>();
  private readonly loading = new Set<string>();

  /** Its own classes hide those of `parent`. */
  constructor(
    private readonly classes: Classes,
    private readonly parent?: Loader,
  ) {}

  load(name: string): Loaded {
    const known = this.loaded.get(name);
    if (known) return known;
    const bytes = this.classes.get(name);
    if (!bytes && this.parent) return this.parent.load(name);
    const file = bytes && parseClassFile(bytes, { expectedName: name });
    if (file?.name !== name) throw new ClassFileError('java/lang/NoClassDefFoundError', name);
    if (this.loading.has(name)) throw new ClassFileError('java/lang/ClassCircularityError', name);
    this.loading.add(name);
    try {
      const superclass = file.superName === undefined ? undefined : this.load(file.superName);
      const loaded = { name, file, superclass, isInterface: (file.access & Access.INTERFACE) !== 0, loader: this };
      this.loaded.set(name, loaded);
      return loaded;
    } finally {
      this.loading.delete(name);
    }
  }

  hierarchyFor(user: string): ClassHierarchy {
    return {
      load: (name) => this.load(name),
      isProtectedElsewhere: (className, name, descriptor, isMethod) => {
        for (let owner: Loaded | undefined = this.load(className); owner; owner = owner.superclass) {
          const members = isMethod ? owner.file.methods : owner.file.fields;
          const member = members.find((member) => member.name === name && member.descriptor === descriptor);
          if (!member) continue;
          const isNear = owner.loader === this && packageOf(owner.name) === packageOf(user);
          return (member.access & Access.PROTECTED) !== 0 && !isNear;
        }
        return false;
      },
    };
  }

  /** Why the class cannot be loaded and verified, if it cannot. Any error but a `ClassFileError` is a fault. */
  refusal(name: string): ClassFileError | undefined {
    try {
      verifyClass(this.load(name).file, this.hierarchyFor(name));
      return undefined;
    } catch (error) {
      if (error instanceof ClassFileError) return error;
      throw error;
    }
  }
}
