/**
 * Samples the running thread's Java stack. Nothing can interrupt Wasm, so it looks at polls, which every tier makes
 * after so many calls or trips. Time is cut into spans of about a millisecond, and each goes to one of its polls, chosen
 * at random. The last would not do: the countdowns of a loop and of its callees end together, always in one order.
 */

import { Register } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { lineOf } from '../runtime/stack-traces.ts';
import { ThreadState } from '../runtime/threads/thread.ts';
import { type CallFrame, type CpuProfile, CpuProfileBuilder, callFrame } from './cpu-profile.ts';
import { visibleFrames } from './frames.ts';

const SPAN_MS = 1;
/** A span is at least this many times as long as it takes to read the stack, which may be deep. */
const SPAN_PER_READING = 40;
/** Viewers recurse, so only this many frames are kept at each end of a stack. */
const END_FRAMES = 250;

const COLLECTING = callFrame('(collecting)');
const COMPILING = callFrame('(compiling)');
const LEFT_OUT = callFrame('(more frames)');

function frameOf(method: Method): CallFrame {
  const { javaName, packageName, file } = method.owner;
  const source = file?.sourceFile ?? '';
  const line = method.body?.code ? lineOf({ method, index: 0 }) : -1;
  const url = source && packageName ? `${packageName}/${source}` : source;
  return callFrame(`${javaName}.${method.name}`, url, Math.max(line - 1, -1));
}

/** What there is between a start and a stop. */
class Recording {
  private readonly profile = new CpuProfileBuilder();
  private readonly frames = new WeakMap<Method, CallFrame>();
  private readonly threadFrames = new Map<string, CallFrame>();
  private spanStart: number;
  private spanMs = SPAN_MS;
  private polls = 0;
  private chosen: CallFrame[] | undefined;
  private isInTurn = false;

  constructor(private readonly runtime: Runtime) {
    this.spanStart = runtime.host.now();
  }

  polled(): void {
    const { host, memory, options } = this.runtime;
    if (!this.isInTurn) return;
    if (Math.random() * ++this.polls < 1) this.chosen = this.readStack();
    if (host.now() - this.spanStart >= this.spanMs) this.endSpan();
    // With even fuel, a program that repeats itself might always run out at one place. A seeded run must repeat.
    if (options.scheduleSeed === undefined) memory.i32[Register.FUEL >> 2] *= 0.5 + Math.random();
  }

  turnBegan(): void {
    this.endSpan();
    this.isInTurn = true;
  }

  turnEnded(): void {
    this.endSpan();
    this.isInTurn = false;
  }

  /** The VM's own work is timed, and so comes out of the span. */
  worked(what: CallFrame, ms: number): void {
    // The stack can be read wherever the collector can read it.
    const stack = !this.isInTurn ? [] : what === COLLECTING ? this.readStack() : [this.threadFrame()];
    this.profile.add([...stack, what], ms);
    this.spanStart += ms;
  }

  finish(): CpuProfile {
    // The VM may have ended in the middle of an instruction.
    if (this.isInTurn) this.chosen ??= [this.threadFrame()];
    this.endSpan();
    return this.profile.finish();
  }

  private endSpan(): void {
    const now = this.runtime.host.now();
    if (this.isInTurn) this.profile.add(this.chosen ?? this.readStack(), now - this.spanStart);
    else this.profile.addIdle(now - this.spanStart);
    this.spanStart = now;
    this.polls = 0;
    this.chosen = undefined;
  }

  private readStack(): CallFrame[] {
    const { host, scheduler } = this.runtime;
    const start = host.now();
    const frames =
      scheduler.current.state === ThreadState.TERMINATED ? [] : visibleFrames(this.runtime, scheduler.current);
    const stack = frames.map(({ method }) => this.methodFrame(method));
    if (stack.length > 2 * END_FRAMES) stack.splice(END_FRAMES, stack.length - 2 * END_FRAMES, LEFT_OUT);
    stack.push(this.threadFrame());
    if (stack.length > 2 * END_FRAMES) this.spanMs = Math.max(SPAN_MS, SPAN_PER_READING * (host.now() - start));
    else this.spanMs = SPAN_MS;
    return stack.reverse();
  }

  private threadFrame(): CallFrame {
    const { library, scheduler } = this.runtime;
    const name = library.threadName(scheduler.current);
    if (!this.threadFrames.has(name)) this.threadFrames.set(name, callFrame(`thread "${name}"`));
    return this.threadFrames.get(name) as CallFrame;
  }

  private methodFrame(method: Method): CallFrame {
    if (!this.frames.has(method)) this.frames.set(method, frameOf(method));
    return this.frames.get(method) as CallFrame;
  }
}

/** Start and stop it between turns. */
export class StackSampler {
  private recording: Recording | undefined;

  constructor(private readonly runtime: Runtime) {
    const { events } = runtime;
    events.on('threadRunning', () => this.recording?.turnBegan());
    events.on('threadStopped', () => this.recording?.turnEnded());
    events.on('collected', ({ durationMs }) => this.recording?.worked(COLLECTING, durationMs));
    events.on('compiled', ({ durationMs }) => this.recording?.worked(COMPILING, durationMs));
  }

  get isOn(): boolean {
    return this.recording !== undefined;
  }

  start(): void {
    this.recording = new Recording(this.runtime);
    this.listen(() => this.recording?.polled(), 'sampling has started');
  }

  /** Undefined if it is not on. */
  stop(): CpuProfile | undefined {
    if (this.isOn) this.listen(undefined, 'sampling has stopped');
    return this.finish();
  }

  /** `stop`, for a VM that will run no more. It may be in the middle of anything. */
  finish(): CpuProfile | undefined {
    const profile = this.recording?.finish();
    this.recording = undefined;
    return profile;
  }

  /** The optimiser writes more polls while there is a listener, so code is made anew. */
  private listen(listener: (() => void) | undefined, why: string): void {
    this.runtime.scheduler.onPoll = listener;
    this.runtime.compiler?.withdraw(() => true, why);
  }
}
