/**
 * `WatchService`, as the descriptors of Linux's inotify. Node's own watcher does not say what kind a change was, so the
 * directories are looked at now and then, which the API allows.
 */

import { ArrayLayout, type Ref } from '../../../../heap/layout.ts';
import { encodeName } from '../../../../host/file-names.ts';
import type { Scheduler } from '../../../../runtime/threads/scheduler.ts';
import { type Task, type Thread, ThreadState } from '../../../../runtime/threads/thread.ts';
import type { JdkNatives } from '../../jdk.ts';
import type { Channel } from '../descriptors.ts';
import type { Io } from '../io.ts';
import { failingWith } from '../native-tables.ts';
import { fail } from '../system-errors.ts';
import { UnixErrors } from '../unix-errors.ts';
import { Change, WatchedDirectory } from './watched-directory.ts';

/** An event is these words, and then the name. */
const EventLayout = { WATCH: 0, MASK: 4, COOKIE: 8, NAME_BYTES: 12, NAME: 16 } as const;
const MIN_PAUSE_MS = 100;
/** The pause is at least this many times as long as a look at all directories, so that a large tree costs little. */
const PAUSE_RATIO = 20;

/** Messages that are read whole, and never waited for. */
class Mailbox implements Channel {
  readonly messages: Uint8Array[] = [];
  reader: Thread | undefined;
  isClosed = false;

  constructor(private readonly scheduler: Pick<Scheduler, 'wake'>) {}

  read(into: Uint8Array): number {
    let [count, bytes] = [0, 0];
    for (const message of this.messages) {
      if (bytes + message.length > into.length) break;
      into.set(message, bytes);
      bytes += message.length;
      count++;
    }
    this.messages.splice(0, count);
    return bytes || fail('EAGAIN');
  }

  write(bytes: Uint8Array): void {
    this.messages.push(bytes.slice());
    if (this.reader) this.scheduler.wake(this.reader);
  }

  available = (): number => this.messages[0]?.length ?? 0;
  scatter = (): number => fail('ENOTSUP');
  gather = (): number => fail('ENOTSUP');

  close(): void {
    this.isClosed = true;
  }
}

class Watcher extends Mailbox {
  readonly watches = new Map<number, { readonly directory: WatchedDirectory; mask: number }>();
  /** When to look next, on the host's clock. */
  dueMs = 0;
  private readonly idsByPath = new Map<string, number>();

  constructor(private readonly io: Io) {
    super(io.runtime.scheduler);
  }

  /** A directory that is watched already keeps its number. */
  add(path: string, mask: number): number {
    const { files } = this.io;
    const realPath = files.realPath(path);
    const id = this.idsByPath.get(realPath) ?? this.idsByPath.size + 1;
    this.watches.set(id, { directory: this.watches.get(id)?.directory ?? new WatchedDirectory(files, realPath), mask });
    this.idsByPath.set(realPath, id);
    return id;
  }

  look(): void {
    const { host } = this.io.runtime;
    const start = host.now();
    for (const [id, { directory, mask }] of this.watches) {
      if (directory.compare((change, name) => change & mask && this.post(id, change, name))) continue;
      this.watches.delete(id);
      this.post(id, Change.WATCH_ENDED, '');
    }
    this.dueMs = start + Math.max(MIN_PAUSE_MS, PAUSE_RATIO * (host.now() - start));
  }

  private post(id: number, change: number, name: string): void {
    const bytes = encodeName(name);
    const event = new Uint8Array(EventLayout.NAME + 4 * Math.ceil(bytes.length / 4));
    new Int32Array(event.buffer).set([id, change, 0, event.length - EventLayout.NAME]);
    event.set(bytes, EventLayout.NAME);
    this.write(event);
  }
}

export function watchNatives(io: Io): JdkNatives {
  const { descriptors, marshal } = io;
  const { scheduler, host, objects, memory } = io.runtime;
  const setInts = (array: Ref, values: number[]): Ref => {
    memory.i32.set(values, (array + ArrayLayout.ELEMENTS) >> 2);
    return array;
  };

  /** Gives how many of the two have something to read. */
  function* poll(watcher: Watcher, requests: Mailbox): Task<number> {
    for (;;) {
      if (host.now() >= watcher.dueMs) watcher.look();
      const ready = [watcher, requests].filter(({ messages }) => messages.length > 0).length;
      if (ready > 0) return ready;
      requests.reader = scheduler.current;
      const pauseMs = watcher.watches.size > 0 ? watcher.dueMs - host.now() : undefined;
      yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'a directory to watch' }), pauseMs);
      requests.reader = undefined;
    }
  }

  const watcherAt = (descriptor: number): Watcher => descriptors.stream(descriptor) as Watcher;
  return {
    'sun/nio/fs/LinuxWatchService': () => ({
      'poll(II)I': (watcher: number, requests: number) =>
        poll(watcherAt(watcher), descriptors.stream(requests) as Mailbox),
      ...failingWith(new UnixErrors(io).exception, {
        'eventSize()I': () => EventLayout.NAME,
        'eventOffsets()[I': () => setInts(objects.newPrimitiveArray('I', 5), Object.values(EventLayout)),
        'inotifyInit()I': () => descriptors.add(new Watcher(io)),
        'inotifyAddWatch(IJI)I': (watcher: number, path: bigint, mask: number) =>
          watcherAt(watcher).add(marshal.name(path), mask),
        'inotifyRmWatch(II)V': (watcher: number, id: number) => void watcherAt(watcher).watches.delete(id),
        // The JDK only asks for descriptors that do not block, and none of these does.
        'configureBlocking(IZ)V'() {},
        'socketpair([I)V'(ends: Ref) {
          const requests = new Mailbox(scheduler);
          setInts(ends, [descriptors.add(requests), descriptors.add(requests)]);
        },
      }),
    }),
  };
}
