/** What happens at most once in a VM, and so only in a first call: class initialisers, and the making of constants. */

import { Access } from '../classfile/class-file.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import { prerequisites } from '../runtime/linking/initialiser.ts';
import { Analysis, type Budget } from './analysis.ts';
import { followedBy, NOTHING, type Tally, worse } from './domain/tally.ts';
import { joinSorts, partition, type Reference, type Value } from './domain/values.ts';
import { FinalFields } from './final-fields.ts';
import type { Frame, Outcome, Setting, Statics } from './frame.ts';
import { internOnce } from './operations/allocation.ts';

export class FirstCall implements Statics {
  /** The classes whose initialisers may run, each with its outcome. Undefined while that is being analysed. */
  readonly initialisers = new Map<Klass, Outcome | undefined>();
  private readonly allocations = new Map<unknown, number>();
  private readonly finalFields: FinalFields;
  private current: Klass | undefined;

  /** `isReady` says whether a class is initialised before the call. */
  constructor(
    private readonly setting: Setting,
    private readonly budget: Budget,
    private readonly isReady: (klass: Klass) => boolean,
  ) {
    this.finalFields = new FinalFields(setting);
  }

  /** Each initialiser may run on top of all the others. */
  get tally(): Tally {
    const bytes = [...this.allocations.values()].reduce((sum, each) => sum + each, 0);
    let total: Tally = { ...NOTHING, bytes, cost: bytes * this.setting.costs.allocatedByte };
    for (const outcome of this.initialisers.values()) {
      const own = worse(outcome?.returned?.tally ?? NOTHING, outcome?.thrown?.tally ?? NOTHING);
      total = {
        ...followedBy(total, own),
        frames: total.frames + own.frames,
        stackBytes: total.stackBytes + own.stackBytes,
      };
    }
    return total;
  }

  allocateOnce(key: unknown, bytes: number): void {
    this.allocations.set(key, bytes);
  }

  read(_: Frame, field: Field): Value {
    return this.finalFields.read(field);
  }

  stored(): void {}

  initialise(frame: Frame, klass: Klass): void {
    if (klass === this.current || this.isReady(klass)) return;
    for (const other of prerequisites(klass)) this.initialise(frame, other);
    for (const { constantValue, access } of klass.file?.fields ?? []) {
      const constant = constantValue && access & Access.STATIC ? klass.file?.pool.get(constantValue) : undefined;
      if (constant && constant.tag === 'String') internOnce(frame.context, constant.value);
    }
    const method = klass.initialiser;
    if (!method) return;
    if (!this.initialisers.has(klass)) {
      const { current } = this;
      this.current = klass;
      this.initialisers.set(klass, undefined);
      this.initialisers.set(
        klass,
        new Analysis(this.setting, this, this.budget).start(method, Number.POSITIVE_INFINITY),
      );
      this.current = current;
    }
    const outcome = this.initialisers.get(klass);
    frame.mayRunShort();
    if (outcome) frame.inherit(outcome.lacks);
    if (outcome && !outcome.thrown) return;
    // In a cycle of initialisers, the other class may as well be the one that comes second, and throw anything.
    const thrown = (outcome?.thrown?.stack[0] as Reference | undefined) ?? this.setting.values.anyThrowable;
    const [wrapper, state] = frame.made('java/lang/ExceptionInInitializerError', 0);
    const errors = partition(thrown.sorts, this.setting.world.boot('java/lang/Error')).passing;
    frame.mayThrow([{ mayBeNull: false, sorts: joinSorts(wrapper.sorts, errors) }, state]);
  }
}
