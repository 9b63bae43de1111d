/** The events that need a trap: breakpoints, steps, the entry and exit of methods, and the use of fields. */

import { u2 } from '../../classfile/big-endian.ts';
import type { Code } from '../../classfile/class-file.ts';
import { resultOf, slotsOf } from '../../classfile/descriptors.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import type { Field } from '../../runtime/classes/klass.ts';
import type { Body } from '../../runtime/code/body.ts';
import { type Instruction, Op } from '../../runtime/code/instruction.ts';
import type { LinkedOperation } from '../../runtime/linking/linked.ts';
import { isInterpreted, type Pc } from '../../runtime/protocol.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { type Thread, ThreadState, type Value } from '../../runtime/threads/thread.ts';
import { type Codec, locationOf } from '../codec.ts';
import { type JavaFrame, operandOf, receiverOf, visibleFrames } from '../control/frames.ts';
import { firstPlace, placesOf } from '../control/places.ts';
import type { Suspensions } from '../control/suspensions.ts';
import { type TrapClient, Traps } from '../control/traps.ts';
import { Progress, Stage } from './progress.ts';
import type { Reporter } from './reporter.ts';
import { EventKind, type Occurrence, type Request, type Requests } from './requests.ts';
import { Step } from './step.ts';

export interface EventParts {
  readonly runtime: Runtime;
  readonly codec: Codec;
  readonly suspensions: Suspensions;
  readonly requests: Requests;
  readonly reporter: Reporter;
}

/** The kind of event that an instruction may cause by using a field, if any. */
function watchKindOf(opcode: number): EventKind | undefined {
  if (opcode === Opcode.getstatic || opcode === Opcode.getfield) return EventKind.FIELD_ACCESS;
  return opcode === Opcode.putstatic || opcode === Opcode.putfield ? EventKind.FIELD_MODIFICATION : undefined;
}

export class CodeEvents implements TrapClient {
  readonly traps: Traps;
  private steps = new Map<Thread, Step>();
  private readonly progress = new WeakMap<Thread, Progress>();

  constructor(private readonly parts: EventParts) {
    const { events, scheduler } = parts.runtime;
    this.traps = new Traps(parts.runtime, this);
    events.on('unwinding', (pc) => this.progress.get(scheduler.current)?.abandon(pc));
    events.on('threadStopped', (thread) => {
      const { position, state, hasExited } = thread;
      if (!isInterpreted(position) || state === ThreadState.TERMINATED) return;
      this.progressOf(thread).continuesAt = position;
      if (state === ThreadState.BLOCKED || hasExited) this.markDone(thread);
    });
  }

  /** Call it for a new request for a step. */
  beginStep(request: Request): void {
    const { runtime, requests } = this.parts;
    const step = new Step(runtime, request, () => {
      requests.haveChanged = true;
    });
    this.steps.set(step.thread, step);
    this.restartStep(step.thread);
  }

  /** The thread's frames have been popped, and it is to make their call again. */
  rewound(thread: Thread): void {
    this.markDone(thread);
    this.restartStep(thread);
  }

  /** Brings the traps into line with the requests. There must be no compiled frames. */
  renew(): void {
    const wanted = this.parts.requests.of(EventKind.SINGLE_STEP);
    this.steps = new Map([...this.steps].filter(([, { request }]) => wanted.includes(request)));
    this.traps.renew();
  }

  /** The thread goes on. It will not come back to an instruction that has lost its trap, unless that is under an invocation. */
  resumes(thread: Thread, isInvoking: boolean): void {
    const top = thread.fp - thread.stack;
    const isSafe = (height: number): boolean => isInvoking && (height < top || !isInterpreted(thread.position));
    this.progress.get(thread)?.keep(({ height, pc }) => isSafe(height) || this.traps.isAt(pc));
  }

