/** Instantiates the generated interpreter, and connects it to the runtime. */

import { type Ref, Register, Status } from '../heap/layout.ts';
import { checksum } from '../host/checksum.ts';
import { type FixedModule, fixedModule } from '../host/fixed-modules.ts';
import { InputError } from '../host/input-error.ts';
import { ClassState } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import type { Compiler, Interpreter, Trapper } from '../runtime/engines.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import { guardFailure } from '../runtime/guard-failures.ts';
import { GUARDS } from '../runtime/guards.ts';
import { type Departure, type Pc, type SitePosition, UNWIND } from '../runtime/protocol.ts';
import { safepoint, services } from '../runtime/services.ts';
import { Accessors } from './accessors.ts';
import { Counters } from './counters.ts';
import { Dispatch } from './dispatch.ts';
import { Encoder } from './encoding.ts';
import { Fuser } from './fuser.ts';
import { SUPERINSTRUCTIONS } from './generated/tokens.ts';
import type { Build } from './generator/module.ts';
import { nativeCalls } from './native-calls.ts';
import { Quickener } from './quickener.ts';

/**
 * Called before each instruction, with the frame and the instruction's address. Its token may still be 0. If this gives
 * true, the thread unwinds there, and it is called for the same instruction again when the thread goes on.
 */
export type StepListener = (fp: number, pc: Pc) => unknown;

/** An image's own interpreter. Its plain tokens are the usual ones, but it lacks the handlers of some. */
export interface FittedInterpreter {
  readonly module: Uint8Array;
  /** The plain tokens of each of its superinstructions. */
  readonly sequences: readonly (readonly number[])[];
}

const BINARIES: Readonly<Record<Exclude<Build, 'fitted'>, () => Promise<{ default: Uint8Array<ArrayBuffer> }>>> = {
  running: () => import('./generated/running.wasm'),
  stepping: () => import('./generated/stepping.wasm'),
};

/** With a `step` listener, a slower interpreter runs, which leaves out no instruction and no frame. */
type InterpreterMaker = (runtime: InterpreterEnv, step?: StepListener) => Interpreter;

/** What it gives may be handed a listener only if `mayStep` is set. */
export async function loadInterpreter(mayStep: boolean, fitted?: FittedInterpreter): Promise<InterpreterMaker> {
  const running = await BINARIES.running();
  const stepping = mayStep ? await BINARIES.stepping() : running;
  return (runtime, step) => {
    if (fitted && !step) return createInterpreter(runtime, fittedModule(fitted), undefined, fitted);
    const code = step ? fixedModule('stepping', stepping.default) : fixedModule('running', running.default);
    return createInterpreter(runtime, code, step);
  };
}

function fittedModule({ module }: FittedInterpreter): FixedModule {
  // The name must be of letters, and tell it from those of other images.
  const letters = String.fromCharCode(...[...checksum(module)].flatMap((byte) => [97 + (byte >> 4), 97 + (byte & 15)]));
  return fixedModule(`fitted${letters}`, new Uint8Array(module));
}

