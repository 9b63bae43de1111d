import { type InnerClass, readInnerClasses } from '../../classfile/attributes.ts';
import { Access, type ClassFile } from '../../classfile/class-file.ts';
import { typeName } from '../../classfile/descriptors.ts';
import { ClassLayout, NULL, type Ref } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Natives } from '../../runtime/natives.ts';
import { assertionsEnabled } from './assertions.ts';
import { nonNull } from './non-null.ts';

const VISIBILITY = Access.PUBLIC | Access.PROTECTED | Access.PRIVATE;

/** Reflection asks for a class's modifiers at each access check. */
const nestings = new WeakMap<ClassFile, InnerClass | undefined>();

/** What a nested class's `InnerClasses` attribute says of the class itself. */
export function nestingOf({ file, name }: Klass): InnerClass | undefined {
  if (!file) return undefined;
  if (!nestings.has(file))
    nestings.set(
      file,
      readInnerClasses(file).find(({ innerName }) => innerName === name),
    );
  return nestings.get(file);
}

/** As `Class.getModifiers` gives them. */
export function modifiersOf(klass: Klass): number {
  if (klass.component) return (modifiersOf(klass.component) & VISIBILITY) | Access.ABSTRACT | Access.FINAL;
  return (nestingOf(klass) ?? klass).access & ~(Access.SUPER | Access.MODULE);
}

/** Leaves `flags` in the class's record, from which a template answers the next time. */
export function recorded({ u16 }: Memory, { address }: Klass, offset: number, flags: number): number {
  u16[(address + offset) >> 1] = flags;
  return flags;
}

/** The natives of `java.lang.Class` that need no reflection objects. */
export function classNatives({ classes, objects, library, options, memory }: NativeEnv): Natives {
  const of = (mirror: Ref): Klass => objects.classOfMirror(mirror);
  return {
    'isAssignableFrom(Ljava/lang/Class;)Z': (self: Ref, other: Ref) => of(nonNull(other)).isSubtypeOf(of(self)),
    'isHidden()Z': (self: Ref) => of(self).hidden,
    'getModifiers()I': (self: Ref) => recorded(memory, of(self), ClassLayout.MODIFIERS, modifiersOf(of(self))),
    'getSuperclass()Ljava/lang/Class;': (self: Ref) => {
      const { superclass, isInterface } = of(self);
      return superclass && !isInterface ? objects.mirror(superclass) : NULL;
    },
    'getInterfaces0()[Ljava/lang/Class;': (self: Ref) =>
      objects.newReferenceArray(classes.of(self), of(self).interfaces, (klass) => objects.mirror(klass)),
    'getDeclaringClass0()Ljava/lang/Class;': (self: Ref) => {
      const outerName = nestingOf(of(self))?.outerName;
      return outerName === undefined ? NULL : objects.mirror(classes.load(of(self).loader, outerName));
    },
    'getPrimitiveClass(Ljava/lang/String;)Ljava/lang/Class;': (name: Ref) => {
      const keyword = library.readString(name);
      const descriptor = [...'ZBCSIJFDV'].find((letter) => typeName(letter) === keyword);
      return descriptor ? objects.mirror(classes.primitive(descriptor)) : NULL;
    },
    'desiredAssertionStatus0(Ljava/lang/Class;)Z': (mirror: Ref) =>
      assertionsEnabled(options.assertions, of(mirror).javaName, of(mirror).loader === classes.bootLoader),
  };
}
