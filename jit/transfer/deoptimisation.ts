/**
 * The one way out of compiled code. A compiled frame has the layout of the interpreter frames that it stands for, so
 * leaving is a matter of filling in their slots and their headers.
 */

import { Frame, Region, Register, Status } from '../../src/heap/layout.ts';
import { NO_HANDLER } from '../../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import type { Deoptimisation } from '../../src/runtime/events.ts';
import {
  type AfterLeaving,
  type Departure,
  isInterpreted,
  linkAt,
  type Pc,
  START_INTERPRETER,
} from '../../src/runtime/protocol.ts';
import { type CompiledSite, ExitReason } from '../code/sites.ts';
import { Materialisation, type MaterialisationParts, readWord } from './materialisation.ts';
import { type Link, Plans } from './plans.ts';
import type { Returns } from './returns.ts';

type Parts = MaterialisationParts & Pick<CompilerEnv, 'interpreter' | 'events' | 'host'>;

const REASONS: Readonly<Record<ExitReason, Deoptimisation>> = {
  [ExitReason.NONE]: 'none',
  [ExitReason.EXCEPTION]: 'exception',
  [ExitReason.COLD]: 'cold',
  [ExitReason.SPECULATION]: 'speculation',
  [ExitReason.GUESS]: 'speculation',
  [ExitReason.COUNTDOWN]: 'none',
  [ExitReason.CATCHES]: 'none',
};

/** A site at which a thread has unwound. A thread that blocks often does so at the same few, so this is kept. */
interface Unwound {
  readonly site: CompiledSite;
  /** The frames that have left there since the thread began to unwind. Until it has, only those that had no plan. */
  frames: number;
  plan: number;
  /** Kept unless one of them returns into code. `version` is that of `Returns` when they were made. */
  links: readonly Link[] | undefined;
  version: number;
}

/** Frames leave one at a time, so they share one buffer. */
let values = new Int32Array(64);

function fillSlots(i32: Int32Array, fp: number, { words }: CompiledSite): void {
  if (words.length > 2 * values.length) values = new Int32Array(words.length);
  // Everything is read first, since a reference may be in a slot that is about to be given another value.
  for (let at = 0; at < words.length; at += 2) values[at >> 1] = readWord(i32, fp, words[at], words[at + 1]);
  for (let at = 0; at < words.length; at += 2) i32[(fp + words[at]) >> 2] = values[at >> 1];
}

function hasHandler({ body, index, caller }: SiteFrame): boolean {
  return body.instructions[index].handler !== NO_HANDLER || (caller !== undefined && hasHandler(caller));
}

export class Deoptimiser {
  /** How many compiled frames have left, and how long that took. */
  frames = 0;
  ms = 0;
  private readonly plans: Plans;
  private readonly known = new WeakMap<CompiledSite, Unwound>();
  private unwound: Unwound[] = [];
  private unwindingSince = 0;

  constructor(
    private readonly runtime: Parts,
    private readonly returns: Returns,
  ) {
    this.plans = new Plans(runtime.memory.i32);
  }

  leave(fp: number, site: CompiledSite, status: Departure): AfterLeaving {
    if (status === Status.UNWINDING) return this.unwind(fp, site);
    // The frame is already what the interpreter needs, and is about to come back, so this is no deoptimisation.
    if (site.reason === ExitReason.COUNTDOWN) return this.goOn(fp, site, status);
    const { host, scheduler } = this.runtime;
    const start = host.now();
    const { frame } = site;
    const isThrowing = status === Status.THROWN;
    const hasObjects = site.objects.length > 0 && (!isThrowing || hasHandler(frame));
    const objects = hasObjects ? new Materialisation(this.runtime, fp, site) : undefined;
    this.rebuild(fp, site, this.linksOf(site, false));
    if (objects) {
      scheduler.current.fp = fp + frame.offset;
      scheduler.current.position = frame.body.pcOf(frame.index);
      objects.finish(isThrowing);
    }
    const outcome = this.goOn(fp, site, status);
    this.report(
      site,
      isThrowing && site.reason === ExitReason.NONE ? 'exception' : REASONS[site.reason],
      1,
      host.now() - start,
    );
    return outcome;
  }