  trapsIn(body: Body): readonly number[] {
    const { requests, runtime } = this.parts;
    const { code, method } = body;
    if (!code) return [];
    const steps = [...this.steps.values()];
    const admits = (request: Request): boolean => request.admits(method.owner);
    const isStepped = steps.some(({ bodies }) => bodies.has(body));
    const hasEntry = requests.of(EventKind.METHOD_ENTRY).some(admits);
    const isEntered = hasEntry || steps.some((step) => step.mayEnter(body));
    const hasExit = this.exitRequests().some(admits);
    const breakpoints = requests
      .of(EventKind.BREAKPOINT)
      .flatMap(({ location }) => (location?.method.info === method.info ? location.offset : []));
    const watches = this.watchedOffsets(code);
    const isWanted = isStepped || isEntered || hasExit || breakpoints.length + watches.length > 0;
    if (!isWanted || !runtime.traces.isVisible(method)) return [];
    const first = firstPlace(body);
    const places = [...placesOf(body)].flatMap(([place, { op, offset }]) => {
      const isEnd = (isEntered && place === first) || (hasExit && op === Op.RETURN);
      return isStepped || isEnd || watches.includes(offset) || breakpoints.includes(body.sourceOffset(place))
        ? place
        : [];
    });
    // A loop may lead back to the first bytecode, and that is no entry.
    const loops = body.instructions.flatMap(({ op, target }, index) =>
      hasEntry && op === Op.BACK_EDGE && target === first ? index : [],
    );
    return [...places, ...loops];
  }

  trapped(body: Body, index: number, isLinked: boolean): boolean {
    const { runtime, suspensions, requests } = this.parts;
    const thread = runtime.scheduler.current;
    if (!suspensions.isSeen(thread)) return true;
    const frame = { body, index, fp: thread.fp };
    const [height, pc] = [thread.fp - thread.stack, body.pcOf(index)];
    const progress = this.progressOf(thread);
    const bytecode = placesOf(body).get(index);
    const stops = (): boolean => suspensions.mustStop(thread) || requests.haveChanged;
    let stage = progress.stageAt(height, pc);
    if (stage === Stage.NEW) {
      if (bytecode) this.arrive(thread, frame, index === firstPlace(body) && progress.continuesAt !== pc);
      stage = Stage.ARRIVED;
    }
    if (stage === Stage.ARRIVED && isLinked && !stops()) {
      if (bytecode) this.announce(thread, frame, bytecode);
      stage = Stage.CLEARED;
    }
    if (stage === Stage.CLEARED && !stops()) this.stepOf(thread)?.passes(frame);
    const goesOn = !stops();
    const { op, target } = body.instructions[index];
    progress.set(height, pc, goesOn && isLinked ? Stage.NEW : stage);
    progress.continuesAt = op === Op.BACK_EDGE ? body.pcOf(target) : 0;
    if (!goesOn) suspensions.endTurn();
    return goesOn;
  }

  /** Reports that the top frame returns a value. */
  reportExit(thread: Thread, frame: JavaFrame, value: Value): void {
    const { requests, reporter, codec } = this.parts;
    const occurrence = this.occurrenceAt(thread, frame);
    reporter.report(requests.matching(this.exitRequests(), occurrence), thread, (out, kind) => {
      codec.writeLocation(out, occurrence.location);
      if (kind !== EventKind.METHOD_EXIT) codec.writeValue(out, resultOf(frame.body.method.descriptor), value);
    });
  }

  /** The top frame ends without running a return. */
  returnsEarly(thread: Thread, frame: JavaFrame): void {
    this.progressOf(thread).set(frame.fp - thread.stack, frame.body.pcOf(frame.index), Stage.NEW);
    this.stepOf(thread)?.leaves(frame);
  }

  private progressOf(thread: Thread): Progress {
    let progress = this.progress.get(thread);
    if (!progress) {
      progress = new Progress();
      this.progress.set(thread, progress);
    }
    return progress;
  }

  /** The instruction that the thread is at has had all its events. */
  private markDone(thread: Thread): void {
    this.progressOf(thread).set(thread.fp - thread.stack, thread.position as Pc, Stage.CLEARED);
  }

  /** A thread takes no steps in a method that it calls for the debugger. */
  private stepOf(thread: Thread): Step | undefined {
    const step = this.steps.get(thread);
    return step && !step.request.isSpent && !this.parts.suspensions.of(thread).isInvoking ? step : undefined;
  }

