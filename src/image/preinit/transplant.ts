/**
 * Copies the live part of a heap into a VM that has run nothing of the program. So nothing else of the build is saved:
 * neither its objects, nor its classes, nor the interpreter's code for the initialisers.
 */

import { Access } from '../../classfile/class-file.ts';
import { ArrayLayout, HashState, Header, NULL, type Ref } from '../../heap/layout.ts';
import { createSizeOf } from '../../heap/object-size.ts';
import type { Properties } from '../../library/embedded/natives/system.ts';
import { sizeOfType } from '../../runtime/classes/field-layout.ts';
import { ClassState, type Field, type Klass } from '../../runtime/classes/klass.ts';
import type { Loader } from '../../runtime/classes/loader.ts';
import { Method } from '../../runtime/classes/method.ts';
import { retrying } from '../../runtime/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Handle, Task } from '../../runtime/threads/thread.ts';
import type { FollowedHeap } from './follow-heap.ts';
import { isReference, type Role } from './start-heap.ts';

const propertiesOf = ({ library }: Runtime): Properties =>
  (library.saving.parts as { properties: Properties }).properties;

export class Transplant {
  /** The fields that have been given no place. */
  omittedFields = 0;
  private readonly from: Runtime;
  private readonly classes = new Map<Klass, Klass>();
  private readonly fields = new Map<Klass, (readonly [Field, Field])[]>();
  private readonly copies = new Map<Ref, Handle>();

  /** Make it before `to` loads a class of the program. */
  constructor(
    private readonly followed: FollowedHeap,
    private readonly to: Runtime,
    private readonly loader: Loader,
  ) {
    const { analysis, heap, ready } = followed;
    this.from = heap.vm;
    const names = new Set(ready.map(({ name }) => name));
    to.classes.keepsField = (field) => {
      const member = names.has(field.owner.name) && heap.memberOf(field);
      const isUsed = !member || analysis.read.has(member) || analysis.written.has(member);
      if (!isUsed) this.omittedFields++;
      return isUsed;
    };
  }

  *run(): Task<void> {
    const { from, to } = this;
    const { heap, ready } = this.followed;
    for (const klass of ready) {
      const copy = this.classFor(klass);
      if (copy.state !== ClassState.INITIALISED) to.initialiser.adopt(copy);
    }
    for (const [klass, { caller, index }] of heap.lambdas) {
      const factory = yield* retrying(() => to.library.linkCallSite(this.classFor(caller), index));
      this.classes.set(klass, (factory instanceof Method ? factory : yield* factory).owner);
    }
    const [main] = from.scheduler.threads;
    to.scheduler.current.priority = main.priority;
    for (const [object, role] of heap.objects) {
      const copy = object === main.object.ref ? to.scheduler.current.object.ref : this.allocate(object, role);
      this.copies.set(object, to.objects.hold(copy));
    }
    for (const [object, role] of heap.objects) this.fill(object, role);
    for (const klass of ready) {
      const statics = klass.fields.filter(({ access }) => access & Access.STATIC);
      for (const [field, copy] of this.pair(statics)) this.copyField(NULL, field, NULL, copy);
    }
    this.renumberBacktraces();
    for (const [name, value] of propertiesOf(from).changed) propertiesOf(to).changed.set(name, value);
    this.copyBytes(HashState.ADDRESS, HashState.ADDRESS, HashState.BYTES);
  }

  /** Valid until the next allocation. */
  copyOf(object: Ref): Ref {
    return this.copies.get(object)?.ref ?? NULL;
  }

  /** Tells the compilers of the fields that the program never writes, and counts them. */
  freezeFields(): number {
    const { analysis, heap } = this.followed;
    const frozen = this.to.classes.all
      .flatMap(({ fields }) => fields)
      .filter((field) => {
        const member = heap.memberOf(field);
        return member && analysis.read.has(member) && !analysis.written.has(member);
      });
    for (const field of frozen) field.isFrozen = true;
    return frozen.length;
  }

  private classFor(klass: Klass): Klass {
    const { classes } = this.to;
    if (klass.component) return classes.arrayOf(this.classFor(klass.component));
    if (klass.primitive) return classes.primitive(klass.primitive);
    return this.classes.get(klass) ?? classes.load(this.loader, klass.name);
  }

  private allocate(object: Ref, role: Role): Ref {
    const { from, to } = this;
    if (role === 'mirror') return to.objects.mirror(this.classFor(from.objects.classOfMirror(object)));
    if (role === 'interned') return to.objects.intern(from.library.readString(object));
    const klass = this.classFor(from.classes.of(object));
    if (role === 'array') return to.objects.newArray(klass, from.objects.length(object));
    to.initialiser.link(klass);
    return to.objects.newInstance(klass);
  }

  private fill(object: Ref, role: Role): void {
    const { from, to } = this;
    const { heap } = this.followed;
    const klass = from.classes.of(object);
    const copy = this.copyOf(object);
    // The identity hash.
    to.memory.i32[(copy + Header.STATE) >> 2] = from.memory.i32[(object + Header.STATE) >> 2] & ~Header.INFLATED;
    if (klass.component?.primitive) {
      const bytes = createSizeOf(from.memory.i32)(object) - ArrayLayout.ELEMENTS;
      this.copyBytes(object + ArrayLayout.ELEMENTS, copy + ArrayLayout.ELEMENTS, bytes);
    } else if (role === 'array') {
      for (const [index, element] of heap.elementsOf(object).entries()) {
        to.objects.setRef(copy, ArrayLayout.ELEMENTS + 4 * index, this.copyOf(element));
      }
    } else if (role === 'instance') {
      const pairs = this.fields.get(klass) ?? this.pair(heap.fieldsOf(klass));
      this.fields.set(klass, pairs);
      for (const [field, other] of pairs) this.copyField(object, field, copy, other);
    }
  }

  /** Each field that the program reads, with its like in the new VM. */
  private pair(fields: readonly Field[]): (readonly [Field, Field])[] {
    return fields
      .filter((field) => this.followed.heap.isRead(field))
      .map((field) => {
        const isLike = ({ name, descriptor }: Field): boolean => name === field.name && descriptor === field.descriptor;
        return [field, this.classFor(field.owner).fields.find(isLike) as Field];
      });
  }

  private copyField(object: Ref, field: Field, copy: Ref, { offset }: Field): void {
    if (isReference(field))
      this.to.objects.setRef(copy, offset, this.copyOf(this.from.objects.getRef(object, field.offset)));
    else this.copyBytes(object + field.offset, copy + offset, sizeOfType(field.descriptor));
  }

  private copyBytes(source: number, target: number, count: number): void {
    this.to.memory.u8.set(this.from.memory.u8.subarray(source, source + count), target);
  }

  /** A backtrace names methods by their ids, which differ between the VMs. */
  private renumberBacktraces(): void {
    const { from, to } = this;
    const throwable = from.classes.boot('java/lang/Throwable');
    const { offset } = throwable.field('backtrace');
    for (const object of this.copies.keys()) {
      const backtrace = from.classes.of(object).isSubtypeOf(throwable) ? from.objects.getRef(object, offset) : NULL;
      if (backtrace === NULL) continue;
      for (const [index, { method }] of from.traces.decode(backtrace).entries()) {
        const like = this.classFor(method.owner).method(method.name, method.descriptor);
        to.methods.bodyOf(like);
        to.objects.write(this.copyOf(backtrace) + ArrayLayout.ELEMENTS + 8 * index, 'I', like.id);
      }
    }
  }
}