  /** Call it once the thread has unwound. `note` is told how many frames were at each site. */
  endUnwinding(reason: Deoptimisation, note?: (site: CompiledSite, frames: number) => void): void {
    const { plans, unwound } = this;
    if (unwound.length === 0) return;
    const ms = this.runtime.host.now() - this.unwindingSince;
    let all = 0;
    for (const each of unwound) {
      each.frames += plans.usesOf(each.plan);
      all += each.frames;
    }
    this.unwound = [];
    plans.clear();
    for (const each of unwound) {
      const { site, frames } = each;
      each.frames = each.plan = 0;
      this.report(site, reason, frames, (ms * frames) / all);
      note?.(site, frames);
    }
  }

  private report({ frame, unit }: CompiledSite, reason: Deoptimisation, count: number, ms: number): void {
    this.frames += count;
    this.ms += ms;
    this.runtime.events.emit('deoptimised', frame, reason, count, ms, unit.tier);
  }

  private unwind(fp: number, site: CompiledSite): AfterLeaving {
    const { unwound, runtime } = this;
    const { frame } = site;
    const isCall = site.calleeHeader >= 0;
    if (unwound.length === 0) this.unwindingSince = runtime.host.now();
    const record = this.recordOf(site);
    const links = this.linksToUnwind(record);
    const objects = site.objects.length > 0 ? new Materialisation(runtime, fp, site) : undefined;
    this.rebuild(fp, site, links);
    if (!isCall) runtime.scheduler.current.retarget(fp, site.position, fp + frame.offset, frame.body.pcOf(frame.index));
    objects?.finish(runtime.scheduler.current.isThrowing);
    if (++record.frames === 1) unwound.push(record);
    else if (record.frames === 2 && isCall && !objects) record.plan = this.plans.add(site, links);
    return Status.UNWINDING;
  }

  private recordOf(site: CompiledSite): Unwound {
    let record = this.known.get(site);
    if (!record) {
      record = { site, frames: 0, plan: 0, links: undefined, version: 0 };
      this.known.set(site, record);
    }
    return record;
  }

  private linksToUnwind(record: Unwound): readonly Link[] {
    const { version } = this.returns;
    if (record.links && record.version === version) return record.links;
    const links = this.linksOf(record.site, record.site.calleeHeader >= 0);
    record.links = links.some(({ link }) => link & Frame.RETURNS_INTO_CODE) ? undefined : links;
    record.version = version;
    return links;
  }

  /** Installs the frames' methods, whose instructions need addresses, and links each frame to its caller. */
  private linksOf(site: CompiledSite, hasCallee: boolean): Link[] {
    const { interpreter } = this.runtime;
    const links: Link[] = [];
    const add = (header: number, start: number, caller: SiteFrame): void => {
      interpreter.install(caller.body.method);
      links.push({ offset: header + Frame.LINK, link: this.returns.linkTo(caller), distance: start - caller.offset });
    };
    interpreter.install(site.frame.body.method);
    if (hasCallee) add(site.calleeHeader, site.calleeOffset, site.frame);
    for (let { frame } = site; frame.caller; frame = frame.caller) {
      add(frame.offset + frame.body.header, frame.offset, frame.caller);
    }
    return links;
  }

  private rebuild(fp: number, site: CompiledSite, links: readonly Link[]): void {
    const { i32 } = this.runtime.memory;
    fillSlots(i32, fp, site);
    for (const { offset, link, distance } of links) {
      i32[(fp + offset) >> 2] = link;
      i32[(fp + offset - Frame.LINK + Frame.CALLER_DISTANCE) >> 2] = distance;
    }
  }

  private goOn(fp: number, { frame, unit }: CompiledSite, status: Departure): AfterLeaving {
    const { memory, executor, scheduler } = this.runtime;
    const topFp = fp + frame.offset;
    if (status !== Status.THROWN) executor.moveInterpreter(topFp, frame.body, frame.index);
    else {
      const outcome = executor.catchException(topFp, frame.body.pcOf(frame.index));
      if (outcome !== Status.INTERPRET) return outcome;
    }
    // A loop or a recursion that leaves here on every trip may pass no other poll, in either tier.
    scheduler.current.fp = memory.i32[Register.FP >> 2];
    scheduler.current.position = memory.i32[Register.PC >> 2] as Pc;
    if (scheduler.poll()) return Status.UNWINDING;
    const wasEntered = unit.hasLoopEntries ? memory.i32[Region.EXIT_BUFFER >> 2] !== 0 : unit.entry > 0;
    const isCalledByInterpreter = wasEntered || isInterpreted(linkAt(memory.i32, fp + unit.body.header));
    return isCalledByInterpreter ? Status.INTERPRET : START_INTERPRETER;
  }
}
