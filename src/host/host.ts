import type { GuestFile, GuestFiles } from './guest-files.ts';
import type { Meters } from './meters.ts';
import type { Outside } from './outside.ts';

/** All that the core knows of the world outside. Paths are the host's own. */
export interface Host {
  readonly files: FileSystem;
  /** What programs on the JDK library see. Without it they may read `files`, and write nothing. */
  readonly guestFiles?: GuestFiles;
  /** Where the VM writes what its user has asked for, such as a heap dump, whatever programs may see. */
  readonly userFiles?: GuestFiles;
  readonly terminal?: Terminal;
  readonly cache?: Cache;
  /** For what is kept of single programs. It needs `files.stamp`. */
  readonly programCache?: Cache;
  readonly outside?: Outside;
  readonly meters?: Meters;
  /** Whether a fault of the JIT ends the run, and its checker runs after each pass. Tests set it. */
  readonly checksCompiler?: boolean;
  /** A clause that says why no option can bring a JDK, on a host where that is so. */
  readonly whyNoJdk?: string;
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
  /** `os.name`, `user.dir`, `path.separator` and the other system properties that describe the machine. */
  systemProperties(): Record<string, string>;
  environment(): Record<string, string>;
  /** Whole milliseconds since 1970, which cost less to learn than `wallClock`. */
  readonly date: () => number;
  /** Milliseconds since 1970, with a fraction. */
  readonly wallClock: () => number;
  /** Milliseconds, with a fraction, on a clock that never goes back. */
  readonly now: () => number;
  readonly processId?: number;
  /** The most bytes that the host's own heap can hold. */
  heapLimit?(): number;
  /** Says that much of that heap has just become garbage. */
  hintGarbage?(): void;
  /** Resolves once the event loop has had a turn. Without it a timer is used, which takes a millisecond or more. */
  nextTurn?(): Promise<void>;
  /** Calls `listener` for a signal such as `SIGINT`, in place of the default action. Gives a way to stop. */
  onSignal?(name: string, listener: () => void): () => void;
  /** Runs a `java` command to learn its `java.home`. Undefined if it does not say. Never called for a guest. */
  askJavaHome?(command: string): string | undefined;
  /** Runs binaryen over a Wasm module on another thread, which does not keep the host alive. */
  optimiseWasm?(module: Uint8Array): Promise<Uint8Array<ArrayBuffer>>;
  /** Inflates raw DEFLATE data. Throws if it is damaged or gives more than `size` bytes. */
  inflate(data: Uint8Array, size: number): Uint8Array;
  /** Continues the checksum of the ZIP format faster than the core can. Undefined if it cannot after all. */
  crc32?(data: Uint8Array, previous: number): number | undefined;
}

/** Files that only save time. A name is a word, a hyphen and a digest of all that the contents depend on. */
export interface Cache {
  /** Undefined if the file is missing, unreadable or damaged. It is read into `scratch` if it fits. */
  read(name: string, scratch?: Uint8Array): Uint8Array | undefined;
  /** Whether it is worth making contents to write. */
  isWritable(): boolean;
  /** Never fails, but may do nothing. Says whether the file was written. */
  write(name: string, contents: Uint8Array): boolean;
}

export interface FileSystem {
  kind(path: string): 'file' | 'directory' | undefined;
  list(directory: string): string[];
  open(path: string): OpenFile;
  /** The one name of an existing file, with links followed. A host that has no links may leave it out. */
  realPath?(path: string): string;
  /** A file's size, and then words that change whenever it is written or replaced. */
  stamp?(path: string): string | undefined;
}

export interface OpenFile {
  readonly size: number;
  read(position: number, length: number): Uint8Array;
  close(): void;
}

export interface Input {
  /** If the input is a regular file: that, to be read in place of this, and the position at which the input starts. */
  asFile?(): { readonly file: GuestFile; readonly position: number } | undefined;
  /** The next bytes, or undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  /** Nobody waits for a read any more, so it must not keep the host alive. */
  abandon?(): void;
}

export interface Output {
  /** Done with `bytes` when it returns. Throws if the stream is closed. */
  write(bytes: Uint8Array): void;
}

export interface Terminal {
  /** Whether standard input (0), output (1) or error (2) is the terminal. */
  isAttachedTo(stream: number): boolean;
  /** Shows or hides what is typed, and says whether it was shown. */
  setEcho(isOn: boolean): boolean;
}
