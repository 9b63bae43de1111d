/**
 * Writes every object of the heap in HPROF, the format of HotSpot's heap dumps. An object's identifier is its address.
 * That of a class is the address of its mirror, or of its record if it has no mirror yet.
 */

import { Access } from '../classfile/class-file.ts';
import { Header, NULL, type Ref } from '../heap/layout.ts';
import { elementsOffset } from '../runtime/classes/class-record.ts';
import { sizeOfType } from '../runtime/classes/field-layout.ts';
import { type Field, Klass } from '../runtime/classes/klass.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { lineOf, type TraceFrame } from '../runtime/stack-traces.ts';
import { walkStack } from '../runtime/threads/frame-cursor.ts';
import type { Thread } from '../runtime/threads/thread.ts';
import { existingMirror, keeperOf, listRoots, type Root } from './heap-roots.ts';
import { HprofOutput, type Sink } from './hprof-output.ts';

const Tag = { TEXT: 1, LOAD_CLASS: 2, FRAME: 4, TRACE: 5 } as const;
const RootTag = { JNI_GLOBAL: 1, JNI_LOCAL: 2, FRAME: 3, STICKY_CLASS: 5, THREAD: 8 } as const;
const HeapTag = { CLASS: 0x20, INSTANCE: 0x21, OBJECT_ARRAY: 0x22, PRIMITIVE_ARRAY: 0x23 } as const;
const TYPES: Readonly<Record<string, number>> = { Z: 4, C: 5, F: 6, D: 7, B: 8, S: 9, I: 10, J: 11 };
const OBJECT_TYPE = 2;
/** Each object names the trace of its allocation. This one is empty, and a thread's follows it by the thread's id. */
const NO_TRACE = 1;
const NO_FRAME = -1;
const NATIVE_LINE = -3;
const UNKNOWN_LINE = -1;

/** A value of a class or an instance. `offset` is an address, or counts from the instance. */
type Slot = Pick<Field, 'name' | 'descriptor' | 'offset'>;

interface Layout {
  /** The class's own fields, and then each superclass's. */
  readonly fields: readonly Slot[];
  readonly bytes: number;
}

const typeOf = (descriptor: string): number => TYPES[descriptor] ?? OBJECT_TYPE;
const bytesOf = (slots: readonly Slot[]): number => slots.reduce((sum, slot) => sum + sizeOfType(slot.descriptor), 0);
const instanceFields = ({ fields }: Klass): Field[] => fields.filter(({ access }) => !(access & Access.STATIC));

class HeapWriter {
  private readonly out: HprofOutput;
  private readonly texts = new Map<string, number>();
  private readonly layouts = new Map<Klass, Layout>();
  private readonly standIns = new Map<Klass, number>();
  /** The numbers by which frames name classes. */
  private readonly serials = new Map<Klass, number>();
  private readonly mirrorClass: Klass;
  private readonly classes: Klass[];
  private readonly threads: Thread[];

  constructor(
    private readonly runtime: NativeEnv,
    sink: Sink,
  ) {
    this.out = new HprofOutput(sink, runtime.host.date());
    this.classes = runtime.classes.all.filter(({ primitive }) => primitive === undefined);
    const object = this.require('Object', undefined);
    const reference = this.require('ref/Reference', object, 'referent');
    for (const kind of ['Weak', 'Soft', 'Final', 'Phantom']) this.require(`ref/${kind}Reference`, reference);
    this.require('ClassLoader', object);
    this.mirrorClass = this.require('Class', object);
    this.threads = [...runtime.scheduler.threads].filter(({ object }) => object.ref !== NULL);
  }

  write(): void {
    const { out, runtime, classes } = this;
    for (const klass of classes) this.announce(klass);
    this.writeTraces();
    for (const klass of classes) this.writeClass(klass);
    runtime.heap.forEachObject((object) => this.writeObject(object));
    for (const { object, id } of this.threads) this.heapWords(RootTag.THREAD, object.ref, id, NO_TRACE + id);
    for (const klass of classes)
      if (keeperOf(runtime, klass.arena) === NULL) this.heapWords(RootTag.STICKY_CLASS, this.idOf(klass));
    for (const root of listRoots(runtime)) this.writeRoot(root);
    out.finish();
  }

