/** Heap dumps as files. */

import type { GuestFiles } from '../host/guest-files.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { writeHprof } from './hprof.ts';

/** A heap holds a program's secrets. */
const OWNER_ONLY = 0o600;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'Permission denied',
  EEXIST: 'File exists',
  ENOENT: 'No such file or directory',
  ENOSPC: 'No space left on device',
};

/** Why a dump could not be written. What is no failure of the host's files is thrown on. */
export function causeOfFailure(error: unknown): string {
  if (!(error instanceof Error) || !('code' in error)) throw error;
  return CAUSES[String(error.code)] ?? error.message;
}

/** Gives the file's size. As on HotSpot, it replaces no file. It fails as `files` does, and then leaves none. */
export function writeHeapDump(runtime: NativeEnv, files: GuestFiles, path: string): number {
  if (files.status(path, false)) throw Object.assign(new Error(CAUSES.EEXIST), { code: 'EEXIST' });
  const draft = `${path}.${Math.random().toString(36).slice(2)}.tmp`;
  const file = files.open(draft, { writes: true, creates: true, mustBeNew: true, permissions: OWNER_ONLY });
  let size = 0;
  try {
    try {
      writeHprof(runtime, (bytes) => {
        for (let done = 0; done < bytes.length; ) done += file.write(bytes.subarray(done), size + done);
        size += bytes.length;
      });
    } finally {
      file.close();
    }
    files.rename(draft, path);
    return size;
  } catch (error) {
    files.unlink(draft);
    throw error;
  }
}

function choosePath({ options, host }: NativeEnv): string {
  const pid = String(host.processId ?? 0);
  const given = options.heapDumpPath.replaceAll('%p', pid);
  const name = `java_pid${pid}.hprof`;
  if (given === '') return name;
  return given.endsWith('/') || host.files.kind(given) === 'directory' ? `${given.replace(/\/$/, '')}/${name}` : given;
}

/** `-XX:+HeapDumpOnOutOfMemoryError`, with HotSpot's words. */
export function dumpWhenFull(runtime: NativeEnv): void {
  const { host, events } = runtime;
  const print = (line: string): void => host.stdout.write(new TextEncoder().encode(`${line}\n`));
  let isDone = false;
  events.on('heapFull', (message) => {
    if (isDone) return;
    isDone = true;
    const path = choosePath(runtime);
    const start = host.now();
    let outcome = `Unable to create ${path}: this host has no disk`;
    print(`java.lang.OutOfMemoryError: ${message}\nDumping heap to ${path} ...`);
    try {
      const size = host.userFiles && writeHeapDump(runtime, host.userFiles, path);
      if (size) outcome = `Heap dump file created [${size} bytes in ${((host.now() - start) / 1000).toFixed(3)} secs]`;
    } catch (error) {
      outcome = `Unable to create ${path}: ${causeOfFailure(error)}`;
    }
    print(outcome);
  });
}
