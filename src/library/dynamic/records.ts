/** What `ObjectMethods` does: a record's `toString`, `hashCode` and `equals`. */

import { readInnerClasses } from '../../classfile/attributes.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { AdapterClass, OBJECT, STRING } from './adapter-class.ts';
import { type BootstrapCall, expect } from './bootstrap-call.ts';
import type { Concatenation, Part } from './concatenation.ts';
import { isPrimitive, WRAPPERS } from './conversions.ts';
import { directHandle } from './direct-handle.ts';

const OBJECT_CLASS = 'java/lang/Object';
const FIRST_GETTER = 2;

interface Component {
  readonly type: string;
  /** Pushes the component of the record in a local. */
  push(code: CodeBuilder, slot: number): void;
}

export function linkRecordMethod(site: BootstrapCall, concatenation: Concatenation): Method {
  const record = site.classArgument(0);
  const self = record.descriptor;
  const adapter = new AdapterClass(site.runtime, site.caller, 'Record');
  const components = site.arguments.slice(FIRST_GETTER).map((_, at): Component => {
    const getter = directHandle(site, FIRST_GETTER + at);
    expect(
      getter.parameters.join() === self && getter.result !== 'V',
      `getter ${at} does not read a ${record.javaName}`,
    );
    return { type: getter.result, push: (code, slot) => getter.emit(adapter, code, () => code.load(self, slot)) };
  });
  const signature = site.name + site.descriptor;
  adapter.entry(site.name, site.descriptor, (code) => {
    if (signature === `hashCode(${self})I`) writeHashCode(code, components);
    else if (signature === `equals(${self}${OBJECT})Z`) writeEquals(code, adapter.nameOf(record), components);
    else {
      expect(signature === `toString(${self})${STRING}`, `${signature} is not a method of a record`);
      const concatenate = concatenation.methodFor(
        site.caller,
        textParts(record, site.argument(1, 'String').value, components),
      );
      for (const component of components) component.push(code, 0);
      adapter.call(code, 'invokestatic', concatenate);
      code.op('areturn');
    }
  });
  return adapter.define();
}

function textParts({ file, name }: Klass, nameList: string, components: readonly Component[]): Part[] {
  const names = nameList === '' ? [] : nameList.split(';');
  expect(names.length === components.length, 'the names do not match the getters');
  const nested = file && readInnerClasses(file).find(({ innerName }) => innerName === name);
  const parts: Part[] = [];
  let text = `${nested ? (nested.simpleName ?? '') : name.slice(name.lastIndexOf('/') + 1)}[`;
  for (const [at, { type }] of components.entries()) {
    parts.push({ text: `${at === 0 ? text : ', '}${names[at]}=` }, { type });
    text = '';
  }
  return [...parts, { text: `${text}]` }];
}

function writeHashCode(code: CodeBuilder, components: readonly Component[]): void {
  code.int(0);
  for (const { type, push } of components) {
    push(code.int(31).op('imul'), 0);
    if (isPrimitive(type)) code.invoke('invokestatic', WRAPPERS[type], 'hashCode', `(${type})I`).op('iadd');
    else {
      // A call for each component, unlike one in Objects.hashCode, sees few classes and so can be inlined.
      const next = code.newLabel();
      code.op('astore_1', 'aload_1').jump('ifnull', next);
      code.op('aload_1').invoke('invokevirtual', OBJECT_CLASS, 'hashCode', '()I').op('iadd').label(next);
    }
  }
  code.op('ireturn');
}

function writeEquals(code: CodeBuilder, recordName: string, components: readonly Component[]): void {
  code.op('aload_0', 'aload_1').jump('if_acmpeq', 'equal');
  code.op('aload_1').type('instanceof', recordName).jump('ifeq', 'different');
  // The JDK starts with the last component, which shows when `equals` has effects.
  for (const { type, push } of components.toReversed()) {
    push(code, 0);
    push(code, 1);
    if (type === 'J') code.op('lcmp').jump('ifne', 'different');
    else if (type === 'F' || type === 'D') {
      code.invoke('invokestatic', WRAPPERS[type], 'compare', `(${type}${type})I`).jump('ifne', 'different');
    } else if (isPrimitive(type)) code.jump('if_icmpne', 'different');
    else {
      const next = code.newLabel();
      code.op('astore_3', 'astore_2', 'aload_2', 'aload_3').jump('if_acmpeq', next);
      code.op('aload_2').jump('ifnull', 'different').op('aload_2', 'aload_3');
      code.invoke('invokevirtual', OBJECT_CLASS, 'equals', `(${OBJECT})Z`).jump('ifeq', 'different').label(next);
    }
  }
  code.label('equal').op('iconst_1', 'ireturn').label('different').op('iconst_0', 'ireturn');
}