  /** Readers fail without some classes of `java.lang`. One that is not loaded gets a stand-in, with no instances. */
  private require(name: string, superclass: Klass | undefined, ...fieldNames: string[]): Klass {
    const { bootLoader } = this.runtime.classes;
    const loaded = bootLoader.classes.get(`java/lang/${name}`);
    if (loaded) return loaded;
    const owner = new Klass(`java/lang/${name}`, bootLoader, 0, superclass, [], undefined);
    owner.fields = fieldNames.map((name) => ({ owner, access: 0, name, descriptor: 'Ljava/lang/Object;', offset: 0 }));
    // No object and no record has so low an address.
    this.standIns.set(owner, Header.ALIGNMENT * this.classes.push(owner));
    return owner;
  }

  private mirrorOf(klass: Klass): Ref {
    return this.standIns.has(klass) ? NULL : existingMirror(this.runtime, klass);
  }

  private idOf(klass: Klass | undefined): number {
    return klass ? this.mirrorOf(klass) || (this.standIns.get(klass) ?? klass.address) : NULL;
  }

  /** The identifier of a text, which is written when it is first asked for. */
  private text(text: string): number {
    let id = this.texts.get(text);
    if (id === undefined) {
      const bytes = new TextEncoder().encode(text);
      id = this.texts.size + 1;
      this.texts.set(text, id);
      this.out.record(Tag.TEXT, 4 + bytes.length);
      this.out.word(id);
      this.out.copy(bytes);
    }
    return id;
  }

  private recordWords(tag: number, words: readonly number[]): void {
    this.out.record(tag, 4 * words.length);
    for (const word of words) this.out.word(word);
  }

  private heapWords(tag: number, ...words: number[]): void {
    this.out.heapRecord(tag, 4 * words.length);
    this.out.words(...words);
  }

  private announce(klass: Klass): void {
    for (const { name } of [...klass.fields, ...this.staticsOf(klass)]) this.text(name);
    const name = this.text(klass.javaName.replaceAll('/', '+').replaceAll('.', '/'));
    this.serials.set(klass, this.serials.size + 1);
    this.recordWords(Tag.LOAD_CLASS, [this.serials.size, this.idOf(klass), NO_TRACE, name]);
  }

  private writeTraces(): void {
    this.recordWords(Tag.TRACE, [NO_TRACE, 0, 0]);
    let lastId = 0;
    for (const thread of this.threads) {
      const ids: number[] = [];
      walkStack(this.runtime, thread, ({ method }, index) => {
        this.writeFrame(++lastId, { method, index });
        ids.push(lastId);
        return true;
      });
      this.recordWords(Tag.TRACE, [NO_TRACE + thread.id, thread.id, ids.length, ...ids]);
    }
  }

  private writeFrame(id: number, frame: TraceFrame): void {
    const { name, descriptor, owner, access } = frame.method;
    const texts = [name, descriptor, owner.file?.sourceFile ?? 'Unknown Source'].map((text) => this.text(text));
    const line = access & Access.NATIVE ? NATIVE_LINE : Math.max(lineOf(frame), UNKNOWN_LINE);
    this.recordWords(Tag.FRAME, [id, ...texts, this.serials.get(owner) ?? 0, line]);
  }

  /** The format has no place for what a mirror refers to, so that follows the static fields, with names in brackets. */
  private staticsOf(klass: Klass): Slot[] {
    const { objects } = this.runtime;
    const mirror = this.mirrorOf(klass);
    const ofMirror = (mirror === NULL ? [] : instanceFields(this.mirrorClass))
      .filter(({ descriptor, offset }) => typeOf(descriptor) === OBJECT_TYPE && objects.getRef(mirror, offset) !== NULL)
      .map(({ name, descriptor, offset }) => ({ name: `<${name}>`, descriptor, offset: mirror + offset }));
    return [...klass.fields.filter(({ access }) => access & Access.STATIC), ...ofMirror];
  }

