/** Loads and defines classes (JVMS 5.3). */

import { Access, type ClassFile, ClassFileError } from '../../classfile/class-file.ts';
import { classNameOf, typeName } from '../../classfile/descriptors.ts';
import { parseClassFile } from '../../classfile/parser.ts';
import { ClassLayout, Header, type Ref } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { VmOptions } from '../../options/options.ts';
import { JavaError } from '../errors.ts';
import type { Events } from '../events.ts';
import type { Library } from '../library.ts';
import type { Metadata } from '../metadata.ts';
import { type Arena, keepLoaded } from './arena.ts';
import { writeClassRecord } from './class-record.ts';
import { layOutFields } from './field-layout.ts';
import { IdTable } from './id-table.ts';
import { ClassState, type Field, Klass } from './klass.ts';
import { Loader } from './loader.ts';
import { Method } from './method.ts';
import type { MethodTable } from './method-table.ts';
import { checkSupertypes } from './supertypes.ts';
import { blameVersion } from './versions.ts';
import { buildVtable } from './vtable.ts';

export interface Definition {
  /** The internal name that the class must have. */
  readonly name?: string;
  /** Where the bytes came from, for `-verbose:class`. */
  readonly origin: string;
  readonly trusted?: boolean;
  readonly hidden?: boolean;
  readonly privileged?: boolean;
  readonly nestHost?: Klass;
  /** A hidden class may be unloaded before its loader: by itself, or together with a companion. */
  readonly isWeak?: boolean;
  readonly companion?: Klass;
}

const MAX_DIMENSIONS = 255;
/** Supertypes load recursively, on the host's stack. */
const MAX_NESTED_DEFINITIONS = 400;
const SEALED_TYPE = Access.FINAL | Access.ABSTRACT;

interface Parts {
  readonly options: VmOptions;
  readonly events: Events;
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly methods: MethodTable;
  readonly library: Library;
  readonly unloader: {
    admit(fileBytes: number): void;
    readonly budget: { charge(klass: Klass, fileBytes: number): void };
  };
}

export class ClassTable {
  private readonly table = new IdTable<Klass>();
  /** How many classes have come from class files, and how many of those have gone again. */
  defined = 0;
  /** How many of those came ready, in a snapshot. */
  saved = 0;
  unloaded = 0;
  readonly bootLoader: Loader;
  /** While an image is made: whether a field of a class that is being defined gets a place. */
  keepsField: ((field: Field) => boolean) | undefined;
  private readonly primitives = new Map<string, Klass>();

  constructor(private readonly runtime: Parts) {
    this.bootLoader = new Loader("'bootstrap'", (name) => {
      const found = runtime.library.findClass(name);
      return found && this.define(this.bootLoader, found.bytes, { name, origin: found.origin, trusted: true });
    });
  }

  /** Every class that is loaded. */
  get all(): readonly Klass[] {
    return this.table.all;
  }

  withId(id: number): Klass {
    return this.table.get(id);
  }

  /** The class whose record is at `address`. */
  at(address: number): Klass {
    return this.table.get(this.runtime.memory.i32[(address + ClassLayout.ID) >> 2]);
  }

  of(object: Ref): Klass {
    return this.at(this.runtime.memory.i32[(object + Header.CLASS) >> 2]);
  }

  isPhantom(reference: Ref): boolean {
    const phantom = this.bootLoader.classes.get('java/lang/ref/PhantomReference');
    return phantom !== undefined && this.of(reference).isSubtypeOf(phantom);
  }

  /** A class of the library. */
  boot(name: string): Klass {
    return this.load(this.bootLoader, name);
  }

