/**
 * What fields hold in objects that are not tracked. Any thread may write most of them at any time. A final field holds
 * zero, or what an initialiser of its class has stored, so those are analysed for their values alone.
 */

import { Access, type ClassFile } from '../classfile/class-file.ts';
import type { Ref } from '../heap/layout.ts';
import { InputError } from '../host/input-error.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import { Analysis } from './analysis.ts';
import { release, resolve } from './domain/objects.ts';
import { exactly, joinValues, NULL, type Reference, referenceTo, type Value, withoutDrift } from './domain/values.ts';
import type { Frame, Setting, Statics } from './frame.ts';
import { zeroOf } from './operations/allocation.ts';
import { writes } from './program/flow.ts';

/** Small, since most final fields do not matter to a bound. */
const BUDGET = { hurry: 0, limit: 50_000 };

const isStatic = ({ access }: Field): boolean => (access & Access.STATIC) !== 0;

export class FinalFields {
  /** By the name of the initialisers, and by class: what they store. Empty where that is not known. */
  private readonly found = {
    '<clinit>': new Map<Klass, Map<Field, Value>>(),
    '<init>': new Map<Klass, Map<Field, Value>>(),
  };
  private readonly streamFields: Map<string, Reference>;

  constructor(private readonly setting: Setting) {
    const out = referenceTo(exactly(setting.world.boot('cortado/internal/StandardOutput')), true);
    this.streamFields = new Map([
      ['out', out],
      ['charset', NULL],
    ]);
  }

  read(field: Field): Value {
    const { world, values } = this.setting;
    const { classes, objects } = world.runtime;
    const { owner, name, descriptor, access } = field;
    // The one instance of a lambda that captures nothing is made when its call site is linked.
    if (owner.hidden && isStatic(field))
      return referenceTo(exactly(classes.of(objects.read(field.offset, 'A') as Ref)));
    if (owner.name === 'java/lang/System' && (name === 'out' || name === 'err') && !world.mayRedirectOutput()) {
      return referenceTo({ ...exactly(world.boot('java/io/PrintStream')), fields: this.streamFields });
    }
    const known =
      access & Access.FINAL ? this.storedBy(isStatic(field) ? '<clinit>' : '<init>', owner).get(field) : undefined;
    return known ?? values.any(owner, descriptor);
  }

  private storedBy(name: '<clinit>' | '<init>', klass: Klass): Map<Field, Value> {
    let stores = this.found[name].get(klass);
    if (!stores) {
      // An initialiser may lead to a read of the fields that are being looked into.
      this.found[name].set(klass, new Map());
      stores = this.watch(name, klass);
      this.found[name].set(klass, stores);
    }
    return stores;
  }

  private watch(name: string, klass: Klass): Map<Field, Value> {
    const { world, values } = this.setting;
    const others = klass.methods.filter((method) => method.name !== name);
    const fields = klass.fields.filter(
      (field, at) =>
        field.access & Access.FINAL &&
        isStatic(field) === (name === '<clinit>') &&
        !(klass.file as ClassFile).fields[at].constantValue &&
        !others.some((method) => writes(method, field)),
    );
    const stores = new Map(fields.map((field) => [field, zeroOf(field.descriptor)]));
    const isInLoop = ({ method, step }: Frame): boolean =>
      [...(world.flowOf(method)?.loops.values() ?? [])].some(
        ({ head, end }) => head <= step.index && step.index <= end,
      );
    let isOrdered = true;
    const statics: Statics = {
      allocateOnce() {},
      initialise(frame, other) {
        if (other !== klass) frame.mayThrow([values.anyThrowable, frame.state.fork()]);
      },
      // A class's initialiser runs once, so what it reads of its own fields is what it has stored so far.
      read: ({ method }, field) =>
        method.name === '<clinit>' && stores.has(field) ? stores.get(field) : this.read(field),
      stored(frame, field, value) {
        if (!stores.has(field)) return;
        const objects = release(frame.state.objects, [value]);
        stores.set(field, joinValues(stores.get(field), withoutDrift(resolve(objects, value))));
        isOrdered &&= !(isStatic(field) && isInLoop(frame));
      },
    };
    try {
      for (const method of klass.methodsNamed(name)) {
        const analysis = new Analysis(this.setting, statics, BUDGET);
        analysis.start(method, Number.POSITIVE_INFINITY);
        if (analysis.isIncomplete) return new Map();
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return new Map();
    }
    return isOrdered ? stores : new Map();
  }
}
