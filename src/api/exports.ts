/** What the package exports on every platform, besides `createVm`. */

export { InputError } from '../host/input-error.ts';
export { JavaException, VmEndedError } from './errors.ts';
export type {
  CompileCandidate,
  CompilePolicy,
  CpuProfile,
  Host,
  JavaArgument,
  JavaCallback,
  JavaObject,
  JavaValue,
  Vm,
  VmConfig,
  VmEvents,
} from './types.ts';
