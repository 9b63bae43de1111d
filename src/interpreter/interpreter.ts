/** Instantiates the generated interpreter, and connects it to the runtime. */

import { type Ref, Register, Status } from '../heap/layout.ts';
import type { Compiler, Interpreter } from '../runtime/compiler.ts';
import { GUARDS, guardFailure } from '../runtime/guard-failures.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { safepoint, services, UNWIND } from '../runtime/services.ts';
import { Counters } from './counters.ts';
import { Fuser } from './fuser.ts';
import type { Style } from './generator/module.ts';
import { nativeCalls } from './native-calls.ts';
import { Quickener } from './quickener.ts';

/** Called before each instruction, with the frame and the instruction's address. Its token may still be 0. */
export type StepListener = (fp: number, pc: number) => void;

const BINARIES: Readonly<Record<Style, () => Promise<{ default: Uint8Array<ArrayBuffer> }>>> = {
  table: () => import('./generated/table.wasm'),
  threaded: () => import('./generated/threaded.wasm'),
  stepping: () => import('./generated/stepping.wasm'),
};

/** VMs share the engine's compiled code, and nothing else. */
const modules = new Map<Style, WebAssembly.Module>();

/** With a `step` listener, a slower interpreter runs, which has no superinstructions. */
export async function createInterpreter(runtime: Runtime, step?: StepListener): Promise<Interpreter> {
  const { memory, methods, executor, scheduler, initialiser, options } = runtime;
  const style = step ? 'stepping' : options.dispatch;
  if (!modules.has(style)) modules.set(style, new WebAssembly.Module((await BINARIES[style]()).default));
  const quickener = new Quickener(runtime, step ? undefined : new Fuser(memory));
  const counters = new Counters(runtime);
  initialiser.onFailure = () => quickener.forgetProvisional();

  const raise = (guard: number, a: Ref, b: number, fp: number, pc: number): Status => {
    const thread = scheduler.current;
    const body = quickener.bodyAt(pc);
    thread.fp = fp;
    thread.position = pc;
    const error = guardFailure(runtime, GUARDS[guard], body.instructions[body.indexOf(pc)], a, b);
    // A superinstruction may not have written the operand stack, so the collector must not read it.
    thread.hasDeadStack = true;
    const status = executor.recover(thread, error, thread.handles.length);
    thread.hasDeadStack = false;
    return status === Status.THROWN ? executor.catchException(fp, pc) : status;
  };
  const vm = {
    memory: memory.wasm,
    ...services(runtime),
    host_install: (method: number) => void quickener.install(methods.at(method)),
    host_catch: (fp: number, pc: number) => executor.catchException(fp, pc),
    host_raise: raise,
    host_step: step ?? ((): void => {}),
    runtime_link: safepoint(runtime, () => {
      quickener.link(scheduler.current.position);
      return executor.mustUnwind ? UNWIND : 0;
    }),
    runtime_enter: safepoint(runtime, (method) => counters.enter(methods.at(method))),
    runtime_back_edge: safepoint(runtime, () => {
      const { position } = scheduler.current;
      const body = quickener.bodyAt(position);
      return counters.backEdge(body, body.indexOf(position));
    }),
    host_leave: (fp: number, site: number, status: Status) => runtime.compiler?.leave(fp, site, status),
    host_admit: (method: number, fp: number, bytes: number) => runtime.compiler?.admit(methods.at(method), fp, bytes),
    host_fail: (fp: number, site: number, a: number, b: number) => runtime.compiler?.fail(fp, site, a, b),
    runtime_poll: (_a: number, _b: number, fp: number, site: number) => {
      memory.i32[Register.STATUS >> 2] = (runtime.compiler as Compiler).poll(fp, site);
      return 0;
    },
    runtime_native: nativeCalls(runtime),
  };
  const { exports } = new WebAssembly.Instance(modules.get(style) as WebAssembly.Module, { vm });
  return {
    exports,
    invoke: exports.core_invoke as Interpreter['invoke'],
    resume: exports.interpret as Interpreter['resume'],
    install: (method) => quickener.install(method),
    bodyAt: (pc) => quickener.bodyAt(pc),
    threadSwitched: () => quickener.forgetProvisional(),
  };
}
