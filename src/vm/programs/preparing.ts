/** Does in a VM that is about to be saved all that lessons say a run will do, short of running any of the program. */

import { Access, ClassFileError } from '../../classfile/class-file.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import { InstructionLayout } from '../../heap/layout.ts';
import { InputError } from '../../host/input-error.ts';
import { ClassState, type Klass } from '../../runtime/classes/klass.ts';
import type { Loader } from '../../runtime/classes/loader.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Body } from '../../runtime/code/body.ts';
import { Op } from '../../runtime/code/instruction.ts';
import { Head, opcodeIn, Row } from '../../runtime/code/rows.ts';
import { JavaError, Retry } from '../../runtime/errors.ts';
import type { Linked } from '../../runtime/linking/linked.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Lesson, MethodLesson } from './lesson.ts';
import type { Withheld } from './withheld.ts';

/** No superinstruction is longer. */
const FUSED_REACH = 16;

interface Use {
  readonly body: Body;
  readonly index: number;
  readonly linked: Linked;
}

/** By the index of a call, the classes that it has met. */
export type HotMethod = Map<number, Klass[]>;

/** Whatever fails here is left for each run to meet in its turn. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if ([JavaError, Retry, InputError, ClassFileError].some((type) => error instanceof type)) return undefined;
    throw error;
  }
}

/** Such a class could tell that its literals were interned early. */
function callsIntern({ trusted, file }: Klass): boolean {
  if (trusted || !file) return false;
  for (let index = 1; index < file.pool.count; index++) {
    if (file.pool.tag(index) === 'Methodref' && file.pool.member(index).name === 'intern') return true;
  }
  return false;
}

export class Preparation {
  readonly hot = new Map<Body, HotMethod>();
  /** The instructions that need each class to be initialised. */
  private readonly waiting = new Map<Klass, Map<number, Use>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly loader: Loader,
  ) {}

  follow(lessons: readonly Lesson[]): Withheld {
    const { classes, initialiser } = this.runtime;
    const known = classes.all.length;
    const loaded = lessons
      .flatMap((lesson) => lesson.classes)
      .flatMap(([name, isBoot, state, methods]) => {
        const klass = attempt(() => classes.find(isBoot ? classes.bootLoader : this.loader, name));
        return klass ? [{ klass, state, methods }] : [];
      });
    for (const { klass, state } of loaded) {
      if (state === ClassState.INITIALISED) attempt(() => initialiser.initialiseSilently(klass));
      else if (state !== ClassState.LOADED) attempt(() => initialiser.link(klass));
    }
    for (const { klass, methods } of loaded) {
      const keepsTexts = callsIntern(klass);
      if (klass.state !== ClassState.LOADED) for (const method of methods) this.prepare(klass, method, keepsTexts);
    }
    // These are the classes of lambdas and their kin, which only pass a call on.
    for (const { hidden, methods } of classes.all.slice(known)) {
      for (const method of hidden ? methods : []) this.quicken(method, [1, Number.POSITIVE_INFINITY], false);
    }
    return new Map([...this.waiting].map(([klass, uses]) => [klass.address, this.withhold([...uses.values()])]));
  }

  private prepare({ methods }: Klass, [position, stretches, calls]: MethodLesson, keepsTexts: boolean): void {
    const body = methods[position] && this.quicken(methods[position], stretches, keepsTexts);
    if (!body || !calls) return;
    const receivers: HotMethod = this.hot.get(body) ?? new Map();
    for (const [index, ...names] of calls) {
      const met = names.map(
        (name) => this.loader.classes.get(name) ?? this.runtime.classes.bootLoader.classes.get(name),
      );
      receivers.set(
        index,
        met.filter((klass): klass is Klass => klass !== undefined && klass.state !== ClassState.LOADED),
      );
    }
    this.hot.set(body, receivers);
  }

  /** What cannot be linked here counts as never run, so that no compiler links it before its turn. */
  private quicken(method: Method, stretches: readonly number[], keepsTexts: boolean): Body | undefined {
    const { interpreter, library, linker } = this.runtime;
    if (method.access & (Access.ABSTRACT | Access.NATIVE) && !library.findNative(method)) return undefined;
    const body = interpreter.install(method);
    for (let at = 0; at < stretches.length; at += 2) {
      for (let index = stretches[at]; index < Math.min(stretches[at + 1], body.length); index++) {
        if (body.tokenAt(index) !== 0) continue;
        const head = body.read(index, Row.HEAD);
        if ((head & Head.OP) !== Op.SYMBOLIC) interpreter.quicken(body, index);
        else if (!keepsTexts || opcodeIn(head) > Opcode.ldc_w) {
          const linked = attempt(() => linker.resolveAhead(body, index));
          if (linked) this.quickenOrWait({ body, index, linked });
        }
      }
    }
    return body;
  }

  private quickenOrWait(use: Use): void {
    const { body, index, linked } = use;
    const { uses } = linked;
    if (!uses || uses.state === ClassState.INITIALISED) this.runtime.interpreter.quicken(body, index, linked);
    else this.waiting.set(uses, (this.waiting.get(uses) ?? new Map()).set(body.pcOf(index), use));
  }

  /** Quickens the uses of one class, lists the tokens that this changes, and takes them back. */
  private withhold(uses: readonly Use[]): number {
    const { interpreter, memory, metadata } = this.runtime;
    const tokenAt = (pc: number): number => memory.u16[(pc + InstructionLayout.TOKEN) >> 1];
    const before = new Map<number, number>();
    const rows = new Map<number, number>();
    for (const { body, index } of uses) {
      rows.set(body.pcOf(index), body.rows + index * Row.WORDS + Row.HEAD);
      for (let at = Math.max(1, index - FUSED_REACH); at <= index; at++)
        before.set(body.pcOf(at), tokenAt(body.pcOf(at)));
    }
    for (const { body, index, linked } of uses) interpreter.quicken(body, index, linked);
    const words = [...before].flatMap(([pc, token]) => {
      const row = rows.get(pc) ?? 0;
      return tokenAt(pc) === token ? [] : [pc, tokenAt(pc), row, memory.i32[row]];
    });
    interpreter.threadSwitched();
    const list = metadata.allocate(4 * (words.length + 1)) >> 2;
    memory.i32.set(words, list);
    return list;
  }
}