  private layoutOf(klass: Klass): Layout {
    let layout = this.layouts.get(klass);
    if (!layout) {
      const fields = [...instanceFields(klass), ...(klass.superclass ? this.layoutOf(klass.superclass).fields : [])];
      layout = { fields, bytes: bytesOf(fields) };
      this.layouts.set(klass, layout);
    }
    return layout;
  }

  private writeClass(klass: Klass): void {
    const { out } = this;
    const { memory, metadata } = this.runtime;
    const statics = this.staticsOf(klass);
    const fields = instanceFields(klass);
    const { objectCell } = klass.loader;
    const loader = objectCell === 0 ? NULL : metadata.readCell(objectCell);
    // Zero stands for its signers, its protection domain and two reserved words.
    const head = [
      this.idOf(klass),
      NO_TRACE,
      this.idOf(klass.superclass),
      loader,
      0,
      0,
      0,
      0,
      this.layoutOf(klass).bytes,
    ];
    const counts = [0, statics.length, fields.length];
    const length = 4 * head.length + 2 * counts.length + 5 * (statics.length + fields.length) + bytesOf(statics);
    out.heapRecord(HeapTag.CLASS, length);
    out.words(...head);
    // The first list is of constants, which HotSpot leaves empty too.
    for (const slots of [[], statics, fields]) {
      out.short(slots.length);
      for (const { name, descriptor, offset } of slots) {
        out.word(this.text(name));
        out.byte(typeOf(descriptor));
        if (slots === statics) out.copy(memory.u8, offset, 1, sizeOfType(descriptor));
      }
    }
  }

  private writeObject(object: Ref): void {
    const { out } = this;
    const { classes, objects, memory } = this.runtime;
    const klass = classes.of(object);
    if (klass.component) {
      this.writeArray(object, klass, klass.component);
      return;
    }
    if (klass === this.mirrorClass && !this.isPlainMirror(object, objects.classOfMirror(object))) return;
    const { fields, bytes } = this.layoutOf(klass);
    out.heapRecord(HeapTag.INSTANCE, 16 + bytes);
    out.words(object, NO_TRACE, this.idOf(klass), bytes);
    for (const { offset, descriptor } of fields) out.copy(memory.u8, object + offset, 1, sizeOfType(descriptor));
  }

  /** Whether no record of a class stands for it: it is that of a primitive type, or is still being made. */
  private isPlainMirror(mirror: Ref, klass: Klass): boolean {
    return klass.primitive !== undefined || this.idOf(klass) !== mirror;
  }

  private writeArray(array: Ref, klass: Klass, { descriptor, primitive }: Klass): void {
    const { out, runtime } = this;
    const length = runtime.objects.length(array);
    const size = sizeOfType(descriptor);
    out.heapRecord(primitive ? HeapTag.PRIMITIVE_ARRAY : HeapTag.OBJECT_ARRAY, (primitive ? 13 : 16) + length * size);
    out.words(array, NO_TRACE, length);
    if (primitive) out.byte(typeOf(primitive));
    else out.word(this.idOf(klass));
    out.copy(runtime.memory.u8, array + elementsOffset(descriptor), length, size);
  }

  /** Threads and classes have been written, and the latter hold their static fields. */
  private writeRoot(root: Root): void {
    if (root.kind === 'static' || root.kind === 'thread') return;
    if (root.kind === 'mirror' && !root.klass.primitive) return;
    const hasThread = 'thread' in root && root.thread.object.ref !== NULL;
    if (!hasThread) this.heapWords(RootTag.JNI_GLOBAL, root.ref, 0);
    else if (root.kind === 'frame') this.heapWords(RootTag.FRAME, root.ref, root.thread.id, root.depth);
    else this.heapWords(RootTag.JNI_LOCAL, root.ref, root.thread.id, NO_FRAME);
  }
}

/** It may run wherever a collection may. Objects that are dead, and have not been collected, are written too. */
export function writeHprof(runtime: NativeEnv, sink: Sink): void {
  new HeapWriter(runtime, sink).write();
}
