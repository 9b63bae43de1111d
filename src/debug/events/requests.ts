/** The events that a debugger has asked for, each with its filters. */

import { instructionLength } from '../../classfile/opcodes.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Thread } from '../../runtime/threads/thread.ts';
import { newestFile } from '../../update/versions.ts';
import type { Codec, Location } from '../codec.ts';
import { sourceNamesOf } from '../debug-tables.ts';
import { isVirtual } from '../thread-facts.ts';
import type { Input } from '../wire/data.ts';
import { CommandError, demand, ErrorCode } from '../wire/errors.ts';

export enum EventKind {
  SINGLE_STEP = 1,
  BREAKPOINT = 2,
  EXCEPTION = 4,
  THREAD_START = 6,
  THREAD_DEATH = 7,
  CLASS_PREPARE = 8,
  CLASS_UNLOAD = 9,
  FIELD_ACCESS = 20,
  FIELD_MODIFICATION = 21,
  METHOD_ENTRY = 40,
  METHOD_EXIT = 41,
  METHOD_EXIT_WITH_RETURN_VALUE = 42,
  VM_START = 90,
  VM_DEATH = 99,
}

/** The four kinds of event about monitors lie between these. */
const [FIRST_MONITOR_EVENT, LAST_MONITOR_EVENT] = [43, 46];

export enum SuspendPolicy {
  NONE,
  EVENT_THREAD,
  ALL,
}

export enum StepSize {
  BYTECODE,
  LINE,
}

export enum StepDepth {
  INTO,
  OVER,
  OUT,
}

enum Modifier {
  COUNT = 1,
  CONDITIONAL,
  THREAD_ONLY,
  CLASS_ONLY,
  CLASS_MATCH,
  CLASS_EXCLUDE,
  LOCATION_ONLY,
  EXCEPTION_ONLY,
  FIELD_ONLY,
  STEP,
  INSTANCE_ONLY,
  SOURCE_NAME_MATCH,
  PLATFORM_THREADS_ONLY,
}

/** Something that has happened, as the filters see it. */
export interface Occurrence {
  readonly thread?: Thread;
  /** The class of the code that it happened in, or that it happened to. */
  readonly klass?: Klass;
  readonly location?: Location;
  /** `this`, or the object whose field it is. Null where there is none. */
  readonly instance?: Ref;
  readonly field?: Field;
  readonly exception?: { readonly klass: Klass; readonly isCaught: boolean };
}

export class Request {
  /** In the order in which they apply. A count sees only what has passed those before it. */
  readonly filters: ((occurrence: Occurrence) => boolean)[] = [];
  /** Those of them that look at the class alone, and so tell in advance where no trap is needed. */
  readonly classFilters: ((klass: Klass) => boolean)[] = [];
  location: Location | undefined;
  field: Field | undefined;
  step: { readonly thread: Thread; readonly size: StepSize; readonly depth: StepDepth } | undefined;
  /** Set once its count has run out. */
  isSpent = false;

  constructor(
    readonly id: number,
    readonly kind: EventKind,
    readonly policy: SuspendPolicy,
  ) {}

  admits(klass: Klass): boolean {
    return this.classFilters.every((filter) => filter(klass));
  }

  addClassFilter(filter: (klass: Klass) => boolean): void {
    this.classFilters.push(filter);
    this.filters.push(({ klass }) => !klass || filter(klass));
  }
}

