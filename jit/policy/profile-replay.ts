/** Gives methods what an earlier run learnt of them: their counts, the code that was reached, and their receivers. */

import { CallSite } from '../../src/heap/layout.ts';
import { InputError } from '../../src/host/input-error.ts';
import { readFile } from '../../src/host/read-file.ts';
import { codeHash, type MethodProfile, type Profile, parseProfile } from '../../src/profile/format.ts';
import { ClassState, type Klass } from '../../src/runtime/classes/klass.ts';
import type { Loader } from '../../src/runtime/classes/loader.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../src/runtime/code/instruction.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { JavaError, Retry } from '../../src/runtime/errors.ts';
import { Replay } from './tuning.ts';

/** A way into a method that the earlier run compiled: 0, or the head of a loop. */
export type HotEntry = readonly [body: Body, entry: number];

export class ProfileReplay {
  private readonly byClass = new Map<string, MethodProfile[]>();
  private readonly waiting: Klass[] = [];
  private readonly primed = new WeakSet<Klass>();
  private classesSeen = 0;

  constructor(
    private readonly runtime: CompilerEnv,
    { methods }: Profile,
  ) {
    for (const method of methods) {
      if (!this.byClass.get(method.class)?.push(method)) this.byClass.set(method.class, [method]);
    }
    // New classes take the places of those that go, so the search for ones to prime cannot go on where it was.
    runtime.events.on('unloading', () => {
      this.classesSeen = this.waiting.length = 0;
    });
  }

  /** Applies the profile to the classes that have been linked since the last call. */
  catchUp(): HotEntry[] {
    const { all } = this.runtime.classes;
    const hot: HotEntry[] = [];
    if (this.classesSeen === all.length && !this.waiting.some(isLinked)) return hot;
    for (; this.classesSeen < all.length; this.classesSeen++) {
      const klass = all[this.classesSeen];
      if (this.byClass.has(klass.name) && !this.primed.has(klass)) this.waiting.push(klass);
    }
    for (const klass of this.waiting.splice(0)) {
      if (!isLinked(klass)) {
        this.waiting.push(klass);
        continue;
      }
      this.primed.add(klass);
      for (const profile of this.byClass.get(klass.name) ?? []) hot.push(...this.prime(klass, profile));
    }
    return hot;
  }

  private prime(klass: Klass, profile: MethodProfile): HotEntry[] {
    const { methods, options } = this.runtime;
    const { tier, count: first, bcount: firstTrips } = options.jit;
    // What was hot before goes straight to the optimiser.
    const count = tier === 'tiered' ? Math.max(first, options.jit['opt-count']) : first;
    const bcount = tier === 'tiered' ? Math.max(firstTrips, options.jit['opt-bcount']) : firstTrips;
    const method = klass.declaredMethod(profile.name, profile.descriptor);
    const isHot = profile.compiled || profile.loops.some(({ compiled }) => compiled);
    // What ran only a few times is neither compiled nor inlined, and so is not worth lowering now.
    if (!method?.info.code || (!isHot && profile.calls < Replay.CALLS_LEFT)) return [];
    if (codeHash(method.info.code) !== profile.codeHash) return [];
    const body = methods.bodyOf(method);
    if (method.native) return [];
    const hot: HotEntry[] = isHot ? [[body, 0]] : [];
    method.calls = Math.max(
      method.calls,
      Math.min(profile.compiled ? count : profile.calls * Replay.COLD_SHARE, count - Replay.CALLS_LEFT) | 0,
    );
    body.instructions.forEach((instruction, index) => {
      const offset = body.sourceOffset(index);
      instruction.executed ||= profile.reached.some(([first, last]) => first <= offset && offset <= last);
      if (instruction.op === Op.BACK_EDGE && profile.loops.some(({ at, compiled }) => compiled && at === offset)) {
        instruction.trips = Math.max(instruction.trips, bcount - Replay.TRIPS_LEFT);
        if (!hot.some(([, entry]) => entry === instruction.target)) hot.push([body, instruction.target]);
      }
      const site = instruction.op === Op.SYMBOLIC && profile.callSites.find(({ at }) => at === offset);
      if (site && instruction.callSite === 0) this.lookAhead(() => this.primeCall(body, instruction, site));
    });
    return hot;
  }

  private primeCall(body: Body, instruction: Instruction, site: MethodProfile['callSites'][number]): void {
    const { metadata, memory } = this.runtime;
    const seen = site.receivers.map((name) => this.receiver(body.method.owner.loader, name));
    if (seen.length === 0 || seen.includes(undefined)) return;
    body.setCallSite(instruction.index, metadata.newCallSite(body.method.owner.arena));
    const set = (offset: number, value: number): void => {
      memory.i32[(instruction.callSite + offset) >> 2] = value;
    };
    set(CallSite.CLASS, seen[0]?.address ?? 0);
    set(CallSite.SECOND_CLASS, seen[1]?.address ?? 0);
    set(CallSite.MEGAMORPHIC, Number(site.megamorphic));
  }

  /** The library's code meets the application's classes, which its own loader cannot find. */
  private receiver(loader: Loader, name: string): Klass | undefined {
    const { classes, initialiser } = this.runtime;
    const klass = classes.find(loader, name) ?? classes.all.findLast((it) => it.name === name);
    if (klass) initialiser.link(klass);
    return klass;
  }

  /** Whatever fails here is left for the instruction to meet in its turn. */
  private lookAhead(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (![JavaError, Retry, InputError].some((type) => error instanceof type)) throw error;
    }
  }
}

/** Throws `InputError`. */
export function loadProfile(runtime: CompilerEnv, path: string): ProfileReplay {
  return new ProfileReplay(runtime, parseProfile(readFile(runtime.host.files, path), path));
}

function isLinked({ state }: Klass): boolean {
  return state !== ClassState.LOADED;
}
