/** The command sets of objects: any, strings, arrays, loaders, classes and modules. */

import { ClassLayout, NULL, type Ref } from '../../heap/layout.ts';
import { Locks } from '../../inspect/locks.ts';
import { sizeOfType } from '../../runtime/classes/field-layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import { ThreadState } from '../../runtime/threads/thread.ts';
import { referrersOf } from '../heap-queries.ts';
import { fieldValue, nameOf } from '../thread-facts.ts';
import { isListed } from '../types.ts';
import type { Input } from '../wire/data.ts';
import { demand, ErrorCode } from '../wire/errors.ts';
import { invokeVirtual } from './calls.ts';
import { type CommandEnv, type Commands, onHelper } from './command.ts';
import { getFields, setFields } from './fields.ts';
import { readLimit } from './types.ts';

export function objectCommands(env: CommandEnv): Commands {
  const { runtime, codec, suspensions } = env;
  const { classes, objects } = runtime;
  return {
    // ReferenceType
    1: (input, out) => codec.writeType(out, classes.of(codec.readObject(input))),
    // GetValues
    2(input, out) {
      const object = codec.readObject(input);
      getFields(env, input, out, classes.of(object), object);
    },
    // SetValues
    3(input) {
      const object = codec.readObject(input);
      setFields(env, input, classes.of(object), object);
    },
    // MonitorInfo
    5(input, out) {
      const object = codec.readObject(input);
      const locks = new Locks(runtime);
      const owner = runtime.monitors.owners().get(object);
      const entries = owner ? locks.monitorsOf(owner).filter((held) => held.object === object).length : 0;
      const waiters = suspensions
        .seenThreads()
        .filter((thread) => thread.state === ThreadState.WAITING && locks.waitOf(thread).lock === object);
      codec.writeThread(out, owner).int(entries);
      out.list(waiters, (thread) => codec.writeThread(out, thread));
    },
    // InvokeMethod
    6: (input, out) => invokeVirtual(env, input, out),
    // DisableCollection
    7: (input) => codec.objects.pin(input.long(), true),
    // EnableCollection
    8(input) {
      const id = input.long();
      if (codec.objects.find(id)) codec.objects.pin(id, false);
    },
    // IsCollected
    9(input, out) {
      const id = input.long();
      demand(id !== 0, ErrorCode.INVALID_OBJECT);
      out.boolean(codec.objects.find(id) === undefined);
    },
    // ReferringObjects
    10: (input, out) =>
      onHelper(runtime, () => {
        const [object, limit] = [codec.readObject(input), readLimit(input)];
        const found = referrersOf(runtime, object);
        const held = found.objects.slice(0, limit).map((referrer) => objects.hold(referrer));
        for (const klass of found.classes) held.push(objects.hold(objects.mirror(klass)));
        out.list(held.slice(0, limit), ({ ref }) => codec.writeTaggedObject(out, ref));
      }),
  };
}

export function stringCommands({ runtime, codec }: CommandEnv): Commands {
  // Value
  return { 1: (input, out) => out.string(runtime.library.readString(codec.readObject(input, 's'))) };
}

export function arrayCommands({ runtime, codec }: CommandEnv): Commands {
  const { classes, objects, memory } = runtime;
  const readArray = (input: Input): Ref => {
    const array = codec.readObject(input);
    demand(classes.of(array).component, ErrorCode.INVALID_ARRAY);
    return array;
  };
  /** The addresses of a run of elements. A length of -1 stands for all the rest. */
  const readRegion = (input: Input): { component: Klass; addresses: number[] } => {
    const [array, first, given] = [readArray(input), input.int(), input.int()];
    const klass = classes.of(array);
    const component = klass.component as Klass;
    const rest = objects.length(array) - first;
    const length = given === -1 ? rest : given;
    demand(first >= 0 && rest >= 0, ErrorCode.INVALID_INDEX);
    demand(length >= 0 && length <= rest, ErrorCode.INVALID_LENGTH);
    const start = array + memory.i32[(klass.address + ClassLayout.SIZE) >> 2];
    const size = sizeOfType(component.descriptor);
    return { component, addresses: Array.from({ length }, (_, at) => start + (first + at) * size) };
  };
  return {
    // Length
    1: (input, out) => out.int(objects.length(readArray(input))),
    // GetValues
    2(input, out) {
      const { component, addresses } = readRegion(input);
      const { descriptor, primitive } = component;
      out.byte(descriptor.charCodeAt(0)).list(addresses, (address) => {
        if (primitive) out.primitive(primitive, objects.read(address, primitive));
        else codec.writeTaggedObject(out, objects.getRef(NULL, address));
      });
    },
    // SetValues
    3(input) {
      const { component, addresses } = readRegion(input);
      const { descriptor, primitive } = component;
      const values = addresses.map(() => codec.readValue(input, descriptor).value);
      const fits = (value: Ref): boolean => value === NULL || classes.of(value).isSubtypeOf(component);
      demand(primitive || (values as Ref[]).every(fits), ErrorCode.TYPE_MISMATCH);
      for (const [at, address] of addresses.entries()) objects.write(address, descriptor, values[at]);
    },
  };
}

export function classLoaderCommands({ runtime, codec }: CommandEnv): Commands {
  const { classes, metadata } = runtime;
  return {
    // VisibleClasses. A debugger looks for a type among these, so they take in all the bootstrap loader's.
    1(input, out) {
      const object = codec.readObject(input, 'l');
      const loader = classes.all.find(
        ({ loader: { objectCell } }) => objectCell && metadata.readCell(objectCell) === object,
      )?.loader;
      const isVisible = ({ elementClass }: Klass): boolean => {
        const known = loader?.classes.get(elementClass.name);
        return known ? known === elementClass : elementClass.loader === classes.bootLoader && !elementClass.hidden;
      };
      out.list(
        classes.all.filter((klass) => isListed(klass) && isVisible(klass)),
        (klass) => codec.writeType(out, klass),
      );
    },
  };
}

export function classObjectCommands({ runtime, codec }: CommandEnv): Commands {
  // ReflectedType
  return { 1: (input, out) => codec.writeType(out, runtime.objects.classOfMirror(codec.readObject(input, 'c'))) };
}

export function moduleCommands({ runtime, codec }: CommandEnv): Commands {
  const readModule = (input: Input): Ref => {
    const module = codec.readObject(input);
    demand(runtime.classes.of(module).name === 'java/lang/Module', ErrorCode.INVALID_MODULE);
    return module;
  };
  return {
    // Name
    1: (input, out) => out.string(nameOf(runtime, readModule(input)) ?? ''),
    // ClassLoader
    2: (input, out) => codec.writeObject(out, fieldValue(runtime, readModule(input), 'loader') ?? NULL),
  };
}