function createInterpreter(
  runtime: InterpreterEnv,
  code: FixedModule,
  step?: StepListener,
  fitted?: FittedInterpreter,
): Interpreter {
  const { memory, methods, executor, scheduler, options } = runtime;
  const fuser =
    !step && options.jit.superinstructions ? new Fuser(memory, fitted?.sequences ?? SUPERINSTRUCTIONS) : undefined;
  const accessors = !step && options.jit['frameless-accessors'] ? new Accessors(runtime) : undefined;
  const dispatch = new Dispatch(
    fitted || (options.dispatch === 'auto' && code.isOptimised) ? 'table' : options.dispatch,
  );
  const counters = new Counters(runtime, dispatch);
  const encoder = new Encoder(runtime, accessors, () => counters.firstTrips());
  const quickener = new Quickener(runtime, encoder, fuser, accessors);
  let trapper: Trapper | undefined;
  const install = (method: Method): Body => {
    const isNew = trapper && !method.body?.address;
    const body = quickener.install(method);
    if (isNew) trapper?.rewritten(body);
    return body;
  };
  const forgetProvisional = (): void => {
    quickener.forgetProvisional();
    trapper?.rewritten();
  };
  // The interpreter returns through the frames that a deep recursion leaves it, and no countdown hears of those.
  runtime.events.on('deoptimised', (_frame, _reason, count) => dispatch.ran(count));
  runtime.events.on('unloading', () => quickener.forgetUnloaded());
  runtime.events.on('initialised', ({ state }) => {
    if (state !== ClassState.INITIALISED) forgetProvisional();
  });

  const raise = (guard: number, a: Ref, b: number, fp: number, pc: Pc): Departure => {
    const thread = scheduler.current;
    const body = quickener.bodyAt(pc);
    thread.fp = fp;
    thread.position = pc;
    const error = guardFailure(runtime, GUARDS[guard], { body, index: body.indexOf(pc) }, a, b);
    return executor.failGuard(thread, error);
  };
  const enter = safepoint(runtime, (method) => counters.enter(methods.at(method)));
  const backEdge = safepoint(runtime, (pc) => {
    const body = quickener.bodyAt(pc);
    return counters.backEdge(body, body.indexOf(pc));
  });
  const callNative = nativeCalls(runtime);
  const vm = {
    memory: memory.wasm,
    uses_table: dispatch.usesTable,
    ...services(runtime),
    host_install: (method: number) => void install(methods.at(method)),
    host_catch: (fp: number, pc: Pc) => executor.catchException(fp, pc),
    host_raise: raise,
    host_step: (fp: number, pc: Pc) => {
      if (step?.(fp, pc) !== true) return false;
      scheduler.current.fp = fp;
      scheduler.current.position = pc;
      return true;
    },
    runtime_trap: safepoint(runtime, () => trapper?.trapped(scheduler.current.position as Pc)),
    runtime_link: safepoint(runtime, () => {
      const pc = scheduler.current.position;
      if (fitted && memory.u16[pc >> 1] !== 0) {
        const where = quickener.bodyAt(pc).method;
        throw new InputError(`The image's interpreter lacks an instruction of ${where}. Run it with -Xshare:off.`);
      }
      quickener.link(pc);
      trapper?.rewritten(quickener.bodyAt(pc));
      return executor.mustUnwind ? UNWIND : 0;
    }),
    host_enter: (method: number, fp: number, pc: Pc) => enter(method, 0, fp, pc),
    host_back_edge: (fp: number, pc: Pc) => backEdge(pc, 0, fp, pc),
    host_leave: (fp: number, site: SitePosition, why: Departure) => runtime.compiler?.leave(fp, site, why),
    host_admit: (method: number, fp: number, bytes: number) => runtime.compiler?.admit(methods.at(method), fp, bytes),
    host_fail: (fp: number, site: SitePosition, a: number, b: number) => runtime.compiler?.fail(fp, site, a, b),
    runtime_fail: (a: number, b: number, fp: number, site: SitePosition) => {
      runtime.compiler?.fail(fp, site, a, b);
      memory.i32[Register.STATUS >> 2] = Status.OK;
      return 0;
    },
    runtime_poll: (isSpinning: number, _b: number, fp: number, site: SitePosition) => {
      memory.i32[Register.STATUS >> 2] = (runtime.compiler as Compiler).poll(fp, site, isSpinning !== 0);
      return 0;
    },
    host_native: callNative,
    runtime_native: (id: number, _: number, fp: number, pc: Pc) => {
      memory.i32[Register.STATUS >> 2] = callNative(id, fp, pc);
      return 0;
    },
  };
  const { exports } = new WebAssembly.Instance(code.module, { vm });
  return {
    exports,
    invoke: exports.core_invoke as Interpreter['invoke'],
    resume: exports.interpret as Interpreter['resume'],
    install,
    setTrapper(given) {
      trapper = given;
    },
    bodyAt: (pc) => quickener.bodyAt(pc),
    parts: { quickener },
    quicken: (body, index, linked) => quickener.quicken(body, index, linked),
    forgetToken(pc) {
      const body = quickener.bodyAt(pc);
      quickener.forgetToken(body, body.indexOf(pc));
    },
    forgetUninitialised: () => quickener.forgetUninitialised(),
    threadSwitched: forgetProvisional,
    statistics: () => ({
      tableDispatch: dispatch.usesTable.value,
      superinstructions: fuser?.count ?? 0,
      inlineCaches: encoder.inlineCaches,
      framelessAccessors: accessors?.count ?? 0,
    }),
  };
}
