/** Serves a fixed set of files to this machine alone. No part of a request ever becomes a path on the disk. */
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../host/input-error.ts';

export const LOOPBACK = '127.0.0.1';

/** By its name in a URL: a file's contents, or the path of one that stays on the disk and is served by ranges. */
export type Site = ReadonlyMap<string, Uint8Array | string>;

const BINARY = 'application/octet-stream';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
};

const HEADERS = {
  'Cache-Control': 'no-cache',
  'X-Content-Type-Options': 'nosniff',
  // Browsers give an isolated page a finer clock.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** The bundler puts a digest of its contents in a chunk's name. Each run's worker loads megabytes of them. */
const CHUNK = /-[A-Z\d]{8}\.js$/;
const FOR_EVER = { 'Cache-Control': 'max-age=31536000, immutable' };

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

function refuse(response: ServerResponse, status: number, text: string, headers = {}): void {
  response.writeHead(status, { ...headers, 'Content-Type': TYPES['.txt'] }).end(`${text}\n`);
}

/** The first and the last byte. Undefined unless one range is asked for, since a server may ignore the header. */
function parseRange(header: string | undefined, size: number): [start: number, end: number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first) return [Number(first), Math.min(last ? Number(last) : size, size - 1)];
  return last ? [Math.max(0, size - Number(last)), size - 1] : undefined;
}

async function sendFromDisk(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const range = parseRange(request.headers.range, size);
    const [start, end] = range ?? [0, size - 1];
    if (range && start > end) return refuse(response, 416, 'No such range', { 'Content-Range': `bytes */${size}` });
    response.writeHead(range ? 206 : 200, {
      ...HEADERS,
      'Cache-Control': 'no-store',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Accept-Ranges': 'bytes',
      'Content-Type': BINARY,
      'Content-Length': end + 1 - start,
      ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
    });
    if (request.method === 'HEAD' || size === 0) response.end();
    else await pipeline(file.createReadStream({ start, end, autoClose: false }), response);
  } finally {
    await file.close();
  }
}

function answer(site: Site, request: IncomingMessage, response: ServerResponse): void {
  const { method, url = '/', headers } = request;
  const name = url.slice(1).split('?')[0] || 'index.html';
  const body = site.get(name);
  if (method !== 'GET' && method !== 'HEAD') refuse(response, 405, 'Not allowed', { Allow: 'GET, HEAD' });
  else if (body === undefined) refuse(response, 404, 'Not found');
  else if (typeof body !== 'string') {
    const type = TYPES[extname(name)] ?? BINARY;
    const caching = CHUNK.test(name) ? FOR_EVER : {};
    response.writeHead(200, { ...HEADERS, ...caching, 'Content-Type': type, 'Content-Length': body.length }).end(body);
  } else if (!LOOPBACK_HOST.test(headers.host ?? '')) {
    // Another site's page could read it by pointing its own name at this machine.
    refuse(response, 403, `Served only as ${LOOPBACK} or localhost`);
  } else {
    sendFromDisk(body, request, response).catch(() =>
      response.headersSent ? response.destroy() : refuse(response, 404, 'No longer there'),
    );
  }
}

/** Port 0 is any that is free. */
export async function serveFiles(site: Site, port: number): Promise<Server> {
  const server = createServer((request, response) => answer(site, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return server;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = { EADDRINUSE: 'it is in use', EACCES: 'permission is denied' }[code as string] ?? message;
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Give another with --port, or none for a free one.`);
  }
}
