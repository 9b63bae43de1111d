/** What the package exports on every platform, besides `createVm` and `runTasks`. */

export { InputError } from '../host/input-error.ts';
export type { PoolResult } from '../tasks/result.ts';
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
  PoolConfig,
  TaskConfig,
  Vm,
  VmConfig,
  VmEvents,
} from './types.ts';
