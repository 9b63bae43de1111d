import { Access } from '../../classfile/class-file.ts';
import type { Body } from './body.ts';

/** `ThreadDeath`, which `Thread.stop` throws, and its superclasses. */
const STOP_TYPES = ['java/lang/ThreadDeath', 'java/lang/Error', 'java/lang/Throwable'];

/** Whether the method has anything to do if its thread is stopped at a bytecode offset: to catch that, or to unlock. */
export function mayCatchStop({ method, code }: Body, offset: number): boolean {
  if (method.access & Access.SYNCHRONIZED) return true;
  if (!code) return false;
  return code.handlers.some(
    ({ start, end, catchType }) =>
      start <= offset && offset < end && (catchType === 0 || STOP_TYPES.includes(code.pool.className(catchType))),
  );
}
