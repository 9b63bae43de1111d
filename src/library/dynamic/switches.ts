/** What `SwitchBootstraps` does: finds the first label, from a given one on, that a value matches. */

import { Access } from '../../classfile/class-file.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { parseMethodDescriptor } from '../../classfile/descriptors.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { AdapterClass, OBJECT } from './adapter-class.ts';
import { BootstrapCall, expect } from './bootstrap-call.ts';
import { isPrimitive, unbox } from './conversions.ts';

const NULL_INDEX = -1;

/** Writes a test of local 0 that falls through on a match, and otherwise jumps to `miss`. */
type Test = (adapter: AdapterClass, code: CodeBuilder, miss: string) => void;

export function linkTypeSwitch(site: BootstrapCall): Method {
  return linkSwitch(site, (position) => {
    const label = site.pool.get(site.arguments[position]);
    if (label.tag === 'Class') return classTest(site.classArgument(position));
    if (label.tag === 'String') return stringTest(label.value);
    if (label.tag === 'Integer') return integerTest(label.bits);
    const description = factoryCall(site, position, 'java/lang/Enum$EnumDesc');
    const className = factoryCall(description, 1, 'java/lang/constant/ClassDesc').argument(1, 'String').value;
    const klass = site.runtime.classes.find(site.caller.loader, className.replaceAll('.', '/'));
    return enumTest(klass, description.argument(2, 'String').value);
  });
}

export function linkEnumSwitch(site: BootstrapCall): Method {
  return linkSwitch(site, (position, selector) => {
    const klass = site.classOf(selector);
    expect(klass.access & Access.ENUM, `${klass.javaName} is not an enum`);
    const label = site.pool.get(site.arguments[position]);
    if (label.tag === 'String') return enumTest(klass, label.value);
    expect(site.classArgument(position) === klass, `label ${position} is another class`);
    return classTest(klass);
  });
}

/** The static argument that is a constant made by `ConstantBootstraps.invoke` with a class's `of` method. */
function factoryCall(site: BootstrapCall, position: number, className: string): BootstrapCall {
  site.argument(position, 'Dynamic');
  const call = new BootstrapCall(site.runtime, site.caller, site.arguments[position]);
  const factory =
    call.methodName === 'java/lang/invoke/ConstantBootstraps.invoke' && call.argument(0, 'MethodHandle').member;
  expect(
    factory && factory.className === className && factory.name === 'of',
    `label ${position} is of an unknown kind`,
  );
  return call;
}

function linkSwitch(site: BootstrapCall, testAt: (position: number, selector: string) => Test): Method {
  const [selector = 'V'] = parseMethodDescriptor(site.descriptor).parameters;
  expect(!isPrimitive(selector) && site.descriptor === `(${selector}I)I`, 'the site is not that of a switch');
  const tests = site.arguments.map((_, position) => testAt(position, selector));
  const labels = Array.from({ length: tests.length + 1 }, (_, position) => `case ${position}`);
  const adapter = new AdapterClass(site.runtime, site.caller, 'Switch');
  adapter.entry(site.name, site.descriptor, (code) => {
    // Only a guard that failed restarts past the first label.
    code.op('iload_1').jump('ifeq', 'first');
    code.op('iload_1').int(labels.length).invoke('invokestatic', 'java/util/Objects', 'checkIndex', '(II)I');
    code.op('pop', 'aload_0').jump('ifnull', 'null').op('iload_1').tableswitch(0, labels, labels[tests.length]);
    code.label('first').op('aload_0').jump('ifnull', 'null');
    for (const [position, test] of tests.entries()) {
      test(adapter, code.label(labels[position]), labels[position + 1]);
      code.int(position).op('ireturn');
    }
    code.label(labels[tests.length]).int(tests.length).op('ireturn').label('null').int(NULL_INDEX).op('ireturn');
  });
  return adapter.define();
}

function classTest(klass: Klass): Test {
  return (adapter, code, miss) => code.op('aload_0').type('instanceof', adapter.nameOf(klass)).jump('ifeq', miss);
}

function stringTest(text: string): Test {
  return (_, code, miss) => {
    code.ldc(code.pool.string(text)).op('aload_0');
    code.invoke('invokevirtual', 'java/lang/String', 'equals', `(${OBJECT})Z`).jump('ifeq', miss);
  };
}

function integerTest(value: number): Test {
  return (_, code, miss) => {
    const [character, compare] = [code.newLabel(), code.newLabel()];
    code.op('aload_0').type('instanceof', 'java/lang/Number').jump('ifeq', character);
    unbox(code.op('aload_0'), 'I', 'java/lang/Number');
    code
      .jump('goto', compare)
      .label(character)
      .op('aload_0')
      .type('instanceof', 'java/lang/Character')
      .jump('ifeq', miss);
    unbox(code.op('aload_0'), 'C');
    code.label(compare).int(value).jump('if_icmpne', miss);
  };
}

/** A constant that has gone since the switch was compiled matches nothing. */
function enumTest(klass: Klass | undefined, name: string): Test {
  const flags = Access.ENUM | Access.STATIC;
  const constant = klass?.fields.find(
    (field) => field.name === name && field.descriptor === klass.descriptor && (field.access & flags) === flags,
  );
  return (adapter, code, miss) => {
    if (!constant) return void code.jump('goto', miss);
    // The class test comes first, so that a value of another class does not initialise this one.
    classTest(constant.owner)(adapter, code, miss);
    adapter.access(code.op('aload_0'), 'getstatic', constant);
    code.jump('if_acmpne', miss);
  };
}