  private restartStep(thread: Thread): void {
    const { runtime, suspensions } = this.parts;
    const stage = this.progressOf(thread).stageAt(thread.fp - thread.stack, thread.position as Pc);
    const hasArrived = stage !== Stage.NEW || suspensions.of(thread).pendingThrow !== 0;
    this.steps.get(thread)?.start(visibleFrames(runtime, thread)[0], hasArrived);
  }

  private exitRequests(): Request[] {
    const { requests } = this.parts;
    return [...requests.of(EventKind.METHOD_EXIT), ...requests.of(EventKind.METHOD_EXIT_WITH_RETURN_VALUE)];
  }

  /** The bytecodes that may use a watched field. Which field they mean is known only once they are linked. */
  private watchedOffsets({ bytes, pool }: Code): number[] {
    const { requests } = this.parts;
    const offsets: number[] = [];
    if (requests.of(EventKind.FIELD_ACCESS).length + requests.of(EventKind.FIELD_MODIFICATION).length === 0)
      return offsets;
    for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
      const kind = watchKindOf(bytes[offset]);
      const isNamed = ({ field }: Request): boolean => field?.name === pool.member(u2(bytes, offset + 1)).name;
      if (kind && requests.of(kind).some(isNamed)) offsets.push(offset);
    }
    return offsets;
  }

  private occurrenceAt(thread: Thread, frame: JavaFrame): Occurrence {
    const { body, index } = frame;
    const instance = receiverOf(this.parts.runtime, frame);
    return { thread, klass: body.method.owner, location: locationOf(body, index), instance };
  }

  private arrive(thread: Thread, frame: JavaFrame, isEntry: boolean): void {
    const { requests, reporter, codec } = this.parts;
    const { method } = frame.body;
    const offset = frame.body.sourceOffset(frame.index);
    const step = this.stepOf(thread);
    const hasStepped = step?.endsAt(frame) === true;
    const candidates = [
      ...(isEntry ? requests.of(EventKind.METHOD_ENTRY) : []),
      ...(hasStepped ? [step.request] : []),
      ...requests
        .of(EventKind.BREAKPOINT)
        .filter(({ location }) => location?.offset === offset && location.method.info === method.info),
    ];
    if (candidates.length === 0) return;
    const occurrence = this.occurrenceAt(thread, frame);
    reporter.report(requests.matching(candidates, occurrence), thread, (out) =>
      codec.writeLocation(out, occurrence.location),
    );
    // A request stands until it is cleared, and one that a filter has refused goes on from here.
    if (hasStepped) this.stepOf(thread)?.start(frame, true);
  }

  private announce(thread: Thread, frame: JavaFrame, { op, opcode, index }: Instruction): void {
    const { runtime, requests, reporter, codec } = this.parts;
    if (op === Op.RETURN && this.exitRequests().length > 0) {
      this.reportExit(thread, frame, operandOf(runtime, frame, resultOf(frame.body.method.descriptor)));
    }
    const kind = watchKindOf(opcode);
    if (!kind || requests.of(kind).length === 0) return;
    const field = (runtime.linker.resolve(frame.body, index) as LinkedOperation).subject as Field;
    const { owner, descriptor } = field;
    const isWrite = kind === EventKind.FIELD_MODIFICATION;
    const isStatic = opcode <= Opcode.putstatic;
    const instance = isStatic ? NULL : (operandOf(runtime, frame, 'L', isWrite ? slotsOf(descriptor) : 0) as Ref);
    if (!isStatic && instance === NULL) return;
    const occurrence = { ...this.occurrenceAt(thread, frame), field, instance };
    const watches = requests.of(kind).filter((request) => request.field === field);
    reporter.report(requests.matching(watches, occurrence), thread, (out) => {
      codec.writeLocation(out, occurrence.location);
      codec.writeTaggedObject(codec.writeType(out, owner).long(codec.fields.idOf(field)), instance);
      if (isWrite) codec.writeValue(out, descriptor, operandOf(runtime, frame, descriptor));
    });
  }
}
