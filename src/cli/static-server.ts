/** Serves a fixed set of files, from memory, to this machine alone. */
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { extname } from 'node:path';
import { InputError } from '../host/input-error.ts';

export const LOOPBACK = '127.0.0.1';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
};

const HEADERS = {
  'Cache-Control': 'no-cache',
  'X-Content-Type-Options': 'nosniff',
  // Browsers give an isolated page a finer clock.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Port 0 is any that is free. */
export async function serveFiles(files: ReadonlyMap<string, Uint8Array>, port: number): Promise<Server> {
  const server = createServer(({ method, url = '/' }, response) => {
    const name = url.slice(1).split('?')[0] || 'index.html';
    const body = files.get(name);
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'Content-Type': TYPES['.txt'] }).end('Not found\n');
    else response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': body.length }).end(body);
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return server;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = { EADDRINUSE: 'it is in use', EACCES: 'permission is denied' }[code as string] ?? message;
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Give another with --port, or none for a free one.`);
  }
}
