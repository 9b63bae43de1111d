/** The types of the public API. docs/api.md describes them. */
/// <reference lib="esnext.disposable" preserve="true" />
/// <reference lib="es2018.asynciterable" preserve="true" />

import type { CpuProfile } from '../inspect/cpu-profile.ts';
import type { JitOptions } from '../options/jit-options.ts';

export type { CpuProfile };

export interface VmConfig {
  /** Directories, jars and `dir/*` wildcards. None by default. */
  readonly classPath?: readonly string[];
  /** The path of an image, in place of the class path. */
  readonly image?: string;
  /** `auto` is the JDK's if a supported one is found. */
  readonly library?: 'auto' | 'embedded' | 'jdk';
  /** The JDK's folder. In a browser it is a URL, of a folder that `cortado playground` serves or has written. */
  readonly javaHome?: string;
  /** The settings of `-Xjit:`. */
  readonly jit?: Readonly<Partial<JitOptions>>;
  /** Any other options of the command that configure a VM, such as `-Xmx64m`, `-Xint` or `-Dname=value`. */
  readonly options?: readonly string[];
  readonly host?: Host;
  /** The bodies of `native` methods, by `demo.Main.name`, or by `demo.Main.name(int, long[])` for one overload. */
  readonly natives?: Readonly<Record<string, NativeMethod>>;
  /** Decides what is compiled and when, in place of `count` and `bcount`. */
  readonly policy?: CompilePolicy;
  /** Ends the VM. Whatever is waiting for it rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What Java code can reach. By default: the process's standard streams, and the class path, to read. */
export interface Host {
  readonly stdin?: string | Uint8Array | AsyncIterable<string | Uint8Array>;
  readonly stdout?: Output;
  readonly stderr?: Output;
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** Files in memory, to read, by path. The class path may name them. */
  readonly files?: Readonly<Record<string, Uint8Array>>;
  /** More files and folders to read, or `all` to read and write whatever the process can. */
  readonly disk?: readonly string[] | 'all';
  /** Sockets and host names: on this machine's loopback addresses alone, or wherever the process can reach. */
  readonly network?: 'loopback' | 'all';
  /** Starting processes, and seeing and ending others. A child has all the rights of this process, so `disk` must be `all`. */
  readonly processes?: boolean;
}

/** A function gets text, decoded from UTF-8. An object, such as one of Node's streams, gets bytes. */
export type Output = ((text: string) => unknown) | ByteOutput;

export interface ByteOutput {
  write(bytes: Uint8Array): unknown;
}

export type PrimitiveArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | BigInt64Array
  | Float32Array
  | Float64Array;

/** What Java gives. */
export type JavaValue = null | boolean | number | bigint | string | PrimitiveArray | JavaObject | readonly JavaValue[];

/** A method of a Java interface. If the result is a promise, the calling Java thread waits for it. */
export type JavaCallback = (...args: JavaValue[]) => unknown;

/** What Java takes. An object with methods implements an interface, and one with only data is a `Map`. */
export type JavaArgument =
  | JavaValue
  | JavaCallback
  | readonly JavaArgument[]
  | ReadonlySet<JavaArgument>
  | ReadonlyMap<JavaArgument, JavaArgument>
  | { readonly [name: string]: JavaArgument | undefined }
  // An instance of a class. This also admits a callback whose parameters have narrower types, but no promise.
  | (object & { readonly then?: never });

/** `this` is the receiver of an instance method. If the result is a promise, the calling Java thread waits for it. */
export type NativeMethod = (this: JavaObject, ...args: never[]) => unknown;

/** Keeps a Java object alive, until it is disposed or JavaScript has collected it. */
export interface JavaObject {
  /** The object's own class, as `Class.getName` gives it. */
  readonly className: string;
  /** `method` is a public method's name, or `name(int, long[])` to pick an overload. */
  call<Result = JavaValue>(method: string, ...args: JavaArgument[]): Promise<Result>;
  getField<Result = JavaValue>(name: string): Promise<Result>;
  setField(name: string, value: JavaArgument): Promise<void>;
  /** Java's `toString`, or `[object demo.Main]` if that cannot answer at once. */
  toString(): string;
  /** The elements of an `Iterable`, `Iterator`, `Enumeration` or stream, or a `Map`'s keys and values in pairs. */
  [Symbol.asyncIterator](): AsyncIterator<JavaValue>;
  dispose(): void;
  /** `using` disposes of the handle. `await using` first closes the object, if it is `AutoCloseable`. */
  [Symbol.dispose](): void;
  [Symbol.asyncDispose](): Promise<void>;
}

export interface Vm {
  /** Runs a program as `java` does, and gives its exit code. The VM ends with it. */
  runMain(mainClass: string, args?: readonly string[]): Promise<number>;
  /** `method` is a public static method's name, or `name(int, long[])` to pick an overload. */
  call<Result = JavaValue>(className: string, method: string, ...args: JavaArgument[]): Promise<Result>;
  /** `className` may end in `(int, long[])` to pick a constructor. */
  construct(className: string, ...args: JavaArgument[]): Promise<JavaObject>;
  /** A public static field, which may be an enum's constant. */
  getField<Result = JavaValue>(className: string, name: string): Promise<Result>;
  setField(className: string, name: string, value: JavaArgument): Promise<void>;
  /** The `java.lang.Class` with this name. */
  findClass(className: string): Promise<JavaObject>;
  /** Makes a Java object of a function or an object, for a place whose type does not name the interface. */
  implement(interfaceName: string, source: JavaCallback | object): Promise<JavaObject>;
  /** Every thread's stack and locks, and any deadlocks, as SIGQUIT prints them. */
  threadDump(): Promise<string>;
  /** Writes the heap in HPROF, to a new file or a stream. Unless `live` is false, it collects the garbage first. */
  dumpHeap(destination: string | ByteOutput, options?: { readonly live?: boolean }): Promise<void>;
  startSampling(): Promise<void>;
  /** Gives the Java stacks that were sampled, even if the VM has ended since. Save it as JSON, in a `.cpuprofile`. */
  stopSampling(): Promise<CpuProfile>;
  /** Gives classes the method bodies of these class files: all of them, or with an `InputError` none. */
  redefine(...classFiles: Uint8Array[]): Promise<void>;
  /** The counters of `--stats`. They can still be read when the VM has ended. */
  statistics(): Record<string, number>;
  /** Gives a function that removes the listener. */
  on<Name extends keyof VmEvents>(name: Name, listener: (event: VmEvents[Name]) => void): () => void;
  /** Ends the VM at once, without its shutdown hooks. Resolves when its files are closed. */
  dispose(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** A method, or one of its loops. */
export interface CodePlace {
  /** Such as `demo.Main.add(II)I`. */
  readonly method: string;
  /** The bytecode offset of the loop's head. Undefined for the whole method. */
  readonly loop: number | undefined;
}

/** The compiler that an event concerns: the one-pass micro tier, or the optimiser. */
type OfTier = { readonly tier: 'micro' | 'opt' };

/** Milliseconds since the VM was made. */
type Timed<Event> = Event & { readonly timeMs: number };

export interface VmEvents {
  compiled: Timed<
    CodePlace & OfTier & { readonly trigger: string; readonly bytes: number; readonly durationMs: number }
  >;
  /** A running interpreted frame went on in compiled code. */
  osrEntered: Timed<CodePlace & OfTier>;
  /** A running compiled frame went on in the interpreter. */
  deoptimised: Timed<
    OfTier & {
      readonly method: string;
      readonly reason: string;
      /** How many frames left at this place together, as those of a recursion do. Each of them has an event. */
      readonly count: number;
    }
  >;
  codeDropped: Timed<CodePlace & OfTier & { readonly reason: string }>;
  compilationFailed: Timed<OfTier & { readonly method: string; readonly reason: string }>;
  collected: Timed<{
    readonly kind: 'young' | 'full';
    readonly bytesBefore: number;
    readonly bytesAfter: number;
    readonly durationMs: number;
  }>;
}

export interface CompileCandidate extends CodePlace {
  /** The method's calls so far, or the loop's trips. */
  readonly count: number;
  readonly bytecodeBytes: number;
}

/**
 * Asked at a method's first call and at a loop's first trip. `true` compiles now. `false` is asked again when the
 * count has doubled, and a number when the count has grown by that much.
 */
export type CompilePolicy = (candidate: CompileCandidate) => boolean | number;

/** One of the programs that `runTasks` runs together. An `-Xmx` among its options is its own limit. */
export interface TaskConfig extends Pick<VmConfig, 'classPath' | 'image' | 'jit' | 'options' | 'host'> {
  readonly mainClass: string;
  readonly args?: readonly string[];
}

export interface PoolConfig {
  /** The memory that all the tasks' objects share: bytes, or a size such as `256k`. */
  readonly pool: number | string;
  readonly tasks: readonly TaskConfig[];
  /** Ends the tasks that are still running by then, with exit code 124. */
  readonly timeoutMs?: number;
  /** Ends every task. The run rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}
