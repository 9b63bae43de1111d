/** `--trace`. Each topic listens to the runtime's events, to the interpreter's steps, or to both. */

import type { ClassFile } from '../classfile/class-file.ts';
import { disassembleInstruction } from '../classfile/disassembler.ts';
import { NULL, type Ref, Register } from '../heap/layout.ts';
import type { StepListener } from '../interpreter/interpreter.ts';
import type { TraceTopic } from '../options/observation.ts';
import { ClassState } from '../runtime/classes/klass.ts';
import { Op } from '../runtime/code/instruction.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type Thread, ThreadState } from '../runtime/threads/thread.ts';
import { traceMethods } from './method-trace.ts';
import { traceState } from './state-trace.ts';
import { type InstructionListener, stepOnce } from './steps.ts';
import { TraceLog } from './trace-log.ts';

function traceBytecodes(log: TraceLog): InstructionListener {
  return (body, index) => {
    const { method, code, instructions } = body;
    const { isAdded, offset } = instructions[index];
    if (isAdded || !code || !log.covers(method)) return;
    const text = disassembleInstruction(method.owner.file as ClassFile, code, offset);
    log.write(`${method} @${body.sourceOffset(index)}: ${text}`);
  };
}

function traceExceptions(log: TraceLog): InstructionListener {
  const { runtime } = log;
  const { events, memory, scheduler, throwables } = runtime;
  /** The class of the exception that each thread is throwing. */
  const inFlight = new Map<Thread, string>();
  events.on('unwinding', (pc) => {
    const exception = memory.i32[Register.EXCEPTION >> 2] as Ref;
    const type = log.classOf(exception);
    // It is passed on at each frame that has only handlers for other classes.
    if (inFlight.get(scheduler.current) === type) return;
    inFlight.set(scheduler.current, type);
    const body = runtime.interpreter.bodyAt(pc);
    if (!log.covers(body.method)) return;
    const message = throwables.messageOf(exception);
    log.write(`throw ${type}${message ? ` "${message}"` : ''} in ${log.place(body, body.indexOf(pc))}`);
  });
  return (body, index) => {
    const type = inFlight.get(scheduler.current);
    const { isAdded, offset } = body.instructions[index];
    if (type === undefined || isAdded) return;
    inFlight.delete(scheduler.current);
    const isHandler = body.code?.handlers.some(({ handler }) => handler === offset);
    if (isHandler && log.covers(body.method)) log.write(`catch ${type} in ${log.place(body, index)}`);
  };
}

function traceMonitors(log: TraceLog): InstructionListener {
  const { events, memory, objects } = log.runtime;
  const verbs: Record<string, string | undefined> = { monitorenter: 'lock', monitorexit: 'unlock' };
  events.on('threadStopped', ({ state, obstacle }) => {
    const { what, owner } = (state === ThreadState.BLOCKED && obstacle?.()) || {};
    if (owner) log.write(`contend for ${what}, held by "${log.runtime.library.threadName(owner)}"`);
  });
  return (body, index, fp) => {
    const { method } = body;
    const { op, template } = body.instructions[index];
    const isSignal = op === Op.NATIVE && method.owner.name === 'java/lang/Object' && /^(wait|notify)/.test(method.name);
    const verb = isSignal ? method.name.replace(/\d$/, '') : verbs[template];
    if (!verb || !log.covers(method)) return;
    const object = memory.i32[(isSignal ? fp : log.operand(body, index, fp)) >> 2] as Ref;
    if (object === NULL) return;
    const name = `${log.classOf(object)}@${objects.identityHash(object).toString(16)}`;
    log.write(`${verb} ${name}${isSignal ? '' : ` in ${log.place(body, index)}`}`);
  };
}

function traceThreads(log: TraceLog): void {
  const { events, scheduler } = log.runtime;
  /** A thread gets its name after it is spawned, so its start is told when its parent's turn is over. */
  const unannounced: Thread[] = [];
  const begun = new WeakSet<Thread>();
  let last: Thread | undefined;
  /** By a schedule, in which its turn has not come. */
  let isHeldBack = false;
  events.on('threadStarted', (thread) => {
    if (scheduler.current) unannounced.push(thread);
  });
  events.on('threadRunning', (thread) => {
    isHeldBack = thread.state !== ThreadState.RUNNABLE;
    if (isHeldBack) return;
    if (thread !== last) log.write(begun.has(thread) ? 'runs' : 'begins');
    begun.add(thread);
    last = thread;
  });
  events.on('threadStopped', ({ state, obstacle }) => {
    for (const child of unannounced.splice(0)) log.write(`has started "${log.runtime.library.threadName(child)}"`);
    if (state === ThreadState.RUNNABLE || isHeldBack) return;
    log.write(state === ThreadState.TERMINATED ? 'ends' : `waits for ${obstacle?.().what ?? 'another thread'}`);
    last = undefined;
  });
}

function traceInitialisation(log: TraceLog): void {
  const { events } = log.runtime;
  events.on('initialising', ({ javaName }) => log.write(`initialising ${javaName}`));
  events.on('initialised', ({ javaName, state }) =>
    log.write(`${state === ClassState.INITIALISED ? 'initialised' : 'failed to initialise'} ${javaName}`),
  );
}

/** Gives the listeners of the topics that must see every instruction. */
export function trace(runtime: Runtime, topics: readonly TraceTopic[], only?: string): StepListener[] {
  const log = new TraceLog(runtime, only);
  // A bytecode's state comes before the lines of whatever follows it.
  const ofState = topics.includes('state') ? [traceState(log)] : [];
  if (topics.includes('threads')) traceThreads(log);
  if (topics.includes('init')) traceInitialisation(log);
  const listeners = [
    ...(topics.includes('exceptions') ? [traceExceptions(log)] : []),
    ...(topics.includes('bytecodes') ? [traceBytecodes(log)] : []),
    ...(topics.includes('monitors') ? [traceMonitors(log)] : []),
  ];
  const others = topics.includes('methods') ? [traceMethods(log, listeners)] : listeners;
  return others.length > 0 ? [...ofState, stepOnce(runtime, others)] : ofState;
}
