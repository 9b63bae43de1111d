/**
 * A folder on a web server, read in blocks by range requests. The VM cannot wait in the middle of loading a class, so
 * the requests are synchronous.
 */

import type { OpenFile } from './host.ts';
import { InputError } from './input-error.ts';

/** A JSON object in the folder, which gives the size of each file by its path. */
export const FOLDER_INDEX = 'index.json';

/** A JDK keeps the classes of a package together, so a block usually holds several that a program needs. */
const BLOCK_BYTES = 256 * 1024;
const PARTIAL_CONTENT = 206;

type Sizes = Readonly<Record<string, number>>;

/** What has been fetched, by URL and number. VMs may share it. */
export type Blocks = Map<string, Uint8Array>;

export class UnreachableError extends InputError {
  constructor(url: string) {
    super(`Cannot fetch ${url}: the server does not answer.`);
  }
}

const refused = (url: string, status: number): InputError =>
  new InputError(`Cannot fetch ${url}: the server answered ${status}.`);

/** Throws `InputError`. */
export async function fetchBytes(url: string): Promise<Uint8Array> {
  try {
    const response = await fetch(url, { cache: 'no-cache' });
    if (!response.ok) throw refused(url, response.status);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw error instanceof InputError ? error : new UnreachableError(url);
  }
}

function parseSizes(bytes: Uint8Array): Sizes | undefined {
  try {
    const sizes = JSON.parse(new TextDecoder().decode(bytes));
    return Object.values(sizes).every(Number.isSafeInteger) ? sizes : undefined;
  } catch {
    return undefined;
  }
}

function requestRange(url: string, start: number, end: number): { request: XMLHttpRequest; bytes: Uint8Array } {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.setRequestHeader('Range', `bytes=${start}-${end - 1}`);
  // Outside a worker, a synchronous answer can only be text. This charset keeps each byte as a character's low half.
  const isText = 'document' in globalThis;
  if (isText) request.overrideMimeType('text/plain; charset=x-user-defined');
  else request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch {
    throw new UnreachableError(url);
  }
  if (!isText) return { request, bytes: new Uint8Array(request.response) };
  const text = request.responseText;
  return { request, bytes: new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)) };
}

export class ServedFolder {
  /** How long reads have waited for the server. */
  waitedMs = 0;
  /** The files of a server that knows no ranges, and so sent all that it had. */
  private readonly whole = new Map<string, Uint8Array>();

  private constructor(
    private readonly url: string,
    private readonly sizes: Sizes,
    private readonly blocks: Blocks,
  ) {}

  /** Throws `InputError`, as reads do. */
  static async at(url: string, blocks: Blocks): Promise<ServedFolder> {
    const folder = url.replace(/\/?$/, '/');
    const sizes = parseSizes(await fetchBytes(folder + FOLDER_INDEX));
    if (sizes) return new ServedFolder(folder, sizes, blocks);
    throw new InputError(`${folder}${FOLDER_INDEX} is no list of files. 'cortado playground --out --jdk' writes one.`);
  }

  get paths(): string[] {
    return Object.keys(this.sizes);
  }

  open(path: string): OpenFile {
    const size = this.sizes[path];
    const read = (position: number, length: number): Uint8Array => {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
      for (let done = 0; done < bytes.length; ) {
        const offset = (position + done) % BLOCK_BYTES;
        const piece = this.block(path, position + done - offset).subarray(offset, offset + bytes.length - done);
        bytes.set(piece, done);
        done += piece.length;
      }
      return bytes;
    };
    return { size, read, close() {} };
  }

  private block(path: string, start: number): Uint8Array {
    // With the size in the key, a JDK that has been updated meets no block of the old one.
    const key = `${this.url}${path} ${this.sizes[path]} ${start}`;
    let block = this.blocks.get(key);
    if (!block) {
      const end = Math.min(start + BLOCK_BYTES, this.sizes[path]);
      const before = performance.now();
      block = this.whole.get(path)?.slice(start, end) ?? this.download(path, start, end);
      this.waitedMs += performance.now() - before;
      this.blocks.set(key, block);
    }
    return block;
  }

  private download(path: string, start: number, end: number): Uint8Array {
    const url = this.url + path;
    const { request, bytes } = requestRange(url, start, end);
    const isPart = request.status === PARTIAL_CONTENT;
    if (!isPart && request.status !== 200) throw refused(url, request.status);
    // A server of another origin may hide this header.
    const total = isPart ? /\/(\d+)$/.exec(request.getResponseHeader('Content-Range') ?? '')?.[1] : bytes.length;
    if (Number(total ?? this.sizes[path]) !== this.sizes[path] || (isPart && bytes.length !== end - start)) {
      throw new InputError(
        `${url} has changed since ${FOLDER_INDEX} was made. Serve it anew, and load the page again.`,
      );
    }
    if (isPart) return bytes;
    this.whole.set(path, bytes);
    return bytes.slice(start, end);
  }
}
