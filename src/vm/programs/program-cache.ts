/**
 * What the cache keeps of one large program. A run that loads many classes leaves a lesson. The next makes a snapshot
 * from the lessons, and later ones start from that. docs/program-cache.md has the rules.
 */

import type { JavaHome } from '../../classpath/java-home.ts';
import { digest } from '../../host/checksum.ts';
import type { Cache } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';
import { UnsavableError } from '../../image/snapshot/format.ts';
import type { Parts } from '../../library/jdk/parts.ts';
import type { BootPlan } from '../../library/jdk/saved-boot.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { areUnchanged, fingerprints, type Inputs, splitClassPath } from './inputs.ts';
import { type Lesson, learn } from './lesson.ts';

/** A run that takes fewer classes than this from jars and the JDK would gain too little to pay for a snapshot. */
const WORTHY_CLASSES = 200;
/** About how many of them the JDK's late snapshot would have spared it anyway. */
const CLASSES_OF_A_LATE_START = 550;
/** A program that goes on loading other classes is not worth another snapshot each time. */
const MAX_LESSONS = 4;
/** How long other runs leave the making of a snapshot to one that has begun, and may have been killed. */
const PATIENCE_MS = 60_000;

interface LessonsHeader {
  /** Of the jars that they were learnt from. */
  readonly jars: string;
  readonly count: number;
  /** Changes with the lessons. */
  readonly edition: string;
}

interface SnapshotHeader {
  readonly edition: string;
  /** Both are missing if these lessons give no snapshot. */
  readonly inputs?: Inputs;
  readonly begunAt?: number;
}

/** A file is a line of JSON, padded so that the rest is aligned. */
function join(header: object, rest: Uint8Array = new Uint8Array(0)): Uint8Array {
  const line = new TextEncoder().encode(JSON.stringify(header));
  const start = (line.length + 8) & ~7;
  const bytes = new Uint8Array(start + rest.length).fill(0x20, 0, start);
  bytes.set(line);
  bytes[start - 1] = 0x0a;
  bytes.set(rest, start);
  return bytes;
}

function split<Header>(bytes: Uint8Array | undefined): [Header | undefined, Uint8Array] {
  if (!bytes) return [undefined, new Uint8Array(0)];
  const end = bytes.indexOf(0x0a);
  return [JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))), bytes.subarray(end + 1)];
}

/** A jar that cannot be read is reported when the program needs it, and not before. */
function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export class ProgramCache {
  readonly jars: readonly string[];
  private readonly directories: readonly string[];
  private readonly id: string;

  /** `key` stands for the build, the JDK and the properties that shape its start. */
  constructor(
    private readonly runtime: Runtime,
    private readonly cache: Cache,
    key: string,
  ) {
    const { host, options } = runtime;
    const { jars, directories } = splitClassPath(host, options.classPath);
    this.jars = jars;
    this.directories = directories;
    const main = options.command?.split(' ', 1)[0] ?? '';
    // Every source file is run by the same compiler.
    this.id = digest([key, main.endsWith('.java') ? '.java' : main, ...jars].join('\n'));
  }

  /** Makes it first, if there are lessons that it lacks. */
  async snapshot(home: JavaHome, plan: BootPlan): Promise<Uint8Array | undefined> {
    const { host } = this.runtime;
    const [lessons, text] = this.readLessons();
    if (!lessons) return undefined;
    const [header, bytes] = split<SnapshotHeader>(this.cache.read(`program-${this.id}`));
    if (header?.edition === lessons.edition) {
      const { inputs } = header;
      if (inputs && orNothing(() => areUnchanged(host, inputs, this.directories))) return bytes;
      if (!inputs && host.date() - (header.begunAt ?? Number.POSITIVE_INFINITY) < PATIENCE_MS) return undefined;
    }
    if (lessons.jars !== orNothing(() => this.describeJars())) return undefined;
    return this.make(home, plan, lessons.edition, JSON.parse(new TextDecoder().decode(text)));
  }

  /** Has the run leave a lesson at its end, if it turns out to be large. */
  watch(start: 'early' | 'late' | 'program'): void {
    const { events, host, classes, library } = this.runtime;
    const { builtIn } = library.saving.parts as Parts;
    const byOrigin = new Map<string, number>();
    events.on('classDefined', ({ hidden, loader }, origin) => {
      if (hidden || !(loader === classes.bootLoader || builtIn.has(loader))) return;
      byOrigin.set(origin, (byOrigin.get(origin) ?? 0) + 1);
    });
    const isWorthy = (counts: readonly (readonly [string, number])[]): boolean =>
      counts.reduce((sum, [, count]) => sum + count, 0) >=
      WORTHY_CLASSES + (start === 'early' ? CLASSES_OF_A_LATE_START : 0);
    events.on('ended', () => {
      const counts = [...byOrigin];
      if (isWorthy(counts) && isWorthy(counts.filter(([origin]) => host.files.kind(origin) !== 'directory')))
        orNothing(() => this.addLesson(start === 'program' ? MAX_LESSONS : 1));
    });
  }

  private addLesson(most: number): void {
    const { runtime, cache } = this;
    const jars = this.describeJars();
    const [header, text] = this.readLessons();
    const count = header?.jars === jars ? header.count : 0;
    if (count >= most || !cache.isWritable()) return;
    const earlier: Lesson[] = count > 0 ? JSON.parse(new TextDecoder().decode(text)) : [];
    const all = JSON.stringify([...earlier, learn(runtime)]);
    const next: LessonsHeader = { jars, count: count + 1, edition: digest(all) };
    cache.write(`lessons-${this.id}`, join(next, new TextEncoder().encode(all)));
  }

  private readLessons(): [LessonsHeader | undefined, Uint8Array] {
    return split(this.cache.read(`lessons-${this.id}`));
  }

  private describeJars(): string {
    return digest(JSON.stringify(fingerprints(this.runtime.host, this.jars)));
  }

  private async make(
    home: JavaHome,
    plan: BootPlan,
    edition: string,
    lessons: Lesson[],
  ): Promise<Uint8Array | undefined> {
    const { cache, directories } = this;
    const { host, options } = this.runtime;
    const name = `program-${this.id}`;
    const write = (header: SnapshotHeader, bytes?: Uint8Array): boolean => cache.write(name, join(header, bytes));
    if (!cache.isWritable() || !write({ edition, begunAt: host.date() })) return undefined;
    const { makeProgramSnapshot } = await import('./program-snapshot.ts');
    try {
      const request = { home, plan, classPath: options.classPath, directories, lessons };
      const { inputs, bytes } = await makeProgramSnapshot(host, request);
      if (!areUnchanged(host, inputs, directories)) return undefined;
      // If the disk is too full for it, the next run must not make it again.
      if (!write({ edition, inputs }, bytes)) write({ edition });
      return bytes;
    } catch (error) {
      if (host.checksCompiler && !(error instanceof UnsavableError || error instanceof InputError)) throw error;
      write({ edition });
      return undefined;
    }
  }
}
