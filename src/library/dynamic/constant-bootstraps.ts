/** What `ConstantBootstraps` does. Each constant becomes a method that computes it, and runs once. */

import { Access } from '../../classfile/class-file.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { classNameOf, descriptorOf } from '../../classfile/descriptors.ts';
import type { Mnemonic } from '../../classfile/opcodes.ts';
import { canAccessMember } from '../../runtime/classes/access.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { JavaError } from '../../runtime/errors.ts';
import { lookUpField } from '../../runtime/linking/lookup.ts';
import { AdapterClass, CLASS, OBJECT, STRING } from './adapter-class.ts';
import { type BootstrapCall, expect, Unlinkable } from './bootstrap-call.ts';
import { castPrimitive, convert, isPrimitive, pushZero, unbox, WRAPPERS } from './conversions.ts';
import { directHandle } from './direct-handle.ts';

/** Writes code that pushes the constant, and gives the type of what it pushed. */
type Recipe = (site: BootstrapCall, adapter: AdapterClass, code: CodeBuilder) => string;

const NUMBER_TYPES = { Integer: 'I', Float: 'F', Long: 'J', Double: 'D' } as const;

const RECIPES: Readonly<Record<string, Recipe>> = {
  nullConstant({ descriptor }, _, code) {
    expect(!isPrimitive(descriptor), 'a primitive type has no null');
    code.op('aconst_null');
    return descriptor;
  },

  primitiveClass({ name, runtime }, adapter, code) {
    expect(/^[ZBCSIJFDV]$/.test(name), `${name} is not the descriptor of a primitive type`);
    code.ldc(code.pool.class(adapter.nameOf(runtime.classes.primitive(name))));
    return CLASS;
  },

  enumConstant(site, adapter, code) {
    code.ldc(code.pool.class(adapter.nameOf(site.classOf(site.descriptor)))).ldc(code.pool.string(site.name));
    code.invoke('invokestatic', 'java/lang/Enum', 'valueOf', `(${CLASS}${STRING})Ljava/lang/Enum;`);
    return OBJECT;
  },

  getStaticFinal(site, adapter, code) {
    const { name, descriptor, caller, runtime } = site;
    const ownClass = (): Klass =>
      site.classOf(isPrimitive(descriptor) ? descriptorOf(WRAPPERS[descriptor]) : descriptor);
    const named = site.arguments.length > 0 ? site.classArgument(0) : ownClass();
    const field = lookUpField(named, name, descriptor);
    if (!field) throw new JavaError('NoSuchFieldError', name);
    if (!(field.access & Access.STATIC) || !canAccessMember(caller, named, field, runtime.classes)) {
      throw new JavaError('IllegalAccessError', `${caller.javaName} cannot read ${named.javaName}.${name} as a static`);
    }
    if (!(field.access & Access.FINAL))
      throw new JavaError('IncompatibleClassChangeError', `not a final field: ${name}`);
    adapter.access(code, 'getstatic', field);
    return descriptor;
  },

  invoke(site, adapter, code) {
    const handle = directHandle(site, 0);
    const { parameters, result, isVarargs } = handle;
    const count = site.arguments.length - 1;
    const fixed = isVarargs ? parameters.length - 1 : parameters.length;
    expect(
      isVarargs ? count >= fixed && parameters[fixed]?.[0] === '[' : count === fixed,
      'the handle has another arity',
    );
    const push = (at: number, type: string): void =>
      convert(adapter, code, pushArgument(site, adapter, code, at + 1), type);
    handle.emit(adapter, code, () => {
      for (let at = 0; at < fixed; at++) push(at, parameters[at]);
      if (!isVarargs) return;
      const element = parameters[fixed].slice(1);
      code.int(count - fixed);
      if (isPrimitive(element)) code.newarray(element);
      else code.type('anewarray', classNameOf(element));
      for (let at = fixed; at < count; at++) {
        code.op('dup').int(at - fixed);
        push(at, element);
        code.op(ARRAY_STORES[element] ?? 'aastore');
      }
    });
    if (result !== 'V') return result;
    pushZero(code, site.descriptor);
    return site.descriptor;
  },

  explicitCast(site, adapter, code) {
    const { descriptor } = site;
    const type = pushArgument(site, adapter, code, 0);
    if (!isPrimitive(descriptor)) {
      convert(adapter, code, type, OBJECT);
      return OBJECT;
    }
    if (isPrimitive(type)) castPrimitive(code, type, descriptor);
    else castObject(code, descriptor);
    return descriptor;
  },
};

const ARRAY_STORES: Readonly<Record<string, Mnemonic>> = {
  Z: 'bastore',
  B: 'bastore',
  C: 'castore',
  S: 'sastore',
  I: 'iastore',
  J: 'lastore',
  F: 'fastore',
  D: 'dastore',
};

/** A method with no parameters that gives the constant, or undefined for another bootstrap. May throw `Retry`. */
export function constantMethod(site: BootstrapCall): Method | undefined {
  const { className, name } = site.method;
  if (className !== 'java/lang/invoke/ConstantBootstraps' || !Object.hasOwn(RECIPES, name)) return undefined;
  const { descriptor } = site;
  site.classOf(descriptor);
  const adapter = new AdapterClass(site.runtime, site.caller, 'Constant');
  adapter.entry(name, `()${descriptor}`, (code) => {
    convert(adapter, code, RECIPES[name](site, adapter, code), descriptor);
    code.return(descriptor);
  });
  return adapter.define();
}

/** Pushes a static argument, and gives its type. */
function pushArgument(site: BootstrapCall, adapter: AdapterClass, code: CodeBuilder, position: number): string {
  const index = site.arguments[position];
  expect(index !== undefined, `static argument ${position} is missing`);
  const constant = site.pool.get(index);
  if ('bits' in constant) {
    const { tag, bits } = constant;
    if (typeof bits === 'bigint') code.ldc(code.pool.long(bits));
    else code.int(bits);
    if (tag === 'Float') code.invoke('invokestatic', WRAPPERS.F, 'intBitsToFloat', '(I)F');
    if (tag === 'Double') code.invoke('invokestatic', WRAPPERS.D, 'longBitsToDouble', '(J)D');
    return NUMBER_TYPES[tag];
  }
  if (constant.tag !== 'Dynamic' && constant.tag !== 'String' && constant.tag !== 'Class') {
    throw new Unlinkable(`static argument ${position} is a ${constant.tag}`);
  }
  const type =
    'descriptor' in constant ? constant.descriptor : { String: STRING, Class: CLASS }[constant.tag as 'Class'];
  adapter.loadFrom(code, site.runtime.constants.addressOf(site.caller, index), type);
  return type;
}

/** Any wrapper gives its value, cast to the primitive type, and null gives zero. */
function castObject(code: CodeBuilder, primitive: string): void {
  code.op('astore_0', 'aload_0').jump('ifnonnull', 'present');
  pushZero(code, primitive);
  code.jump('goto', 'done').label('present');
  for (const [held, wrapper] of Object.entries(WRAPPERS)) {
    const next = code.newLabel();
    code.op('aload_0').type('instanceof', wrapper).jump('ifeq', next);
    unbox(code.op('aload_0'), held);
    castPrimitive(code, held, primitive);
    code.jump('goto', 'done').label(next);
  }
  unbox(code.op('aload_0'), primitive);
  code.label('done');
}
