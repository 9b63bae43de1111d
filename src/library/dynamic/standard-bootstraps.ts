/** The bootstrap methods of Java SE that the VM stands in for. */

import { binaryName } from '../../classfile/descriptors.ts';
import { HandleKind } from '../../classfile/pool-builder.ts';
import { describeMethod } from '../../runtime/classes/method.ts';
import { JavaError } from '../../runtime/errors.ts';
import { CLASS, OBJECT, STRING } from './adapter-class.ts';
import type { BootstrapCall } from './bootstrap-call.ts';

const TYPE = 'Ljava/lang/invoke/MethodType;';
const HANDLE = 'Ljava/lang/invoke/MethodHandle;';
const LEADING = `(Ljava/lang/invoke/MethodHandles$Lookup;${STRING}`;

const callSite = (statics: string): string => `${LEADING}${TYPE}${statics})Ljava/lang/invoke/CallSite;`;
const constant = (statics: string, result = OBJECT): string => `${LEADING}${CLASS}${statics})${result}`;

const DESCRIPTORS: Readonly<Record<string, readonly string[]>> = {
  'java/lang/invoke/StringConcatFactory.makeConcat': [callSite('')],
  'java/lang/invoke/StringConcatFactory.makeConcatWithConstants': [callSite(`${STRING}[${OBJECT}`)],
  'java/lang/invoke/LambdaMetafactory.metafactory': [callSite(TYPE + HANDLE + TYPE)],
  'java/lang/invoke/LambdaMetafactory.altMetafactory': [callSite(`[${OBJECT}`)],
  'java/lang/runtime/ObjectMethods.bootstrap': [
    `${LEADING}Ljava/lang/invoke/TypeDescriptor;${CLASS}${STRING}[${HANDLE})${OBJECT}`,
  ],
  'java/lang/runtime/SwitchBootstraps.typeSwitch': [callSite(`[${OBJECT}`)],
  'java/lang/runtime/SwitchBootstraps.enumSwitch': [callSite(`[${OBJECT}`)],
  'java/lang/invoke/ConstantBootstraps.nullConstant': [constant('')],
  'java/lang/invoke/ConstantBootstraps.primitiveClass': [constant('', CLASS)],
  'java/lang/invoke/ConstantBootstraps.enumConstant': [constant('', 'Ljava/lang/Enum;')],
  'java/lang/invoke/ConstantBootstraps.getStaticFinal': [constant(''), constant(CLASS)],
  'java/lang/invoke/ConstantBootstraps.invoke': [constant(`${HANDLE}[${OBJECT}`)],
  'java/lang/invoke/ConstantBootstraps.explicitCast': [constant(OBJECT)],
};

/** Whether the bootstrap method is one of these. Naming one of them wrongly is an error, as resolving it would be. */
export function isStandard({ methodName, method, handle, pool }: BootstrapCall): boolean {
  const descriptors = DESCRIPTORS[methodName];
  if (!descriptors) return false;
  const quoted = (): string => `'${describeMethod(binaryName(methodName), method.descriptor)}'`;
  if (!descriptors.includes(method.descriptor)) throw new JavaError('NoSuchMethodError', quoted());
  const entry = pool.get(handle);
  if (entry.tag === 'MethodHandle' && entry.kind === HandleKind.invokeStatic && method.tag === 'Methodref') return true;
  throw new JavaError('IncompatibleClassChangeError', `${quoted()} is a static method of a class`);
}
