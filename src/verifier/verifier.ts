/** Proves that a class's code keeps to its types (JVMS 4.10). The engines rely on it in place of run-time checks. */

import { findAttribute } from '../classfile/attributes.ts';
import { type ClassFile, ClassFileError, type Code, type MethodInfo } from '../classfile/class-file.ts';
import { binaryName } from '../classfile/descriptors.ts';
import { opcodeAt } from '../classfile/instructions.ts';
import { MNEMONICS } from '../classfile/opcodes.ts';
import { type ClassContext, Frame } from './frame.ts';
import { Budget } from './rejection.ts';
import { checkTypes } from './type-checking.ts';
import { inferTypes } from './type-inference.ts';
import { type ClassHierarchy, TypeSystem } from './types.ts';

export type { ClassHierarchy, LoadedClass } from './types.ts';

/** How many methods of each class have passed, for callers that start again after loading a class. */
const progress = new WeakMap<ClassFile, number>();

/**
 * Throws a `ClassFileError` unless every method is safe to run. Exceptions from `hierarchy` pass through untouched.
 * A `ClassFile` stands for one class of one loader: methods that have passed are not looked at again.
 */
export function verifyClass(file: ClassFile, hierarchy: ClassHierarchy): void {
  const budget = new Budget();
  const types = new TypeSystem(hierarchy, file.pool, budget);
  const context = { file, types, budget, thisType: types.named(file.name) };
  let index = progress.get(file) ?? 0;
  try {
    for (; index < file.methods.length; index++) {
      const method = file.methods[index];
      if (method.code) verifyMethod(context, method, method.code);
      method.forget?.();
    }
  } finally {
    progress.set(file, index);
  }
}

function verifyMethod(context: ClassContext, method: MethodInfo, code: Code): void {
  const { major } = context.file;
  context.budget.allowFor(code.bytes.length);
  const hasMaps = major >= 50 || findAttribute(code, 'StackMap') !== undefined;
  let fault = attempt(new Frame(context, method, code, !hasMaps));
  // Until version 51 stack maps are only a short cut, and code whose maps are wrong may still be right.
  if (fault && hasMaps && major <= 50) fault = attempt(new Frame(context, method, code, true));
  if (fault) throw fault;
}

function attempt(frame: Frame): ClassFileError | undefined {
  try {
    if (frame.inferring) inferTypes(frame);
    else checkTypes(frame);
    return undefined;
  } catch (error) {
    if (frame.types.inHierarchy || !(error instanceof ClassFileError)) throw error;
    return new ClassFileError(error.javaClass, `${error.message} (in ${locate(frame)})`);
  }
}

function locate({ context, method, code, offset }: Frame): string {
  const name = `${binaryName(context.file.name)}.${method.name}${method.descriptor}`;
  if (offset < 0) return name;
  if (code.originalOffsets) return `${name} at ${code.originalOffsets[offset]}`;
  return `${name} at ${offset}: ${MNEMONICS[opcodeAt(code.bytes, offset)] ?? 'unknown'}`;
}
