/** `invokeBasic` and `linkTo…`, the calls that lambda forms are made of. Each becomes an indirect call within Wasm. */

import type { CodeBuilder } from '../../../classfile/code-builder.ts';
import { parameterSlots, parseMethodDescriptor } from '../../../classfile/descriptors.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { kindOf } from '../../../runtime/code/kinds.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { TEMPLATE_CLASS } from '../../../runtime/linking/linker.ts';
import { AdapterClass, loadLocals, OBJECT } from '../../dynamic/adapter-class.ts';

const MEMBER_NAME = 'java/lang/invoke/MemberName';
const LAMBDA_FORM = 'java/lang/invoke/LambdaForm';

/** Pushes the address of the method to call. A `linkTo…` has its `MemberName` in the local `last`. */
type Selector = (code: CodeBuilder, last: number) => unknown;

function memberTarget(code: CodeBuilder, last: number): void {
  code.load(OBJECT, last).field('getfield', MEMBER_NAME, 'vmTarget', 'I');
}

function receiversMethod(code: CodeBuilder, last: number): void {
  code.op('aload_0').load(OBJECT, last).field('getfield', MEMBER_NAME, 'vmIndex', 'I');
  code.invoke('invokestatic', TEMPLATE_CLASS, 'method_for_key', `(${OBJECT}I)I`);
}

function formsEntry(code: CodeBuilder): void {
  code.op('aload_0').field('getfield', 'java/lang/invoke/MethodHandle', 'form', `L${LAMBDA_FORM};`);
  code.field('getfield', LAMBDA_FORM, 'vmentry', `L${MEMBER_NAME};`).field('getfield', MEMBER_NAME, 'vmTarget', 'I');
}

const SELECTORS: Readonly<Record<string, Selector>> = {
  invokeBasic: formsEntry,
  linkToStatic: memberTarget,
  linkToSpecial: memberTarget,
  linkToVirtual: receiversMethod,
  linkToInterface: receiversMethod,
};

function basicType(type: string): string {
  const kind = kindOf(type);
  return kind === 'A' ? OBJECT : kind;
}

export class BasicCalls {
  private readonly made = new Map<string, Method>();

  constructor(private readonly runtime: Pick<NativeEnv, 'classes' | 'initialiser'>) {}

  /** The static method that stands for a call of `polymorphic`, or undefined if that is not a basic call. */
  methodFor(polymorphic: Method, descriptor: string): Method | undefined {
    const { name, owner, isStatic } = polymorphic;
    if (!Object.hasOwn(SELECTORS, name)) return undefined;
    const { parameters, result } = parseMethodDescriptor(descriptor);
    const types = [...(isStatic ? [] : [OBJECT]), ...parameters.map(basicType)];
    const basic = `(${types.join('')})${basicType(result)}`;
    let method = this.made.get(name + basic);
    if (!method) {
      const passed = isStatic ? types.slice(0, -1) : types;
      const adapter = new AdapterClass(this.runtime, owner, 'Call').entry(name, basic, (code) => {
        if (isStatic && name !== 'linkToStatic')
          code.op('aload_0').jump('ifnonnull', 'call').op('aconst_null', 'athrow').label('call');
        loadLocals(code, passed);
        SELECTORS[name](code, parameterSlots(basic) - 1);
        code.invoke('invokestatic', TEMPLATE_CLASS, 'call', `(${passed.join('')}I)${basicType(result)}`).return(result);
      });
      method = adapter.define();
      this.made.set(name + basic, method);
    }
    return method;
  }
}