/** A pattern is a name, or one that starts or ends with a star. */
function matches(pattern: string, name: string): boolean {
  if (pattern.startsWith('*')) return name.endsWith(pattern.slice(1));
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

function isBytecode({ method, offset }: Location): boolean {
  const bytes = method.info.code?.bytes ?? new Uint8Array();
  let at = 0;
  while (at < offset && at < bytes.length) at += instructionLength(bytes, at);
  return at === offset && at < bytes.length;
}

const NO_REQUESTS: readonly Request[] = [];

export class Requests {
  /** Set when the requests have changed, until the traps have been brought into line. */
  haveChanged = false;
  private readonly byKind = new Map<EventKind, readonly Request[]>();
  private lastId = 0;

  constructor(
    private readonly runtime: Pick<NativeEnv, 'classes'>,
    private readonly codec: Codec,
  ) {}

  of(kind: EventKind): readonly Request[] {
    return this.byKind.get(kind) ?? NO_REQUESTS;
  }

  /** Those of the requests that want to hear of this. */
  matching(candidates: readonly Request[], occurrence: Occurrence): Request[] {
    const matched = candidates.filter(({ filters }) => filters.every((filter) => filter(occurrence)));
    if (candidates.some(({ isSpent }) => isSpent)) this.remove(({ isSpent }) => isSpent);
    return matched;
  }

  /** Reads `EventRequest.Set`. */
  add(input: Input): Request {
    const [kind, policy] = [input.byte(), input.byte()];
    demand(kind < FIRST_MONITOR_EVENT || kind > LAST_MONITOR_EVENT, ErrorCode.NOT_IMPLEMENTED);
    demand(kind in EventKind, ErrorCode.INVALID_EVENT_TYPE);
    demand(policy in SuspendPolicy, ErrorCode.ILLEGAL_ARGUMENT);
    const request = new Request(++this.lastId, kind, policy);
    input.list(() => this.readModifier(input, request));
    const { location, field, step } = request;
    const isWatch = kind === EventKind.FIELD_ACCESS || kind === EventKind.FIELD_MODIFICATION;
    demand(kind === EventKind.SINGLE_STEP ? step : !step, ErrorCode.ILLEGAL_ARGUMENT);
    demand((location || kind !== EventKind.BREAKPOINT) && (field || !isWatch), ErrorCode.ILLEGAL_ARGUMENT);
    // A thread takes one step at a time.
    if (step) this.remove((other) => other.step?.thread === step.thread);
    this.put(request);
    return request;
  }

  put(request: Request): void {
    this.byKind.set(request.kind, [request, ...this.of(request.kind)]);
    this.haveChanged = true;
  }

  remove(picks: (request: Request) => boolean): void {
    for (const [kind, requests] of this.byKind) {
      if (!requests.some(picks)) continue;
      this.byKind.set(
        kind,
        requests.filter((request) => !picks(request)),
      );
      this.haveChanged = true;
    }
  }

  private readModifier(input: Input, request: Request): void {
    const { codec } = this;
    const { filters } = request;
    const modifier = input.byte();
    switch (modifier) {
      case Modifier.COUNT: {
        let left = input.int();
        demand(left > 0, ErrorCode.INVALID_COUNT);
        filters.push(() => {
          request.isSpent = --left === 0;
          return request.isSpent;
        });
        break;
      }
      case Modifier.THREAD_ONLY: {
        // The thread need not have started yet.
        const id = codec.objects.idOf(codec.readObject(input, 't'));
        filters.push(({ thread }) => thread !== undefined && thread.object.ref === codec.objects.find(id));
        break;
      }
      case Modifier.CLASS_ONLY: {
        const wanted = codec.readType(input);
        request.addClassFilter((klass) => klass.isSubtypeOf(wanted));
        break;
      }
      case Modifier.CLASS_MATCH:
      case Modifier.CLASS_EXCLUDE: {
        const pattern = input.string();
        request.addClassFilter(({ javaName }) => matches(pattern, javaName) === (modifier === Modifier.CLASS_MATCH));
        break;
      }
      case Modifier.LOCATION_ONLY: {
        const wanted = codec.readLocation(input);
        demand(isBytecode(wanted), ErrorCode.INVALID_LOCATION);
        request.location = wanted;
        filters.push(
          ({ location }) => location?.method.info === wanted.method.info && location.offset === wanted.offset,
        );
        break;
      }
      case Modifier.EXCEPTION_ONLY: {
        const id = input.long();
        const wanted = id === 0 ? undefined : codec.types.at(id);
        const [ifCaught, ifUncaught] = [input.boolean(), input.boolean()];
        filters.push(
          ({ exception }) =>
            !!exception &&
            (exception.isCaught ? ifCaught : ifUncaught) &&
            (!wanted || exception.klass.isSubtypeOf(wanted)),
        );
        break;
      }
      case Modifier.FIELD_ONLY: {
        const wanted = codec.readField(input);
        request.field = wanted;
        filters.push(({ field }) => field === wanted);
        break;
      }
      case Modifier.STEP: {
        const [thread, size, depth] = [codec.readThread(input), input.int(), input.int()];
        demand(size in StepSize && depth in StepDepth, ErrorCode.ILLEGAL_ARGUMENT);
        request.step = { thread, size, depth };
        break;
      }
      case Modifier.INSTANCE_ONLY: {
        const id = codec.objects.idOf(codec.readReference(input));
        // As on HotSpot, static code passes.
        filters.push(({ instance = NULL }) => instance === NULL || instance === codec.objects.find(id));
        break;
      }
      case Modifier.SOURCE_NAME_MATCH: {
        const pattern = input.string();
        const namesOf = (klass: Klass): string[] => (klass.file ? sourceNamesOf(newestFile(klass)) : []);
        request.addClassFilter((klass) => namesOf(klass).some((name) => matches(pattern, name)));
        break;
      }
      case Modifier.PLATFORM_THREADS_ONLY:
        filters.push(({ thread }) => !isVirtual(this.runtime, thread?.object.ref ?? NULL));
        break;
      default:
        throw new CommandError(
          modifier === Modifier.CONDITIONAL ? ErrorCode.NOT_IMPLEMENTED : ErrorCode.ILLEGAL_ARGUMENT,
        );
    }
  }
}
