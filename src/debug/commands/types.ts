/** The command sets of classes and their methods. */

import { findAttribute, readSignature } from '../../classfile/attributes.ts';
import { Access, type ClassFile, type MemberInfo } from '../../classfile/class-file.ts';
import { LazyPool } from '../../classfile/constant-pool.ts';
import { Reader } from '../../classfile/reader.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import { modifiersOf } from '../../library/shared/class.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { call } from '../../runtime/threads/thread.ts';
import { newestFile } from '../../update/versions.ts';
import { lineTable, sourceMapOf, variableTable } from '../debug-tables.ts';
import { instancesOf } from '../heap-queries.ts';
import { genericSignatureOf, isListed, signatureOf, statusOf } from '../types.ts';
import type { Input, Output } from '../wire/data.ts';
import { demand, ErrorCode, present } from '../wire/errors.ts';
import { invokeStatic, newInstance } from './calls.ts';
import { type CommandEnv, type Commands, onHelper } from './command.ts';
import { getFields, setFields } from './fields.ts';

/** JDWP marks a synthetic member with these bits. */
const SYNTHETIC_BITS = 0xf0000000;
/** Where the count of a class file's constant pool is. */
const POOL_OFFSET = 8;

function writeMember(out: Output, id: number, info: MemberInfo, file: ClassFile, hasGeneric: boolean): void {
  const isSynthetic = info.access & Access.SYNTHETIC || findAttribute(info, 'Synthetic');
  out.long(id).string(info.name).string(info.descriptor);
  if (hasGeneric) out.string(readSignature(file, info) ?? '');
  out.int(info.access | (isSynthetic ? SYNTHETIC_BITS : 0));
}

function isNestedIn(outer: Klass, { name, loader }: Klass): boolean {
  const own = name.slice(outer.name.length + 1);
  return loader === outer.loader && name.startsWith(`${outer.name}$`) && !/^\d*$|\$/.test(own);
}

/** The limit of a list, where 0 stands for none. */
export function readLimit(input: Input): number {
  const limit = input.int();
  demand(limit >= 0, ErrorCode.ILLEGAL_ARGUMENT);
  return limit || Number.POSITIVE_INFINITY;
}

export function referenceTypeCommands(env: CommandEnv): Commands {
  const { runtime, codec } = env;
  const { classes, objects, metadata } = runtime;
  const fileOf = (input: Input): ClassFile => {
    const klass = codec.readType(input);
    demand(klass.file, ErrorCode.ABSENT_INFORMATION);
    return newestFile(klass);
  };
  // The fields that the library adds for the VM's use are not in the file.
  const fields = (input: Input, out: Output, hasGeneric: boolean): Output => {
    const { file, fields } = codec.readType(input);
    return out.list(file?.fields ?? [], (info, at) =>
      writeMember(out, codec.fields.idOf(fields[at]), info, file as ClassFile, hasGeneric),
    );
  };
  const methods = (input: Input, out: Output, hasGeneric: boolean): Output => {
    const { file, methods } = codec.readType(input);
    return out.list(methods, (method) =>
      writeMember(out, codec.methods.idOf(method), method.info, file as ClassFile, hasGeneric),
    );
  };
  return {
    // Signature
    1: (input, out) => out.string(signatureOf(codec.readType(input))),
    // ClassLoader
    2(input, out) {
      const { objectCell } = codec.readType(input).loader;
      codec.writeObject(out, objectCell === 0 ? NULL : metadata.readCell(objectCell));
    },
    // Modifiers
    3(input, out) {
      const klass = codec.readType(input);
      out.int(modifiersOf(klass) | (klass.access & Access.SUPER));
    },
    // Fields
    4: (input, out) => fields(input, out, false),
    // Methods
    5: (input, out) => methods(input, out, false),
    // GetValues
    6: (input, out) => getFields(env, input, out, codec.readType(input), NULL),
    // SourceFile
    7: (input, out) => out.string(present(fileOf(input).sourceFile, ErrorCode.ABSENT_INFORMATION)),
    // NestedTypes
    8(input, out) {
      const outer = codec.readType(input);
      const nested = classes.all.filter((klass) => isListed(klass) && isNestedIn(outer, klass));
      out.list(nested, (klass) => codec.writeType(out, klass));
    },
    // Status
    9: (input, out) => out.int(statusOf(codec.readType(input))),
    // Interfaces
    10(input, out) {
      const { file, interfaces } = codec.readType(input);
      out.list(file ? interfaces : [], (klass) => out.long(codec.types.idOf(klass)));
    },
    // ClassObject
    11: (input, out) => onHelper(runtime, () => codec.writeObject(out, objects.mirror(codec.readType(input)))),
    // SourceDebugExtension
    12: (input, out) => out.string(present(sourceMapOf(fileOf(input)), ErrorCode.ABSENT_INFORMATION)),
    // SignatureWithGeneric
    13(input, out) {
      const klass = codec.readType(input);
      out.string(signatureOf(klass)).string(genericSignatureOf(klass));
    },
    // FieldsWithGeneric
    14: (input, out) => fields(input, out, true),
    // MethodsWithGeneric
    15: (input, out) => methods(input, out, true),
    // Instances
    16(input, out) {
      const [klass, limit] = [codec.readType(input), readLimit(input)];
      out.list(instancesOf(runtime, klass).slice(0, limit), (object) => codec.writeTaggedObject(out, object));
    },
    // ClassFileVersion
    17(input, out) {
      const { major, minor } = fileOf(input);
      out.int(major).int(minor);
    },
    // ConstantPool
    18(input, out) {
      const { bytes } = fileOf(input).pool as LazyPool;
      const reader = new Reader(bytes, 'class file', POOL_OFFSET);
      out.int(new LazyPool(reader).count).bytes(bytes.subarray(POOL_OFFSET + 2, reader.at));
    },
    // Module
    *19(input, out) {
      const mirror = runtime.unloader.paused(() => objects.mirror(codec.readType(input)));
      const getModule = classes.boot('java/lang/Class').declaredMethod('getModule', '()Ljava/lang/Module;');
      const module = yield* call(present(getModule, ErrorCode.NOT_IMPLEMENTED), mirror);
      codec.writeObject(out, module as Ref);
    },
  };
}