  /** Like `find`, but a missing class is a `NoClassDefFoundError`. */
  load(loader: Loader, name: string): Klass {
    const klass = this.find(loader, name);
    if (klass) return klass;
    const element = name[0] === '[' ? classNameOf(name.replace(/^\[+/, '')) : name;
    const cause = new JavaError('ClassNotFoundException', this.runtime.library.describeMissingClass(element));
    throw new JavaError('NoClassDefFoundError', name, cause);
  }

  /** Loads a class or an array class by its internal name. May throw `Retry`. */
  find(loader: Loader, name: string): Klass | undefined {
    let klass = loader.classes.get(name);
    if (klass) return klass;
    if (loader.defining.has(name)) throw new JavaError('ClassCircularityError', name);
    klass = name[0] === '[' ? this.findArray(loader, name.slice(1)) : this.locate(loader, name);
    if (!klass) return undefined;
    loader.checkConstraints(klass);
    loader.record(name, klass);
    return klass;
  }

  /** Searches for the bytes of a class that the loader does not have yet, and defines it. */
  locate(loader: Loader, name: string): Klass | undefined {
    return loader.locate(name);
  }

  /** The class of a field descriptor, or of `V`. */
  loadType(loader: Loader, descriptor: string): Klass {
    return descriptor.length === 1 ? this.primitive(descriptor) : this.load(loader, classNameOf(descriptor));
  }

  primitive(descriptor: string): Klass {
    let klass = this.primitives.get(descriptor);
    if (!klass) {
      klass = new Klass(typeName(descriptor), this.bootLoader, Access.PUBLIC | SEALED_TYPE, undefined, [], undefined);
      klass.primitive = descriptor;
      klass.state = ClassState.INITIALISED;
      this.register(klass);
      this.primitives.set(descriptor, klass);
    }
    return klass;
  }

  arrayOf(component: Klass): Klass {
    if (component.arrayClass) return component.arrayClass;
    if (component.name.lastIndexOf('[') + 1 >= MAX_DIMENSIONS) throw new JavaError('IllegalArgumentException');
    const object = this.boot('java/lang/Object');
    const interfaces = [this.boot('java/lang/Cloneable'), this.boot('java/io/Serializable')];
    const access = (component.access & Access.PUBLIC) | SEALED_TYPE;
    const klass = new Klass(`[${component.descriptor}`, component.loader, access, object, interfaces, undefined);
    klass.component = component;
    klass.arena = component.arena;
    klass.vtable = object.vtable;
    klass.state = ClassState.INITIALISED;
    this.register(klass);
    this.runtime.methods.fillVtable(klass);
    component.arrayClass = klass;
    this.runtime.memory.i32[(component.address + ClassLayout.ARRAY_CLASS) >> 2] = klass.address;
    return klass;
  }

  /** Loads the supertypes, and so may throw `Retry`. */
  define(loader: Loader, bytes: Uint8Array, definition: Definition): Klass {
    const { unloader } = this.runtime;
    const file = this.parse(bytes, definition);
    const { name } = file;
    if (!definition.hidden && loader.classes.has(name)) {
      const what = `attempted duplicate class definition for ${typeName(`L${name};`)}.`;
      throw new JavaError('LinkageError', `loader ${loader.description} ${what}`);
    }
    const klass = this.withSupertypes(loader, file);
    // The library's classes are never refused, since a program needs them to deal with the error.
    const fileBytes = definition.trusted && !definition.isWeak ? 0 : bytes.length;
    if (fileBytes > 0) unloader.admit(fileBytes);
    klass.trusted = definition.trusted ?? false;
    klass.hidden = definition.hidden ?? false;
    klass.privileged = definition.privileged ?? false;
    klass.nestHost = definition.nestHost ?? (klass.hidden ? klass : undefined);
    checkSupertypes(klass);
    if (!klass.hidden) loader.checkConstraints(klass);
    this.addMembers(klass, file, definition);
    this.register(klass);
    this.defined++;
    unloader.budget.charge(klass, fileBytes);
    if (!klass.hidden) loader.classes.set(name, klass);
    this.runtime.events.emit('classDefined', klass, definition.origin);
    return klass;
  }

  parse(bytes: Uint8Array, definition: Definition): ClassFile {
    const { options, library } = this.runtime;
    return parse(bytes, definition, options.preview ? library.release : undefined);
  }

  /** Takes classes that are being unloaded out of the table, and out of their supertypes' lists. */
  remove(dead: readonly Klass[]): void {
    const gone = new Set(dead);
    for (const supertype of new Set(dead.flatMap(({ superclass, interfaces }) => [superclass, ...interfaces]))) {
      if (supertype && !gone.has(supertype)) supertype.subtypes = supertype.subtypes.filter((it) => !gone.has(it));
    }
    for (const { id, file } of dead) {
      this.table.remove(id);
      if (file) this.unloaded++;
    }
  }

  private findArray(loader: Loader, componentDescriptor: string): Klass | undefined {
    let component: Klass | undefined;
    if (/^[ZBCSIJFD]$/.test(componentDescriptor)) component = this.primitive(componentDescriptor);
    else if (/^(\[{1,254}[^[].*|L[^[].*;)$/s.test(componentDescriptor)) {
      component = this.find(loader, classNameOf(componentDescriptor));
    }
    return component && this.arrayOf(component);
  }

  private withSupertypes(loader: Loader, file: ClassFile): Klass {
    if (loader.defining.size >= MAX_NESTED_DEFINITIONS) {
      throw new JavaError('StackOverflowError', `a class may have ${MAX_NESTED_DEFINITIONS} levels of supertypes`);
    }
    loader.defining.add(file.name);
    try {
      const interfaces = file.interfaceNames.map((name) => this.load(loader, name));
      const superclass = file.superName === undefined ? undefined : this.load(loader, file.superName);
      return new Klass(file.name, loader, file.access, superclass, interfaces, file);
    } catch (error) {
      throw blameVersion(error, file, this.runtime.library.release);
    } finally {
      loader.defining.delete(file.name);
    }
  }

  private addMembers(klass: Klass, file: ClassFile, definition: Definition): void {
    const { library, metadata } = this.runtime;
    const ofLibrary = klass.loader === this.bootLoader;
    const added = ofLibrary ? library.addedFields(klass.name) : [];
    klass.fields = [...file.fields, ...added].map(
      ({ access, name, descriptor }): Field => ({ owner: klass, access, name, descriptor, offset: 0 }),
    );
    if (this.keepsField) klass.fields = klass.fields.filter(this.keepsField);
    klass.methods = file.methods.map((info) => new Method(klass, info));
    buildVtable(klass);
    // Nothing can refuse the class from here on, so no arena is left empty.
    klass.arena = this.arenaFor(klass, definition);
    if (klass.nestHost) keepLoaded(klass.nestHost, klass.arena);
    const isReference = ofLibrary && klass.name === 'java/lang/ref/Reference';
    layOutFields(klass, metadata, (field) => isReference && field.name === 'referent');
  }

  private arenaFor({ loader }: Klass, { isWeak, companion }: Definition): Arena | undefined {
    if (!isWeak) return companion ? companion.arena : loader.arena;
    const arena = this.runtime.metadata.newArena();
    if (loader.arena) arena?.needs.add(loader.arena);
    return arena;
  }

  private register(klass: Klass): void {
    klass.id = this.table.add(klass);
    writeClassRecord(klass, this.runtime.memory, this.runtime.metadata);
    klass.arena?.classes.push(klass);
    if (!klass.isInterface) klass.superclass?.subtypes.push(klass);
    for (const direct of klass.interfaces) direct.subtypes.push(klass);
  }
}

function parse(bytes: Uint8Array, { name, trusted }: Definition, previewRelease: number | undefined): ClassFile {
  let file: ClassFile;
  try {
    file = parseClassFile(bytes, { trusted, expectedName: name, previewRelease });
  } catch (error) {
    throw error instanceof ClassFileError ? new JavaError(error.javaClass, error.message) : error;
  }
  if (name !== undefined && file.name !== name) {
    throw new JavaError('NoClassDefFoundError', `${name} (wrong name: ${file.name})`);
  }
  return file;
}
