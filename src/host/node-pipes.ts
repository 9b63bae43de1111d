/**
 * Pipes for the output of child processes.
 *
 * Node's own are sockets, which a child cannot open as `/dev/stdout` or share between two of its streams, and from
 * which Node reads before they can be handed to another child. So these are named pipes, which lose their names at once.
 */
import { execFile } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { promisify } from 'node:util';
import { NodeByteStream } from './node-byte-stream.ts';
import type { ByteStream, ChildPipe } from './outside.ts';

export interface PipeEnds {
  readonly reading: ChildPipe;
  readonly writing: number;
}

function readingEnd(descriptor: number): ChildPipe {
  let stream: ByteStream | undefined;
  return {
    descriptor,
    open() {
      stream ??= new NodeByteStream(new Socket({ fd: descriptor, readable: true, writable: false }));
      return stream;
    },
    close: () => (stream ? stream.close() : closeSync(descriptor)),
  };
}

export async function makePipes(count: number): Promise<PipeEnds[]> {
  if (count === 0) return [];
  const opened: number[] = [];
  const open = (path: string, flags: number): number => opened[opened.push(openSync(path, flags)) - 1];
  let folder: string | undefined;
  try {
    folder = mkdtempSync(`${tmpdir()}/cortado-pipes-`);
    const paths = Array.from({ length: count }, (_, index) => `${folder}/${index}`);
    await promisify(execFile)('mkfifo', paths, { env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? '/usr/bin'}` } });
    return paths.map((path) => ({
      reading: readingEnd(open(path, constants.O_RDONLY | constants.O_NONBLOCK)),
      writing: open(path, constants.O_WRONLY),
    }));
  } catch (error) {
    for (const descriptor of opened) closeSync(descriptor);
    const needs = `For a child's output, Cortado needs the mkfifo program and must be able to write in ${tmpdir()}`;
    throw new Error(`${needs}: ${(error as Error).message.trim()}`);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
