/** The thread dump that SIGQUIT asks for, in HotSpot's layout, which tools parse. Every thread must be at rest. */

import { Access } from '../classfile/class-file.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { lineOf, type TraceFrame } from '../runtime/stack-traces.ts';
import { type Thread, ThreadState } from '../runtime/threads/thread.ts';
import { visibleFrames } from './frames.ts';
import { libraryField } from './library-fields.ts';
import { Locks } from './locks.ts';

/** HotSpot's limit. */
const MAX_FRAMES = 1024;
const MODES = { mixed: 'mixed mode', interpret: 'interpreted mode', compile: 'compiled mode' } as const;

/** What the thread's first line ends in, its `Thread.State` if no timer runs, and what it does with its lock. */
type Words = readonly [activity: string, state: string, verb?: string];

const WORDS: Readonly<Record<ThreadState, Words>> = {
  [ThreadState.RUNNABLE]: ['runnable', 'RUNNABLE'],
  [ThreadState.BLOCKED]: ['waiting for monitor entry', 'BLOCKED (on object monitor)', 'waiting to lock'],
  [ThreadState.WAITING]: ['in Object.wait()', 'WAITING (on object monitor)', 'waiting on'],
  [ThreadState.SLEEPING]: ['waiting on condition', 'WAITING (sleeping)'],
  [ThreadState.PARKED]: ['waiting on condition', 'WAITING (parking)', 'parking to wait for '],
  [ThreadState.HELD_UP]: ['runnable', 'RUNNABLE'],
  [ThreadState.TERMINATED]: ['terminated', 'TERMINATED'],
};

const hex = (value: number): string => `0x${value.toString(16).padStart(16, '0')}`;

function describeFrame(frame: TraceFrame): string {
  const { owner, name, access } = frame.method;
  const line = lineOf(frame);
  const file = owner.file?.sourceFile;
  const place = file === undefined ? 'Unknown Source' : line < 0 ? file : `${file}:${line}`;
  return `\tat ${owner.javaName}.${name}(${access & Access.NATIVE ? 'Native Method' : place})`;
}

class ThreadDump {
  private readonly locks: Locks;
  private readonly synchronizers: Map<Thread, Ref[]>;

  constructor(private readonly runtime: NativeEnv) {
    this.locks = new Locks(runtime);
    this.synchronizers = this.locks.synchronizers();
  }

  lines(): string[] {
    const { scheduler, host, options } = this.runtime;
    const threads = [...scheduler.threads];
    const deadlocks = this.locks.deadlocks(threads, true);
    const date = new Date(host.date());
    const localDate = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
    return [
      localDate.toISOString().replace(/T(.{8}).*/, ' $1'),
      `Full thread dump Cortado (${MODES[options.mode]}):`,
      '',
      ...threads.flatMap((thread) => this.describeThread(thread)),
      ...deadlocks.flatMap((cycle) => this.describeDeadlock(cycle)),
      ...(deadlocks.length > 0 ? [`Found ${deadlocks.length} deadlock${deadlocks.length > 1 ? 's' : ''}.`, ''] : []),
    ];
  }

  private describeThread(thread: Thread): string[] {
    const { isDaemon, priority, id, state, deadline } = thread;
    // It waits for work from the VM, or is a main thread that has ended.
    if (state === ThreadState.HELD_UP && visibleFrames(this.runtime, thread, 1).length === 0) return [];
    const [activity, javaState] = WORDS[state];
    const identity = `#${this.javaId(thread)}${isDaemon ? ' daemon' : ''} prio=${priority} tid=${hex(id)}`;
    const owned = this.synchronizers.get(thread)?.map((lock) => `\t- ${this.describeObject(lock)}`);
    return [
      `${this.name(thread)} ${identity} nid=0x${id.toString(16)} ${activity}`,
      `   java.lang.Thread.State: ${Number.isFinite(deadline) ? javaState.replace(/^WAITING/, 'TIMED_$&') : javaState}`,
      ...this.describeStack(thread),
      '',
      ...(owned ? ['   Locked ownable synchronizers:', ...owned, ''] : []),
    ];
  }

  private describeStack(thread: Thread): string[] {
    const { lock } = this.locks.waitOf(thread);
    const frames = visibleFrames(this.runtime, thread, MAX_FRAMES);
    const lines = frames.map((frame) => [describeFrame(frame)]);
    const top = lines[0] ?? [];
    // The native of `Object.wait` may be blocked too, as it takes its monitor back.
    const isInWait = frames[0]?.method.owner.name === 'java/lang/Object';
    const verb =
      isInWait && thread.state === ThreadState.BLOCKED ? 'waiting to re-lock in wait()' : WORDS[thread.state][2];
    if (lock !== NULL) top.push(`\t- ${verb} ${this.describeObject(lock)}`);
    if (thread.state === ThreadState.HELD_UP) top.push(`\t- waiting for ${thread.obstacle?.().what}`);
    for (const { object, depth } of this.locks.monitorsOf(thread, isInWait ? lock : NULL)) {
      lines.at(depth)?.push(`\t- locked ${this.describeObject(object)}`);
    }
    return lines.flat();
  }

  private describeDeadlock(cycle: readonly Thread[]): string[] {
    const waits = cycle.flatMap((thread) => {
      const { lock, owner } = this.locks.waitOf(thread);
      const type = this.runtime.classes.of(lock).javaName;
      const what =
        thread.state === ThreadState.BLOCKED
          ? `to lock monitor ${hex(lock)} (object ${hex(lock)}, a ${type})`
          : `for ownable synchronizer ${hex(lock)}, (a ${type})`;
      return [`${this.name(thread)}:`, `  waiting ${what},`, `  which is held by ${this.name(owner as Thread)}`, ''];
    });
    return [
      ...['', 'Found one Java-level deadlock:', '='.repeat(29), ...waits],
      ...['Java stack information for the threads listed above:', '='.repeat(51)],
      ...cycle.flatMap((thread) => [`${this.name(thread)}:`, ...this.describeStack(thread)]),
      '',
    ];
  }

  private describeObject(object: Ref): string {
    const { classes, objects } = this.runtime;
    const { javaName } = classes.of(object);
    const subject = javaName === 'java.lang.Class' ? ` for ${objects.classOfMirror(object).javaName}` : '';
    return `<${hex(object)}> (a ${javaName}${subject})`;
  }

  private name(thread: Thread): string {
    return `"${this.runtime.library.threadName(thread)}"`;
  }

  /** What `Thread.getId` gives. */
  private javaId({ object, id }: Thread): string {
    const { runtime } = this;
    const field = libraryField(runtime, 'java/lang/Thread', 'tid') ?? libraryField(runtime, 'java/lang/Thread', 'id');
    return String(field && object.ref !== NULL ? runtime.objects.read(object.ref + field.offset, 'J') : id);
  }
}

export function threadDump(runtime: NativeEnv): string {
  return `${new ThreadDump(runtime).lines().join('\n')}\n`;
}

export function printThreadDump(runtime: NativeEnv): void {
  const bytes = new TextEncoder().encode(threadDump(runtime));
  try {
    runtime.host.stdout.write(bytes);
  } catch {
    // Standard output is closed, and the program must go on all the same.
  }
}