export function classTypeCommands(env: CommandEnv): Commands {
  const { codec } = env;
  return {
    // Superclass
    1(input, out) {
      const { isInterface, superclass } = codec.readType(input);
      out.long(codec.types.idOf(isInterface ? undefined : superclass));
    },
    // SetValues
    2: (input) => setFields(env, input, codec.readType(input), NULL),
    // InvokeMethod
    3: (input, out) => invokeStatic(env, input, out),
    // NewInstance
    4: (input, out) => newInstance(env, input, out),
  };
}

export function arrayTypeCommands({ runtime, codec }: CommandEnv): Commands {
  return {
    // NewInstance
    1: (input, out) =>
      onHelper(runtime, () => {
        const [klass, length] = [codec.readType(input), input.int()];
        demand(klass.component, ErrorCode.INVALID_CLASS);
        demand(length >= 0, ErrorCode.INVALID_LENGTH);
        codec.writeTaggedObject(out, codec.objects.keepFresh(runtime.objects.newArray(klass, length)));
      }),
  };
}

export function interfaceTypeCommands(env: CommandEnv): Commands {
  // InvokeMethod
  return { 1: (input, out) => invokeStatic(env, input, out) };
}

export function methodCommands({ codec }: CommandEnv): Commands {
  const notNative = (input: Input): Method => {
    const method = codec.readMethod(input);
    demand(!(method.access & Access.NATIVE), ErrorCode.NATIVE_METHOD);
    return method;
  };
  const variables = (input: Input, out: Output, hasGeneric: boolean): void => {
    const { info, argumentSlots, owner } = notNative(input);
    // javac leaves out a table that would be empty.
    demand(
      owner.methods.some((method) => variableTable(method.info.code)),
      ErrorCode.ABSENT_INFORMATION,
    );
    const generics = variableTable(info.code, 'LocalVariableTypeTable') ?? [];
    out.int(argumentSlots.length);
    out.list(variableTable(info.code) ?? [], ({ start, length, name, type, slot }) => {
      out.long(start).string(name).string(type);
      if (hasGeneric) out.string(generics.find((other) => other.start === start && other.slot === slot)?.type ?? '');
      out.int(length).int(slot);
    });
  };
  return {
    // LineTable
    1(input, out) {
      const { code } = notNative(input).info;
      out.long(code ? 0 : -1).long((code?.bytes.length ?? 0) - 1);
      out.list(lineTable(code), ({ start, line }) => out.long(start).int(line));
    },
    // VariableTable
    2: (input, out) => variables(input, out, false),
    // Bytecodes
    3: (input, out) => out.bytes(codec.readMethod(input).info.code?.bytes ?? new Uint8Array()),
    // IsObsolete. Every obsolete method has the id 0.
    4(input, out) {
      const [, id] = [codec.readType(input), input.long()];
      if (id !== 0) codec.methods.at(id);
      out.boolean(id === 0);
    },
    // VariableTableWithGeneric
    5: (input, out) => variables(input, out, true),
  };
}
